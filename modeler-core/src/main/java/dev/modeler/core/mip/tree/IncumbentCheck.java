package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Inequality;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.outer.OuterApproximation;
import dev.modeler.core.reduce.moderate.ModerateForm;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides on the caller's own program whether a point is a solution, so that nothing that presolve,
 * cuts or tolerances did can let a wrong one through. Without lazy rows, any thread may ask.
 */
final class IncumbentCheck {
  private final IntegerProgram program;
  private final @Nullable OuterApproximation outer;
  private final Monitor monitor;
  private final Function<Request, Result> continuousSolver;
  private final @Nullable LazyRows lazyRows;
  private final List<SparseRow> statedRows = new ArrayList<>();

  /** With an approximation, it takes the quadratic program, and points of the linear one. */
  IncumbentCheck(
      IntegerProgram program,
      @Nullable OuterApproximation outer,
      Monitor monitor,
      Function<Request, Result> continuousSolver,
      @Nullable LazyRows lazyRows) {
    this.program = program;
    this.outer = outer;
    this.monitor = monitor;
    this.continuousSolver = continuousSolver;
    this.lazyRows = lazyRows;
  }

  boolean hasLazyRows() {
    return lazyRows != null;
  }

  /** The lazy rows that points have broken so far. The list only grows. */
  List<SparseRow> statedRows() {
    return statedRows;
  }

  /**
   * Rounds the integer columns, gives the others their best values for that rounding, and returns
   * the result if it is feasible, null if it is not, and otherwise {@link MipSolution#UNDECIDED}.
   */
  @Nullable MipSolution solutionAt(double[] point, WorkMeter meter) {
    meter.add(1000 + 20 * size());
    double[] values = Arrays.copyOf(point, program.columnCount());
    for (int column : program.integerColumns) {
      values[column] = Math.rint(values[column]) + 0.0;
    }
    boolean mixed = program.integerColumns.length < values.length;
    // A point that passes the check outweighs a verdict that there is none.
    boolean refuted = mixed && !completeContinuous(values, meter);
    if (refuted && !statedRows.isEmpty()) {
      return null;
    }
    if (mixed && isRefutedCloseUp(values, meter)) {
      return null;
    }
    if (new AnswerCheck(program.source, monitor).flawInPoint(values) != null) {
      return mixed && !refuted ? MipSolution.UNDECIDED : null;
    }
    List<LazyRows.Row> broken = lazyRows == null ? List.of() : lazyRows.brokenBy(values.clone());
    for (LazyRows.Row row : broken) {
      double[] dense = new double[values.length];
      int[] columns = row.columns();
      double[] coefficients = row.coefficients();
      for (int entry = 0; entry < columns.length; entry++) {
        dense[columns[entry]] += coefficients[entry];
      }
      Inequality terms = Inequality.ofDense(dense, 0, false);
      SparseRow stated = new SparseRow(terms.columns, terms.values, row.lower(), row.upper());
      // A row that the relaxation's tolerance hides comes again, and only branching can enforce it.
      if (statedRows.stream().noneMatch(stated::saysTheSameAs)) {
        statedRows.add(stated);
      }
    }
    if (!broken.isEmpty()) {
      return null;
    }
    return outer == null
        ? new MipSolution(values, program.objective(values))
        : new MipSolution(
            outer.extend(values), program.objective(values) + outer.curvedPart(values));
  }

  /** Whether the integers leave no solution, as seen from a point too large to show it. */
  private boolean isRefutedCloseUp(double[] values, WorkMeter meter) {
    return ModerateForm.canHideUnit(program.source, values)
        && solve(ModerateForm.leftBy(linearPart(), values, 0x1p53), meter).outcome()
            == Outcome.INFEASIBLE;
  }

  private LinearProgram linearPart() {
    return outer == null
        ? program.source
        : new ProgramCopy(program.source).withoutObjective().build();
  }

  private boolean completeContinuous(double[] values, WorkMeter meter) {
    double[] lowers = program.lowers.clone();
    double[] uppers = program.uppers.clone();
    for (int column : program.integerColumns) {
      lowers[column] = values[column];
      uppers[column] = values[column];
    }

    Result result =
        solve(program.within(lowers, uppers).withoutIntegers().buildWith(statedRows), meter);
    if (result.outcome() == Outcome.STOPPED) {
      throw new Stopped();
    }
    if (result.outcome() != Outcome.OPTIMAL) {
      // The point's own values may still pass the check.
      return result.outcome() != Outcome.INFEASIBLE;
    }
    double[] solved = result.values().orElseThrow();
    for (int column = 0; column < values.length; column++) {
      values[column] = Math.max(lowers[column], Math.min(uppers[column], solved[column]));
    }
    return true;
  }

  /** A backend that counts no work is charged by its iterations. */
  private Result solve(LinearProgram continuous, WorkMeter meter) {
    class Counter implements Log.Unlogged, WorkMeter.WorkListener {
      long work;

      @Override
      public void worked(long units) {
        work += units;
      }

      @Override
      public boolean shouldStop() {
        return monitor.shouldStop();
      }
    }
    Counter counter = new Counter();
    Result result = continuousSolver.apply(Request.of(continuous).withMonitor(counter));
    meter.add(Math.max(counter.work, (1000 + result.iterations()) * size() / 10));
    return result;
  }

  private long size() {
    return (long) program.source.entryCount() + program.columnCount() + program.rows.size();
  }
}
