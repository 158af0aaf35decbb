package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseVector;

/**
 * Computes a share of the pivot row, as a sum of the matrix rows where ρ is not zero. If that
 * touches few variables they are listed as they come; otherwise all are scanned afterwards.
 */
final class PivotRowPart implements Runnable {
  private static final long TINY_BITS = Double.doubleToRawLongBits(1e-14);

  final CandidateRows rows;
  final int[] indices;
  final double[] values;
  int count;
  long work;

  private final VariableBlocks share;
  private final SparseVector inverseRow;

  /** The sums by variable; zero between runs. */
  private final double[] sums;

  /** Creates a part that packs its result into the given arrays. */
  PivotRowPart(
      CandidateRows rows,
      int variables,
      VariableBlocks share,
      SparseVector inverseRow,
      int[] indices,
      double[] values) {
    this.share = share;
    this.inverseRow = inverseRow;
    this.indices = indices;
    this.values = values;
    this.rows = rows;
    sums = new double[variables];
  }

  @Override
  public void run() {
    long entries = 0;
    for (int place = 0; place < inverseRow.count; place++) {
      int row = inverseRow.indices[place];
      entries += rows.ends[row] - rows.starts[row];
    }
    int scanned = sums.length / share.parts;
    if (2 * entries < scanned) {
      packListed(addRowsListing());
      work = 3 * entries + 6L * inverseRow.count;
    } else {
      addRows();
      packAll();
      work = entries + scanned + 6L * inverseRow.count;
    }
  }

  private void addRows() {
    int[] columns = rows.variables;
    double[] entries = rows.values;
    for (int place = 0; place < inverseRow.count; place++) {
      int row = inverseRow.indices[place];
      double factor = inverseRow.values[row];
      for (int entry = rows.starts[row], end = rows.ends[row]; entry < end; entry++) {
        sums[columns[entry]] += factor * entries[entry];
      }
    }
  }

  /** Lists a variable whenever its sum was zero, which may be twice after a cancellation. */
  private int addRowsListing() {
    int[] columns = rows.variables;
    double[] entries = rows.values;
    int listed = 0;
    for (int place = 0; place < inverseRow.count; place++) {
      int row = inverseRow.indices[place];
      double factor = inverseRow.values[row];
      for (int entry = rows.starts[row], end = rows.ends[row]; entry < end; entry++) {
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
    for (int first = share.first(); first < sums.length; first += share.stride()) {
      for (int variable = first, end = Math.min(sums.length, first + VariableBlocks.BLOCK);
          variable < end;
          variable++) {
        packed = pack(variable, packed);
      }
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
