package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.domain.Activities;
import dev.modeler.core.domain.Domain;

/** The least and the most that each row's activity can be within the bounds of the columns. */
final class RowActivities {
  /** By side, as in a {@link Domain}: the bounds that the sums were made from. They may lag. */
  final double[] bounds;

  /** Row i has its least activity in slot 2i and its most in slot 2i + 1. */
  private final Activities sums;

  /** Starts with no terms, for columns with these bounds. */
  RowActivities(int rows, double[] columnLowers, double[] columnUppers) {
    sums = new Activities(2 * rows);
    bounds = Domain.bySide(columnLowers, columnUppers);
  }

  double least(int row) {
    return sums.without(2 * row, 0, NEGATIVE_INFINITY);
  }

  double most(int row) {
    return sums.without(2 * row + 1, 0, POSITIVE_INFINITY);
  }

  /** How far a row's bound on this side is from the activity that is furthest inside it. */
  double slack(int row, int side, double limit) {
    return side > 0 ? limit - least(row) : most(row) - limit;
  }

  /** How many terms make the most activity (positive direction) or the least infinite. */
  int infiniteTerms(int row, double direction) {
    return sums.infiniteTerms(direction > 0 ? 2 * row + 1 : 2 * row);
  }

  /** The most (side 1) or the least (−1) activity of a row without the term of one column. */
  double without(int row, int column, double value, int side) {
    return sums.without(
        side > 0 ? 2 * row + 1 : 2 * row,
        -side * least(column, -side * value),
        side * POSITIVE_INFINITY);
  }

  /** Adds (sign 1) or removes (sign −1) the term of an entry. */
  void count(int row, int column, double value, int sign) {
    sums.count(2 * row, least(column, value), sign);
    sums.count(2 * row + 1, -least(column, -value), sign);
  }

  /** Whether the sums were made from these bounds of a column. */
  boolean uses(int column, double lower, double upper) {
    return bounds[2 * column] == lower && bounds[2 * column + 1] == -upper;
  }

  /** Replaces the terms of a column by those for new bounds. */
  void rebound(MatrixLines columns, int column, double lower, double upper) {
    replace(columns, column, bounds[2 * column], lower, 0);
    replace(columns, column, -bounds[2 * column + 1], upper, 1);
    bounds[2 * column] = lower;
    bounds[2 * column + 1] = -upper;
  }

  /** Adds (sign 1) or removes (sign −1) all the terms of a column. */
  void countColumn(MatrixLines columns, int column, int sign) {
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      count(columns.index(entry), column, columns.value(entry), sign);
    }
  }

  private double least(int column, double value) {
    return Math.abs(value) * bounds[Domain.sideOf(column, value)];
  }

  /** Replaces a lower (side 0) or an upper (side 1) bound. */
  private void replace(MatrixLines columns, int column, double before, double after, int side) {
    for (int entry = columns.start(column);
        before != after && entry < columns.end(column);
        entry++) {
      double value = columns.value(entry);
      int slot = 2 * columns.index(entry) + (value > 0 ? side : 1 - side);
      sums.count(slot, value * before, -1);
      sums.count(slot, value * after, 1);
    }
  }
}
