package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauRow.VALUE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a tableau. Immutable.
 *
 * <p>An objective row reads Z + d·x = v for the quantity Z that is maximised, so a negative d
 * improves it. The columns of phase one follow the real ones and never enter by a rule. They stay
 * in the rows after phase one, unseen, because the duals are read there.
 *
 * @param basis the column in which each row has a 1 and all other rows have a 0
 * @param nonbasic the other columns on show, in the order of the compact tableau
 * @param objective the row of the program's objective
 * @param helper the row of the objective of phase one, while there is one
 * @param realColumns the number of columns that are variables or slacks
 */
record TableauMatrix(
    List<TableauRow> rows,
    List<Integer> basis,
    List<Integer> nonbasic,
    TableauRow objective,
    @Nullable TableauRow helper,
    int realColumns) {

  /** In a basis, the mark of a row that still needs an artificial variable. */
  static final int NONE = -1;

  int height() {
    return rows.size();
  }

  TableauRow row(int row) {
    return rows.get(row);
  }

  /** The objective row that guides the pivots. */
  TableauRow goal() {
    return helper != null ? helper : objective;
  }

  int shownColumns() {
    return helper != null ? objective.width() : realColumns;
  }

  /** The constraints, then the objective rows. */
  List<TableauRow> allRows() {
    List<TableauRow> all = new ArrayList<>(rows);
    all.add(objective);
    if (helper != null) {
      all.add(helper);
    }
    return all;
  }

  List<Integer> negativeRows() {
    return IntStream.range(0, height()).filter(row -> row(row).sign(VALUE) < 0).boxed().toList();
  }

  /** The real columns in which a row is negative: those that raise its basic variable. */
  List<Integer> raising(TableauRow row) {
    return IntStream.range(0, realColumns).filter(column -> row.sign(column) < 0).boxed().toList();
  }

  /** Whether no value is negative, and no variable of phase one is positive. */
  boolean isFeasible() {
    return IntStream.range(0, height())
        .allMatch(
            row ->
                row(row).sign(VALUE) == 0 || (row(row).sign(VALUE) > 0 && isReal(basis.get(row))));
  }

  boolean isReal(int column) {
    return column != NONE && column < realColumns;
  }

  /** The basic solution, over the first columns. */
  List<BigFraction> point(int columns) {
    return spread(VALUE, columns);
  }

  /** How the first columns change for each unit that a non-basic variable grows. */
  List<BigFraction> direction(int entering, int columns) {
    List<BigFraction> direction = spread(entering, columns);
    direction.replaceAll(BigFraction::negate);
    if (entering < columns) {
      direction.set(entering, BigFraction.ONE);
    }
    return direction;
  }

  private List<BigFraction> spread(int column, int columns) {
    List<BigFraction> numbers = new ArrayList<>(Collections.nCopies(columns, BigFraction.ZERO));
    for (int row = 0; row < height(); row++) {
      if (basis.get(row) < columns) {
        numbers.set(basis.get(row), row(row).get(column));
      }
    }
    return numbers;
  }

  /** A Gauss-Jordan step. The poll runs before each row and within long ones, and may throw. */
  TableauMatrix pivoted(int pivotRow, int column, Runnable poll) {
    TableauRow unit = row(pivotRow).withUnitIn(column);
    List<TableauRow> newRows = new ArrayList<>(height());
    for (int row = 0; row < height(); row++) {
      poll.run();
      newRows.add(row == pivotRow ? unit : row(row).cleared(column, unit, poll));
    }
    List<Integer> newBasis = new ArrayList<>(basis);
    List<Integer> newNonbasic = new ArrayList<>(nonbasic);
    newNonbasic.set(nonbasic.indexOf(column), newBasis.set(pivotRow, column));
    TableauRow newHelper = helper == null ? null : helper.cleared(column, unit, poll);
    return new TableauMatrix(
        newRows,
        newBasis,
        newNonbasic,
        objective.cleared(column, unit, poll),
        newHelper,
        realColumns);
  }

  /** Makes an artificial variable basic in each of these rows, and their sum the helper. */
  TableauMatrix withArtificials(List<Integer> needy) {
    List<TableauRow> newRows = new ArrayList<>();
    List<Integer> newBasis = new ArrayList<>(basis);
    List<Integer> newNonbasic = new ArrayList<>(nonbasic);
    TableauRow sum = sumOfAdded(needy.size());
    for (int row = 0; row < height(); row++) {
      int[] entries = new int[needy.size()];
      int place = needy.indexOf(row);
      if (place < 0) {
        newRows.add(row(row).extended(entries));
        continue;
      }
      entries[place] = 1;
      newRows.add((row(row).sign(VALUE) < 0 ? row(row).negated() : row(row)).extended(entries));
      sum = sum.cleared(realColumns + place, newRows.get(row), TableauRow.UNWATCHED);
      int displaced = newBasis.set(row, realColumns + place);
      if (displaced != NONE) {
        newNonbasic.add(displaced);
      }
    }
    TableauRow longer = objective.extended(new int[needy.size()]);
    return new TableauMatrix(newRows, newBasis, newNonbasic, longer, sum, realColumns);
  }

  /** Subtracts one new variable from every row, and makes it the helper. */
  TableauMatrix withAuxiliary() {
    List<TableauRow> newRows = rows.stream().map(row -> row.extended(new int[] {-1})).toList();
    List<Integer> newNonbasic = new ArrayList<>(nonbasic);
    newNonbasic.add(realColumns);
    return new TableauMatrix(
        newRows, basis, newNonbasic, objective.extended(new int[1]), sumOfAdded(1), realColumns);
  }

  private TableauRow sumOfAdded(int added) {
    return TableauRow.of(
        realColumns + added, column -> column < realColumns ? BigFraction.ZERO : BigFraction.ONE);
  }

  /** Makes the helper a copy of the objective, with a loss of 1 wherever that has a gain. */
  TableauMatrix withStandInCosts() {
    TableauRow costs =
        TableauRow.of(
            realColumns,
            column ->
                column != VALUE && objective.sign(column) < 0
                    ? BigFraction.ONE
                    : objective.get(column));
    return new TableauMatrix(rows, basis, nonbasic, objective, costs, realColumns);
  }

  TableauMatrix withoutHelper() {
    List<Integer> real = nonbasic.stream().filter(this::isReal).toList();
    return new TableauMatrix(rows, basis, real, objective, null, realColumns);
  }

  /** Drops a row of phase one; its artificial variable is left with a column of zeros. */
  TableauMatrix withoutRow(int row) {
    List<TableauRow> newRows = new ArrayList<>(rows);
    List<Integer> newBasis = new ArrayList<>(basis);
    List<Integer> newNonbasic = new ArrayList<>(nonbasic);
    newRows.remove(row);
    newNonbasic.add(newBasis.remove(row));
    return new TableauMatrix(
        newRows, newBasis, newNonbasic, objective, requireNonNull(helper), realColumns);
  }
}
