package dev.modeler.write;

import org.jspecify.annotations.Nullable;

/**
 * Two sides of a row as MPS states them: a reader computes the other side in floating point.
 *
 * @param type G if the right-hand side is the lower one, L if it is the upper one
 * @param side the right-hand side
 * @param width the entry in RANGES
 */
record Range(char type, double side, double width) {
  /**
   * Returns a range that gives both finite sides back bit for bit, or null if there is none. The
   * widths that do so form an interval around the true difference, so if it holds any double, it
   * holds one of the two next to that difference.
   */
  static @Nullable Range between(double lower, double upper, Dialect dialect) {
    double difference = upper - lower;
    double[] widths = {
      Numerals.tidy(difference), difference, Math.nextUp(difference), Math.nextDown(difference)
    };
    for (double candidate : widths) {
      double width = Math.abs(dialect.round(candidate));
      if (width < Dialect.INFINITE && Sheet.same(lower + width, upper)) {
        return new Range('G', lower, width);
      }
      if (width < Dialect.INFINITE && Sheet.same(upper - width, lower)) {
        return new Range('L', upper, width);
      }
    }
    return null;
  }
}
