package dev.modeler.core.rational.lifting;

/** A triangular matrix modulo a prime, with ones on its diagonal, stored by rows. */
final class ModularTriangle {
  private final int[] starts;
  private final int[] columns;
  private final int[] values;
  private final boolean lower;
  private final long prime;

  /** Takes the entries off the diagonal, or with {@code transposed} their mirror images. */
  ModularTriangle(int size, ResidueTriplets entries, boolean transposed, boolean lower, int prime) {
    this.lower = lower;
    this.prime = prime;
    int[] rowOf = transposed ? entries.columns : entries.rows;
    int[] columnOf = transposed ? entries.rows : entries.columns;
    starts = new int[size + 1];
    for (int entry = 0; entry < entries.size; entry++) {
      starts[rowOf[entry]]++;
    }
    for (int row = 0; row < size; row++) {
      starts[row + 1] += starts[row];
    }
    columns = new int[entries.size];
    values = new int[entries.size];
    for (int entry = entries.size - 1; entry >= 0; entry--) {
      int place = --starts[rowOf[entry]];
      columns[place] = columnOf[entry];
      values[place] = prime - entries.values[entry];
    }
  }

  /**
   * Solves in place, for residues from 0 to p − 1. A row's sum is reduced only once: beside the sum
   * modulo 2⁶⁴ runs that of the upper halves of its products, and the two give it whole.
   */
  void solve(int[] vector) {
    int size = starts.length - 1;
    for (int turn = 0; turn < size; turn++) {
      int row = lower ? turn : size - 1 - turn;
      int end = starts[row + 1];
      if (starts[row] == end) {
        continue;
      }
      long wrapped = vector[row];
      long high = 0;
      for (int entry = starts[row]; entry < end; entry++) {
        long product = (long) values[entry] * vector[columns[entry]];
        wrapped += product;
        high += product >>> 32;
      }
      vector[row] = (int) ((((high % prime) << 32) + (wrapped - (high << 32))) % prime);
    }
  }
}
