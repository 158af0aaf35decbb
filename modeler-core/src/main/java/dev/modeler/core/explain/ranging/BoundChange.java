package dev.modeler.core.explain.ranging;

import dev.modeler.core.explain.ranging.Parameter.Target;
import dev.modeler.core.linalg.sparse.SparseVector;

/** A moving bound: the basic values follow it, and a dual simplex pivot passes each breakpoint. */
final class BoundChange extends ParameterChange {
  private final Target kind;

  /** Whether one bound moves towards the other. */
  private final boolean tightens;

  BoundChange(PrimalDualPoint point, BasisTableau tableau, Parameter parameter, int direction) {
    super(point, tableau, parameter.line(), direction);
    kind = parameter.kind();
    tightens = kind == (direction > 0 ? Target.LOWER : Target.UPPER);
  }

  /** The change of the objective for each unit that a bound rises. */
  static double slope(PrimalDualPoint point, Parameter parameter) {
    double reducedCost = point.reducedCosts[parameter.line()];
    return switch (parameter.kind()) {
      case LOWER -> Math.max(0, reducedCost);
      case UPPER -> Math.min(0, reducedCost);
      default -> reducedCost;
    };
  }

  @Override
  void load() {
    if (follows()) {
      tableau.loadColumn(line);
    }
  }

  @Override
  void measure() {
    blocker.start();
    if (follows()) {
      SparseVector column = tableau.column;
      for (int place = 0; place < column.count; place++) {
        int position = column.indices[place];
        double rate = -direction * column.values[position];
        int basic = tableau.heading[position];
        blocker.offer(basic, point.primalRoom(basic, rate), rate);
      }
      if (tightens) {
        blocker.offer(line, point.room(line, direction), direction);
      }
    } else if (tightens || kind == Target.BOTH) {
      // Seen from the bound, the value moves the other way.
      blocker.offer(line, point.room(line, -direction), -direction);
    } else if (isPriced()) {
      blocker.offer(line, 0, -direction);
    }
  }

  @Override
  void advance() {
    double change = direction * blocker.step;
    boolean follows = follows();
    double bound = (kind == Target.UPPER ? point.uppers[line] : point.lowers[line]) + change;
    if (blocker.line == line && tightens) {
      bound =
          !follows ? point.values[line] : direction > 0 ? point.uppers[line] : point.lowers[line];
    }
    if (kind != Target.UPPER) {
      point.lowers[line] = kind == Target.BOTH ? bound : Math.min(bound, point.uppers[line]);
    }
    if (kind != Target.LOWER) {
      point.uppers[line] = Math.max(bound, point.lowers[line]);
    }
    if (follows) {
      point.values[line] = kind == Target.UPPER ? point.uppers[line] : point.lowers[line];
      SparseVector column = tableau.column;
      for (int place = 0; place < column.count; place++) {
        int position = column.indices[place];
        int basic = tableau.heading[position];
        if (point.reducedCosts[basic] == 0) {
          point.addToValue(basic, -change * column.values[position]);
        }
      }
    }
  }

  @Override
  Pivot pivot(boolean lowestLine) {
    if (tightens && point.lowers[line] == point.uppers[line]) {
      return Pivot.IMPOSSIBLE;
    }
    int leaving = blocker.line;
    if (!tableau.isBasic(leaving)) {
      // The bound has reached the value, and takes it along from here.
      return Pivot.MOVED;
    }
    double sign = -Math.signum(blocker.rate);
    tableau.loadRow(leaving);
    choosePartner(leaving, sign, lowestLine);
    int entering = partner.line;
    if (entering == RatioTest.NONE) {
      return Pivot.IMPOSSIBLE;
    }
    if (entering != leaving) {
      tableau.loadColumn(entering);
      if (!tableau.confirms(leaving, entering)) {
        return Pivot.STALLED;
      }
    }
    double change = sign * partner.step;
    SparseVector row = tableau.row;
    for (int place = 0; change != 0 && place < row.count; place++) {
      point.addToReducedCost(row.indices[place], change * row.values[row.indices[place]]);
    }
    point.addToReducedCost(leaving, change);
    point.reducedCosts[entering] = 0;
    if (entering != leaving) {
      tableau.exchange(leaving, entering);
    }
    return change == 0 ? Pivot.STALLED : Pivot.MOVED;
  }

  /** The dual ratio test, as the reduced cost of the leaving line moves with a sign. */
  private void choosePartner(int leaving, double sign, boolean lowestLine) {
    partner.start();
    SparseVector row = tableau.row;
    for (int place = 0; place < row.count; place++) {
      int other = row.indices[place];
      double rate = sign * row.values[other];
      partner.offer(other, dualRoom(other, rate), rate);
    }
    if (sign * point.reducedCosts[leaving] < 0) {
      partner.offer(leaving, dualRoom(leaving, sign), sign);
    }
    partner.choose(lowestLine);
  }

  /** Equal bounds that are about to part leave room that the point does not show yet. */
  private double dualRoom(int other, double rate) {
    boolean parts = other == line && kind != Target.BOTH && !tightens;
    return parts && rate * point.reducedCosts[line] < 0
        ? Math.abs(point.reducedCosts[line])
        : point.dualRoom(other, rate);
  }

  private boolean isPriced() {
    return kind == Target.LOWER ? point.reducedCosts[line] > 0 : point.reducedCosts[line] < 0;
  }

  /** Whether the line is held at the moving bound, and so goes with it. */
  private boolean follows() {
    if (tableau.isBasic(line)) {
      return false;
    }
    boolean atBound = point.room(line, kind == Target.LOWER ? -1 : 1) == 0;
    return kind == Target.BOTH
        || (atBound && (point.lowers[line] < point.uppers[line] || isPriced()));
  }
}
