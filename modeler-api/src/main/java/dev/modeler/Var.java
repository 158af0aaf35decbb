package dev.modeler;

import org.jspecify.annotations.Nullable;

/**
 * A decision variable, created by {@link Model#var}. It is continuous and free, so it may be
 * negative, until it is told otherwise. Variables compare by identity.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class Var extends Expr {
  final Model model;
  final int column;

  /** The name or, so that a large family stores no strings, the {@link VarRange} that makes it. */
  private final Object nameOrRange;

  Var(Model model, int column, Object nameOrRange) {
    this.model = model;
    this.column = column;
    this.nameOrRange = nameOrRange;
  }

  /**
   * Sets the lower bound, replacing any earlier one. A bound above the upper one makes the model
   * infeasible.
   *
   * @param bound the least value; −∞ or {@code -Double.MAX_VALUE} for no bound
   * @return this variable
   */
  public Var min(double bound) {
    double lower = Numbers.lower(bound, this);
    model.editColumns().setLower(column, lower);
    return this;
  }

  /**
   * Sets the upper bound, replacing any earlier one.
   *
   * @param bound the greatest value; +∞ or {@code Double.MAX_VALUE} for no bound
   * @return this variable
   */
  public Var max(double bound) {
    double upper = Numbers.upper(bound, this);
    model.editColumns().setUpper(column, upper);
    return this;
  }

  /**
   * Requires a whole value.
   *
   * @return this variable
   */
  public Var integer() {
    model.editColumns().markInteger(column);
    return this;
  }

  /**
   * Requires the value 0 or 1: short for {@code integer().min(0).max(1)}.
   *
   * <p>So it replaces earlier bounds, and {@code max(0).binary()} allows 1 again. To rule a value
   * out, set the bound afterwards: {@code binary().max(0)}. The model check and the report warn of
   * a bound that was lost in this way.
   *
   * @return this variable
   */
  public Var binary() {
    model.editColumns().makeBinary(column);
    return this;
  }

  /**
   * Allows the value zero besides those within the bounds, as for a batch with a least size. The
   * variable is then semi-continuous or, if it is also integer, semi-integer.
   *
   * @return this variable
   */
  public Var orZero() {
    model.editColumns().markSemiContinuous(column);
    model.noteDeclaration();
    return this;
  }

  /** {@return the name, unique among the model's variables} */
  public String name() {
    return nameOrRange instanceof String name ? name : ((VarRange) nameOrRange).nameOf(column);
  }

  /** {@return the lower bound, or −∞} */
  public double lowerBound() {
    return model.columns().lower(column);
  }

  /** {@return the upper bound, or +∞} */
  public double upperBound() {
    return model.columns().upper(column);
  }

  /** {@return whether the value must be whole} */
  public boolean isInteger() {
    return model.columns().isInteger(column);
  }

  /** {@return whether {@link #orZero} allows the value zero outside the bounds} */
  public boolean isSemiContinuous() {
    return model.columns().isSemiContinuous(column);
  }

  /** {@return the name} */
  @Override
  public String toString() {
    return name();
  }

  @Override
  Var witness() {
    return this;
  }

  /** The family that this is a member of, if any. */
  @Nullable VarRange range() {
    return nameOrRange instanceof VarRange range ? range : null;
  }

  boolean isBinary() {
    return isInteger() && lowerBound() >= 0 && upperBound() <= 1;
  }
}
