package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.rational.Fractions.typed;
import static dev.modeler.core.teaching.tableau.TableauMatrix.NONE;
import static dev.modeler.core.teaching.tableau.TableauRow.VALUE;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first tableau of a program in equality form, or in inequality form with its slacks. */
final class InitialTableau {
  static final int MOST_CELLS = 50_000;

  final LinearProgram program;

  /** Whether the program is in inequality form, so that the tableau adds a slack to each row. */
  final boolean addsSlacks;

  final int realColumns;

  /**
   * The column that starts as each row's unit vector, an artificial one if there is no other. Any
   * later row has in these columns the multipliers by which it combines the first rows.
   */
  final List<Integer> units;

  InitialTableau(LinearProgram program, boolean addsSlacks) {
    this.program = program;
    this.addsSlacks = addsSlacks;
    int columns = program.columnCount();
    realColumns = columns + (addsSlacks ? program.rowCount() : 0);
    units = new ArrayList<>(Collections.nCopies(program.rowCount(), NONE));
    // Slacks come last, so they are preferred to a variable of the model that looks like one.
    for (int column = 0; column < columns && !addsSlacks; column++) {
      int entry = program.columnStart(column);
      if (program.columnEnd(column) == entry + 1
          && program.entryValue(entry) == 1
          && program.cost(column) == 0) {
        units.set(program.entryRow(entry), column);
      }
    }
    int width = columns;
    for (int row = 0; row < units.size(); row++) {
      if (units.get(row) == NONE) {
        units.set(row, width++);
      }
    }
    requireRoom(program.rowCount(), width);
  }

  /** Refuses a tableau of at least this size, not counting its objective and its values. */
  static void requireRoom(long rows, long columns) {
    if ((rows + 1) * (columns + 1) > MOST_CELLS) {
      throw new UnsupportedOperationException(
          String.format(
              Locale.ROOT,
              "The model needs a tableau of at least %,d rows by %,d columns, and the limit is %,d"
                  + " cells. Use the default backend, or Backends.revisedSimplex().",
              rows + 1,
              columns + 1,
              MOST_CELLS));
    }
  }

  TableauMatrix firstGrid() {
    int columns = program.columnCount();
    double[][] matrix = new double[program.rowCount()][realColumns];
    for (int column = 0; column < columns; column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        matrix[program.entryRow(entry)][column] = program.entryValue(entry);
      }
    }
    List<TableauRow> rows = new ArrayList<>();
    for (int row = 0; row < matrix.length; row++) {
      double[] entries = matrix[row];
      double value = program.rowUpper(row);
      if (addsSlacks) {
        entries[columns + row] = 1;
      }
      rows.add(
          TableauRow.of(realColumns, column -> typed(column == VALUE ? value : entries[column])));
    }
    TableauRow costs =
        TableauRow.of(
            realColumns,
            column ->
                column == VALUE || column >= columns
                    ? BigFraction.ZERO
                    : typed(-gainSign() * program.cost(column)));
    List<Integer> basis = units.stream().map(unit -> unit < realColumns ? unit : NONE).toList();
    Set<Integer> basic = new HashSet<>(basis);
    List<Integer> nonbasic =
        IntStream.range(0, realColumns).filter(column -> !basic.contains(column)).boxed().toList();
    return new TableauMatrix(rows, basis, nonbasic, costs, null, realColumns);
  }

  /** The tableau maximises the program's objective times this. */
  int gainSign() {
    return program.sense() == Sense.MAXIMIZE ? 1 : -1;
  }

  /** The duals at an optimal tableau. */
  List<BigFraction> duals(TableauMatrix grid) {
    return units.stream().map(unit -> grid.objective().get(unit).multiply(gainSign())).toList();
  }

  /**
   * The Farkas ray of a row with a negative value and no negative entry. The helper row started
   * with a 1 for each artificial variable, which is no part of its multipliers.
   */
  List<BigFraction> farkasRay(TableauRow proof) {
    return units.stream()
        .map(unit -> proof.get(unit).subtract(unit < realColumns ? 0 : 1).negate())
        .toList();
  }
}
