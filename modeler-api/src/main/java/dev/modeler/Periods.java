package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Periods in their order, such as months or hours, which know the one before each. It is an
 * immutable list that serves as the keys of any family, and each method takes constant time.
 *
 * <pre>{@code
 * Periods<Month> months = Periods.of(List.of(JANUARY, FEBRUARY, MARCH));
 * months.previous(t, stock::get, 500);                      // 500 in January
 * months.previous(t, m -> stock.get(oil, m), 500);          // in a table
 * months.previous(t, m -> stock.get(slot.in(m)), 500);      // with a record as the key
 * stock.get(oil, months.previousInCycle(t));                // March's in January
 * }</pre>
 *
 * @param <T> the type of a period
 */
public final class Periods<T> extends AbstractList<T> implements RandomAccess {
  final KeyList<T> keys;

  private Periods(KeyList<T> keys) {
    this.keys = keys;
  }

  /**
   * {@return some periods}
   *
   * @param <T> the type of a period
   * @param periods distinct periods, the earliest first
   */
  public static <T> Periods<T> of(Iterable<T> periods) {
    return new Periods<>(KeyList.of(periods, "periods"));
  }

  /**
   * {@return a quantity in the period before, or its opening value if this period is the first}
   *
   * @param period one of the periods
   * @param quantity the expression for a period
   * @param opening a finite number
   * @throws IllegalArgumentException if there is no such period
   */
  public Expr previous(T period, Function<? super T, ? extends Expr> quantity, double opening) {
    return previous(
        period, quantity, Expr.constant(Numbers.finite(opening, "The opening value", null)));
  }

  /**
   * {@return a quantity in the period before, or an opening expression if this period is the first}
   *
   * @param period one of the periods
   * @param quantity the expression for a period
   * @param opening what stands in for it before the first period
   * @throws IllegalArgumentException if there is no such period
   */
  public Expr previous(T period, Function<? super T, ? extends Expr> quantity, Expr opening) {
    requireNonNull(opening, "The opening value is null.");
    int place = placeOf(period);
    return place == 0
        ? opening
        : Keys.checkExpression(quantity.apply(get(place - 1)), get(place - 1));
  }

  /**
   * {@return the period before, where the last comes before the first} It serves a plan that
   * repeats, such as a weekly roster.
   *
   * @param period one of the periods
   * @throws IllegalArgumentException if there is no such period
   */
  public T previousInCycle(T period) {
    return get(Math.floorMod(placeOf(period) - 1, size()));
  }

  @Override
  public T get(int index) {
    return keys.get(index);
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public int indexOf(@Nullable Object period) {
    return keys.indexOf(period);
  }

  @Override
  public boolean contains(@Nullable Object period) {
    return keys.contains(period);
  }

  private int placeOf(T period) {
    int place = keys.indexOf(period);
    if (place < 0) {
      throw new IllegalArgumentException(
          "There is no period '%s'. Use one of %s.".formatted(period, Algebra.list(keys)));
    }
    return place;
  }
}
