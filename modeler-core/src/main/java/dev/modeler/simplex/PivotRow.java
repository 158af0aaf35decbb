package dev.modeler.simplex;

import dev.modeler.lu.ColumnMatrix;
import dev.modeler.lu.SparseVector;
import dev.modeler.lu.WorkMeter;
import org.jspecify.annotations.Nullable;

/**
 * One row of the tableau, ρᵀ[A I] for a row ρ of B⁻¹, packed and over the candidates alone. It is a
 * sum of the matrix rows where ρ is not zero, so a sparse ρ makes it cheap.
 */
final class PivotRow {
  private static final long TINY_BITS = Double.doubleToRawLongBits(1e-14);

  final int[] indices;
  final double[] values;
  int count;

  private final ColumnMatrix matrix;
  private final Variables variables;
  private final WorkMeter meter;

  /** The sums by variable; zero between calls. */
  private final double[] sums;

  /** Made at the first pivot, since a start that is already optimal needs none. */
  private @Nullable CandidateRows rows;

  PivotRow(ColumnMatrix matrix, Variables variables, WorkMeter meter) {
    this.matrix = matrix;
    this.variables = variables;
    this.meter = meter;
    indices = new int[matrix.columns() + 1];
    values = new double[matrix.columns() + 1];
    sums = new double[matrix.columns()];
  }

  /** Follows a change in whether a variable is a candidate. */
  void review(int variable) {
    if (rows != null) {
      rows.setCandidate(variable, variables.isCandidate(variable));
    }
  }

  void reviewAll() {
    for (int variable = 0; variable < sums.length; variable++) {
      review(variable);
    }
  }

  void compute(SparseVector inverseRow) {
    if (rows == null) {
      rows = new CandidateRows(matrix, variables, meter);
    }
    long entries = 0;
    for (int place = 0; place < inverseRow.count; place++) {
      int row = inverseRow.indices[place];
      entries += rows.ends[row] - rows.starts[row];
    }
    if (2 * entries < sums.length) {
      packListed(addRowsListing(rows, inverseRow));
      meter.add(3 * entries + 6L * inverseRow.count);
    } else {
      addRows(rows, inverseRow);
      packAll();
      meter.add(entries + sums.length + 6L * inverseRow.count);
    }
  }

  /** The entry of a variable; zero if it has none. */
  double valueOf(int variable) {
    for (int place = 0; place < count; place++) {
      if (indices[place] == variable) {
        return values[place];
      }
    }
    return 0;
  }

  private void addRows(CandidateRows source, SparseVector inverseRow) {
    int[] columns = source.variables;
    double[] entries = source.values;
    for (int place = 0; place < inverseRow.count; place++) {
      int row = inverseRow.indices[place];
      double factor = inverseRow.values[row];
      for (int entry = source.starts[row], end = source.ends[row]; entry < end; entry++) {
        sums[columns[entry]] += factor * entries[entry];
      }
    }
  }

  /** Lists a variable whenever its sum was zero, which may be twice after a cancellation. */
  private int addRowsListing(CandidateRows source, SparseVector inverseRow) {
    int[] columns = source.variables;
    double[] entries = source.values;
    int listed = 0;
    for (int place = 0; place < inverseRow.count; place++) {
      int row = inverseRow.indices[place];
      double factor = inverseRow.values[row];
      for (int entry = source.starts[row], end = source.ends[row]; entry < end; entry++) {
        int variable = columns[entry];
        double sum = sums[variable];
        sums[variable] = sum + factor * entries[entry];
        indices[listed] = variable;
        listed += (int) (((Double.doubleToRawLongBits(sum) & Long.MAX_VALUE) - 1) >>> 63);
      }
    }
    return listed;
  }

  private void packListed(int listed) {
    int packed = 0;
    for (int place = 0; place < listed; place++) {
      packed = pack(indices[place], packed);
    }
    count = packed;
  }

  private void packAll() {
    int packed = 0;
    for (int variable = 0; variable < sums.length; variable++) {
      packed = pack(variable, packed);
    }
    count = packed;
  }

  /** Writes always and advances only past a significant sum, which avoids a branch. */
  private int pack(int variable, int packed) {
    double sum = sums[variable];
    sums[variable] = 0;
    indices[packed] = variable;
    values[packed] = sum;
    return packed + (int) ((TINY_BITS - (Double.doubleToRawLongBits(sum) & Long.MAX_VALUE)) >>> 63);
  }
}
