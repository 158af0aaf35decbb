package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a small minimisation with dense rows. */
final class SmallProgram {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private final LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);

  SmallProgram continuous(double cost, double lower, double upper) {
    builder.addColumn(cost, lower, upper);
    return this;
  }

  SmallProgram integer(double cost, double lower, double upper) {
    builder.markInteger(builder.addColumn(cost, lower, upper));
    return this;
  }

  SmallProgram binaries(int count) {
    for (int made = 0; made < count; made++) {
      integer(0, 0, 1);
    }
    return this;
  }

  SmallProgram row(double lower, double upper, double... coefficients) {
    int row = builder.addRow(lower, upper);
    for (int column = 0; column < coefficients.length; column++) {
      if (coefficients[column] != 0) {
        builder.addEntry(row, column, coefficients[column]);
      }
    }
    return this;
  }

  SmallProgram atMost(double upper, double... coefficients) {
    return row(-INFINITY, upper, coefficients);
  }

  IntegerProgram build() {
    return new IntegerProgram(builder.build());
  }

  /** Returns the cut Σ coefficients · x ≤ upper. */
  static SparseRow cut(double upper, double... coefficients) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < coefficients.length; column++) {
      if (coefficients[column] != 0) {
        columns.add(column);
      }
    }
    return new SparseRow(
        columns.stream().mapToInt(column -> column).toArray(),
        columns.stream().mapToDouble(column -> coefficients[column]).toArray(),
        -INFINITY,
        upper);
  }

  /** Writes a cut in one way for all its multiples and orders, to six decimals. */
  static String text(SparseRow cut) {
    double largest = Arrays.stream(cut.values).map(Math::abs).max().orElseThrow();
    Map<Integer, Long> terms = new TreeMap<>();
    for (int entry = 0; entry < cut.columns.length; entry++) {
      terms.put(cut.columns[entry], Math.round(1e6 * cut.values[entry] / largest));
    }
    return terms + " ≤ " + Math.round(1e6 * cut.upper / largest);
  }
}
