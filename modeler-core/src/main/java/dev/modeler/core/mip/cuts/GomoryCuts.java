package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.Seeds;
import dev.modeler.core.support.WorkMeter;
import java.util.SplittableRandom;

/** Gomory's mixed-integer cuts, and the other cuts of the tableau rows of fractional columns. */
final class GomoryCuts implements Separator {
  // Each costs a BTRAN, and a round selects few.
  private static final int MOST_ROWS = 200;

  /** After so many rows on end without a cut, the others are taken to be as dense or as unsafe. */
  private static final int MOST_FAILURES = 10;

  private final SlackForm slackForm;
  private final EquationCuts equation;
  private final WorkMeter meter;
  private final ScoreOrder candidates = new ScoreOrder();
  private final SplittableRandom random;
  private SparseVector multipliers = new SparseVector(0);

  GomoryCuts(CutContext context) {
    slackForm = context.slackForm();
    equation = context.equation();
    meter = context.meter();
    random = Seeds.stream(context.seed(), 1);
  }

  @Override
  public void separate(SolvedRelaxation relaxation, long budget) {
    long end = meter.work() + budget;
    if (multipliers.values.length <= slackForm.rowCount) {
      multipliers = new SparseVector(2 * slackForm.rowCount);
    }
    candidates.clear();
    for (int column = 0; column < slackForm.columnCount; column++) {
      double distance = Math.abs(slackForm.values[column] - Math.rint(slackForm.values[column]));
      if (slackForm.integer[column] && distance > 1e-3) {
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
      double norm =
          Math.sqrt(slackForm.squares[slackForm.columnCount + row]) / slackForm.factors[row];
      if (Math.abs(multiplier) * norm > 1e-10) {
        equation.add(row, multiplier);
      }
    }
  }
}
