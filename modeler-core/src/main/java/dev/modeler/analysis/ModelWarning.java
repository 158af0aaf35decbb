package dev.modeler.analysis;

import com.google.common.collect.ImmutableList;
import dev.modeler.Constraint;
import dev.modeler.Var;
import dev.modeler.core.explain.lint.LintFinding;
import java.util.List;

/** One likely mistake that a {@link ModelCheck} found. Immutable. */
public final class ModelWarning {
  /** What a warning is about. Later versions may add kinds. */
  public enum Kind {
    /** The bounds of a variable or a constraint leave it no value. The model is infeasible. */
    CROSSED_BOUNDS,
    /**
     * The bounds of a constraint's variables cannot meet it, or one task exceeds its capacity. The
     * model is infeasible.
     */
    IMPOSSIBLE_CONSTRAINT,
    /** Two constraints ask opposite things of one left side. The model is infeasible. */
    CONTRADICTORY_CONSTRAINTS,
    /** A variable improves the objective without limit. The model has no optimum. */
    UNBOUNDED_VARIABLE,
    /** A binary switches a constraint with a needlessly or dangerously large coefficient. */
    BIG_M,
    /** The coefficients in the constraints span more than nine powers of ten. */
    COEFFICIENT_RANGE,
    /** The coefficients in the objective span more than nine powers of ten. */
    COST_RANGE,
    /** The bounds and right-hand sides span more than nine powers of ten. */
    BOUND_RANGE,
    /** A finite bound seems to mean "no limit": 1e15 or more, or the limit of an {@code int}. */
    HUGE_BOUND,
    /** A constraint, which is listed first, repeats others and adds nothing. It may be scaled. */
    DUPLICATE_CONSTRAINT,
    /** A constraint has no variables and always holds. */
    EMPTY_CONSTRAINT,
    /** A variable appears nowhere. */
    UNUSED_VARIABLE,
    /** {@link Var#binary()} replaced an earlier bound, and so allows what that had ruled out. */
    REPLACED_BOUND,
    /** Variables without a lower bound are negative in a plan. Only a solution shows this. */
    NEGATIVE_VALUE
  }

  private final Kind kind;
  private final ImmutableList<Var> variables;
  private final ImmutableList<Constraint> constraints;
  private final String cause;
  private final String cure;

  ModelWarning(Kind kind, LintFinding finding, List<Var> byColumn, List<Constraint> byRow) {
    this.kind = kind;
    // The columns after the variables are functions, which the cause names.
    variables =
        finding.columns().stream()
            .filter(column -> column < byColumn.size())
            .map(byColumn::get)
            .collect(ImmutableList.toImmutableList());
    constraints = finding.rows().stream().map(byRow::get).collect(ImmutableList.toImmutableList());
    cause = finding.cause();
    cure = finding.cure();
  }

  /** {@return what it is about} */
  public Kind kind() {
    return kind;
  }

  /** {@return the variables concerned; perhaps none} */
  public ImmutableList<Var> variables() {
    return variables;
  }

  /** {@return the constraints concerned; perhaps none} */
  public ImmutableList<Constraint> constraints() {
    return constraints;
  }

  /** {@return what was seen, on one line and by name} */
  public String cause() {
    return cause;
  }

  /** {@return what to do about it, on one line} */
  public String cure() {
    return cure;
  }

  /** {@return the cause and the cure} */
  @Override
  public String toString() {
    return cause + " " + cure;
  }
}
