package dev.modeler.textbook;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.exact.ExactAnswer;
import dev.modeler.exact.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A solution of the tableau backend in fractions, with its trace. Immutable.
 *
 * <p>Each number means what it means in {@link Solution}, and a missing one is refused in the same
 * way. Denominators are positive.
 */
public final class ExactSolution {
  private final Solution solution;
  private final Evidence evidence;
  private final ExactAnswer answer;
  private final Trace trace;

  private ExactSolution(Solution solution, ExactAnswer answer, Trace trace) {
    this.solution = solution;
    this.evidence = solution.evidence();
    this.answer = answer;
    this.trace = trace;
  }

  /**
   * {@return the fractions behind a solution, of any status} Nothing is solved again.
   *
   * @param solution the result of a solve with {@code Backends.tableau()}
   * @throws IllegalArgumentException if another backend found it
   * @throws UnsupportedOperationException if the model is more than a plain linear program
   */
  public static ExactSolution of(Solution solution) {
    Continuous.require(solution.evidence().program(), "an exact solution");
    Object attachment = solution.evidence().result().attachment(Object.class).orElse(null);
    if (attachment instanceof ExactAnswer.Source source && attachment instanceof Trace trace) {
      return new ExactSolution(solution, source.answer(), trace);
    }
    throw new IllegalArgumentException(
        "This solution has no fractions and no trace. Solve the model with"
            + " SolveOptions.defaults().withBackend(Backends.tableau()).");
  }

  /** {@return what the solve established} */
  public Status status() {
    return solution.status();
  }

  /** {@return the value of the objective, its constant included} */
  public BigFraction objective() {
    evidence.requireValues();
    return answer.objective();
  }

  /**
   * {@return the value of a variable}
   *
   * @param variable a variable of the model
   */
  public BigFraction value(Var variable) {
    evidence.requireValues();
    return answer.value(evidence.column(variable));
  }

  /**
   * {@return how far a constraint is from its nearest bound}
   *
   * @param constraint a constraint of the model
   * @throws IllegalArgumentException if it has no bound
   */
  public BigFraction slack(Constraint constraint) {
    evidence.requireValues();
    return answer.slack(evidence.row(constraint));
  }

  /**
   * {@return the change of the objective per unit increase of a constraint's right-hand side}
   *
   * @param constraint a constraint of the model
   */
  public BigFraction dual(Constraint constraint) {
    evidence.requireDuals();
    return answer.dual(evidence.row(constraint));
  }

  /**
   * {@return the change of the objective per unit increase of the bound at which a variable stands}
   *
   * @param variable a variable of the model
   */
  public BigFraction reducedCost(Var variable) {
    evidence.requireDuals();
    return answer.reducedCost(evidence.column(variable));
  }

  /** {@return every step of the solve} */
  public Trace trace() {
    return trace;
  }

  /** {@return the status, and the objective if there is one} */
  @Override
  public String toString() {
    boolean hasValues = status() == Status.OPTIMAL || status() == Status.FEASIBLE;
    return status() + (hasValues ? ", objective " + Fractions.text(objective()) : "");
  }
}
