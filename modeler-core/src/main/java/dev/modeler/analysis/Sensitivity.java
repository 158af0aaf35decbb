package dev.modeler.analysis;

import static java.util.Objects.requireNonNull;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.core.explain.ranging.Parameter;
import dev.modeler.core.explain.ranging.Parameter.Target;
import dev.modeler.core.explain.ranging.RangedProgram;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;

/**
 * What a change of one cost, right-hand side or bound is worth, and up to where.
 *
 * <pre>{@code
 * WhatIf workers = Sensitivity.of(plan).rhs(labour);
 * workers.price();  // 20 for each further unit
 * workers.range();  // from 130 to 220
 * }</pre>
 *
 * <p>Creating it factorises one basis, and each range then takes one sparse solve. It describes the
 * model as it was solved, whatever was edited since, and is safe to read from several threads.
 */
public final class Sensitivity {
  private final Solution solution;
  private final Evidence evidence;
  private final RangedProgram subject;

  private Sensitivity(Solution solution, double[] choices) {
    this.solution = solution;
    evidence = solution.evidence();
    subject = new RangedProgram(evidence.program(), choices, evidence.result());
  }

  /**
   * {@return the sensitivity of the optimum of a linear program} Its prices are the solution's own
   * duals, reduced costs and values, from any backend.
   *
   * @param solution an optimal solution
   * @throws dev.modeler.NoSolutionException if it is not optimal
   * @throws UnsupportedOperationException if the model has integers or other choices, for which see
   *     {@link #withIntegersFixed}, or a quadratic objective, or the solve had lazy constraints
   */
  public static Sensitivity of(Solution solution) {
    Evidence evidence = checked(solution);
    LinearProgram program = evidence.program();
    boolean hasDuals = evidence.result().duals().isPresent();
    // Only a basis tells the duals of the rows that stand for a convex function.
    boolean isLinear =
        program.declarations().isEmpty() || (hasDuals && evidence.result().basis().isPresent());
    if (program.hasIntegers() || !isLinear) {
      throw new UnsupportedOperationException(
          ("Model '%s' has no ranges of its own. %s. For the ranges with such choices held as they"
                  + " are in this plan, ask Sensitivity.withIntegersFixed(solution).")
              .formatted(
                  evidence.modelName(),
                  program.hasIntegers()
                      ? "It has integer variables"
                      : "It has functions, conditions or sets"));
    }
    ModelAccess.Opener.get().requireDuals(evidence);
    return new Sensitivity(solution, evidence.result().values().orElseThrow());
  }

  /**
   * {@return the sensitivity of {@link Solution#solveWithIntegersFixed}} Every answer assumes that
   * the plan's choices stay as they are. Other choices may become better, even inside a range.
   *
   * @param solution a solution with values, optimal or not
   * @throws dev.modeler.NoSolutionException if it has no values
   * @throws UnsupportedOperationException if the objective is quadratic, or the solve had lazy
   *     constraints
   */
  public static Sensitivity withIntegersFixed(Solution solution) {
    double[] choices = checked(solution).result().values().orElseThrow();
    Solution fixed = solution.solveWithIntegersFixed();
    ModelAccess.Opener.get().requireDuals(fixed.evidence());
    return new Sensitivity(fixed, choices);
  }

  /** {@return the solution that this describes} */
  public Solution solution() {
    return solution;
  }

  /**
   * {@return a variable's coefficient in the objective} Its price is the variable's value.
   *
   * @param variable a variable that is not {@linkplain #isHeld(Var) held}
   */
  public WhatIf cost(Var variable) {
    return whatIf(variable, Target.COST, "cost");
  }

  /**
   * {@return a constraint's right-hand side, as it was written} For an equality both bounds move
   * together. Of two different bounds it is the one that binds or, if neither does, the nearer.
   *
   * @param constraint a constraint that is not {@linkplain #isHeld(Constraint) held}
   */
  public WhatIf rhs(Constraint constraint) {
    int row = evidence.row(constraint);
    LinearProgram program = evidence.program();
    Target kind = Target.BOTH;
    if (program.rowLower(row) != program.rowUpper(row)) {
      double activity = subject.optimum().level(subject.lineOf(row));
      boolean lowerIsNearer = activity - program.rowLower(row) < program.rowUpper(row) - activity;
      kind = lowerIsNearer ? Target.LOWER : Target.UPPER;
    }
    return whatIf(constraint, kind, "right-hand side");
  }

  /**
   * {@return a variable's lower bound, which may be −∞}
   *
   * @param variable a variable that is not {@linkplain #isHeld(Var) held}
   */
  public WhatIf lowerBound(Var variable) {
    return whatIf(variable, Target.LOWER, "lower bound");
  }

  /**
   * {@return a constraint's lower bound, with its upper bound left where it is}
   *
   * @param constraint a constraint that is not {@linkplain #isHeld(Constraint) held}
   */
  public WhatIf lowerBound(Constraint constraint) {
    return whatIf(constraint, Target.LOWER, "lower bound");
  }

  /**
   * {@return a variable's upper bound, which may be +∞}
   *
   * @param variable a variable that is not {@linkplain #isHeld(Var) held}
   */
  public WhatIf upperBound(Var variable) {
    return whatIf(variable, Target.UPPER, "upper bound");
  }

  /**
   * {@return a constraint's upper bound, with its lower bound left where it is}
   *
   * @param constraint a constraint that is not {@linkplain #isHeld(Constraint) held}
   */
  public WhatIf upperBound(Constraint constraint) {
    return whatIf(constraint, Target.UPPER, "upper bound");
  }

  /**
   * {@return how far a constraint is from its nearest bound}
   *
   * @param constraint a constraint of the model
   */
  public double slack(Constraint constraint) {
    return solution.slack(constraint);
  }

  /**
   * {@return where a variable stands in the basis that the ranges belong to}
   *
   * @param variable a variable of the model
   */
  public BasisStatus status(Var variable) {
    return subject.optimum().status(evidence.column(variable));
  }

  /**
   * {@return where a constraint's left side stands in the basis that the ranges belong to}
   *
   * @param constraint a constraint of the model
   */
  public BasisStatus status(Constraint constraint) {
    return subject.optimum().status(subject.lineOf(evidence.row(constraint)));
  }

  /**
   * {@return whether a variable is a choice that is held, and so has no ranges} It is integer,
   * semi-continuous, or kept at zero by a special ordered set.
   *
   * @param variable a variable of the model
   */
  public boolean isHeld(Var variable) {
    return subject.holdsColumn(evidence.column(variable));
  }

  /**
   * {@return whether a constraint has no ranges because of a choice that is held} Its condition
   * switches it off, it is a special ordered set or a {@code require}, or it has a function and no
   * bound.
   *
   * @param constraint a constraint of the model
   */
  public boolean isHeld(Constraint constraint) {
    return subject.holdsRow(evidence.row(constraint))
        || ModelAccess.Opener.get().requirement(constraint) != null;
  }

  /** {@return tables of the costs and right-hand sides with their ranges; cut short when large} */
  @Override
  public String toString() {
    return new SensitivityTable(this).print();
  }

  private WhatIf whatIf(Var variable, Target kind, String what) {
    if (isHeld(variable)) {
      throw held("Variable", variable.name());
    }
    Parameter parameter = new Parameter(evidence.column(variable), kind);
    return new WhatIf(this, parameter, 0, what, variable.name());
  }

  private WhatIf whatIf(Constraint constraint, Target kind, String what) {
    if (isHeld(constraint)) {
      throw held("Constraint", constraint.name());
    }
    Parameter parameter = new Parameter(subject.lineOf(evidence.row(constraint)), kind);
    if (subject.boundsFunction(evidence.row(constraint))
        && Double.isInfinite(subject.optimum().value(parameter))) {
      throw new UnsupportedOperationException(
          ("Constraint '%s' has no %s, and giving it one could make its function non-convex. Set"
                  + " the bound and solve again.")
              .formatted(constraint.name(), what));
    }
    return new WhatIf(this, parameter, evidence.leftConstant(constraint), what, constraint.name());
  }

  RangedProgram subject() {
    return subject;
  }

  private static IllegalArgumentException held(String kind, String name) {
    return new IllegalArgumentException(
        "%s '%s' is part of a choice that is held, so it has no ranges. Check isHeld() first."
            .formatted(kind, name));
  }

  private static Evidence checked(Solution solution) {
    Evidence evidence = requireNonNull(solution, "The solution is null.").evidence();
    ModelAccess.Opener.get().requireValues(evidence);
    if (Declared.Quadratic.of(evidence.program()) != null) {
      throw new UnsupportedOperationException(
          ("Model '%s' has a quadratic objective, so its prices change with every step and have no"
                  + " ranges. Read the duals and reduced costs of the solution, or change a number"
                  + " and solve again.")
              .formatted(evidence.modelName()));
    }
    if (evidence.hasLazyConstraints()) {
      throw new UnsupportedOperationException(
          ("Model '%s' was solved with lazy constraints, and any of them could end a range. Add"
                  + " them as constraints and solve again.")
              .formatted(evidence.modelName()));
    }
    return evidence;
  }
}
