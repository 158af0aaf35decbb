package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.PrimalView;
import java.util.Iterator;

/**
 * Keeps a {@link WeightedWalk} going from turn to turn. After each solution the objective must fall
 * further. The best of a turn is offered, which also solves for its continuous columns.
 */
final class LocalSearch implements Heuristic {
  /** After so many turns without a solution, the weights only hold the walk where it is. */
  private static final int TURNS_TO_RESTART = 6;

  private final PrimalView view;
  private final Iterator<Preference> preferences = Preference.inTurn();
  private final double step;
  private WeightedWalk walk;
  private int failures;

  /** The best objective when the walk last stopped; NaN before it has started. */
  private double knownObjective = Double.NaN;

  LocalSearch(PrimalView view) {
    this.view = view;
    step = view.program().objectiveStep();
    walk = new WeightedWalk(view);
  }

  @Override
  public boolean run(double[] relaxed, long endWork) {
    double[] start = walk.point.values;
    if (walk.point.objectiveRow < view.rows().size()) {
      walk = new WeightedWalk(view);
    }
    if (view.bestObjective() != knownObjective) {
      start = Guides.first(view);
    } else if (failures > 0 && failures % TURNS_TO_RESTART == 0) {
      start =
          view.guides().isEmpty() ? preferences.next().values(view, relaxed) : Guides.first(view);
      walk.point.resetWeights();
    }
    walk.startFrom(start);
    walk.point.setCutoff(Math.min(view.cutoff(), Guides.cutoffBelow(view.bestObjective(), step)));
    double[] best = null;
    while (walk.walk(endWork)) {
      best = best == null ? walk.point.values.clone() : best;
      walk.point.copyInto(best);
      view.meter().add(20);
      if (view.meter().work() >= endWork
          || walk.point.byRows.length(walk.point.objectiveRow) == 0) {
        break;
      }
      walk.point.setCutoff(Guides.cutoffBelow(walk.point.objective(), step));
    }
    failures = best == null ? failures + 1 : 0;
    walk.wanders ^= best == null && failures % 2 == 1;
    knownObjective = best == null ? view.bestObjective() : view.program().objective(best);
    if (best != null && !view.offer(best)) {
      knownObjective = view.bestObjective();
    }

    return true;
  }
}
