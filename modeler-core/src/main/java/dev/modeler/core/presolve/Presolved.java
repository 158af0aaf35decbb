package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.BASIC;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A reduced program, and the way from its solutions to those of the original. Immutable. */
public final class Presolved {
  private final LinearProgram original;
  private final LinearProgram reduced;
  private final int[] originalRows;
  private final int[] originalColumns;
  private final List<Undo> undos;
  private final @Nullable ReducedQuadratic quadratic;

  private Presolved(
      LinearProgram original,
      LinearProgram reduced,
      int[] originalRows,
      int[] originalColumns,
      List<Undo> undos,
      @Nullable ReducedQuadratic quadratic) {
    this.quadratic = quadratic;
    this.original = original;
    this.reduced = reduced;
    this.originalRows = originalRows;
    this.originalColumns = originalColumns;
    this.undos = undos;
  }

  /** {@return a program as it is} */
  public static Presolved unchanged(LinearProgram original) {
    return new Presolved(original, original, new int[0], new int[0], List.of(), null);
  }

  /** Collects what is left of a problem. */
  static Presolved of(LinearProgram original, WorkingProgram problem) {
    if (problem.undos().isEmpty()
        && problem.rowsLeft() == original.rowCount()
        && !(problem.mixed && isTightened(original, problem))) {
      return unchanged(original);
    }
    int[] rows = survivors(problem.rowRemoved, problem.rowsLeft());
    int[] columns = survivors(problem.columnRemoved, problem.columnsLeft());
    problem.meter.pollNow();
    ReducedQuadratic quadratic =
        problem.curved.isEmpty() ? null : new ReducedQuadratic(original, problem, columns);
    LinearProgram reduced = build(original, problem, rows, columns, quadratic);
    return new Presolved(original, reduced, rows, columns, problem.undos(), quadratic);
  }

  private static boolean isTightened(LinearProgram original, WorkingProgram problem) {
    return problem.isRewritten()
        || IntStream.range(0, original.columnCount())
            .anyMatch(
                column ->
                    problem.lower[column] != original.columnLower(column)
                        || problem.upper[column] != original.columnUpper(column));
  }

  /** {@return the minimisation to solve in place of the original} It has the same optimal value. */
  public LinearProgram program() {
    return reduced;
  }

  /** Maps a result as {@link #undo(Result, Monitor)} does, and never stops. */
  Result undo(Result result) {
    return undo(result, Stopped.NEVER);
  }

  /**
   * Maps a result for {@link #program()} to the original, without its ray. Feasible values stay
   * feasible, optimal duals and bases stay optimal, and any other basis gets the right number of
   * basic members. It throws {@link Stopped} if the monitor says so.
   */
  public Result undo(Result result, Monitor monitor) {
    if (isUnchanged()) {
      return result;
    }
    double[] values = result.values().orElse(null);
    double[] duals = result.duals().orElse(null);
    Basis basis = result.basis().orElse(null);
    PostsolveSolution solution = new PostsolveSolution(original.rowCount(), original.columnCount());
    if (quadratic != null && values != null && duals != null) {
      solution.slopes = quadratic.slopesAt(values);
    }
    load(solution, values, duals, basis, monitor);
    for (int step = undos.size() - 1; step >= 0; step--) {
      Stopped.poll(monitor, step);
      undos.get(step).undo(solution);
    }
    Stopped.poll(monitor);
    Result restored = Result.of(result.outcome()).withIterations(result.iterations());
    if (values != null) {
      restored = restored.withValues(solution.values);
    }
    if (duals != null) {
      restored = restored.withDuals(solution.duals);
    }
    if (basis != null) {
      restored = restored.withBasis(Basis.of(solution.columnStatus, solution.rowStatus));
    }
    return restored;
  }

  /** Maps a point of the original to the columns of the reduced program. */
  double[] project(double[] point) {
    double[] values = point.clone();
    if (isUnchanged()) {
      return values;
    }
    for (Undo undo : undos) {
      undo.project(values);
    }
    return Arrays.stream(originalColumns).mapToDouble(column -> values[column]).toArray();
  }

  /** Gives each row and column that is left the status that it has in a basis of the original. */
  Basis project(Basis basis) {
    return isUnchanged()
        ? basis
        : Basis.of(
            Arrays.stream(originalColumns).mapToObj(basis::column).toArray(BasisStatus[]::new),
            Arrays.stream(originalRows).mapToObj(basis::row).toArray(BasisStatus[]::new));
  }

  int originalColumn(int column) {
    return isUnchanged() ? column : originalColumns[column];
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isUnchanged() {
    return reduced == original;
  }

  private void load(
      PostsolveSolution solution,
      double @Nullable [] values,
      double @Nullable [] duals,
      @Nullable Basis basis,
      Monitor monitor) {
    double[] activities = new double[originalRows.length];
    for (int column = 0; column < originalColumns.length; column++) {
      Stopped.poll(monitor, column);
      double value = values == null ? 0 : values[column];
      double reducedCost = reduced.cost(column);
      if (quadratic != null) {
        reducedCost += solution.slope(originalColumns[column]) - quadratic.addedCost(column);
      }
      for (int entry = reduced.columnStart(column); entry < reduced.columnEnd(column); entry++) {
        int row = reduced.entryRow(entry);
        activities[row] += reduced.entryValue(entry) * value;
        reducedCost -= duals == null ? 0 : reduced.entryValue(entry) * duals[row];
      }
      Bounds bounds = new Bounds(reduced.columnLower(column), reduced.columnUpper(column));
      BasisStatus given = basis == null ? null : basis.column(column);
      int target = originalColumns[column];
      solution.values[target] = value;
      solution.reducedCosts[target] = given == BASIC ? 0 : reducedCost;
      solution.columnStatus[target] =
          status(given, bounds, values == null ? Double.NaN : value, reducedCost);
    }
    for (int row = 0; row < originalRows.length; row++) {
      Stopped.poll(monitor, row);
      double dual = duals == null ? 0 : duals[row];
      double activity = values == null ? Double.NaN : activities[row];
      Bounds bounds = new Bounds(reduced.rowLower(row), reduced.rowUpper(row));
      solution.duals[originalRows[row]] = dual;
      solution.rowStatus[originalRows[row]] =
          status(basis == null ? null : basis.row(row), bounds, activity, dual);
    }
  }

  /**
   * The status that the undos go by. Without a basis, a variable counts as held by the bound that
   * its dual points to, unless it is further from it than the dual is from zero.
   */
  private static BasisStatus status(
      @Nullable BasisStatus given, Bounds bounds, double value, double dual) {
    BasisStatus side = Bounds.side(-dual);
    if (given == null) {
      double bound = bounds.at(side);
      return Double.isInfinite(bound) || Math.abs(value - bound) > Math.abs(dual) ? BASIC : side;
    }
    return given != BASIC && bounds.isPoint() ? side : given;
  }

  private static int[] survivors(boolean[] removed, int count) {
    int[] survivors = new int[count];
    for (int index = 0, next = 0; next < count; index++) {
      if (!removed[index]) {
        survivors[next++] = index;
      }
    }
    return survivors;
  }

  private static LinearProgram build(
      LinearProgram original,
      WorkingProgram problem,
      int[] rows,
      int[] columns,
      @Nullable ReducedQuadratic quadratic) {
    MatrixLines lines = problem.columns;
    int entries = 0;
    for (int column : columns) {
      entries += lines.length(column);
    }
    LinearProgram linear =
        quadratic == null ? original : new ProgramCopy(original).withQuadratic(null).build();
    LinearProgram.Builder builder =
        ProgramCopy.reshape(linear, rows.length, columns.length, entries);
    builder.objective(Sense.MINIMIZE, finite(problem.offset()));
    if (quadratic != null && quadratic.terms != null) {
      builder.declare(quadratic.terms);
    }
    if (problem.mixed) {
      builder.names(
          column -> original.columnName(columns[column]), row -> original.rowName(rows[row]));
    }
    problem.meter.pollNow();
    int[] newRows = new int[problem.rows.count()];
    for (int row : rows) {
      checkRange(problem.rowLower[row], problem.rowUpper[row]);
      newRows[row] = builder.addRow(problem.rowLower[row], problem.rowUpper[row]);
    }
    for (int column : columns) {
      problem.meter.spend(lines.length(column));
      checkRange(problem.lower[column], problem.upper[column]);
      int added =
          builder.addColumn(
              finite(problem.cost[column]), problem.lower[column], problem.upper[column]);
      if (problem.integer[column]) {
        builder.markInteger(added);
      }
      for (int entry = lines.start(column); entry < lines.end(column); entry++) {
        builder.addEntry(newRows[lines.index(entry)], added, finite(lines.value(entry)));
      }
    }
    return builder.build();
  }

  private static void checkRange(double lower, double upper) {
    if (!(lower < POSITIVE_INFINITY && upper > NEGATIVE_INFINITY)) {
      throw new Stopped(Outcome.FAILED);
    }
  }

  private static double finite(double number) {
    checkRange(number, number);
    return number;
  }
}
