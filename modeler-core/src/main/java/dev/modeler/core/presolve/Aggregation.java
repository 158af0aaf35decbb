package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/** Replaces a column that always equals constant + scale·kept. Its own bounds must be implied. */
record Aggregation(int gone, int kept, double scale, double constant) implements Undo {

  /** Whether the objective is linear in the column, and the entries stay moderate. */
  static boolean isSafe(WorkingProgram problem, int gone, double scale, double constant) {
    MatrixLines columns = problem.columns;
    for (int entry = columns.start(gone); entry < columns.end(gone); entry++) {
      double most = Math.abs(columns.value(entry)) * Math.max(Math.abs(scale), Math.abs(constant));
      if (!problem.tolerances.admits(columns.index(entry), Double.MAX_VALUE, most)) {
        return false;
      }
    }
    return !problem.curved.get(gone);
  }

  static void apply(WorkingProgram problem, int gone, int kept, double scale, double constant) {
    SparseRow entries = problem.columns.copy(gone);
    problem.push(new Aggregation(gone, kept, scale, constant));
    problem.addToOffset(problem.cost[gone] * constant);
    problem.cost[kept] = EditableMatrix.sum(problem.cost[kept], problem.cost[gone] * scale);
    problem.removeColumn(gone);
    problem.changedColumns.add(kept);
    for (int position = 0; position < entries.columns.length; position++) {
      problem.shiftRow(entries.columns[position], entries.values[position] * constant);
      problem.addToEntry(entries.columns[position], kept, entries.values[position] * scale);
    }
  }

  @Override
  public void undo(PostsolveSolution solution) {
    solution.values[gone] = constant + scale * solution.values[kept];
  }
}
