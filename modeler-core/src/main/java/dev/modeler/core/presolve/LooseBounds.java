package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_LOWER;
import static dev.modeler.spi.BasisStatus.AT_UPPER;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.support.IndexQueue;
import dev.modeler.spi.BasisStatus;
import java.util.BitSet;

/**
 * Gives a column with one infinite bound a finite one, a little beyond what its rows imply.
 *
 * <p>A column with two bounds never makes a basis dual infeasible, and the dual ratio test can flip
 * it instead of pivoting. No feasible point touches the new bound, so it adds no vertex, and an
 * optimal basis does not use it. Each new bound may imply others, in time linear overall.
 *
 * @param belowOnly the columns that had only a lower bound
 * @param aboveOnly the columns that had only an upper bound
 */
record LooseBounds(BitSet belowOnly, BitSet aboveOnly) implements Undo {
  private static final double MARGIN = 0.01;

  /** Flipping a column to a larger bound would cost the other values too many digits. */
  private static final double LARGEST = 1e7;

  /**
   * With this many columns, and as many for each row, the simplex sifts those that are not boxed.
   */
  private static final int MANY_COLUMNS = 2000;

  private static final int MANY_PER_ROW = 15;

  /** Must come after all other rules, which draw their conclusions from infinite bounds. */
  static void sweep(WorkingProgram problem) {
    if (problem.columnsLeft() >= Math.max(MANY_COLUMNS, (long) MANY_PER_ROW * problem.rowsLeft())) {
      return;
    }
    IndexQueue candidates = new IndexQueue(problem.columns.count());
    for (int column = 0; column < problem.columns.count(); column++) {
      if (isHalfBounded(problem, column)) {
        candidates.add(column);
      }
    }

    LooseBounds undo = new LooseBounds(new BitSet(), new BitSet());
    while (!candidates.isEmpty()) {
      int column = candidates.remove();
      int direction = problem.upper[column] == POSITIVE_INFINITY ? 1 : -1;
      if (isHalfBounded(problem, column) && bound(problem, column, direction)) {
        (direction > 0 ? undo.belowOnly : undo.aboveOnly).set(column);
        queueNeighbours(problem, column, direction, candidates);
      }
    }
    if (!undo.belowOnly.isEmpty() || !undo.aboveOnly.isEmpty()) {
      problem.push(undo);
    }
  }

  private static boolean isHalfBounded(WorkingProgram problem, int column) {
    return problem.columns.length(column) > 0
        && Double.isInfinite(problem.lower[column]) != Double.isInfinite(problem.upper[column]);
  }

  private static boolean bound(WorkingProgram problem, int column, int direction) {
    MatrixLines columns = problem.columns;
    problem.meter.spend(columns.length(column));
    double reach = POSITIVE_INFINITY;
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      double value = columns.value(entry);
      double term = ImpliedBounds.term(problem, row, column, value, direction * value);
      if (Double.isFinite(term)) {
        double clearance = ImpliedBounds.clearance(problem, row, term);
        double loose =
            direction * term / value + (MARGIN * Math.abs(term) + clearance) / Math.abs(value);
        reach = Math.min(reach, loose + MARGIN);
      }
    }
    double other = problem.bound(column, -direction);
    if (Math.abs(reach) > LARGEST || reach <= direction * other) {
      return false;
    }
    problem.setLastBound(column, direction, direction * reach);
    return true;
  }

  /** A row says something new only when it is down to its last infinite term, or to none. */
  private static void queueNeighbours(
      WorkingProgram problem, int column, int direction, IndexQueue candidates) {
    MatrixLines rows = problem.rows;
    MatrixLines columns = problem.columns;
    for (int down = columns.start(column); down < columns.end(column); down++) {
      int row = columns.index(down);
      double change = direction * columns.value(down);
      if (problem.blocks(row, -change) && problem.activities.infiniteTerms(row, change) <= 1) {
        problem.meter.spend(rows.length(row));
        for (int across = rows.start(row); across < rows.end(row); across++) {
          candidates.add(rows.index(across));
        }
      }
    }
  }

  /** Only a basis that is not feasible can use a loose bound. It falls back on the real one. */
  @Override
  public void undo(PostsolveSolution solution) {
    BasisStatus[] statuses = solution.columnStatus;
    for (int column = 0; column < statuses.length; column++) {
      if (statuses[column] == AT_UPPER && belowOnly.get(column)) {
        statuses[column] = AT_LOWER;
      } else if (statuses[column] == AT_LOWER && aboveOnly.get(column)) {
        statuses[column] = AT_UPPER;
      }
    }
  }
}
