package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.reduce.quadratic.Convexity;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.core.verify.exact.Certificate;
import dev.modeler.core.verify.exact.CertificateChecker;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.core.verify.exact.Violation;
import dev.modeler.core.verify.plan.PlanChecker;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Text;
import dev.modeler.internal.Timetable;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/**
 * A solution's status, verified from its certificate by a checker that shares no code with any
 * solver. Immutable.
 *
 * <p>An optimum is verified by its duals, infeasibility by a Farkas ray or crossed bounds, and
 * unboundedness by a point and a direction. All sums are exact. A sum whose terms have the total
 * magnitude T may miss its condition by tolerance · (1 + T/1000). The terms of integer and fixed
 * variables are exact, and add nothing to T. {@link ExactSolution} needs no tolerance. It solves
 * nothing, and takes time linear in the model's size.
 *
 * <p>The optimum of a quadratic objective is verified by the duals of its tangent. That the
 * objective is convex is plain for a sum of squares, and is otherwise taken from the solve.
 *
 * <p>That allowance is for a bound, a row and the sign of a price. With the tolerance t, the others
 * are:
 *
 * <ul>
 *   <li>A whole number: t. The value is then rounded before the rows are tested.
 *   <li>The duality gap: t · (1 + |c·x| + T/1000), where T adds up each price times the terms of
 *       its row or variable. Prices within their own allowance count as zero.
 *   <li>A ray, scaled to a largest member of 1: t · (1 + T/1000) at each bound. What it shows must
 *       outweigh these errors at 1,000 times the mean bound or cost that it uses.
 * </ul>
 *
 * <p>If all values and bounds are below 1, the largest of them takes the place of the 1. The same
 * goes for costs and prices.
 */
public final class Proof {
  /** How far the status is verified. There will never be more constants. */
  public enum Verdict {
    /** The certificate proves the status, within the tolerance. */
    HOLDS,
    /** All that could be tested passed, but that does not prove the status. */
    INCOMPLETE,
    /** The plan or the certificate misses a condition by more than the tolerance. */
    FAILS
  }

  static final double TOLERANCE = 1e-7;

  private static final Comparator<Violation> BY_SEVERITY =
      Comparator.comparingDouble(Violation::severity).thenComparingDouble(Violation::amount);

  private final Verdict verdict;
  private final double tolerance;
  private final String summary;
  private final ImmutableList<Residual> residuals;

  private Proof(Solution solution, double tolerance) {
    this.tolerance = tolerance;
    Evidence evidence = solution.evidence();
    LinearProgram program = evidence.program();
    RationalProgram exact = TypedNumbers.of(program);
    Map<Residual.Kind, Violation> worst = new EnumMap<>(Residual.Kind.class);
    Consumer<Violation> findings =
        found ->
            worst.merge(Residual.kindOf(program, found), found, BinaryOperator.maxBy(BY_SEVERITY));
    Status status = solution.status();
    int emptyLine = status == Status.INFEASIBLE ? PlanChecker.firstEmptyLine(exact) : -1;
    boolean complete =
        emptyLine >= 0 || (status != Status.UNKNOWN && check(evidence, status, exact, findings));
    residuals =
        worst.values().stream()
            .sorted(BY_SEVERITY.reversed())
            .map(found -> new Residual(program, Timetable.rowsOf(program), found))
            .collect(toImmutableList());
    boolean broken = worst.values().stream().anyMatch(Violation::isBroken);
    if (broken && status == Status.OPTIMAL && wasMended(evidence, exact)) {
      verdict = Verdict.INCOMPLETE;
      summary =
          "The plan is verified as feasible. The objective bends slightly the wrong way, as a rounded"
              + " covariance does, so the duals are those of one with that mended.";
    } else if (broken) {
      verdict = Verdict.FAILS;
      summary = "%s is not verified: %s.".formatted(status, residuals.get(0));
    } else if (emptyLine >= 0) {
      verdict = Verdict.HOLDS;
      summary =
          "INFEASIBLE is verified: no value fits the bounds of %s."
              .formatted(Residual.subject(program, emptyLine));
    } else {
      verdict = complete ? Verdict.HOLDS : Verdict.INCOMPLETE;
      summary =
          complete
              ? status + " is verified: " + grounds(status) + premise(program, status)
              : shortfall(evidence, status);
    }
  }

  /**
   * {@return the verification of a solution at a tolerance of 1e-7}
   *
   * @param solution any solution, of any status and backend
   */
  public static Proof of(Solution solution) {
    return of(solution, TOLERANCE);
  }

  /**
   * {@return the verification of a solution}
   *
   * @param solution any solution, of any status and backend
   * @param tolerance zero or more, and less than 0.5
   */
  public static Proof of(Solution solution, double tolerance) {
    return new Proof(requireNonNull(solution, "The solution is null."), checked(tolerance));
  }

  /** {@return whether the verdict is {@link Verdict#HOLDS}} */
  public boolean holds() {
    return verdict == Verdict.HOLDS;
  }

  /**
   * {@return how far the status is verified} For a model with integers, functions, conditions or
   * sets, a plan can be verified as feasible, but not as the best.
   */
  public Verdict verdict() {
    return verdict;
  }

  /** {@return the tolerance} */
  public double tolerance() {
    return tolerance;
  }

  /** {@return a sentence or two on what was verified, and on what could not be} */
  public String summary() {
    return summary;
  }

  /**
   * {@return for each kind of condition that is not met exactly, the residual that is largest
   * beside what is allowed; the worst first}
   */
  public ImmutableList<Residual> residuals() {
    return residuals;
  }

  /** {@return the summary, the tolerance and the worst residuals} */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n").add(summary);
    if (!residuals.isEmpty()) {
      text.add("The worst residuals, at the tolerance " + Text.exact(tolerance) + ":");
    } else if (verdict == Verdict.HOLDS) {
      text.add("There is no residual. The tolerance was " + Text.exact(tolerance) + ".");
    }
    for (Residual residual : residuals) {
      text.add("  %s (allowed: %s)".formatted(residual, Text.rounded(residual.allowed())));
    }
    return text.toString();
  }

  static double checked(double tolerance) {
    checkArgument(
        tolerance >= 0 && tolerance < 0.5,
        "The tolerance is %s. Use zero or more, and less than 0.5.",
        tolerance);
    return tolerance;
  }

  /** Tests all the evidence that there is, and returns whether it would prove the status. */
  private boolean check(
      Evidence evidence, Status status, RationalProgram exact, Consumer<Violation> findings) {
    double[] values = evidence.result().values().orElse(null);
    boolean quadratic = isPlainQuadratic(evidence);
    if (isPlain(evidence) || (quadratic && status == Status.INFEASIBLE)) {
      return new CertificateChecker(exact, tolerance, findings)
          .check(Certificate.of(evidence.result()));
    }
    if (values != null) {
      List<Rational> plan = planOf(evidence);
      double[] duals = evidence.result().duals().orElse(null);
      if (quadratic && status == Status.OPTIMAL && duals != null) {
        PlanChecker.checkOptimum(exact, plan, RationalVector.binary(duals), tolerance, findings);
        return true;
      }
      PlanChecker.check(exact, plan, tolerance, findings);
    }
    return status == Status.FEASIBLE && !evidence.hasLazyConstraints();
  }

  /** Whether the plan is feasible, and the solve had to stiffen the objective. */
  private boolean wasMended(Evidence evidence, RationalProgram exact) {
    LinearProgram program = evidence.program();
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    if (terms == null
        || Convexity.holds(terms, program.sense(), false, Stopped.NEVER)
        || !Convexity.holds(terms, program.sense(), true, Stopped.NEVER)) {
      return false;
    }
    List<Violation> found = new ArrayList<>();
    PlanChecker.check(exact, planOf(evidence), tolerance, found::add);
    return found.stream().noneMatch(Violation::isBroken);
  }

  private static List<Rational> planOf(Evidence evidence) {
    return Arrays.stream(evidence.result().values().orElseThrow(), 0, evidence.variables().size())
        .mapToObj(Rational::binary)
        .toList();
  }

  private static boolean isPlain(Evidence evidence) {
    LinearProgram program = evidence.program();
    return !program.hasIntegers()
        && program.declarations().isEmpty()
        && !evidence.hasLazyConstraints();
  }

  /** Whether a quadratic objective is all that keeps a model from being plain. */
  private static boolean isPlainQuadratic(Evidence evidence) {
    LinearProgram program = evidence.program();
    return !program.hasIntegers()
        && Declared.Quadratic.of(program) != null
        && program.declarations().stream().allMatch(Declared.Quadratic::isPart)
        && !evidence.hasLazyConstraints();
  }

  private static String premise(LinearProgram program, Status status) {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    boolean minimizes = program.sense() == Sense.MINIMIZE;
    boolean isEvident =
        terms == null
            || (terms.first().equals(terms.second())
                && terms.values().stream().allMatch(value -> (value > 0) == minimizes));
    return status != Status.OPTIMAL || isEvident
        ? ""
        : " That the objective is %s was tested by the solve, and not again."
            .formatted(minimizes ? "convex" : "concave");
  }

  private static String grounds(Status status) {
    return switch (status) {
      case OPTIMAL -> "the plan is feasible, and its duals show that none is better.";
      case INFEASIBLE -> "a weighted sum of the constraints contradicts the variables' bounds.";
      case UNBOUNDED -> "from a feasible plan, a direction improves without meeting a bound.";
      case FEASIBLE, UNKNOWN -> "the plan is feasible. The solve did not say that it is the best.";
    };
  }

  private static String shortfall(Evidence evidence, Status status) {
    if (status == Status.UNKNOWN) {
      return "There is nothing to verify: the solve ended without a plan or a verdict.";
    }
    String cause;
    if (isPlain(evidence)) {
      cause = "The backend gave no certificate. ExactSolution finds one.";
    } else if (evidence.hasLazyConstraints()) {
      cause = "The checker does not see lazy constraints.";
    } else if (isPlainQuadratic(evidence)) {
      cause = "With a quadratic objective, the checker has no certificate for this status.";
    } else if (evidence.program().hasIntegers()
        && evidence.program().declarations().stream().allMatch(Declared.Quadratic::isPart)) {
      cause = "The search for integer values leaves no certificate.";
    } else {
      cause = "A model with functions, conditions, sets or semi-continuity has no certificate.";
    }
    return evidence.result().values().isPresent()
        ? "%s is verified in part: a plan meets all that the model states, and no more is shown. %s"
            .formatted(status, cause)
        : "%s is not verified. %s".formatted(status, cause);
  }
}
