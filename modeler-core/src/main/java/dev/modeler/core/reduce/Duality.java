package dev.modeler.core.reduce;

import static dev.modeler.core.reduce.Reshape.INFINITY;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.List;

/**
 * Writes down the dual of a program. For a maximisation, a row ≤, ≥ or = gives a variable ≥ 0, ≤ 0
 * or free, and a variable ≥ 0, ≤ 0 or free gives a row ≥, ≤ or =. For a minimisation the
 * inequalities of the dual are reversed. No row is negated, so each variable is its row's dual
 * value, and it takes the row's name.
 */
public final class Duality {
  private Duality() {}

  /** Returns the dual of a continuous program, with the same constant in its objective. */
  public static LinearProgram dualOf(LinearProgram program) {
    List<Reshape> steps = List.of(Reshape.FREE_ROWS, Reshape.RANGES, Reshape.BOUNDS_AS_ROWS);
    return transpose(Reshape.applyAll(program, steps));
  }

  /** Needs one right-hand side in each row, and no bound on a column but a sign. */
  private static LinearProgram transpose(LinearProgram primal) {
    boolean maximizes = primal.sense() == Sense.MAXIMIZE;
    LinearProgram.Builder dual =
        ProgramCopy.reshape(primal, primal.columnCount(), primal.rowCount(), primal.entryCount())
            .objective(maximizes ? Sense.MINIMIZE : Sense.MAXIMIZE, primal.offset())
            .names(primal::rowName, primal::columnName);
    for (int row = 0; row < primal.rowCount(); row++) {
      boolean atMost = primal.rowLower(row) == -INFINITY;
      boolean atLeast = primal.rowUpper(row) == INFINITY;
      dual.addColumn(
          atMost ? primal.rowUpper(row) : primal.rowLower(row),
          (maximizes ? atMost : atLeast) ? 0 : -INFINITY,
          (maximizes ? atLeast : atMost) ? 0 : INFINITY);
    }
    for (int column = 0; column < primal.columnCount(); column++) {
      boolean nonNegative = primal.columnLower(column) == 0;
      boolean nonPositive = primal.columnUpper(column) == 0;
      dual.addRow(
          (maximizes ? nonPositive : nonNegative) ? -INFINITY : primal.cost(column),
          (maximizes ? nonNegative : nonPositive) ? INFINITY : primal.cost(column));
      for (int entry = primal.columnStart(column); entry < primal.columnEnd(column); entry++) {
        dual.addEntry(column, primal.entryRow(entry), primal.entryValue(entry));
      }
    }
    return dual.build();
  }
}
