package dev.modeler.core.mip.outer;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.HashMap;
import java.util.Map;

/**
 * The values origin + k · step, for whole k, that a column takes at every solution.
 *
 * @param origin any of the values
 * @param step their distance
 */
record ValueGrid(double origin, double step) {
  private static final double LARGEST_COEFFICIENT = 1e9;

  /** Finds, by column, those of the integers and of the sums of integers, such as a workload. */
  static Map<Integer, ValueGrid> allOf(IntegerProgram program) {
    Map<Integer, ValueGrid> grids = new HashMap<>();
    for (int column : program.integerColumns) {
      grids.put(column, new ValueGrid(0, 1));
    }
    for (SparseRow row : program.rows) {
      int continuous = -1;
      long divisor = 0;
      boolean whole = row.lower == row.upper;
      for (int entry = 0; whole && entry < row.columns.length; entry++) {
        double size = Math.abs(row.values[entry]);
        if (program.integer[row.columns[entry]]) {
          whole = size == Math.rint(size) && size <= LARGEST_COEFFICIENT;
          divisor = LongMath.gcd(divisor, (long) size);
        } else {
          whole = continuous < 0;
          continuous = entry;
        }
      }
      if (whole && continuous >= 0 && divisor > 0) {
        double own = row.values[continuous];
        grids.putIfAbsent(
            row.columns[continuous],
            new ValueGrid(row.lower % divisor / own, divisor / Math.abs(own)));
      }
    }
    return grids;
  }

  /** The greatest of the values that is at most a number. */
  double floor(double value) {
    return origin + step * Math.floor((value - origin) / step);
  }
}
