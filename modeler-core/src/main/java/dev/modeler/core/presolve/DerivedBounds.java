package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Bounds on variables, each derived from a single line of the matrix, which is its source.
 *
 * <p>They are never written into the problem. A bound does not count for its own source, or once
 * that is gone, so that no proof is circular.
 */
final class DerivedBounds {
  private final MatrixLines lines;
  private final double[] givenLowers;
  private final double[] givenUppers;
  private final double[] lowers;
  private final double[] uppers;
  private final int[] lowerSources;
  private final int[] upperSources;

  /** Starts from the given bounds of the variables that the lines run over. */
  DerivedBounds(MatrixLines lines, double[] givenLowers, double[] givenUppers) {
    this.lines = lines;
    this.givenLowers = givenLowers;
    this.givenUppers = givenUppers;
    lowers = givenLowers.clone();
    uppers = givenUppers.clone();
    lowerSources = new int[lowers.length];
    upperSources = new int[lowers.length];
  }

  /** Notes that a line implies an upper bound, for a positive direction, or else a lower bound. */
  void offer(int variable, double direction, double bound, int source) {
    double[] bounds = direction > 0 ? uppers : lowers;
    if (direction > 0 ? bound < bounds[variable] : bound > bounds[variable]) {
      bounds[variable] = bound;
      (direction > 0 ? upperSources : lowerSources)[variable] = source;
    }
  }

  /** The most (direction 1) or least (−1) that a line sums to, going by the other lines. */
  double extreme(int line, int direction) {
    double sum = 0;
    for (int entry = lines.start(line); entry < lines.end(line); entry++) {
      int variable = lines.index(entry);
      double value = lines.value(entry);
      boolean up = direction * value > 0;
      int source = (up ? upperSources : lowerSources)[variable];
      if (source != line && lines.length(source) > 0) {
        sum += value * (up ? uppers : lowers)[variable];
      } else {
        sum += value * (up ? givenUppers : givenLowers)[variable];
      }
      if (!Double.isFinite(sum)) {
        return direction * POSITIVE_INFINITY;
      }
    }
    return sum;
  }
}
