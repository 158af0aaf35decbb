package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes a column without cost that can satisfy all of its rows by going far enough in one
 * direction, and those rows with it. Their duals are zero. The undo moves the column no further
 * than it must, and the row that needs the most becomes non-basic.
 */
record ForcingColumn(
    int column, Bounds bounds, boolean integer, int direction, List<SatisfiedRow> demands)
    implements Undo {

  /** A row, with the column's entry in it and the one bound that it has. */
  private record SatisfiedRow(int row, SparseRow entries, double value, double bound) {}

  /** Removes a column that has no cost, and neither a bound nor a row in this direction. */
  static void apply(WorkingProgram problem, int column, int direction) {
    SparseRow entries = problem.columns.copy(column);
    List<SatisfiedRow> demands = new ArrayList<>(entries.columns.length);
    for (int position = 0; position < entries.columns.length; position++) {
      int row = entries.columns[position];
      double value = entries.values[position];
      double bound = direction * value > 0 ? problem.rowLower[row] : problem.rowUpper[row];
      demands.add(new SatisfiedRow(row, problem.rows.copy(row), value, bound));
      problem.removeRow(row);
    }
    problem.push(
        new ForcingColumn(
            column, problem.columnBounds(column), problem.integer[column], direction, demands));
    problem.removeColumn(column);
  }

  @Override
  public void undo(PostsolveSolution solution) {
    double value = bounds.at(Bounds.side(-direction));
    SatisfiedRow strictest = null;
    for (SatisfiedRow demand : demands) {
      double needed = (demand.bound - demand.entries.activity(solution.values)) / demand.value;
      if (direction * needed > direction * value) {
        value = needed;
        strictest = demand;
      }
    }
    if (strictest == null) {
      solution.columnStatus[column] = bounds.rest();
      solution.values[column] = bounds.at(bounds.rest());
    } else {
      solution.values[column] = integer ? direction * Math.ceil(direction * value) : value;
      solution.rowStatus[strictest.row] = Bounds.side(-direction * strictest.value);
      solution.makeBasic(column);
    }
  }
}
