package dev.modeler.core.mip.outer;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.HashMap;
import java.util.Map;

/**
 * A binary that switches a column off: the column is zero unless the binary has one of its values.
 *
 * @param binary the column of the binary
 * @param onAtOne whether that value is 1
 */
record OnOff(int binary, boolean onAtOne) {
  /** Finds, by column, the switches that rows of two entries show. */
  static Map<Integer, OnOff> allOf(IntegerProgram program) {
    Map<Integer, OnOff> found = new HashMap<>();
    // For a column and a switch, the bounds that the rows so far give the column while it is off.
    Map<Map.Entry<Integer, OnOff>, double[]> bounds = new HashMap<>();
    for (SparseRow row : program.rows) {
      for (int choice = 0; choice < 4 && row.columns.length == 2; choice++) {
        int own = choice / 2;
        int column = row.columns[own];
        OnOff onOff = new OnOff(row.columns[1 - own], choice % 2 == 0);
        if (isBinary(program, onOff.binary) && !isBinary(program, column)) {
          double rest = onOff.onAtOne ? 0 : row.values[1 - own];
          double one = (row.lower - rest) / row.values[own];
          double other = (row.upper - rest) / row.values[own];
          double[] off =
              bounds.computeIfAbsent(
                  Map.entry(column, onOff),
                  unused -> new double[] {program.lowers[column], program.uppers[column]});
          off[0] = Math.max(off[0], Math.min(one, other));
          off[1] = Math.min(off[1], Math.max(one, other));
          if (off[0] >= 0 && off[1] <= 0) {
            found.putIfAbsent(column, onOff);
          }
        }
      }
    }
    return found;
  }

  static boolean isBinary(IntegerProgram program, int column) {
    return program.integer[column] && program.lowers[column] == 0 && program.uppers[column] == 1;
  }

  /** How far it is on at a point, from 0 to 1. */
  double at(double[] point) {
    return onAtOne ? point[binary] : 1 - point[binary];
  }
}
