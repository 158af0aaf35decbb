package dev.modeler.core.explain.exact;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.support.Seeds;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.core.verify.exact.Certificate;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exact answer of a linear program. Floating point only ever proposes a basis; what that
 * basis is worth is computed exactly, so rounding cannot affect the verdict.
 */
public final class ExactSolver {
  private static final int MOST_REFINEMENTS = 40;

  private final Request limits;
  private final RationalProgram rationalProgram;
  private final Monitor monitor;
  private final int mostRefinements;
  private final SplittableRandom random;
  private long pivots;

  /** Takes a plain continuous program, whose numbers are read as typed, with its limits. */
  public ExactSolver(Request request) {
    this(request, MOST_REFINEMENTS);
  }

  ExactSolver(Request request, int mostRefinements) {
    limits = request;
    random = Seeds.stream(request.seed(), 0);
    rationalProgram = TypedNumbers.of(request.program());
    monitor = request.monitor();
    this.mostRefinements = mostRefinements;
  }

  /** Returns the pivots so far, in floating point and exact. */
  public long pivots() {
    return pivots;
  }

  /**
   * Returns a certificate of an optimum, of infeasibility or of unboundedness. The hint may be
   * wrong or lack a basis. Throws {@link Stopped} at a limit.
   */
  public Certificate solve(Result hint) {
    Stopped.poll(monitor);
    if (rationalProgram.firstCrossed() >= 0) {
      return Certificate.of(Outcome.INFEASIBLE);
    }
    LinearProgram source = rationalProgram.program();
    IntegerScaledProgram program = whole(source);
    if (hint.outcome() != Outcome.INFEASIBLE && hint.outcome() != Outcome.UNBOUNDED) {
      Basis basis = hint.basis().orElse(null);
      ExactBasis best =
          optimize(program, basis == null ? proposal(source) : statuses(basis), false);
      if (best != null) {
        return optimum(best);
      }
    }
    ExactBasis nearest = optimumOf(AuxiliaryPrograms.leastViolation(source));
    if (hasCost(nearest)) {
      return new Certificate(
          Outcome.INFEASIBLE, null, null, nearest.program.duals(nearest.prices()));
    }
    ExactBasis steepest = optimumOf(AuxiliaryPrograms.bestDirection(source));
    if (hasCost(steepest)) {
      RationalVector point = nearest.program.values(nearest.levels).first(source.columnCount());
      return new Certificate(
          Outcome.UNBOUNDED, point, null, steepest.program.values(steepest.levels));
    }
    List<BasisStatus> feasible = AuxiliaryPrograms.withoutViolations(source, nearest.statuses);
    return optimum(requireNonNull(optimize(program, feasible, true)));
  }

  /**
   * Returns an optimal basis, or null at the first sign that there is none; only exact signs count
   * if it is known to be solvable. Refinement is tried for as long as it leads to new bases.
   */
  private @Nullable ExactBasis optimize(
      IntegerScaledProgram program, List<BasisStatus> start, boolean solvable) {
    IterativeRefinement refinement = new IterativeRefinement(monitor);
    ExactPivots exact = new ExactPivots(monitor);
    Set<List<BasisStatus>> seen = new HashSet<>();
    List<BasisStatus> next = start;
    for (long round = 0; next != null; round++) {
      ExactBasis basis = new ExactBasis(program, next, random, monitor);
      if (basis.isOptimal()) {
        return basis;
      }
      next = null;
      if (round < mostRefinements && seen.add(basis.statuses)) {
        Result result = approximate(refinement.around(basis));
        Outcome outcome = result.outcome();
        if (!solvable && (outcome == Outcome.INFEASIBLE || outcome == Outcome.UNBOUNDED)) {
          return null;
        }
        next = result.basis().map(IterativeRefinement::restore).orElse(null);
      }
      if (next == null || seen.contains(next)) {
        Stopped.poll(() -> pivots >= limits.iterationLimit());
        pivots++;
        next = exact.step(basis);
      }
    }
    return null;
  }

  private ExactBasis optimumOf(LinearProgram solvable) {
    return requireNonNull(optimize(whole(solvable), proposal(solvable), true));
  }

  private IntegerScaledProgram whole(LinearProgram source) {
    return new IntegerScaledProgram(source, rationalProgram::read, monitor);
  }

  private List<BasisStatus> proposal(LinearProgram source) {
    int lines = source.columnCount() + source.rowCount();
    return approximate(Request.of(source))
        .basis()
        .map(ExactSolver::statuses)
        .orElse(Collections.nCopies(lines, BasisStatus.AT_LOWER));
  }

  private Result approximate(Request request) {
    Request limited =
        request
            .withMonitor(monitor)
            .withSeed(limits.seed())
            .withIterationLimit(limits.iterationLimit() - pivots);
    Result result = new CheckedEngine().solve(limited, null, true);
    pivots = Math.min(pivots + result.iterations(), limits.iterationLimit());
    Stopped.poll(() -> result.outcome() == Outcome.STOPPED);
    return result;
  }

  private static boolean hasCost(ExactBasis basis) {
    return basis.program.objective(basis.levels).signum() != 0;
  }

  private static Certificate optimum(ExactBasis basis) {
    IntegerScaledProgram program = basis.program;
    return new Certificate(
        Outcome.OPTIMAL, program.values(basis.levels), program.duals(basis.prices()), null);
  }

  private static List<BasisStatus> statuses(Basis basis) {
    List<BasisStatus> statuses = new ArrayList<>();
    IntStream.range(0, basis.columnCount()).mapToObj(basis::column).forEach(statuses::add);
    IntStream.range(0, basis.rowCount()).mapToObj(basis::row).forEach(statuses::add);
    return statuses;
  }
}
