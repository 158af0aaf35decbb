package dev.modeler.core.engine;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.reduce.moderate.ModerateForm;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a plain program whose numbers are too large for a solver's tolerances. It solves
 * {@link ModerateForm}s of the program until one gives an answer that holds on the original: first
 * without the remote bounds, then with them, then measured from the last point that was seen.
 */
final class LargeNumberSolve {
  private final Request request;
  private final LinearProgram program;
  private final Function<Request, Result> solver;
  private final Function<Request, Result> digitSolver;
  private long iterations;
  private long nodes;

  /** The last point that a solver gave, feasible or not. */
  private double[] seen;

  private double @Nullable [] feasible;

  private LargeNumberSolve(
      Request request, Function<Request, Result> solver, Function<Request, Result> digitSolver) {
    this.request = request;
    this.solver = solver;
    this.digitSolver = digitSolver;
    program = request.program();
    seen = new double[program.columnCount()];
  }

  /**
   * Solves a continuous program as it is, unless that fails or ends at a huge point.
   *
   * @param shiftsBounds whether the solver measures from bounds, and so loses digits to huge ones
   */
  static Result continuous(
      Request request, boolean shiftsBounds, Function<Request, Result> solver) {
    LinearProgram program = request.program();
    boolean futile =
        shiftsBounds
            ? ModerateForm.hasLargeNumbers(program)
            : ModerateForm.hasLargeConstants(program);
    Result plain = futile ? null : solver.apply(request);
    if (plain != null && plain.outcome() != Outcome.FAILED && !isHuge(plain)) {
      return plain;
    }
    LargeNumberSolve solve = new LargeNumberSolve(request, solver, solver);
    return solve.counted(solve.afterPlain(plain));
  }

  /**
   * Solves a program with integers.
   *
   * @param digitSolver solves the forms in which a row is split into digits
   * @param linear solves its relaxation, which shows where the solution will roughly be
   */
  static Result integer(
      Request request,
      Function<Request, Result> solver,
      Function<Request, Result> digitSolver,
      Function<Request, Result> linear) {
    if (!ModerateForm.hasLargeNumbers(request.program())) {
      return solver.apply(request);
    }
    LargeNumberSolve solve = new LargeNumberSolve(request, solver, digitSolver);
    LinearProgram relaxation = new ProgramCopy(request.program()).withoutIntegers().build();
    solve.note(
        linear.apply(solve.limited(relaxation).withMonitor(Variants.silent(request.monitor()))),
        UnaryOperator.identity());
    solve.feasible = null;
    return solve.counted(solve.confirmed(solve.inForms(solve.seen), linear));
  }

  /**
   * Withdraws an optimum whose integers leave room for the other columns only by rounding. Data
   * beyond 2⁵³ may have been rounded themselves, so the plan stays but has no verdict.
   */
  private Result confirmed(Result result, Function<Request, Result> linear) {
    if (result.outcome() != Outcome.OPTIMAL || !ModerateForm.canHideUnit(program, seen)) {
      return result;
    }
    Request rest = limited(ModerateForm.leftBy(program, seen, Double.POSITIVE_INFINITY));
    Outcome outcome = linear.apply(rest.withMonitor(Variants.silent(request.monitor()))).outcome();
    return outcome == Outcome.INFEASIBLE ? undecided(Outcome.FAILED) : result;
  }

  private static boolean isHuge(Result result) {
    if (result.outcome() == Outcome.STOPPED || result.values().isEmpty()) {
      return false;
    }
    for (double value : result.values().get()) {
      if (Math.abs(value) >= ModerateForm.HUGE) {
        return true;
      }
    }
    return false;
  }

  private Result afterPlain(@Nullable Result plain) {
    double[] zeros = new double[seen.length];
    if (plain == null) {
      Result moderate = inForms(zeros);
      if (moderate.outcome() != Outcome.FAILED) {
        return moderate;
      }
      // A form is judged by its own small numbers, which can be stricter than the original needs.
      Result last = solver.apply(limited(program));
      note(last, UnaryOperator.identity());
      return last;
    }
    note(plain, UnaryOperator.identity());
    if (plain.outcome() == Outcome.FAILED) {
      return ModerateForm.hasLargeNumbers(program) ? inForms(zeros) : plain;
    }
    // The point may be huge only because it rests on bounds that stand for none.
    ModerateForm form = new ModerateForm(program, zeros, false, true, Stopped.NEVER);
    Result smaller = form.isRelaxed() ? attempt(form, plain.outcome() == Outcome.UNBOUNDED) : null;
    return smaller != null && smaller.outcome() == plain.outcome() ? smaller : plain;
  }

  private Result inForms(double[] expected) {
    try {
      for (boolean centred : new boolean[] {false, true, true}) {
        double[] centre = centred ? seen : expected;
        for (boolean relaxes : new boolean[] {true, false}) {
          ModerateForm form =
              new ModerateForm(program, centre, centred, relaxes, request.monitor());
          Result result = attempt(form, !form.isRelaxed());
          if (result != null) {
            return result;
          }
          if (!form.isRelaxed()) {
            break;
          }
        }
      }
      return undecided(Outcome.FAILED);
    } catch (Stopped stopped) {
      return undecided(Outcome.STOPPED);
    }
  }

  /** Returns the result of a form in terms of the original, or null if it does not hold there. */
  private @Nullable Result attempt(ModerateForm form, boolean mayBeUnbounded) {
    // Without a gap the constant means nothing to the search, and would cost it the last digits.
    boolean strips = program.hasIntegers() && request.relativeGap() == 0;
    Reduction constant =
        strips
            ? Reduction.withoutConstant(form.program(), request.monitor())
            : Reduction.none(form.program());
    Request own = limited(constant.program()).withMonitor(new FormRelay(form, constant));
    own = BackendRuns.withRulesOf(request, constant, own);
    own = request.startValues().map(form::project).map(own::withStartValues).orElse(own);
    own = program.hasIntegers() ? own : request.start().map(own::withStart).orElse(own);
    LazyRows lazy = request.lazyRows().orElse(null);
    if (lazy != null) {
      own =
          own.withLazyRows(
              point -> lazy.brokenBy(form.restore(point)).stream().map(form::project).toList());
    }
    Result claim = (form.hasCarries() ? digitSolver : solver).apply(own);
    boolean holds = note(claim, form::restore);
    Result result =
        Result.of(claim.outcome())
            .withBound(constant.undoObjective(claim.bound().orElse(Double.NaN)));
    result =
        claim.basis().filter(basis -> !program.hasIntegers()).map(result::withBasis).orElse(result);
    if (!program.hasIntegers()) {
      result = claim.duals().map(result::withDuals).orElse(result);
      result = claim.ray().map(result::withRay).orElse(result);
    }
    return switch (claim.outcome()) {
      case INFEASIBLE -> feasible == null ? result : null;
      case OPTIMAL -> holds ? result.withValues(seen) : null;
      case UNBOUNDED ->
          holds && mayBeUnbounded && keepsBounds(claim) ? result.withValues(seen) : null;
      case STOPPED -> feasible == null ? result : result.withValues(feasible);
      case FAILED, INFEASIBLE_OR_UNBOUNDED -> null;
    };
  }

  private boolean keepsBounds(Result unbounded) {
    return program.hasIntegers()
        || unbounded.ray().map(ray -> check().flawInDirection(ray) == null).orElse(true);
  }

  /** Counts a result and keeps its point. Returns whether it has one that holds on the original. */
  private boolean note(Result result, UnaryOperator<double[]> restore) {
    iterations += result.iterations();
    nodes += result.nodes();
    double[] values =
        result
            .values()
            .or(
                () ->
                    result
                        .attachment(RetryingSolve.Rejected.class)
                        .map(last -> last.point().toArray()))
            .orElse(null);
    if (values == null || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return false;
    }
    seen = SolutionCleanup.values(program, restore.apply(values));
    double[] duals =
        result.outcome() == Outcome.OPTIMAL && !program.hasIntegers()
            ? result.duals().orElse(null)
            : null;
    boolean holds =
        result.values().isPresent()
            && (duals == null ? check().flawInPoint(seen) : check().flawInOptimum(seen, duals))
                == null;
    feasible = holds ? seen : feasible;
    return holds;
  }

  private AnswerCheck check() {
    return new AnswerCheck(program, Stopped.NEVER);
  }

  private Request limited(LinearProgram form) {
    return request
        .withProgram(form)
        .withIterationLimit(Math.max(0, request.iterationLimit() - iterations))
        .withNodeLimit(Math.max(0, request.nodeLimit() - nodes));
  }

  private Result undecided(Outcome outcome) {
    return feasible == null ? Result.of(outcome) : Result.of(outcome).withValues(feasible);
  }

  private Result counted(Result result) {
    return result.withIterations(iterations).withNodes(nodes);
  }

  /** Passes on the progress of a form's solve, with its points in the original's terms. */
  private final class FormRelay extends ProgressRelay {
    private final ModerateForm form;
    private final Reduction constant;

    FormRelay(ModerateForm form, Reduction constant) {
      super(request.monitor(), constant, iterations);
      this.constant = constant;
      this.form = form;
    }

    @Override
    public void improved(double[] values, double bound) {
      request.monitor().improved(form.restore(values), constant.undoObjective(bound));
    }
  }
}
