package dev.modeler;

import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * The left sides of one constraint for each pair of keys, waiting for their relation. Call one of
 * its methods, once. {@code atMost}, {@code atLeast} and {@code equalTo} take a number, an
 * expression, or an expression for each pair. For a number for each pair, use {@code le}, {@code
 * ge} or {@code eq}: Java cannot choose between overloads by what a lambda returns.
 *
 * @param <R> the type of the row keys
 * @param <C> the type of the column keys
 */
public final class ConstraintTableDraft<R, C> {
  private final Cells<R, C> keys;
  private final FamilyDraft draft;

  ConstraintTableDraft(Cells<R, C> keys, FamilyDraft draft) {
    this.keys = keys;
    this.draft = draft;
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> le(double right) {
    return finish(Relation.AT_MOST, member -> right);
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the right side for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> le(ToDoubleBiFunction<? super R, ? super C> right) {
    return finish(Relation.AT_MOST, byMember(right));
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> ge(double right) {
    return finish(Relation.AT_LEAST, member -> right);
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the right side for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> ge(ToDoubleBiFunction<? super R, ? super C> right) {
    return finish(Relation.AT_LEAST, byMember(right));
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> eq(double right) {
    return finish(Relation.EQUAL, member -> right);
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the right side for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> eq(ToDoubleBiFunction<? super R, ? super C> right) {
    return finish(Relation.EQUAL, byMember(right));
  }

  /**
   * Adds the constraints lower ≤ left ≤ upper.
   *
   * @param lower the lower bound of them all
   * @param upper the upper bound of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> between(double lower, double upper) {
    return new ConstraintTable<>(keys, draft.between(member -> lower, member -> upper));
  }

  /**
   * Adds the constraints lower ≤ left ≤ upper.
   *
   * @param lower the lower bound for each pair of keys
   * @param upper the upper bound for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> between(
      ToDoubleBiFunction<? super R, ? super C> lower,
      ToDoubleBiFunction<? super R, ? super C> upper) {
    return new ConstraintTable<>(keys, draft.between(byMember(lower), byMember(upper)));
  }

  /**
   * Adds the constraints left ≤ right, as {@link #le(double)} does.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> atMost(double right) {
    return le(right);
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the expression of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> atMost(Expr right) {
    return compare(Relation.AT_MOST, (row, column) -> right);
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the expression for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> atMost(BiFunction<? super R, ? super C, ? extends Expr> right) {
    return compare(Relation.AT_MOST, right);
  }

  /**
   * Adds the constraints left ≥ right, as {@link #ge(double)} does.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> atLeast(double right) {
    return ge(right);
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the expression of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> atLeast(Expr right) {
    return compare(Relation.AT_LEAST, (row, column) -> right);
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the expression for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> atLeast(BiFunction<? super R, ? super C, ? extends Expr> right) {
    return compare(Relation.AT_LEAST, right);
  }

  /**
   * Adds the constraints left = right, as {@link #eq(double)} does.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> equalTo(double right) {
    return eq(right);
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the expression of them all
   * @return the constraints
   */
  public ConstraintTable<R, C> equalTo(Expr right) {
    return compare(Relation.EQUAL, (row, column) -> right);
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the expression for each pair of keys
   * @return the constraints
   */
  public ConstraintTable<R, C> equalTo(BiFunction<? super R, ? super C, ? extends Expr> right) {
    return compare(Relation.EQUAL, right);
  }

  ConstraintTable<R, C> require() {
    return new ConstraintTable<>(keys, draft.require());
  }

  private ConstraintTable<R, C> compare(
      Relation relation, BiFunction<? super R, ? super C, ? extends Expr> right) {
    return new ConstraintTable<>(
        keys,
        draft.compare(
            relation, member -> right.apply(keys.rowKey(member), keys.columnKey(member))));
  }

  private ConstraintTable<R, C> finish(Relation relation, IntToDoubleFunction right) {
    return new ConstraintTable<>(keys, draft.relate(relation, right));
  }

  private IntToDoubleFunction byMember(ToDoubleBiFunction<? super R, ? super C> function) {
    return member -> function.applyAsDouble(keys.rowKey(member), keys.columnKey(member));
  }
}
