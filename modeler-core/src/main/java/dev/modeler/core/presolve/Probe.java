package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.support.IndexQueue;

/**
 * The bounds that follow by propagation from one value of a binary column.
 *
 * <p>It leaves the problem alone, and copies the bounds of a column or the activities of a row only
 * when it first changes them. So a probe costs what it touches, and nothing has to be undone.
 */
final class Probe {
  /** A continuous bound this close to the opposite one, relative to its size, fixes the column. */
  private static final double SNAP = 1e-13;

  private final WorkingProgram problem;
  private final double[] widestTerms;
  private final IndexQueue pendingRows;

  /** A copy is current if its stamp is that of this probe. */
  private int stamp;

  private final int[] columnStamps;
  private final double[] lowers;
  private final double[] uppers;
  private final int[] changed;
  private int changedCount;

  private final int[] rowStamps;

  /** Row i has its least activity in slot 2i and its most in slot 2i + 1. */
  private final double[] sums;

  private final int[] infinities;

  /** The largest number that each sum has been, which sets its rounding error. */
  private final double[] sizes;

  /** Takes for each row the most by which one term can vary. Too low a guess only misses bounds. */
  Probe(WorkingProgram problem, double[] widestTerms) {
    this.problem = problem;
    this.widestTerms = widestTerms;
    int rows = problem.rows.count();
    int columns = problem.columns.count();
    pendingRows = new IndexQueue(rows);
    columnStamps = new int[columns];
    lowers = new double[columns];
    uppers = new double[columns];
    changed = new int[columns];
    rowStamps = new int[rows];
    sums = new double[2 * rows];
    infinities = new int[2 * rows];
    sizes = new double[2 * rows];
  }

  /** Propagates a value until the meter reaches a limit. False if the value is impossible. */
  boolean assume(int column, int value, long workLimit) {
    stamp++;
    changedCount = 0;
    boolean possible = move(column, value == 0 ? 1 : -1, value);
    while (!pendingRows.isEmpty()) {
      int row = pendingRows.remove();
      if (possible && problem.meter.spent() < workLimit) {
        possible = propagate(row, 1) && propagate(row, -1);
      }
    }
    return possible;
  }

  int changedCount() {
    return changedCount;
  }

  /** One of the columns whose bounds have changed; the first is the one that was assumed. */
  int changed(int position) {
    return changed[position];
  }

  boolean hasChanged(int column) {
    return columnStamps[column] == stamp;
  }

  double lower(int column) {
    return hasChanged(column) ? lowers[column] : problem.lower[column];
  }

  double upper(int column) {
    return hasChanged(column) ? uppers[column] : problem.upper[column];
  }

  /** Roughly the most (side 1) or least (−1) activity of a row that holds a changed column. */
  double extreme(int row, int side) {
    int slot = side > 0 ? 2 * row + 1 : 2 * row;
    return infinities[slot] > 0 ? side * POSITIVE_INFINITY : sums[slot];
  }

  private boolean propagate(int row, int side) {
    int slot = side > 0 ? 2 * row : 2 * row + 1;
    double limit = problem.side(row, side);
    double slack = side * (limit - sums[slot]);
    if (!isTight(row, slot, slack)) {
      return true;
    }
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    boolean open = infinities[slot] > 0;
    double scale = sizes[slot] + Math.abs(limit);
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      double value = rows.value(entry);
      double lower = lower(column);
      double upper = upper(column);
      int direction = value > 0 ? side : -side;
      double own = value * (direction > 0 ? lower : upper);
      if (open
          ? Activities.isFinite(own)
          : lower == upper || Math.abs(value) * (upper - lower) <= slack) {
        continue;
      }
      double term = side * slack + (open ? 0 : own);
      double bound = Propagation.bound(problem, row, column, value, direction, term, scale);
      double opposite = direction > 0 ? lower : upper;
      if (direction * (bound - opposite)
          <= (problem.integer[column] ? 0 : SNAP * Math.abs(bound))) {
        bound = opposite;
      }
      if (Propagation.pays(problem.integer[column], lower, upper, direction, bound)
          && !move(column, direction, bound + 0.0)) {
        return false;
      }
    }
    return true;
  }

  /** Whether one side of a row, with this much room, may bound a column. */
  private boolean isTight(int row, int slot, double slack) {
    return infinities[slot] == 0
        ? slack < widestTerms[row]
        : infinities[slot] == 1 && slack < POSITIVE_INFINITY;
  }

  /** Tightens the bound in this direction. False if a row can no longer hold. */
  private boolean move(int column, int direction, double bound) {
    if (!hasChanged(column)) {
      columnStamps[column] = stamp;
      lowers[column] = problem.lower[column];
      uppers[column] = problem.upper[column];
      changed[changedCount++] = column;
    }
    double[] bounds = direction > 0 ? uppers : lowers;
    double before = bounds[column];
    bounds[column] = bound;
    MatrixLines columns = problem.columns;
    problem.meter.spend(columns.length(column));
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      double value = columns.value(entry);
      int side = value > 0 ? -direction : direction;
      int slot = side > 0 ? 2 * row : 2 * row + 1;
      load(row);
      add(slot, value * before, -1);
      add(slot, value * bound, 1);
      double limit = problem.side(row, side);
      double slack = side * (limit - sums[slot]);
      if (isTight(row, slot, slack)) {
        if (slack < 0
            && infinities[slot] == 0
            && -slack > problem.tolerances.doubt(row, sizes[slot] + Math.abs(limit))) {
          return false;
        }
        pendingRows.add(row);
      }
    }
    return true;
  }

  private void load(int row) {
    if (rowStamps[row] != stamp) {
      rowStamps[row] = stamp;
      for (int slot = 2 * row, side = -1; side <= 1; slot++, side += 2) {
        sums[slot] = problem.activities.finitePart(row, side);
        infinities[slot] = problem.activities.infiniteTerms(row, side);
        sizes[slot] = Math.abs(sums[slot]);
      }
    }
  }

  private void add(int slot, double term, int sign) {
    if (!Activities.isFinite(term)) {
      infinities[slot] += sign;
    } else if (term != 0) {
      sums[slot] += sign * term;
      double size = Math.abs(sums[slot]);
      sizes[slot] = size > sizes[slot] ? size : sizes[slot];
    }
  }
}
