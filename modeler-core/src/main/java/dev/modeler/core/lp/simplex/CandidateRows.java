package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.support.WorkMeter;

/**
 * A share of [A I] by rows, where each row lists first the variables that could enter the basis.
 * Every entry knows its twin in the column copy, so a variable changes sides in time linear in its
 * column.
 */
final class CandidateRows {
  final int[] starts;

  /** The end of the candidates in each row. */
  final int[] ends;

  final int[] variables;
  final double[] values;
  private final SparseMatrix matrix;
  private final int[] columnEntryOf;
  private final int[] rowEntryOf;
  private final boolean[] listed;

  CandidateRows(
      SparseMatrix matrix, VariableStatuses status, VariableBlocks share, WorkMeter meter) {
    this.matrix = matrix;
    starts = new int[matrix.rows + 1];
    for (int variable = 0; variable < matrix.columns(); variable++) {
      for (int entry = matrix.starts[variable],
              end = share.has(variable) ? matrix.starts[variable + 1] : 0;
          entry < end;
          entry++) {
        starts[matrix.indices[entry] + 1]++;
      }
    }
    for (int row = 0; row < matrix.rows; row++) {
      starts[row + 1] += starts[row];
    }
    meter.pollAfter(matrix.values.length);
    ends = starts.clone();
    int[] backs = starts.clone();
    int entries = starts[matrix.rows];
    variables = new int[entries];
    values = new double[entries];
    columnEntryOf = new int[entries];
    rowEntryOf = new int[matrix.values.length];
    listed = new boolean[matrix.columns()];
    for (int variable = 0; variable < listed.length; variable++) {
      if (!share.has(variable)) {
        continue;
      }
      meter.pollAfter(4L * matrix.length(variable));
      listed[variable] = status.isCandidate(variable);
      for (int entry = matrix.starts[variable]; entry < matrix.starts[variable + 1]; entry++) {
        int row = matrix.indices[entry];
        put(listed[variable] ? ends[row]++ : --backs[row + 1], variable, entry);
      }
    }
  }

  void setCandidate(int variable, boolean candidate) {
    if (listed[variable] == candidate) {
      return;
    }
    listed[variable] = candidate;
    for (int entry = matrix.starts[variable]; entry < matrix.starts[variable + 1]; entry++) {
      int row = matrix.indices[entry];
      int border = candidate ? ends[row]++ : --ends[row];
      put(rowEntryOf[entry], variables[border], columnEntryOf[border]);
      put(border, variable, entry);
    }
  }

  private void put(int rowEntry, int variable, int columnEntry) {
    variables[rowEntry] = variable;
    values[rowEntry] = matrix.values[columnEntry];
    columnEntryOf[rowEntry] = columnEntry;
    rowEntryOf[columnEntry] = rowEntry;
  }
}
