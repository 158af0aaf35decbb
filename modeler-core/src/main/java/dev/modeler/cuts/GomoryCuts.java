package dev.modeler.cuts;

import dev.modeler.integer.SolvedRelaxation;
import dev.modeler.lu.SparseVector;
import dev.modeler.lu.WorkMeter;
import java.util.SplittableRandom;

/** Gomory's mixed-integer cuts, and the other cuts of the tableau rows of fractional columns. */
final class GomoryCuts {
  private static final int MOST_ROWS = 200;

  /** After so many rows on end without a cut, the others are taken to be as dense or as unsafe. */
  private static final int MOST_FAILURES = 10;

  private final Snapshot snapshot;
  private final EquationCuts equation;
  private final WorkMeter meter;
  private final Ranking candidates = new Ranking();
  private final SplittableRandom random = new SplittableRandom(1);
  private SparseVector multipliers = new SparseVector(0);

  GomoryCuts(Snapshot snapshot, EquationCuts equation, WorkMeter meter) {
    this.snapshot = snapshot;
    this.equation = equation;
    this.meter = meter;
  }

  void separate(SolvedRelaxation relaxation, long budget) {
    long end = meter.work() + budget;
    if (multipliers.values.length <= snapshot.rowCount) {
      multipliers = new SparseVector(2 * snapshot.rowCount);
    }
    candidates.clear();
    for (int column = 0; column < snapshot.columnCount; column++) {
      double distance = Math.abs(snapshot.values[column] - Math.rint(snapshot.values[column]));
      if (snapshot.integer[column] && distance > 1e-3) {
        // The noise gives every row its turn when the budget ends each round early.
        candidates.add(column, distance * (0.5 + random.nextDouble()));
      }
    }
    candidates.sort();
    int failures = 0;
    for (int place = 0; place < Math.min(candidates.size(), MOST_ROWS); place++) {
      multipliers.clear();
      if (relaxation.tableauRow(candidates.get(place), multipliers)) {
        sumRows();
        boolean found = equation.round();
        found |= equation.separate(1);
        found |= equation.separate(-1);
        failures = found ? 0 : failures + 1;
      }
      meter.poll();
      if (meter.work() > end || failures == MOST_FAILURES) {
        return;
      }
    }
  }

  private void sumRows() {
    equation.clear();
    for (int place = 0; place < multipliers.count; place++) {
      int row = multipliers.indices[place];
      double multiplier = multipliers.values[row];
      double norm = Math.sqrt(snapshot.squares[snapshot.columnCount + row]) / snapshot.factors[row];
      if (Math.abs(multiplier) * norm > 1e-10) {
        equation.add(row, multiplier);
      }
    }
  }
}
