package dev.modeler;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The left side of a constraint, waiting for its relation. Call one of its methods, once: a model
 * with an unfinished constraint refuses to solve.
 */
public final class ConstraintDraft {
  private final Rows rows;
  private final @Nullable String name;
  private final Expr left;
  private boolean finished;

  ConstraintDraft(Rows rows, @Nullable String name, Expr left) {
    this.rows = rows;
    this.name = name;
    this.left = left;
  }

  /**
   * Adds the constraint left ≤ right.
   *
   * @param right the upper bound; +∞ or {@code Double.MAX_VALUE} for none
   * @return the constraint
   */
  public Constraint le(double right) {
    return finish(null, Relation.AT_MOST, right, right);
  }

  /**
   * Adds the constraint left ≤ right.
   *
   * @param right an expression of the same model
   * @return the constraint
   */
  public Constraint le(Expr right) {
    return finish(right, Relation.AT_MOST);
  }

  /**
   * Adds the constraint left ≥ right.
   *
   * @param right the lower bound; −∞ or {@code -Double.MAX_VALUE} for none
   * @return the constraint
   */
  public Constraint ge(double right) {
    return finish(null, Relation.AT_LEAST, right, right);
  }

  /**
   * Adds the constraint left ≥ right.
   *
   * @param right an expression of the same model
   * @return the constraint
   */
  public Constraint ge(Expr right) {
    return finish(right, Relation.AT_LEAST);
  }

  /**
   * Adds the constraint left = right.
   *
   * @param right a finite number
   * @return the constraint
   */
  public Constraint eq(double right) {
    return finish(null, Relation.EQUAL, right, right);
  }

  /**
   * Adds the constraint left = right.
   *
   * @param right an expression of the same model
   * @return the constraint
   */
  public Constraint eq(Expr right) {
    return finish(right, Relation.EQUAL);
  }

  /**
   * Adds the constraint left ≤ right, as {@link #le(double)} does.
   *
   * @param right a number
   * @return the constraint
   */
  public Constraint atMost(double right) {
    return le(right);
  }

  /**
   * Adds the constraint left ≤ right, as {@link #le(Expr)} does.
   *
   * @param right an expression of the same model
   * @return the constraint
   */
  public Constraint atMost(Expr right) {
    return le(right);
  }

  /**
   * Adds the constraint left ≥ right, as {@link #ge(double)} does.
   *
   * @param right a number
   * @return the constraint
   */
  public Constraint atLeast(double right) {
    return ge(right);
  }

  /**
   * Adds the constraint left ≥ right, as {@link #ge(Expr)} does.
   *
   * @param right an expression of the same model
   * @return the constraint
   */
  public Constraint atLeast(Expr right) {
    return ge(right);
  }

  /**
   * Adds the constraint left = right, as {@link #eq(double)} does.
   *
   * @param right a number
   * @return the constraint
   */
  public Constraint equalTo(double right) {
    return eq(right);
  }

  /**
   * Adds the constraint left = right, as {@link #eq(Expr)} does.
   *
   * @param right an expression of the same model
   * @return the constraint
   */
  public Constraint equalTo(Expr right) {
    return eq(right);
  }

  /**
   * Adds the constraint lower ≤ left ≤ upper, as one row. Its dual belongs to the bound that is
   * active.
   *
   * @param lower the lower bound, or −∞
   * @param upper the upper bound, or +∞
   * @return the constraint
   */
  public Constraint between(double lower, double upper) {
    return finish(null, Relation.BETWEEN, lower, upper);
  }

  /** {@return the name, or the beginning of the constraint if there is no name} */
  @Override
  public String toString() {
    return name != null ? name : left + " ...";
  }

  private Constraint finish(Expr right, Relation relation) {
    rows.close(this, finished);
    return finish(requireNonNull(right, "The right-hand side is null."), relation, 0, 0);
  }

  private Constraint finish(@Nullable Expr right, Relation relation, double lower, double upper) {
    rows.close(this, finished);
    String fullName = name != null ? name : rows.spelledNumber();
    Constraint constraint =
        rows.claimAndAdd(rows.prepare(fullName, left, right, relation, lower, upper));
    finished = true;
    return constraint;
  }
}
