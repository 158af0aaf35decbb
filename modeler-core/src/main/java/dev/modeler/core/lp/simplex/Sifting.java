package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * Partial pricing for a problem with far more columns than rows (Bixby, Gregory, Lustig, Marsten
 * and Shanno, 1992). The simplex works on the columns with the best reduced costs, a few for each
 * row. The others are parked: fixed where they stand, so that no pivot row includes them.
 */
final class Sifting {
  // With fewer columns, full pivot rows cost less than the rounds of sifting.
  private static final int COLUMNS_PER_ROW = 15;
  private static final int LEAST_COLUMNS = 2000;

  private final SimplexState state;
  private final WorkMeter meter;
  private final boolean[] kept;

  /** How many columns each row keeps. */
  private int quota;

  Sifting(SimplexState state, WorkMeter meter) {
    this.state = state;
    this.meter = meter;
    kept = new boolean[state.form.structurals];
    quota = 3 + 200 / state.form.rows;
  }

  /** Boxed columns do not count: the dual simplex flips many of them in one iteration. */
  static boolean suits(ComputationalForm form) {
    int unboxed = 0;
    for (int column = 0; column < form.structurals; column++) {
      unboxed += Double.isInfinite(form.uppers[column] - form.lowers[column]) ? 1 : 0;
    }
    return form.rows > 0 && unboxed >= Math.max(LEAST_COLUMNS, (long) COLUMNS_PER_ROW * form.rows);
  }

  /** Doubles the share of columns that are kept, and returns false once that is about all. */
  boolean widen() {
    quota *= 2;
    return (long) quota * state.form.rows < state.form.structurals;
  }

  /** Parks the unpromising columns. The bounds must be the problem's, and reduced costs current. */
  void park() {
    VariableStatuses variables = state.variables;
    meter.pollAfter(kept.length);
    select();
    meter.poll();
    for (int column = 0; column < kept.length; column++) {
      if (!kept[column] && variables.moves[column] != 0 && !variables.isBoxed(column)) {
        double value = variables.nonBasicValue(column);
        variables.setBounds(column, value, value);
      }
    }
    variables.adoptHeading();
    meter.pollAfter(kept.length);
    state.pivotRow.reviewAll();
    meter.pollAfter(kept.length);
  }

  /** Each row holds its best columns so far in descending order of gain, by insertion. */
  private void select() {
    SparseMatrix matrix = state.form.matrix;
    int[] columns = new int[quota * matrix.rows];
    double[] gains = new double[columns.length];
    Arrays.fill(gains, Double.NEGATIVE_INFINITY);
    for (int column = 0; column < kept.length; column++) {
      if (state.variables.moves[column] == 0) {
        continue;
      }
      double gain = state.reducedCosts.gain(column) / Math.sqrt(1.0 + matrix.length(column));
      for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
        int first = quota * matrix.indices[entry];
        int place = first + quota - 1;
        if (gain > gains[place]) {
          for (; place > first && gain > gains[place - 1]; place--) {
            gains[place] = gains[place - 1];
            columns[place] = columns[place - 1];
          }
          gains[place] = gain;
          columns[place] = column;
        }
      }
    }
    Arrays.fill(kept, false);
    for (int place = 0; place < columns.length; place++) {
      kept[columns[place]] |= gains[place] > Double.NEGATIVE_INFINITY;
    }
    meter.add(6L * matrix.values.length + 20L * kept.length);
  }
}
