package dev.modeler.core.format.write;

import dev.modeler.internal.Numerals;
import org.jspecify.annotations.Nullable;

/**
 * Two sides of a row as MPS states them: a reader computes the other side in floating point, from
 * the width in RANGES. The type is G if the right-hand side is the lower one, and L if the upper.
 */
public record MpsRange(char type, double side, double width) {
  /**
   * Returns a range that gives both finite sides back bit for bit, or null if there is none. The
   * widths that do so form an interval around the true difference, so if it holds any double, it
   * holds one of the two next to that difference.
   */
  static @Nullable MpsRange between(double lower, double upper, Dialect dialect) {
    double difference = upper - lower;
    double[] widths = {
      Numerals.tidy(difference), difference, Math.nextUp(difference), Math.nextDown(difference)
    };
    for (double candidate : widths) {
      double width = Math.abs(dialect.round(candidate));
      if (width < Dialect.INFINITE && FileModel.same(lower + width, upper)) {
        return new MpsRange('G', lower, width);
      }
      if (width < Dialect.INFINITE && FileModel.same(upper - width, lower)) {
        return new MpsRange('L', upper, width);
      }
    }
    return null;
  }
}
