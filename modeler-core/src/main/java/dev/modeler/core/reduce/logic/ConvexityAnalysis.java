package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;

/**
 * The directions in which the objective and the rows would gain if a function's column strayed from
 * the function. Only those need rows against them, as in disciplined convex programming (Grant,
 * Boyd and Ye, 2006).
 */
final class ConvexityAnalysis {
  private final int first;
  private final boolean[] down;
  private final boolean[] up;

  /** Reads the direct uses of the columns from {@code first} on. */
  ConvexityAnalysis(LinearProgram program, int first) {
    this.first = first;
    down = new boolean[program.columnCount() - first];
    up = new boolean[down.length];
    boolean minimizes = program.sense() == Sense.MINIMIZE;
    for (int column = first; column < program.columnCount(); column++) {
      push(column, program.cost(column), minimizes, !minimizes);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        push(
            column,
            program.entryValue(entry),
            Double.isFinite(program.rowUpper(row)),
            Double.isFinite(program.rowLower(row)));
      }
    }
  }

  boolean isDown(int column) {
    return down[column - first];
  }

  boolean isUp(int column) {
    return up[column - first];
  }

  /** Passes a function's pressure on to the functions in one of its linear pieces. */
  void passOn(int column, Linear piece) {
    for (int term = 0; term < piece.size(); term++) {
      push(piece.column(term), piece.coefficient(term), isDown(column), isUp(column));
    }
  }

  private void push(int column, double factor, boolean sumDown, boolean sumUp) {
    if (column >= first && factor != 0) {
      down[column - first] |= factor > 0 ? sumDown : sumUp;
      up[column - first] |= factor > 0 ? sumUp : sumDown;
    }
  }
}
