package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Nogood;
import dev.modeler.core.mip.PrimalView;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link ClauseSolver} going on the whole program, with its clauses, from turn to turn.
 * Where its grid loses nothing, what it learns counts towards the proof.
 */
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
    report(whole, solver, found.complete());
    return true;
  }

  private void report(Subproblem part, ClauseSolver search, boolean complete) {
    List<Nogood> lessons = search.takeLessons();
    Domain domain = view.domain();
    if (!part.isAccurate()
        || !search.grid.losesNothing(part.project(domain.lowers), part.project(domain.uppers))) {
      return;
    }
    // The solver lowers its own cutoff for a point that the check may then refuse.
    boolean coversAll = search.horizon() >= view.cutoff();
    if (complete) {
      view.prove(coversAll ? Double.POSITIVE_INFINITY : search.horizon());
    } else if (coversAll) {
      lessons.forEach(each -> view.teach(each.renumbered(column -> part.origins[column])));
    }
  }
}
