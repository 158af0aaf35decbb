package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What is left of a program within tighter bounds: the open columns, and the rows that can bind.
 */
final class Subproblem {
  /** A row that no point breaks by more than this is left out. */
  private static final double ROUNDING = 1e-9;

  // A subproblem that needs more seldom repays them.
  static final int MOST_NODES = 500;

  final LinearProgram program;

  /** For each column, that of the whole program. */
  final int[] origins;

  /** A point of the whole program that has the values of the fixed columns. */
  private final double[] fixed;

  /** The largest term of a fixed column, whose rounding error is now in the bounds of a row. */
  private double largestConstant;

  Subproblem(PrimalView view, double[] lowers, double[] uppers) {
    IntegerProgram whole = view.program();
    fixed = lowers.clone();
    origins =
        IntStream.range(0, fixed.length).filter(each -> lowers[each] != uppers[each]).toArray();
    int[] places = new int[fixed.length];
    LinearProgram.Builder builder = ProgramCopy.reshape(whole.source, 0, origins.length, 0);
    for (int column : origins) {
      fixed[column] = 0;
      places[column] = builder.addColumn(whole.costs[column], lowers[column], uppers[column]);
      if (whole.integer[column]) {
        builder.markInteger(places[column]);
      }
    }
    builder.objective(Sense.MINIMIZE, whole.objective(fixed));
    for (SparseRow row : view.rows()) {
      double constant = 0;
      double least = 0;
      double most = 0;
      for (int entry = 0; entry < row.columns.length; entry++) {
        int column = row.columns[entry];
        double value = row.values[entry];
        constant += value * fixed[column];
        largestConstant = Math.max(largestConstant, Math.abs(value * fixed[column]));
        least += value * (value > 0 ? lowers : uppers)[column];
        most += value * (value > 0 ? uppers : lowers)[column];
      }
      if (least < row.lower - ROUNDING || most > row.upper + ROUNDING) {
        int index = builder.addRow(row.lower - constant, row.upper - constant);
        for (int entry = 0; entry < row.columns.length; entry++) {
          int column = row.columns[entry];
          if (lowers[column] != uppers[column]) {
            builder.addEntry(index, places[column], row.values[entry]);
          }
        }
      }
    }
    program = builder.build();
    view.meter()
        .add(10L * fixed.length + 4L * whole.source.entryCount() + 20L * program.entryCount());
  }

  /** The bounds of a view's domain. Those of continuous columns count only where they fix one. */
  static Subproblem ofDomain(PrimalView view) {
    Domain domain = view.domain();
    double[] lowers = domain.lowers.clone();
    double[] uppers = domain.uppers.clone();
    for (int column = 0; column < lowers.length; column++) {
      if (!view.program().integer[column] && !domain.isFixed(column)) {
        lowers[column] = view.program().lowers[column];
        uppers[column] = view.program().uppers[column];
      }
    }
    return new Subproblem(view, lowers, uppers);
  }

  /** Whether its rounding errors are too small to hide a point from a search. */
  boolean isAccurate() {
    return Math.ulp(largestConstant) < 1e-2 * IntegerProgram.TOLERANCE;
  }

  /** Maps a point to the whole program. */
  double[] expand(double[] point) {
    double[] whole = fixed.clone();
    for (int column = 0; column < origins.length; column++) {
      whole[origins[column]] = point[column];
    }
    return whole;
  }

  /** Maps a point of the whole program to this one. */
  double[] project(double[] whole) {
    return Arrays.stream(origins).mapToDouble(column -> whole[column]).toArray();
  }

  /**
   * Solves what is left within some bounds and offers the result, again if that shows lazy rows.
   * Returns whether the last search was complete.
   */
  static boolean solve(
      PrimalView view,
      Supplier<Subproblem> parts,
      Function<Subproblem, PrimalView.Finding> solver,
      long endWork) {
    while (true) {
      int rows = view.rows().size();
      Subproblem part = parts.get();
      PrimalView.Finding found = solver.apply(part);
      double[] point = found.point();
      if (point == null || view.offer(part.expand(point)) || view.rows().size() == rows) {
        return found.complete();
      }
      if (view.meter().work() >= endWork) {
        return false;
      }
    }
  }

  /** Looks for a better solution by branch and cut. */
  PrimalView.Finding byTree(PrimalView view, long endWork) {
    return view.search(program, origins, view.bestObjective(), MOST_NODES, endWork);
  }
}
