package dev.modeler;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * The left sides of one constraint for each key, waiting for their relation. Call one of its
 * methods, once. {@code atMost}, {@code atLeast} and {@code equalTo} take a number, an expression,
 * or an expression for each key. For a number for each key, use {@code le}, {@code ge} or {@code
 * eq}: Java cannot choose between overloads by what a lambda returns.
 *
 * @param <K> the type of the keys
 */
public final class ConstraintMapDraft<K> {
  private final Keys<K> keys;
  private final FamilyDraft draft;

  ConstraintMapDraft(Keys<K> keys, FamilyDraft draft) {
    this.keys = keys;
    this.draft = draft;
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintMap<K> le(double right) {
    return finish(Relation.AT_MOST, member -> right);
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the right side for each key
   * @return the constraints
   */
  public ConstraintMap<K> le(ToDoubleFunction<? super K> right) {
    return finish(Relation.AT_MOST, byMember(right));
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintMap<K> ge(double right) {
    return finish(Relation.AT_LEAST, member -> right);
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the right side for each key
   * @return the constraints
   */
  public ConstraintMap<K> ge(ToDoubleFunction<? super K> right) {
    return finish(Relation.AT_LEAST, byMember(right));
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintMap<K> eq(double right) {
    return finish(Relation.EQUAL, member -> right);
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the right side for each key
   * @return the constraints
   */
  public ConstraintMap<K> eq(ToDoubleFunction<? super K> right) {
    return finish(Relation.EQUAL, byMember(right));
  }

  /**
   * Adds the constraints lower ≤ left ≤ upper.
   *
   * @param lower the lower bound of them all
   * @param upper the upper bound of them all
   * @return the constraints
   */
  public ConstraintMap<K> between(double lower, double upper) {
    return new ConstraintMap<>(keys, draft.between(member -> lower, member -> upper));
  }

  /**
   * Adds the constraints lower ≤ left ≤ upper.
   *
   * @param lower the lower bound for each key
   * @param upper the upper bound for each key
   * @return the constraints
   */
  public ConstraintMap<K> between(
      ToDoubleFunction<? super K> lower, ToDoubleFunction<? super K> upper) {
    return new ConstraintMap<>(keys, draft.between(byMember(lower), byMember(upper)));
  }

  /**
   * Adds the constraints left ≤ right, as {@link #le(double)} does.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintMap<K> atMost(double right) {
    return le(right);
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the expression of them all
   * @return the constraints
   */
  public ConstraintMap<K> atMost(Expr right) {
    return compare(Relation.AT_MOST, key -> right);
  }

  /**
   * Adds the constraints left ≤ right.
   *
   * @param right the expression for each key
   * @return the constraints
   */
  public ConstraintMap<K> atMost(Function<? super K, ? extends Expr> right) {
    return compare(Relation.AT_MOST, right);
  }

  /**
   * Adds the constraints left ≥ right, as {@link #ge(double)} does.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintMap<K> atLeast(double right) {
    return ge(right);
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the expression of them all
   * @return the constraints
   */
  public ConstraintMap<K> atLeast(Expr right) {
    return compare(Relation.AT_LEAST, key -> right);
  }

  /**
   * Adds the constraints left ≥ right.
   *
   * @param right the expression for each key
   * @return the constraints
   */
  public ConstraintMap<K> atLeast(Function<? super K, ? extends Expr> right) {
    return compare(Relation.AT_LEAST, right);
  }

  /**
   * Adds the constraints left = right, as {@link #eq(double)} does.
   *
   * @param right the right side of them all
   * @return the constraints
   */
  public ConstraintMap<K> equalTo(double right) {
    return eq(right);
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the expression of them all
   * @return the constraints
   */
  public ConstraintMap<K> equalTo(Expr right) {
    return compare(Relation.EQUAL, key -> right);
  }

  /**
   * Adds the constraints left = right.
   *
   * @param right the expression for each key
   * @return the constraints
   */
  public ConstraintMap<K> equalTo(Function<? super K, ? extends Expr> right) {
    return compare(Relation.EQUAL, right);
  }

  ConstraintMap<K> require() {
    return new ConstraintMap<>(keys, draft.require());
  }

  private ConstraintMap<K> compare(Relation relation, Function<? super K, ? extends Expr> right) {
    return new ConstraintMap<>(
        keys, draft.compare(relation, member -> right.apply(keys.get(member))));
  }

  private ConstraintMap<K> finish(Relation relation, IntToDoubleFunction right) {
    return new ConstraintMap<>(keys, draft.relate(relation, right));
  }

  private IntToDoubleFunction byMember(ToDoubleFunction<? super K> function) {
    return member -> function.applyAsDouble(keys.get(member));
  }
}
