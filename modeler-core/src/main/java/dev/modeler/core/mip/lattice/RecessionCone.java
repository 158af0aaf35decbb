package dev.modeler.core.mip.lattice;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The recession cone of some rows: the directions in which a point can move without end. */
final class RecessionCone {
  private static final int MOST_SWEEPS = 10;

  /** The columns that may move, the continuous ones first. The others stay bounded. */
  final int[] columns;

  /** The place of the first integer among {@link #columns}. */
  final int firstInteger;

  private final List<SparseRow> rows;
  private final boolean[] rises;
  private final boolean[] falls;

  /** Rules out the columns that signs alone show to be bounded. */
  RecessionCone(IntegerProgram program, List<SparseRow> rows) {
    this.rows = rows;
    int count = program.columnCount();
    rises = new boolean[count];
    falls = new boolean[count];
    for (int column = 0; column < count; column++) {
      rises[column] = program.uppers[column] == POSITIVE_INFINITY;
      falls[column] = program.lowers[column] == NEGATIVE_INFINITY;
    }
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (SparseRow row : rows) {
        changed |= row.upper < POSITIVE_INFINITY && block(row, rises, falls);
        changed |= row.lower > NEGATIVE_INFINITY && block(row, falls, rises);
      }
    }
    int[] moving = new int[count];
    int size = 0;
    for (int column = 0; column < count; column++) {
      if (!program.integer[column] && (rises[column] || falls[column])) {
        moving[size++] = column;
      }
    }
    firstInteger = size;
    for (int column : program.integerColumns) {
      if (rises[column] || falls[column]) {
        moving[size++] = column;
      }
    }
    columns = Arrays.copyOf(moving, size);
  }

  /**
   * Returns the equations, over {@link #columns}, of the subspace that the cone spans; or none if
   * there are too many rows or the solver fails. One linear program finds the inequalities that no
   * direction meets strictly: it maximises the sum of their slacks, each counted up to 1 (Freund,
   * Roundy and Todd, 1985).
   */
  List<double[]> equations(Function<LinearProgram, Result> solver, int mostRows) {
    int[] places = new int[rises.length];
    Arrays.fill(places, -1);
    List<SparseRow> sides = new ArrayList<>();
    for (int place = 0; place < columns.length; place++) {
      places[columns[place]] = place;
      double lower = falls[columns[place]] ? NEGATIVE_INFINITY : 0;
      double upper = rises[columns[place]] ? POSITIVE_INFINITY : 0;
      addSide(
          new SparseRow(new int[] {columns[place]}, new double[] {1}, lower, upper), places, sides);
    }
    for (SparseRow row : rows) {
      addSide(row, places, sides);
    }
    if (sides.isEmpty() || sides.size() > mostRows) {
      return List.of();
    }
    Result result = solver.apply(slackProgram(sides));
    if (result.outcome() != Outcome.OPTIMAL) {
      return List.of();
    }
    double[] values = result.values().orElseThrow();
    List<double[]> equations = new ArrayList<>();
    for (int index = 0; index < sides.size(); index++) {
      if (values[columns.length + index] < 0.5) {
        SparseRow side = sides.get(index);
        double[] equation = new double[columns.length];
        for (int entry = 0; entry < side.columns.length; entry++) {
          equation[side.columns[entry]] = side.values[entry];
        }
        equations.add(equation);
      }
    }
    return equations;
  }

  /** Adds a row's moving part as {@code side ≥ 0} or {@code side = 0}, with 1 its largest entry. */
  private static void addSide(SparseRow row, int[] places, List<SparseRow> sides) {
    int[] moving = new int[row.columns.length];
    double[] values = new double[moving.length];
    int size = 0;
    double largest = 0;
    for (int entry = 0; entry < moving.length; entry++) {
      if (places[row.columns[entry]] >= 0) {
        moving[size] = places[row.columns[entry]];
        values[size++] = row.values[entry];
        largest = Math.max(largest, Math.abs(row.values[entry]));
      }
    }
    boolean below = row.lower > NEGATIVE_INFINITY;
    boolean above = row.upper < POSITIVE_INFINITY;
    if (size > 0 && (below || above)) {
      for (int entry = 0; entry < size; entry++) {
        values[entry] /= below ? largest : -largest;
      }
      double upper = below && above ? 0 : POSITIVE_INFINITY;
      sides.add(new SparseRow(Arrays.copyOf(moving, size), Arrays.copyOf(values, size), 0, upper));
    }
  }

  private LinearProgram slackProgram(List<SparseRow> sides) {
    LinearProgram.Builder builder =
        LinearProgram.builder(sides.size(), columns.length + sides.size(), 2 * sides.size());
    for (int place = 0; place < columns.length; place++) {
      builder.addColumn(0, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    }
    for (SparseRow side : sides) {
      int slack = builder.addColumn(-1, 0, side.upper == 0 ? 0 : 1);
      int row = builder.addRow(0, side.upper);
      for (int entry = 0; entry < side.columns.length; entry++) {
        builder.addEntry(row, side.columns[entry], side.values[entry]);
      }
      builder.addEntry(row, slack, -1);
    }
    return builder.build();
  }

  /** If no term can move a row away from a bound, none may move it towards that bound for ever. */
  private static boolean block(SparseRow row, boolean[] towards, boolean[] away) {
    for (int entry = 0; entry < row.columns.length; entry++) {
      if ((row.values[entry] > 0 ? away : towards)[row.columns[entry]]) {
        return false;
      }
    }
    boolean changed = false;
    for (int column : row.columns) {
      changed |= towards[column] || away[column];
      towards[column] = false;
      away[column] = false;
    }
    return changed;
  }
}
