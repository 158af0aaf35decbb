package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IntList;
import java.util.Arrays;

/**
 * Adds a multiple of an equation to another row, where that cancels more entries than it fills in
 * (Chang and McCormick, 1993; Achterberg, Bixby, Gu, Rothberg and Weninger, 2020). The points stay
 * the same, so nothing needs to be undone.
 */
final class Sparsify {
  private static final int WORK_PER_ENTRY = 30;

  /** A larger multiple, or its inverse, would magnify the tolerance of one of the rows. */
  private static final double LARGEST_MULTIPLE = 1e3;

  private final WorkingProgram problem;

  /** By column: its entry in the equation. */
  private final double[] entries;

  /** By row: the columns that it shares with the equation. */
  private final int[] shared;

  private final IntList met = new IntList();
  private final double[] ratios;

  private Sparsify(WorkingProgram problem) {
    this.problem = problem;
    entries = new double[problem.columns.count()];
    ratios = new double[entries.length];
    shared = new int[problem.rows.count()];
  }

  static void sweep(WorkingProgram problem) {
    Sparsify sparsify = new Sparsify(problem);
    long end = problem.meter.work() + WORK_PER_ENTRY * problem.size();
    for (int row = 0; row < problem.rows.count() && problem.meter.work() < end; row++) {
      if (problem.rows.length(row) > 2 && problem.isEquation(row)) {
        sparsify.cancelWith(row);
      }
    }
  }

  private void cancelWith(int equation) {
    SparseRow own = problem.row(equation);
    MatrixLines columns = problem.columns;
    met.truncate(0);
    for (int place = 0; place < own.columns.length; place++) {
      int column = own.columns[place];
      entries[column] = own.values[place];
      problem.meter.spend(columns.length(column));
      for (int entry = columns.start(column); entry < columns.end(column); entry++) {
        if (shared[columns.index(entry)]++ == 0) {
          met.add(columns.index(entry));
        }
      }
    }
    for (int place = 0; place < met.size(); place++) {
      int row = met.get(place);
      int fill = own.columns.length - shared[row];
      if (row != equation && shared[row] > fill) {
        tryRow(row, equation, own, fill);
      }
      shared[row] = 0;
    }
    for (int column : own.columns) {
      entries[column] = 0;
    }
  }

  private void tryRow(int row, int equation, SparseRow own, int fill) {
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row) + 4 * own.columns.length);
    int count = 0;
    boolean whole = true;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      whole &= problem.integer[rows.index(entry)] && isWhole(rows.value(entry));
      if (entries[rows.index(entry)] != 0) {
        ratios[count++] = rows.value(entry) / entries[rows.index(entry)];
      }
    }
    // The commonest ratio cancels the most.
    Arrays.sort(ratios, 0, count);
    double multiple = 0;
    int cancelled = 0;
    for (int start = 0, end = 1; end <= count; end++) {
      if (end == count || ratios[end] != ratios[start]) {
        multiple = end - start > cancelled ? ratios[start] : multiple;
        cancelled = Math.max(cancelled, end - start);
        start = end;
      }
    }
    double size = Math.abs(multiple);
    // Cuts and propagation live on the form of an inequality, so it takes in one entry at most.
    boolean pays =
        cancelled > fill + 1 && (problem.isEquation(row) || cancelled >= own.columns.length - 1);
    if (!pays
        || size > LARGEST_MULTIPLE
        || size < 1 / LARGEST_MULTIPLE
        || !problem.tolerances.admits(
            row, size * rows.smallest(equation), size * rows.largest(equation))) {
      return;
    }
    // A row of whole numbers stays one, for the cuts that round it.
    for (int place = 0; whole && place < own.columns.length; place++) {
      if (!problem.integer[own.columns[place]] || !isWhole(multiple * own.values[place])) {
        return;
      }
    }
    for (int place = 0; place < own.columns.length; place++) {
      int column = own.columns[place];
      double before = problem.matrix.valueAt(problem.matrix.find(row, column));
      problem.setEntry(row, column, EditableMatrix.sum(before, -multiple * own.values[place]));
    }
    problem.shiftRow(row, multiple * own.lower);
  }

  private static boolean isWhole(double number) {
    return number == Math.rint(number);
  }
}
