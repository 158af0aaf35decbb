package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The least and the most that each row's activity can be within the bounds of the columns.
 *
 * <p>The sums are updated term by term. They do not drift, because each is kept with its rounding
 * error (Knuth's two-sum) and a term leaves as exactly the number that entered. Infinite terms are
 * counted apart, and so are huge ones, which only weakens the bound.
 */
final class Activities {
  private static final double HUGE = 1e14;

  private static final int ERROR = 1;
  private static final int INFINITIES = 2;
  private static final int WIDTH = 3;

  /**
   * Row i has its least activity in slot 2i and its most in slot 2i + 1. A slot's sum, its error
   * and its count of infinite terms lie side by side, so that a row costs one trip to memory.
   */
  private final double[] slots;

  /** The bounds that the sums were made from. They may lag behind tighter ones. */
  private final double[] lowers;

  private final double[] uppers;

  /** Starts with no terms, for columns with these bounds. */
  Activities(int rows, double[] columnLowers, double[] columnUppers) {
    slots = new double[2 * WIDTH * rows];
    lowers = columnLowers.clone();
    uppers = columnUppers.clone();
  }

  double least(int row) {
    int slot = 2 * row;
    return slots[WIDTH * slot + INFINITIES] > 0
        ? NEGATIVE_INFINITY
        : slots[WIDTH * slot] + slots[WIDTH * slot + ERROR];
  }

  double most(int row) {
    int slot = 2 * row + 1;
    return slots[WIDTH * slot + INFINITIES] > 0
        ? POSITIVE_INFINITY
        : slots[WIDTH * slot] + slots[WIDTH * slot + ERROR];
  }

  /** The finite terms of the most activity (positive direction) or the least. */
  double finitePart(int row, double direction) {
    int slot = direction > 0 ? 2 * row + 1 : 2 * row;
    return slots[WIDTH * slot] + slots[WIDTH * slot + ERROR];
  }

  /** Whether a term is summed, and not counted among the infinite ones. */
  static boolean isFinite(double term) {
    return Math.abs(term) < HUGE;
  }

  /** How far a row's bound on this side is from the activity that is furthest inside it. */
  double slack(int row, int side, double limit) {
    return side > 0 ? limit - least(row) : most(row) - limit;
  }

  /** How many terms make the most activity (positive direction) or the least infinite. */
  int infiniteTerms(int row, double direction) {
    return (int) slots[WIDTH * (direction > 0 ? 2 * row + 1 : 2 * row) + INFINITIES];
  }

  /** The least activity of a row without the term of one column, whose entry is given. */
  double leastWithout(int row, int column, double value) {
    return without(2 * row, value * (value > 0 ? lowers : uppers)[column], NEGATIVE_INFINITY);
  }

  /** The most activity of a row without the term of one column, whose entry is given. */
  double mostWithout(int row, int column, double value) {
    return without(2 * row + 1, value * (value > 0 ? uppers : lowers)[column], POSITIVE_INFINITY);
  }

  /** The most (side 1) or the least (−1) activity of a row without the term of one column. */
  double without(int row, int column, double value, int side) {
    return side > 0 ? mostWithout(row, column, value) : leastWithout(row, column, value);
  }

  /** Adds (sign 1) or removes (sign −1) the term of an entry. */
  void count(int row, int column, double value, int sign) {
    int lowerSlot = value > 0 ? 2 * row : 2 * row + 1;
    add(lowerSlot, value * lowers[column], sign);
    add(lowerSlot ^ 1, value * uppers[column], sign);
  }

  /** Whether the sums were made from these bounds of a column. */
  boolean uses(int column, double lower, double upper) {
    return lowers[column] == lower && uppers[column] == upper;
  }

  /** Replaces the terms of a column by those for new bounds. */
  void rebound(MatrixLines columns, int column, double lower, double upper) {
    replace(columns, column, lowers[column], lower, 0);
    replace(columns, column, uppers[column], upper, 1);
    lowers[column] = lower;
    uppers[column] = upper;
  }

  /** Adds (sign 1) or removes (sign −1) all the terms of a column. */
  void countColumn(MatrixLines columns, int column, int sign) {
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      count(columns.index(entry), column, columns.value(entry), sign);
    }
  }

  /** Replaces a lower (side 0) or an upper (side 1) bound. */
  private void replace(MatrixLines columns, int column, double before, double after, int side) {
    for (int entry = columns.start(column);
        before != after && entry < columns.end(column);
        entry++) {
      double value = columns.value(entry);
      int slot = 2 * columns.index(entry) + (value > 0 ? side : 1 - side);
      add(slot, value * before, -1);
      add(slot, value * after, 1);
    }
  }

  private double without(int slot, double term, double unbounded) {
    if (Math.abs(term) < HUGE) {
      return slots[WIDTH * slot + INFINITIES] > 0
          ? unbounded
          : (slots[WIDTH * slot] - term) + slots[WIDTH * slot + ERROR];
    }
    return slots[WIDTH * slot + INFINITIES] > 1
        ? unbounded
        : slots[WIDTH * slot] + slots[WIDTH * slot + ERROR];
  }

  private void add(int slot, double term, int sign) {
    if (!(Math.abs(term) < HUGE)) {
      slots[WIDTH * slot + INFINITIES] += sign;
    } else if (term != 0) {
      double addend = sign * term;
      double before = slots[WIDTH * slot];
      double after = before + addend;
      double taken = after - before;
      slots[WIDTH * slot + ERROR] += (before - (after - taken)) + (addend - taken);
      slots[WIDTH * slot] = after;
    }
  }
}
