package dev.modeler.core.engine;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.mip.outer.DefinedColumns;
import dev.modeler.core.mip.outer.OuterApproximation;
import dev.modeler.core.presolve.IntegerPresolve;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a minimisation with integer columns and a convex quadratic objective: presolve, the
 * continuous relaxation, and then the search on an {@link OuterApproximation} around its optimum.
 */
final class QuadraticSearch {
  /** Tangents resolve the objective to about this share of its scale, so a gap may be that wide. */
  private static final double RESOLUTION = 1e-8;

  /** A rounded solution may be this many times worse than the optimum. */
  private static final double POOR_ROUNDING = 1e5;

  private final Request request;
  private final PlainSolver solver;
  private final WorkMeter meter;
  private long iterations;

  private QuadraticSearch(Request request, PlainSolver solver) {
    this.request = request;
    this.solver = solver;
    meter = new WorkMeter(request.monitor());
  }

  static Result solve(Request request, PlainSolver solver) {
    QuadraticSearch search = new QuadraticSearch(request, solver);
    Result result;
    try {
      result = search.throughPresolve();
    } catch (Stopped stopped) {
      result = Result.of(stopped.outcome);
    }
    return result.withIterations(search.iterations + result.iterations());
  }

  private Result throughPresolve() {
    LinearProgram program =
        DefinedColumns.multipliedOutIfMany(request.program(), request.monitor());
    double[] start = request.startValues().orElse(null);
    if (!solver.presolve() || request.lazyRows().isPresent()) {
      return search(program, start, UnaryOperator.identity());
    }
    IntegerPresolve presolve = IntegerPresolve.run(program, request.monitor(), solver.techniques());
    return presolve.isInfeasible()
        ? Result.of(Outcome.INFEASIBLE)
        : search(
            presolve.program(), start == null ? null : presolve.project(start), presolve::restore);
  }

  private Result search(
      LinearProgram program, double @Nullable [] start, UnaryOperator<double[]> restore) {
    Result result;
    if (Declared.Quadratic.of(program) == null) {
      result = solver.search(restated(program, start, restore), null);
    } else {
      Result relaxed = continuous(new ProgramCopy(program).withoutIntegers().build());
      if (relaxed.outcome() == Outcome.UNBOUNDED) {
        result = unboundedIfFeasible(program);
      } else if (relaxed.outcome() == Outcome.STOPPED || relaxed.values().isEmpty()) {
        result = Result.of(relaxed.outcome());
      } else {
        // Tangents hold around any point, so even a failure to find the optimum may do.
        result = around(relaxed.values().get(), program, start, restore);
      }
    }
    return result.values().map(restore).map(result::withValues).orElse(result);
  }

  private Result around(
      double[] relaxed,
      LinearProgram program,
      double @Nullable [] start,
      UnaryOperator<double[]> restore) {
    double scale = scaleOf(program, relaxed);
    OuterApproximation outer = new OuterApproximation(program, relaxed, scale, meter);
    UnaryOperator<double[]> own = values -> Arrays.copyOf(values, program.columnCount());
    Request linear =
        restated(
                outer.linear,
                start == null ? null : outer.extend(start),
                values -> restore.apply(own.apply(values)))
            .withAbsoluteGap(Math.max(request.absoluteGap(), RESOLUTION * scale));
    Result result = solver.search(linear, outer);
    if (result.outcome() == Outcome.UNBOUNDED) {
      // That says nothing of the quadratic program, whose relaxation has no ray.
      return Result.of(Outcome.FAILED).withIterations(result.iterations());
    }
    return result.values().map(own).map(result::withValues).orElse(result);
  }

  /** About how far the optimum is from the relaxation's, or from zero if that is less. */
  private double scaleOf(LinearProgram program, double[] relaxed) {
    double bound = Objectives.at(program, relaxed);
    double size = Math.abs(bound);
    double varying = Math.abs(bound - program.offset());
    size = varying > 1e-6 * size ? Math.min(size, varying) : size;
    LinearProgram rounded = Variants.fixedAt(program, relaxed);
    double[] point = rounded.hasIntegers() ? null : continuous(rounded).values().orElse(null);
    double loss = point == null ? 0 : Objectives.at(program, point) - bound;
    if (loss > RESOLUTION * size) {
      size = Math.min(loss, Math.max(size, loss / POOR_ROUNDING));
    }
    // Where the relaxation fits exactly, only the curvature says anything.
    double flattest =
        Arrays.stream(Hessian.of(program).diagonal).filter(each -> each > 0).min().orElse(1);
    return size > 1e-14 * flattest ? size : flattest / POOR_ROUNDING;
  }

  /** With rational data, some whole multiple of the relaxation's ray serves (Meyer, 1974). */
  private Result unboundedIfFeasible(LinearProgram program) {
    if (request.lazyRows().isPresent()) {
      // The caller refuses this.
      return Result.of(Outcome.UNBOUNDED);
    }
    Result found = solver.search(silent(new ProgramCopy(program).withoutObjective().build()), null);
    Result result =
        Result.of(found.outcome() == Outcome.OPTIMAL ? Outcome.UNBOUNDED : found.outcome())
            .withIterations(found.iterations())
            .withNodes(found.nodes());
    return found.values().map(result::withValues).orElse(result);
  }

  private Result continuous(LinearProgram program) {
    Result result = QuadraticSolve.solve(silent(program), solver.techniques());
    iterations += result.iterations();
    return result;
  }

  private Request silent(LinearProgram program) {
    return request
        .withProgram(program)
        .withMonitor(Variants.silent(request.monitor()))
        .withIterationLimit(Math.max(0, request.iterationLimit() - iterations));
  }

  /** The request for a program with the same objective, whose points a map restores. */
  private Request restated(
      LinearProgram program, double @Nullable [] start, UnaryOperator<double[]> restore) {
    Monitor relay =
        new ProgressRelay(request.monitor(), Reduction.none(program), iterations) {
          @Override
          public void improved(double[] values, double bound) {
            request.monitor().improved(restore.apply(values), bound);
          }
        };
    Request own = silent(program).withMonitor(relay).withObjectiveTarget(request.objectiveTarget());
    own = start == null ? own : own.withStartValues(start);
    LazyRows lazy = request.lazyRows().orElse(null);
    return lazy == null ? own : own.withLazyRows(lazy);
  }
}
