package dev.modeler.core.presolve;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the feasible assignments of a small program's integer columns, each with the best values of
 * its continuous ones. It skips only branches in which a row is out of reach or, where a column has
 * no bound, values beyond the extremes of the relaxation.
 */
final class Enumeration {
  private static final double TOLERANCE = 1e-9;
  private static final int NODE_LIMIT = 5000;

  /** A solve counts as this many nodes. */
  private static final int SOLVE = 40;

  private interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  final List<double[]> points = new ArrayList<>();

  /** False if the program is unbounded, or has too many assignments to list. */
  boolean complete = true;

  private final LinearProgram program;
  private final double[] lowers;
  private final double[] uppers;
  private int nodes;

  Enumeration(LinearProgram program) {
    this.program = program;
    lowers = IntStream.range(0, program.columnCount()).mapToDouble(program::columnLower).toArray();
    uppers = IntStream.range(0, program.columnCount()).mapToDouble(program::columnUpper).toArray();
    visit(0);
  }

  private void visit(int column) {
    complete &= ++nodes < NODE_LIMIT;
    if (!complete || !rowsAreInReach()) {
      return;
    }
    if (column == lowers.length) {
      finish();
    } else if (!program.isInteger(column)) {
      visit(column + 1);
    } else {
      double first = Math.ceil(extreme(column, -1) - TOLERANCE);
      double last = Math.floor(extreme(column, 1) + TOLERANCE);
      for (double value = first; value <= last && complete; value++) {
        lowers[column] = value;
        uppers[column] = value;
        visit(column + 1);
      }
      lowers[column] = program.columnLower(column);
      uppers[column] = program.columnUpper(column);
    }
  }

  /** NaN if the relaxation has no such extreme. */
  private double extreme(int column, int direction) {
    double bound = direction > 0 ? uppers[column] : lowers[column];
    if (Double.isFinite(bound)) {
      return bound;
    }
    double[] costs = new double[lowers.length];
    costs[column] = -direction;
    Result result = solve(costs);
    return result.outcome() == Outcome.OPTIMAL ? result.values().orElseThrow()[column] : Double.NaN;
  }

  private void finish() {
    if (IntStream.range(0, lowers.length).allMatch(program::isInteger)) {
      points.add(lowers.clone());
      return;
    }
    Result result = solve(IntStream.range(0, lowers.length).mapToDouble(program::cost).toArray());
    if (result.outcome() == Outcome.OPTIMAL) {
      points.add(result.values().orElseThrow());
    }
  }

  /** Fixed columns go into the sides, so that no big-M reaches the simplex method. */
  private Result solve(double[] costs) {
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
    double[] fixed = new double[program.rowCount()];
    forEntries((row, column, value) -> fixed[row] += isFixed(column) ? value * lowers[column] : 0);
    for (int row = 0; row < program.rowCount(); row++) {
      builder.addRow(program.rowLower(row) - fixed[row], program.rowUpper(row) - fixed[row]);
    }
    for (int column = 0; column < lowers.length; column++) {
      builder.addColumn(costs[column], lowers[column], uppers[column]);
    }
    forEntries((row, column, value) -> builder.addEntry(row, column, isFixed(column) ? 0 : value));
    nodes += SOLVE;
    LinearProgram relaxation = builder.build();
    Result result = RoundTrip.solve(relaxation);
    complete &= result.outcome() == Outcome.OPTIMAL || result.outcome() == Outcome.INFEASIBLE;
    // Nothing checks this simplex method, so its verdict on a free big-M switch is not trusted.
    if (result.outcome() == Outcome.INFEASIBLE) {
      complete &=
          IntStream.range(0, relaxation.entryCount())
              .allMatch(entry -> Math.abs(relaxation.entryValue(entry)) < 1e6);
    }
    return result;
  }

  private boolean isFixed(int column) {
    return lowers[column] == uppers[column];
  }

  private void forEntries(EntryVisitor visitor) {
    for (int column = 0; column < lowers.length; column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        visitor.visit(program.entryRow(entry), column, program.entryValue(entry));
      }
    }
  }

  private boolean rowsAreInReach() {
    double[] least = new double[program.rowCount()];
    double[] most = new double[program.rowCount()];
    forEntries(
        (row, column, value) -> {
          least[row] += value * (value > 0 ? lowers : uppers)[column];
          most[row] += value * (value > 0 ? uppers : lowers)[column];
        });
    return IntStream.range(0, least.length)
        .allMatch(
            row ->
                least[row] <= program.rowUpper(row) + TOLERANCE
                    && most[row] >= program.rowLower(row) - TOLERANCE);
  }
}
