package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.modeler.internal.Operator.Extremum;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus multiples of some variables of one model, and of functions of other expressions.
 *
 * <p>Expressions are immutable and may be shared freely, also among threads. Each operator takes
 * constant time, and using an expression takes time linear in its distinct parts, however deep it
 * is and however often a part recurs. Repeated terms add up. Only a factor that has a product
 * itself is read at once, to check the degree.
 *
 * <p>The functions {@link #abs}, {@code maxOf}, {@code minOf} and {@link Piecewise#of} may stand
 * anywhere. Where their use is convex, as when abs is minimised or bounded from above, the model
 * stays a linear program with duals. Any other use is made exact with hidden binary variables. It
 * needs no bounds, but tight ones on the arguments make it faster.
 *
 * <p>A {@linkplain #times(Expr) product} with a binary variable or a condition is linear too, and
 * may stand anywhere. Any other product, and a {@link #square}, belong in the objective.
 *
 * <p>A serialized expression takes its model along; see {@link Model}.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public abstract sealed class Expr implements Serializable permits Var, Term, Composite {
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
   * {@return the sum of one expression for each item that passes a test; zero if none does} Every
   * item is tested, so for a sum for each of many groups, use {@link VarMap#sumBy(Function)}.
   *
   * @param <T> the type of the items
   * @param items what to sum over
   * @param filter whether an item counts
   * @param term the expression for an item that counts
   */
  public static <T> Expr sum(
      Iterable<T> items, Predicate<? super T> filter, Function<? super T, ? extends Expr> term) {
    return sum(Iterables.filter(items, filter::test), term);
  }

  /**
   * {@return an expression times itself} It is not multiplied out, so the square of a long sum
   * takes memory linear in its terms. The rules of {@link #times(Expr)} apply.
   *
   * @param base a linear expression, which may have functions
   * @throws IllegalArgumentException if it is quadratic already
   */
  public static Expr square(Expr base) {
    return requireNonNull(base, "The expression to square is null.").times(base);
  }

  /**
   * {@return the absolute value}
   *
   * @param argument any expression
   */
  public static Expr abs(Expr argument) {
    return Call.of(Extremum.ABS, List.of(requireNonNull(argument, "The argument is null.")));
  }

  /**
   * {@return the greatest of some expressions}
   *
   * @param candidates one or more
   */
  public static Expr maxOf(Expr... candidates) {
    return maxOf(Arrays.asList(candidates));
  }

  /**
   * {@return the greatest of some expressions}
   *
   * @param candidates one or more
   */
  public static Expr maxOf(Iterable<? extends Expr> candidates) {
    return Call.extremum(Extremum.MAX, candidates);
  }

  /**
   * {@return the greater of an expression and a number}
   *
   * @param candidate any expression
   * @param number a finite number
   */
  public static Expr maxOf(Expr candidate, double number) {
    return maxOf(candidate, constant(number));
  }

  /**
   * {@return the greatest of one expression for each item}
   *
   * @param <T> the type of the items
   * @param items one or more
   * @param candidate the expression for an item
   */
  public static <T> Expr maxOf(Iterable<T> items, Function<? super T, ? extends Expr> candidate) {
    return maxOf(each(items, candidate));
  }

  /**
   * {@return the least of some expressions}
   *
   * @param candidates one or more
   */
  public static Expr minOf(Expr... candidates) {
    return minOf(Arrays.asList(candidates));
  }

  /**
   * {@return the least of some expressions}
   *
   * @param candidates one or more
   */
  public static Expr minOf(Iterable<? extends Expr> candidates) {
    return Call.extremum(Extremum.MIN, candidates);
  }

  /**
   * {@return the lesser of an expression and a number}
   *
   * @param candidate any expression
   * @param number a finite number
   */
  public static Expr minOf(Expr candidate, double number) {
    return minOf(candidate, constant(number));
  }

  /**
   * {@return the least of one expression for each item}
   *
   * @param <T> the type of the items
   * @param items one or more
   * @param candidate the expression for an item
   */
  public static <T> Expr minOf(Iterable<T> items, Function<? super T, ? extends Expr> candidate) {
    return minOf(each(items, candidate));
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
   * {@return this + number} This serves Kotlin, which does not widen whole numbers.
   *
   * @param number any number
   */
  public final Expr plus(int number) {
    return plus((double) number);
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
   * {@return this − number} This serves Kotlin, which does not widen whole numbers.
   *
   * @param number any number
   */
  public final Expr minus(int number) {
    return minus((double) number);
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

  /**
   * {@return factor · this} This serves Kotlin, which does not widen whole numbers.
   *
   * @param factor any number
   */
  public final Expr times(int factor) {
    return times((double) factor);
  }

  /**
   * {@return this · other}
   *
   * <p>If one factor has only binary variables and {@linkplain Logic conditions}, as in {@code
   * open.times(flow)}, the product is linear. It is rewritten exactly and may stand anywhere. It
   * needs no bounds on the other factor, but tight ones make it faster.
   *
   * <p>Any other product is quadratic, and may stand only in the objective. When the model is
   * solved, the objective as a whole must be convex if it is minimised, and concave if it is
   * maximised.
   *
   * @param other an expression of the same model
   * @throws IllegalArgumentException if a factor is quadratic already
   */
  public final Expr times(Expr other) {
    return Multiplication.of(this, requireNonNull(other, "The factor is null."));
  }

  /**
   * {@return this / divisor}
   *
   * @param divisor a finite number that is not zero
   */
  public final Expr div(double divisor) {
    if (Numbers.finite(divisor, "The divisor of", this) == 0) {
      throw new IllegalArgumentException(
          "'%s' is divided by zero. Look for missing data.".formatted(this));
    }
    return this instanceof Term term
        ? term.variable.times(term.coefficient / divisor)
        : times(1 / divisor);
  }

  /**
   * {@return this / divisor} This serves Kotlin, which does not widen whole numbers.
   *
   * @param divisor any number but zero
   */
  public final Expr div(int divisor) {
    return div((double) divisor);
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

  private static <T> List<Expr> each(
      Iterable<T> items, Function<? super T, ? extends Expr> function) {
    List<Expr> expressions = new ArrayList<>();
    for (T item : items) {
      expressions.add(Keys.checkExpression(function.apply(item), item));
    }
    return expressions;
  }

  /** {@return the versioned form that is written in place of this} */
  @Serial
  final Object writeReplace() {
    return new SerialForm(this);
  }

  /**
   * Refuses a stream without that form.
   *
   * @param stream the stream
   * @throws InvalidObjectException always
   */
  @Serial
  private void readObject(ObjectInputStream stream) throws InvalidObjectException {
    SerialForm.refuseBypass();
  }
}
