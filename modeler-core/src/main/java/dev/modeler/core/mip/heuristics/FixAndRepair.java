package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.ScoreOrder;
import java.util.Iterator;

/**
 * Looks for a first solution by fixing the columns one by one with propagation, going on past those
 * that have no value left, and repairing the result with a {@link WeightedWalk} (Salvagnin, Roberti
 * and Fischetti, 2024). Each try has another order and other preferred values.
 */
final class FixAndRepair implements Heuristic {

  private final PrimalView view;
  private final Domain domain;
  private final Iterator<Preference> preferences = Preference.inTurn();
  private final ScoreOrder order = new ScoreOrder();
  private int tries;

  FixAndRepair(PrimalView view) {
    this.view = view;
    domain = view.domain();
  }

  @Override
  public boolean run(double[] relaxed, long endWork) {
    if (view.best() != null || !domain.propagate()) {
      return false;
    }
    IntegerProgram program = view.program();
    Preference preference = preferences.next();
    boolean shuffles = tries++ >= Preference.values().length;
    double[] point = preference.values(view, relaxed);
    // Fixing that is cut short is lost, so it may overrun.
    long lastWork = endWork + 4 * (endWork - view.meter().work());
    order.clear();
    for (int column : program.integerColumns) {

      double rank = shuffles ? view.random().nextDouble() : -column / (double) point.length;
      // A column in use goes first: a choice implies much, and a refusal little.
      double use =
          preference == Preference.RELAXED && relaxed.length > 0
              ? 10 * Math.min(1, relaxed[column] - program.lowers[column])
              : 0;
      order.add(column, rank + use + (point[column] > program.lowers[column] ? 2 : 0));
    }
    order.sort();
    view.meter().add(100L * order.size());
    boolean consistent = true;
    for (int place = 0; place < order.size(); place++) {
      int column = order.get(place);
      double value =
          Math.max(domain.lowers[column], Math.min(domain.uppers[column], point[column]));
      double other = value == domain.uppers[column] ? value - 1 : value + 1;
      if (!domain.isFixed(column)
          && !(view.meter().work() < lastWork
              && (Fixings.fix(domain, column, value) || Fixings.fix(domain, column, other)))) {
        consistent = false;
      }
    }
    for (int column = 0; column < point.length; column++) {
      double value =
          program.integer[column] ? point[column] : relaxed.length > 0 ? relaxed[column] : 0;
      point[column] = Math.max(domain.lowers[column], Math.min(domain.uppers[column], value));
    }
    domain.backtrack(0);
    if (!(consistent && view.offer(point))) {
      WeightedWalk walk = new WeightedWalk(view);
      walk.startFrom(point);
      if (walk.walk(view.meter().work() + (lastWork - endWork) / 8)) {
        view.offer(walk.point.values);
      }
    }
    return true;
  }
}
