package dev.modeler.core.engine;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.HiddenPrices;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a program that is more than a linear program: it has integers, declarations or lazy
 * rows. The declarations are replaced, the plain program is solved, and a {@link
 * OriginalModelCheck} judges each point that comes back by the meaning of the original.
 *
 * <p>If the solver does not take lazy rows, it is run again with those that its optimum breaks.
 */
final class LoweredSolve {
  private final Request request;
  private final PlainSolver solver;
  private final Lowering lowering;
  private final OriginalModelCheck modelCheck;
  private LinearProgram plain;
  private long iterations;
  private long nodes;

  private LoweredSolve(Request request, PlainSolver solver, Lowering lowering) {
    this.request = request;
    this.solver = solver;
    this.lowering = lowering;
    plain = lowering.build();
    modelCheck = new OriginalModelCheck(request, lowering, plain);
  }

  static Result solve(Request request, PlainSolver solver) {
    return run(
        request,
        solver,
        () ->
            Lowering.withOpenSets(
                request.program(),
                request.monitor(),
                bound -> PlainSolver.byDefault(bound.withSeed(request.seed()))));
  }

  static Result solveAround(Request request, PlainSolver solver, double[] point) {
    return run(request, solver, () -> Lowering.around(request.program(), point, request.monitor()));
  }

  private static Result run(Request request, PlainSolver solver, Supplier<Lowering> lowering) {
    try {
      return new LoweredSolve(request, solver, lowering.get()).solveInRounds();
    } catch (Stopped stopped) {
      return Result.of(stopped.outcome);
    }
  }

  private Result solveInRounds() {
    boolean branches = !lowering.openSets().isEmpty();
    double[] start = plain.hasIntegers() || branches ? modelCheck.admitStart() : null;
    boolean inRounds = request.lazyRows().isPresent() && (branches || !solver.takesLazyRows(plain));
    Basis basis = request.start().orElse(null);
    double[] rejected = null;
    while (true) {
      modelCheck.history.resumeAt(iterations);
      Request next = next(start, basis, inRounds);
      Result claim =
          branches
              ? SosBranching.solve(next, lowering.openSets(), solver::solve)
              : solver.solve(next);
      iterations += claim.iterations();
      nodes += claim.nodes();
      Outcome outcome = claim.outcome();
      double[] values = claim.values().orElse(null);
      boolean decided = outcome == Outcome.OPTIMAL || outcome == Outcome.UNBOUNDED;
      List<LazyRows.Row> broken =
          inRounds && decided && values != null ? modelCheck.brokenBy(values) : List.of();
      if (broken.isEmpty()) {
        return conclude(claim, rejected == null);
      }
      if (Arrays.equals(values, rejected)) {
        return conclude(Result.of(Outcome.FAILED), false);
      }
      rejected = values;
      plain = lowering.with(broken);
      basis = claim.basis().orElse(null);
    }
  }

  private Request next(double @Nullable [] start, @Nullable Basis basis, boolean inRounds) {
    Request next =
        request
            .withProgram(plain)
            .withMonitor(modelCheck)
            .withIterationLimit(Math.max(0, request.iterationLimit() - iterations))
            .withNodeLimit(Math.max(0, request.nodeLimit() - nodes));
    if (start != null && plain.hasIntegers()) {
      next = next.withStartValues(lowering.extend(start));
    }
    if (request.lazyRows().isPresent() && !inRounds) {
      next = next.withLazyRows(modelCheck::brokenBy);
    }
    boolean fits = basis != null && basis.columnCount() == plain.columnCount();
    return basis != null && fits ? next.withStart(resized(basis)) : next;
  }

  private Result conclude(Result claim, boolean keepsBasis) {
    if (claim.outcome() == Outcome.UNBOUNDED && request.lazyRows().isPresent()) {
      throw new UnsupportedOperationException(
          "The model is unbounded without its lazy constraints, so they cannot settle it. Give its"
              + " variables bounds.");
    }
    boolean linear = lowering.isConvex() && !plain.hasIntegers();
    Result result = modelCheck.verdict(claim, linear).withIterations(iterations).withNodes(nodes);
    if (linear && keepsBasis && claim.basis().isPresent()) {
      result = result.withBasis(claim.basis().get());
    }
    if (!linear) {
      double bound = result.bound().orElse(Double.NaN);
      return result.withAttachment(
          modelCheck.history.end(iterations, modelCheck.bestObjective(), bound));
    }
    if (result.outcome() != Outcome.OPTIMAL) {
      return result;
    }
    double[] duals = claim.duals().orElseThrow();
    return result
        .withDuals(Arrays.copyOf(duals, request.program().rowCount()))
        .withAttachment(hiddenPrices(duals));
  }

  private HiddenPrices hiddenPrices(double[] duals) {
    double[] prices = new double[request.program().columnCount()];
    for (int column = 0; column < prices.length; column++) {
      double size = 0;
      for (int entry = plain.columnStart(column); entry < plain.columnEnd(column); entry++) {
        if (plain.entryRow(entry) >= request.program().rowCount()) {
          double term = plain.entryValue(entry) * duals[plain.entryRow(entry)];
          prices[column] += term;
          size += Math.abs(term);
        }
      }
      prices[column] = Math.abs(prices[column]) <= 1e-13 * size ? 0 : prices[column];
    }
    return new HiddenPrices(ImmutableDoubleArray.copyOf(prices));
  }

  /** The same basis with as many rows as the plain program; a new row is basic. */
  private Basis resized(Basis basis) {
    BasisStatus[] columns = new BasisStatus[plain.columnCount()];
    BasisStatus[] rows = new BasisStatus[plain.rowCount()];
    Arrays.setAll(columns, basis::column);
    Arrays.setAll(rows, row -> row < basis.rowCount() ? basis.row(row) : BasisStatus.BASIC);
    return Basis.of(columns, rows);
  }
}
