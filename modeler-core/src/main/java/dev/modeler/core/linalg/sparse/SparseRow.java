package dev.modeler.core.linalg.sparse;

import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.List;

/** lower ≤ Σ values[k] · x[columns[k]] ≤ upper: a row of a program, or a cut. Read only. */
public final class SparseRow {
  /** The columns with a coefficient, each once. */
  public final int[] columns;

  /** Their coefficients, none zero. */
  public final double[] values;

  /** The lower bound of the activity, or −∞. */
  public final double lower;

  /** The upper bound of the activity, or +∞. */
  public final double upper;

  /** Takes over the arrays. */
  public SparseRow(int[] columns, double[] values, double lower, double upper) {
    this.columns = columns;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the rows of a program. */
  public static List<SparseRow> allOf(LinearProgram program) {
    SparseMatrix byRows = SparseMatrix.of(program).transpose();
    SparseRow[] rows = new SparseRow[program.rowCount()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] =
          new SparseRow(
              byRows.indicesOf(row),
              byRows.valuesOf(row),
              program.rowLower(row),
              program.rowUpper(row));
    }
    return List.of(rows);
  }

  /** Adds this row to a program, and returns its index there. */
  public int addTo(LinearProgram.Builder builder) {
    int index = builder.addRow(lower, upper);
    for (int entry = 0; entry < columns.length; entry++) {
      builder.addEntry(index, columns[entry], values[entry]);
    }
    return index;
  }

  /** Returns the sum at a point. */
  public double activity(double[] point) {
    double sum = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      sum += values[entry] * point[columns[entry]];
    }
    return sum;
  }

  /** Returns how far a point is outside the bounds; zero or less if it is inside. */
  public double violation(double[] point) {
    double activity = activity(point);
    return Math.max(lower - activity, activity - upper);
  }

  /** Returns whether another row has the same bounds, and the same terms in the same order. */
  public boolean saysTheSameAs(SparseRow other) {
    return upper == other.upper
        && lower == other.lower
        && Arrays.equals(columns, other.columns)
        && Arrays.equals(values, other.values);
  }
}
