package dev.modeler.core.explain.ranging;

import dev.modeler.core.linalg.sparse.SparseVector;

/** A moving cost: the reduced costs follow it, and a primal pivot passes each breakpoint. */
final class CostChange extends ParameterChange {
  CostChange(PrimalDualPoint point, BasisTableau tableau, int line, int direction) {
    super(point, tableau, line, direction);
  }

  @Override
  void load() {
    if (tableau.isBasic(line)) {
      tableau.loadRow(line);
    }
  }

  @Override
  void measure() {
    blocker.start();
    if (!tableau.isBasic(line)) {
      blocker.offer(line, point.dualRoom(line, direction), direction);
      return;
    }
    SparseVector row = tableau.row;
    for (int place = 0; place < row.count; place++) {
      int other = row.indices[place];
      double rate = -direction * row.values[other];
      blocker.offer(other, point.dualRoom(other, rate), rate);
    }
  }

  @Override
  void advance() {
    double change = direction * blocker.step;
    SparseVector row = tableau.row;
    for (int place = 0; change != 0 && tableau.isBasic(line) && place < row.count; place++) {
      point.addToReducedCost(row.indices[place], -change * row.values[row.indices[place]]);
    }
    point.reducedCosts[blocker.line] = 0;
  }

  @Override
  Pivot pivot(boolean lowestLine) {
    int entering = blocker.line;
    double sign = -Math.signum(blocker.rate);
    tableau.loadColumn(entering);
    SparseVector column = tableau.column;
    partner.start();
    for (int place = 0; place < column.count; place++) {
      int basic = tableau.heading[column.indices[place]];
      double rate = -sign * column.values[column.indices[place]];
      partner.offer(basic, point.primalRoom(basic, rate), rate);
    }
    partner.offer(entering, point.room(entering, sign), sign);
    partner.choose(lowestLine);
    int leaving = partner.line;
    if (leaving == RatioTest.NONE) {
      return Pivot.IMPOSSIBLE;
    }
    if (leaving != entering) {
      tableau.loadRow(leaving);
      if (!tableau.confirms(leaving, entering)) {
        return Pivot.STALLED;
      }
    }
    double change = sign * partner.step;
    for (int place = 0; change != 0 && place < column.count; place++) {
      int basic = tableau.heading[column.indices[place]];
      if (point.reducedCosts[basic] == 0) {
        point.addToValue(basic, -change * column.values[column.indices[place]]);
      }
    }
    point.addToValue(entering, change);
    if (leaving != entering) {
      tableau.exchange(leaving, entering);
    }
    return change == 0 ? Pivot.STALLED : Pivot.MOVED;
  }
}
