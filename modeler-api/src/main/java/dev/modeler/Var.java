package dev.modeler;

import java.util.function.IntFunction;

/**
 * A decision variable, created by {@link Model#var}. It is continuous and free, so it may be
 * negative, until it is told otherwise. Variables compare by identity.
 */
public final class Var extends Expr {
  final Model model;
  final int column;

  /** Gives the name for the column, so that a large family stores no strings. */
  private final IntFunction<String> namer;

  Var(Model model, int column, IntFunction<String> namer) {
    this.model = model;
    this.column = column;
    this.namer = namer;
  }

  /**
   * Sets the lower bound, replacing any earlier one. A bound above the upper one makes the model
   * infeasible.
   *
   * @param bound the least value; −∞ or {@code -Double.MAX_VALUE} for no bound
   * @return this variable
   */
  public Var min(double bound) {
    model.editColumns().setLower(column, Numbers.lower(bound, this));
    return this;
  }

  /**
   * Sets the upper bound, replacing any earlier one.
   *
   * @param bound the greatest value; +∞ or {@code Double.MAX_VALUE} for no bound
   * @return this variable
   */
  public Var max(double bound) {
    model.editColumns().setUpper(column, Numbers.upper(bound, this));
    return this;
  }

  /**
   * Requires a whole value. A backend that solves only continuous models refuses it by name.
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
   * @return this variable
   */
  public Var binary() {
    return integer().min(0).max(1);
  }

  /** {@return the name, unique among the model's variables} */
  public String name() {
    return namer.apply(column);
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

  /** {@return the name} */
  @Override
  public String toString() {
    return name();
  }

  @Override
  Var witness() {
    return this;
  }
}
