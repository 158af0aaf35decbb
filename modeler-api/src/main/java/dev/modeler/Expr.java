package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A linear expression: a constant plus a multiple of each of some variables of one model.
 *
 * <p>Expressions are immutable and may be shared freely. Each operator takes constant time, and
 * using an expression takes time linear in its distinct parts, however deep it is and however often
 * a part recurs. Repeated terms add up.
 */
public abstract sealed class Expr permits Var, Term, Composite {
  Expr() {}

  /**
   * {@return a number as an expression}
   *
   * @param value a finite number
   */
  public static Expr constant(double value) {
    return new Affine(null, 0, Numbers.finite(value, "The constant", null));
  }

  /**
   * {@return the sum of some expressions; zero if there are none}
   *
   * @param terms the expressions
   */
  public static Expr sum(Expr... terms) {
    return sum(Arrays.asList(terms));
  }

  /**
   * {@return the sum of some expressions; zero if there are none}
   *
   * @param terms the expressions
   */
  public static Expr sum(Iterable<? extends Expr> terms) {
    Sum.Collector sum = new Sum.Collector(terms);
    for (Expr term : terms) {
      sum.add(requireNonNull(term, "A term of the sum is null. Leave it out."));
    }
    return sum.finish();
  }

  /**
   * {@return the sum of one expression for each item; zero if there are none}
   *
   * @param <T> the type of the items
   * @param items what to sum over
   * @param term the expression for an item
   */
  public static <T> Expr sum(Iterable<T> items, Function<? super T, ? extends Expr> term) {
    Sum.Collector sum = new Sum.Collector(items);
    for (T item : items) {
      Expr summand = term.apply(item);
      if (summand == null) {
        throw Keys.nullExpression(item);
      }
      sum.add(summand);
    }
    return sum.finish();
  }

  /**
   * {@return this + other}
   *
   * @param other an expression of the same model
   */
  public final Expr plus(Expr other) {
    return new Pair(this, other, 1).folded();
  }

  /**
   * {@return this + number}
   *
   * @param number a finite number
   */
  public final Expr plus(double number) {
    return new Affine(this, 1, Numbers.finite(number, "The number added to", this)).folded();
  }

  /**
   * {@return this − other}
   *
   * @param other an expression of the same model
   */
  public final Expr minus(Expr other) {
    return new Pair(this, other, -1).folded();
  }

  /**
   * {@return this − number}
   *
   * @param number a finite number
   */
  public final Expr minus(double number) {
    return new Affine(this, 1, -Numbers.finite(number, "The number subtracted from", this))
        .folded();
  }

  /**
   * {@return factor · this}
   *
   * @param factor a finite number
   */
  public final Expr times(double factor) {
    Numbers.finite(factor, "The coefficient of", this);
    return this instanceof Var variable
        ? new Term(variable, factor)
        : new Affine(this, factor, 0).folded();
  }

  /** {@return −this} */
  public final Expr negate() {
    return times(-1);
  }

  /** {@return this as algebra, such as {@code 10 potatoes + 20 grain - 5}; cut short when long} */
  @Override
  public String toString() {
    return Algebra.of(this);
  }

  /** One of the variables in this expression, which tells its model; null if it is a constant. */
  abstract @Nullable Var witness();
}
