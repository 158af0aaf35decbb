package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.PrimalView;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link ClauseSolver} going on the whole program, with its clauses, from turn to turn. */
final class ClauseSearch implements Heuristic {
  private final PrimalView view;
  private @Nullable Subproblem whole;
  private @Nullable ClauseSolver solver;
  private int knownRows;
  private final Iterator<Preference> preferences = Preference.inTurn();
  private int turns;
  private boolean exhausted;

  ClauseSearch(PrimalView view) {
    this.view = view;
  }

  @Override
  public boolean run(double[] relaxed, long endWork) {
    if (exhausted) {
      return false;
    }
    if (whole == null || solver == null || knownRows < view.rows().size()) {
      knownRows = view.rows().size();
      whole = Subproblem.ofDomain(view);
      solver = new ClauseSolver(whole.program, view.meter(), view.random());
    }
    // Without a guide, every other turn goes on from the values that the last one has saved.
    double[] guide =
        !view.guides().isEmpty()
            ? view.guides().get(0)
            : turns++ % 2 == 0 ? preferences.next().values(view, relaxed) : null;
    solver.follow(guide == null ? null : whole.project(guide), view.cutoff());
    if (view.best() == null) {
      solver.forgetGuide();
    }
    PrimalView.Finding found = solver.solve(endWork, view.best() == null);
    double[] point = found.point();
    if (point != null) {
      view.offer(whole.expand(point));
    }
    exhausted = found.complete() && knownRows == view.rows().size();
    return true;
  }
}
