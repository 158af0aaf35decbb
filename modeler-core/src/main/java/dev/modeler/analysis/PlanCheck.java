package dev.modeler.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.core.verify.exact.Violation;
import dev.modeler.core.verify.plan.PlanChecker;
import dev.modeler.internal.Text;
import dev.modeler.internal.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What a plan from elsewhere breaks, and what it is worth. Nothing is solved: the checker behind
 * {@link Proof} tests it against all that the model states, with the same tolerance. Immutable.
 */
public final class PlanCheck {
  private static final int MOST_SHOWN = 20;

  private final ImmutableList<Residual> violations;
  private final double objective;

  private PlanCheck(ImmutableList<Residual> violations, double objective) {
    this.violations = violations;
    this.objective = objective;
  }

  /**
   * {@return the check of a plan at a tolerance of 1e-7}
   *
   * @param model the model as it is now
   * @param plan a finite number for each of its variables
   * @throws IllegalArgumentException if a variable is missing or foreign, or a value is not finite
   */
  public static PlanCheck of(Model model, Map<Var, ? extends Number> plan) {
    return of(model, plan, Proof.TOLERANCE);
  }

  /**
   * {@return the check of a plan}
   *
   * @param model the model as it is now
   * @param plan a finite number for each of its variables. A double counts as the decimal that was
   *     typed; a long, a {@code BigDecimal} and a {@code BigFraction} count as they are. The
   *     shortfall and excess of a soft constraint may be left out, and are then computed.
   * @param tolerance zero or more, and less than 0.5
   * @throws IllegalArgumentException if a variable is missing or foreign, or a value is not finite
   */
  public static PlanCheck of(Model model, Map<Var, ? extends Number> plan, double tolerance) {
    requireNonNull(model, "The model is null.");
    requireNonNull(plan, "The plan is null.");
    Proof.checked(tolerance);
    RationalProgram exact = TypedNumbers.of(model.compile());
    List<Violation> findings = new ArrayList<>();
    Rational objective =
        PlanChecker.check(exact, TypedPlan.values(model, exact, plan), tolerance, findings::add);
    var resources = Timetable.rowsOf(exact.program());
    return new PlanCheck(
        findings.stream()
            .filter(Violation::isBroken)
            .sorted(Comparator.comparingDouble(Violation::amount).reversed())
            .map(finding -> new Residual(exact.program(), resources, finding))
            .collect(ImmutableList.toImmutableList()),
        objective.doubleValue());
  }

  /** {@return whether the plan breaks nothing} */
  public boolean isFeasible() {
    return violations.isEmpty();
  }

  /** {@return all that the plan breaks by more than the tolerance, the largest amount first} */
  public ImmutableList<Residual> violations() {
    return violations;
  }

  /** {@return the objective of the plan, feasible or not} */
  public double objective() {
    return objective;
  }

  /** {@return the objective and the violations; cut short when they are many} */
  @Override
  public String toString() {
    int count = violations.size();
    String verdict =
        count == 0 ? "is feasible" : "breaks " + count + (count == 1 ? " limit" : " limits");
    StringJoiner text = new StringJoiner("\n  ");
    text.add("The plan %s. Its objective is %s.".formatted(verdict, Text.rounded(objective)));
    violations.stream().limit(MOST_SHOWN).forEach(violation -> text.add(violation.toString()));
    return (count > MOST_SHOWN ? text.add("and " + (count - MOST_SHOWN) + " more") : text)
        .toString();
  }
}
