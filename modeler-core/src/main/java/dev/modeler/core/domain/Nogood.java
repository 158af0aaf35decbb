package dev.modeler.core.domain;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Bounds on sides of integer columns that no point of interest meets all at once: a learnt clause.
 */
public final class Nogood extends Reason {
  /** The first two are watched. */
  final int[] sides;

  final double[] bounds;

  /** The level at which all but the first had come to hold when it was learnt. */
  final int level;

  boolean removed;

  Nogood(int[] sides, double[] bounds, int level) {
    this.sides = sides;
    this.bounds = bounds;
    this.level = level;
  }

  /** Returns whether a test accepts all of its columns. */
  public boolean isOver(IntPredicate columns) {
    return Arrays.stream(sides).allMatch(side -> columns.test(side >> 1));
  }

  /** Returns a copy for a program in which its columns have other numbers. */
  public Nogood renumbered(IntUnaryOperator numbers) {
    int[] mapped =
        Arrays.stream(sides).map(side -> 2 * numbers.applyAsInt(side >> 1) + (side & 1)).toArray();
    return new Nogood(mapped, bounds.clone(), 0);
  }

  void swap(int first, int second) {
    int side = sides[first];
    double bound = bounds[first];
    sides[first] = sides[second];
    bounds[first] = bounds[second];
    sides[second] = side;
    bounds[second] = bound;
  }

  @Override
  protected void explain(ConflictAnalysis analysis, int implied, double bound, int change) {
    for (int place = 0; place < sides.length; place++) {
      if ((sides[place] ^ 1) != implied) {
        analysis.require(sides[place], bounds[place]);
      }
    }
    analysis.domain.meter.add(10 + 3L * sides.length);
  }

  @Override
  protected int length() {
    return sides.length;
  }
}
