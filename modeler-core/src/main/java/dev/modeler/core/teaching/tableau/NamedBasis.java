package dev.modeler.core.teaching.tableau;

import dev.modeler.core.reduce.ExactReduction;
import dev.modeler.spi.LinearProgram;
import java.util.HashSet;
import java.util.Set;

/**
 * A basis by the names of the inequality form, so that it outlives edits of the model. A row is
 * tight if its slack is not basic.
 */
record NamedBasis(Set<String> basicColumns, Set<String> tightRows) {

  static NamedBasis of(InitialTableau setup, ExactReduction reduction, TableauMatrix last) {
    LinearProgram program = setup.program;
    Set<String> basic = new HashSet<>();
    Set<String> tight = new HashSet<>();
    boolean[] hasSlack = new boolean[program.rowCount()];
    for (int column = 0; column < last.realColumns(); column++) {
      boolean isBasic = last.basis().contains(column);
      int row = slackRow(program, reduction, column);
      if (row >= 0) {
        hasSlack[row] = true;
        if (!isBasic) {
          tight.add(program.rowName(row));
        }
      } else if (isBasic) {
        basic.add(program.columnName(column));
      }
    }
    // An equality becomes two rows. The one that its dual presses against is tight.
    for (int row = 0; row < hasSlack.length; row++) {
      int unit = setup.units.get(row);
      boolean dropped = !last.isReal(unit) && last.rows().stream().allMatch(r -> r.sign(unit) == 0);
      if (!hasSlack[row] && !dropped) {
        int convexity = last.objective().sign(unit) * reduction.rowSign(row);
        tight.add(program.rowName(row) + (convexity >= 0 ? ".max" : ".min"));
      }
    }
    return new NamedBasis(basic, tight);
  }

  /** The row whose slack or surplus a real column is, or −1. */
  static int slackRow(LinearProgram program, ExactReduction reduction, int column) {
    if (column >= program.columnCount()) {
      return column - program.columnCount();
    }
    return reduction.columnOrigin(column) < 0 ? program.entryRow(program.columnStart(column)) : -1;
  }

  /** Exchanges the slacks of tight rows for basic variables, as far as they are independent. */
  void restore(InitialTableau setup, TableauRun run) {
    LinearProgram program = setup.program;
    for (int column = 0; column < program.columnCount(); column++) {
      if (!basicColumns.contains(program.columnName(column))) {
        continue;
      }
      TableauMatrix grid = run.grid;
      for (int row = 0; row < grid.height(); row++) {
        if (grid.basis().get(row) >= program.columnCount()
            && grid.row(row).sign(column) != 0
            && tightRows.contains(program.rowName(row))) {
          run.grid = grid.pivoted(row, column, run::poll);
          break;
        }
      }
    }
  }
}
