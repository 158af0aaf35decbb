package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.internal.ProductList;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * QUADOBJ, which lists one triangle of Q, or QMATRIX, which lists both, for the objective c·x + ½
 * x′Qx. A line holds a column, and one or two columns with a number each.
 */
final class QuadraticSection implements MpsSection {
  /** The two halves of QMATRIX may have been rounded apart by this share. */
  private static final double ASYMMETRY = 1e-9;

  private final boolean bothTriangles;
  private final MpsMatrix matrix;
  private final MemoryEstimate footprint;
  private int size;

  /** For each entry, its first column in the high half and its second in the low. */
  private long[] pairs = new long[64];

  private double[] values = new double[64];
  private long[] lines = new long[64];

  QuadraticSection(boolean bothTriangles, MpsMatrix matrix, MemoryEstimate footprint) {
    this.bothTriangles = bothTriangles;
    this.matrix = matrix;
    this.footprint = footprint;
  }

  @Override
  public boolean accepts(MpsLine line) {
    boolean accepted = (line.size() == 3 || line.size() == 5) && matrix.hasColumn(line.get(0));
    for (int field = 1; accepted && field < line.size(); field += 2) {
      accepted = matrix.hasColumn(line.get(field)) && line.isNumber(field + 1);
    }
    return accepted;
  }

  @Override
  public void read(MpsLine line) throws Refusal {
    if (line.size() != 3 && line.size() != 5) {
      throw line.expected("two columns and a number");
    }
    MpsColumn first = matrix.column(line, 0);
    for (int field = 1; field < line.size(); field += 2) {
      MpsColumn second = matrix.column(line, field);
      double value = line.value(field + 1);
      if (Double.isInfinite(value)) {
        throw Refusal.infiniteCoefficient(
            line.number(), "of " + quote(first.name) + " and " + quote(second.name));
      }
      footprint.addProduct();
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, size + (size >> 1));
        values = Arrays.copyOf(values, pairs.length);
        lines = Arrays.copyOf(lines, pairs.length);
      }
      pairs[size] = pair(first.index, second.index);
      values[size] = value;
      lines[size++] = line.number();
    }
  }

  /**
   * Returns ½ x′Qx. A file with the wrong triangles for its section is refused, since programs
   * differ on what it means.
   */
  ProductList products(IntFunction<String> names) throws Refusal {
    long[] sorted = Arrays.copyOf(pairs, size);
    Arrays.sort(sorted);
    // For each place among the sorted pairs, one more than the entry that has it.
    int[] owners = new int[size];
    for (int entry = 0; entry < size; entry++) {
      int place = Arrays.binarySearch(sorted, pairs[entry]);
      if (owners[place] > 0) {
        throw Refusal.repeated(lines[entry], describe(entry, names), lines[owners[place] - 1]);
      }
      owners[place] = entry + 1;
    }
    ProductList products = new ProductList();
    for (int entry = 0; entry < size; entry++) {
      int first = (int) (pairs[entry] >> 32);
      int second = (int) pairs[entry];
      if (first != second) {
        int place = Arrays.binarySearch(sorted, pair(second, first));
        checkMirror(entry, place < 0 ? -1 : owners[place] - 1, names);
      }
      products.add(
          first, second, bothTriangles || first == second ? values[entry] / 2 : values[entry]);
    }
    return products;
  }

  private void checkMirror(int entry, int mirror, IntFunction<String> names) throws Refusal {
    double value = values[entry];
    if (!bothTriangles && mirror >= 0 && mirror < entry) {
      throw new Refusal(
          lines[entry],
          "%s is given in both orders, on lines %s and %s. QUADOBJ lists one triangle; for both, name the section QMATRIX."
              .formatted(describe(entry, names), lines[mirror], lines[entry]));
    } else if (bothTriangles && mirror < 0 && value != 0) {
      throw new Refusal(
          lines[entry],
          describe(entry, names)
              + " is given in one order only. QMATRIX lists both triangles; for one, name the section QUADOBJ.");
    } else if (bothTriangles
        && mirror >= 0
        && mirror < entry
        && Math.abs(value - values[mirror]) > ASYMMETRY * Math.abs(value)) {
      throw new Refusal(
          lines[entry],
          "%s differs between lines %s and %s. QMATRIX must be symmetric."
              .formatted(describe(entry, names), lines[mirror], lines[entry]));
    }
  }

  private String describe(int entry, IntFunction<String> names) {
    return "The entry of %s and %s"
        .formatted(
            quote(names.apply((int) (pairs[entry] >> 32))), quote(names.apply((int) pairs[entry])));
  }

  private static long pair(int high, int low) {
    return (long) high << 32 | low;
  }
}
