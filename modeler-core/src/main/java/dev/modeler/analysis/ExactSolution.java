package dev.modeler.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Expr;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.core.explain.exact.ExactSolver;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.ContinuousOnly;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.core.verify.exact.Certificate;
import dev.modeler.core.verify.exact.CertificateChecker;
import dev.modeler.core.verify.exact.ExactSums;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The answer of a linear program in fractions, proven: the checker behind {@link Proof} has
 * verified its certificate with no tolerance. Immutable.
 *
 * <p>The model's numbers count as the decimals that were typed, so 0.1 is 1/10. Each number here
 * means what it means in {@link Solution}, and a missing one is refused in the same way. A fraction
 * is brought to lowest terms, with a positive denominator, when it is asked for; with ten thousand
 * digits that takes some hundredths of a second.
 */
public final class ExactSolution {
  private static final int MOST_DIGITS_SHOWN = 60;

  private final Status claimed;
  private final Solution rounded;
  private final Evidence evidence;
  private final Certificate certificate;
  private final Supplier<BigFraction> objective;
  private final Supplier<ExactSums> levels;
  private final Supplier<ExactSums> prices;

  private ExactSolution(Solution given, Solution rounded, Certificate certificate) {
    this.claimed = given.status();
    this.rounded = rounded;
    this.evidence = rounded.evidence();
    this.certificate = certificate;
    objective = Suppliers.memoize(() -> exact().objective(values()).reduced());
    levels = Suppliers.memoize(() -> exact().levels(values()));
    prices = Suppliers.memoize(() -> exact().prices(duals(), true));
  }

  /**
   * {@return the exact answer of a model as it was solved, found without limits}
   *
   * @param solution a solution of any status and backend
   * @throws UnsupportedOperationException if the model is more than a plain linear program
   */
  public static ExactSolution of(Solution solution) {
    return of(solution, SolveOptions.defaults());
  }

  /**
   * {@return the exact answer of a model as it was solved} The solution's basis is solved in
   * fractions, and repaired if it is not exactly optimal. A solution of the tableau backend has its
   * fractions already. One that a limit stopped is not continued, and gives {@link Status#UNKNOWN}.
   *
   * @param solution a solution of any status and backend
   * @param options their time limit and cancellation apply, and so does an interrupt. The iteration
   *     limit covers the pivots of the repair.
   * @throws UnsupportedOperationException if the model is more than a plain linear program
   */
  public static ExactSolution of(Solution solution, SolveOptions options) {
    ModelAccess access = ModelAccess.Opener.get().open(solution, options);
    Request request = access.request();
    LinearProgram program = request.program();
    ContinuousOnly.require(program, "an exact solution");
    if (request.lazyRows().isPresent()) {
      throw new UnsupportedOperationException(
          "An exact solution needs all constraints in the model. Add the lazy ones to it.");
    }
    Result hint = solution.evidence().result();
    ExactAnswer.Source known = hint.attachment(ExactAnswer.Source.class).orElse(null);
    if (known != null) {
      return new ExactSolution(solution, solution, known.answer().certificate());
    }
    Certificate certificate = Certificate.of(Outcome.STOPPED);
    StopReason reason = solution.stopReason();
    if (reason == StopReason.COMPLETED || reason == StopReason.NUMERICAL_TROUBLE) {
      ExactSolver solver = new ExactSolver(request);
      certificate = proven(solver, hint, request);
      reason = access.reasonFor(Result.of(certificate.outcome()).withIterations(solver.pivots()));
    }
    return new ExactSolution(
        solution, access.solutionOf(program, certificate.rounded(), reason), certificate);
  }

  /** {@return what is proven; {@link Status#UNKNOWN} if the work was stopped} */
  public Status status() {
    return rounded.status();
  }

  /** {@return why the work ended} */
  public StopReason stopReason() {
    return rounded.stopReason();
  }

  /**
   * {@return whether the solution's verdict is proven wrong} A model may be feasible within the
   * solver's tolerance and yet not exactly, for instance.
   */
  public boolean overturnsStatus() {
    return isVerdict(claimed) && isVerdict(status()) && claimed != status();
  }

  /** {@return the value of the objective, its constant included} */
  public BigFraction objective() {
    return objective.get();
  }

  /**
   * {@return the value of a variable or of any linear expression}
   *
   * @param expression an expression of the model, whose numbers count as typed
   * @throws IllegalArgumentException if it has a function such as abs
   */
  public BigFraction value(Expr expression) {
    RationalVector values = values();
    RationalProgram exact = exact();
    List<Rational> terms = new ArrayList<>();
    ModelAccess.Opener.get()
        .listTerms(
            rounded,
            expression,
            (column, factor) ->
                terms.add(
                    exact.read(factor).times(column < 0 ? Rational.ONE : values.get(column))));
    return terms.stream().reduce(Rational.ZERO, Rational::plus).reduced();
  }

  /**
   * {@return how far a constraint is from its nearest bound}
   *
   * @param constraint a constraint of the model
   * @throws IllegalArgumentException if it has no bound
   */
  public BigFraction slack(Constraint constraint) {
    int line = evidence.program().columnCount() + evidence.row(constraint);
    Rational level = levels.get().get(line);
    Rational least = null;
    for (int side = -1; side <= 1; side += 2) {
      Rational bound = exact().bound(line, side);
      if (bound != null) {
        Rational distance = level.minus(bound).abs();
        least = least == null ? distance : least.min(distance);
      }
    }
    if (least == null) {
      throw new IllegalArgumentException(
          "Constraint '%s' has no bound, so its slack is infinite.".formatted(constraint.name()));
    }
    return least.reduced();
  }

  /**
   * {@return the change of the objective per unit increase of a constraint's right-hand side}
   *
   * @param constraint a constraint of the model
   */
  public BigFraction dual(Constraint constraint) {
    return duals().get(evidence.row(constraint)).reduced();
  }

  /**
   * {@return the change of the objective per unit increase of the bound at which a variable stands}
   *
   * @param variable a variable of the model
   */
  public BigFraction reducedCost(Var variable) {
    return prices.get().get(evidence.column(variable)).reduced();
  }

  /**
   * {@return a constraint's weight in the proof of infeasibility} A positive weight takes its lower
   * bound and a negative one its upper; the weighted sum contradicts the variables' bounds. All are
   * zero if two bounds cross.
   *
   * @param constraint a constraint of the model
   * @throws IllegalStateException unless the status is {@link Status#INFEASIBLE}
   */
  public BigFraction ray(Constraint constraint) {
    return ray(Status.INFEASIBLE, evidence.row(constraint));
  }

  /**
   * {@return a variable's step in a direction that improves the objective without end}
   *
   * @param variable a variable of the model
   * @throws IllegalStateException unless the status is {@link Status#UNBOUNDED}
   */
  public BigFraction ray(Var variable) {
    return ray(Status.UNBOUNDED, evidence.column(variable));
  }

  /** {@return this answer in the nearest doubles} */
  public Solution rounded() {
    return rounded;
  }

  /**
   * {@return the status and any objective, then a line if the solution's verdict was wrong, and one
   * if a number of the model was taken for a shorter neighbour} A long fraction is rounded.
   */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n").add(headline());
    if (overturnsStatus()) {
      text.add("The floating-point verdict, %s, is exactly wrong.".formatted(claimed));
    }
    TypedNumbers.firstMoved(evidence.program())
        .ifPresent(
            number ->
                text.add(
                    "Numbers such as %s were read without their rounding error, this one as %s."
                        .formatted(Text.exact(number), Fractions.text(Fractions.typed(number)))));
    return text.toString();
  }

  private String headline() {
    if (status() != Status.OPTIMAL && status() != Status.FEASIBLE) {
      return status() + (status() == Status.UNKNOWN ? " (" + stopReason() + ")" : "");
    }
    String fraction = Fractions.text(objective());
    if (fraction.length() > MOST_DIGITS_SHOWN) {
      fraction =
          "about %s, a fraction of %s digits over %s"
              .formatted(
                  Text.exact(Rational.of(objective()).doubleValue()),
                  objective().getNumerator().abs().toString().length(),
                  objective().getDenominator().toString().length());
    }
    return status() + ", objective " + fraction;
  }

  private static Certificate proven(ExactSolver solver, Result hint, Request request) {
    try {
      Certificate certificate = solver.solve(hint);
      Runnable poll = () -> Stopped.poll(request.monitor());
      if (!CertificateChecker.proves(
          new RationalProgram(request.program(), Fractions::typed, poll), certificate)) {
        throw new IllegalStateException(
            "The checker refuses the exact answer %s. This is a fault in Modeler."
                .formatted(certificate.outcome()));
      }
      return certificate;
    } catch (Stopped stopped) {
      return Certificate.of(Outcome.STOPPED);
    }
  }

  private static boolean isVerdict(Status status) {
    return status != Status.FEASIBLE && status != Status.UNKNOWN;
  }

  private BigFraction ray(Status needed, int index) {
    if (status() != needed) {
      throw new IllegalStateException(
          "Only an answer that is %s has this ray, but it is %s. Check status() first."
              .formatted(needed, status()));
    }
    RationalVector ray = certificate.ray();
    return ray == null ? BigFraction.ZERO : ray.get(index).reduced();
  }

  private RationalVector values() {
    ModelAccess.Opener.get().requireValues(evidence);
    return requireNonNull(certificate.values());
  }

  private RationalVector duals() {
    ModelAccess.Opener.get().requireDuals(evidence);
    return requireNonNull(certificate.duals());
  }

  private RationalProgram exact() {
    return TypedNumbers.of(evidence.program());
  }
}
