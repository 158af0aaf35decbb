package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Makes the keys of families. For three or more indices, the key is a record of them.
 *
 * <pre>{@code
 * record Move(Depot from, Depot to, int day) {}
 * List<Move> moves = Indices.product(depots, depots, Indices.range(6), Move::new);
 * VarMap<Move> move = model.vars("move", moves).min(0);
 * }</pre>
 *
 * <p>A product is in the order of nested loops: its last index changes fastest.
 */
public final class Indices {
  private static final int MOST_KEYS = Integer.MAX_VALUE - 8;

  private Indices() {}

  /**
   * A function of three indices, such as the constructor of a record.
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <C> the type of the third index
   * @param <K> the type of the value
   */
  @FunctionalInterface
  public interface Function3<A, B, C, K> {
    /**
     * {@return the value for some indices}
     *
     * @param first the first index
     * @param second the second index
     * @param third the third index
     */
    K get(A first, B second, C third);
  }

  /**
   * A function of four indices, such as the constructor of a record.
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <C> the type of the third index
   * @param <D> the type of the fourth index
   * @param <K> the type of the value
   */
  @FunctionalInterface
  public interface Function4<A, B, C, D, K> {
    /**
     * {@return the value for some indices}
     *
     * @param first the first index
     * @param second the second index
     * @param third the third index
     * @param fourth the fourth index
     */
    K get(A first, B second, C third, D fourth);
  }

  /**
   * A function of five indices, such as the constructor of a record.
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <C> the type of the third index
   * @param <D> the type of the fourth index
   * @param <E> the type of the fifth index
   * @param <K> the type of the value
   */
  @FunctionalInterface
  public interface Function5<A, B, C, D, E, K> {
    /**
     * {@return the value for some indices}
     *
     * @param first the first index
     * @param second the second index
     * @param third the third index
     * @param fourth the fourth index
     * @param fifth the fifth index
     */
    K get(A first, B second, C third, D fourth, E fifth);
  }

  /**
   * {@return the numbers from 0 to count − 1}
   *
   * @param count zero or more
   */
  public static ImmutableList<Integer> range(int count) {
    return range(0, count);
  }

  /**
   * {@return the numbers from start to end − 1}
   *
   * @param start the first number
   * @param end the number after the last; not below the start
   */
  public static ImmutableList<Integer> range(int start, int end) {
    if (end < start) {
      throw new IllegalArgumentException(
          "The range from %s ends before it starts, at %s. For no numbers, end it at %s."
              .formatted(start, end, start));
    }
    return list((long) end - start, index -> start + index);
  }

  /**
   * {@return a key for each combination of two indices}
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <K> the type of the keys
   * @param first the values of the first index
   * @param second the values of the second index
   * @param key makes a key, as the constructor of a record does
   */
  public static <A, B, K> ImmutableList<K> product(
      Iterable<A> first, Iterable<B> second, BiFunction<? super A, ? super B, ? extends K> key) {
    Axis<B> b = new Axis<>(second, 1);
    Axis<A> a = new Axis<>(first, b.span());
    return list(a.span(), at -> key.apply(a.next(), b.next()));
  }

  /**
   * {@return a key for each combination of three indices}
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <C> the type of the third index
   * @param <K> the type of the keys
   * @param first the values of the first index
   * @param second the values of the second index
   * @param third the values of the third index
   * @param key makes a key, as the constructor of a record does
   */
  public static <A, B, C, K> ImmutableList<K> product(
      Iterable<A> first,
      Iterable<B> second,
      Iterable<C> third,
      Function3<? super A, ? super B, ? super C, ? extends K> key) {
    Axis<C> c = new Axis<>(third, 1);
    Axis<B> b = new Axis<>(second, c.span());
    Axis<A> a = new Axis<>(first, b.span());
    return list(a.span(), at -> key.get(a.next(), b.next(), c.next()));
  }

  /**
   * {@return a key for each combination of four indices}
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <C> the type of the third index
   * @param <D> the type of the fourth index
   * @param <K> the type of the keys
   * @param first the values of the first index
   * @param second the values of the second index
   * @param third the values of the third index
   * @param fourth the values of the fourth index
   * @param key makes a key, as the constructor of a record does
   */
  public static <A, B, C, D, K> ImmutableList<K> product(
      Iterable<A> first,
      Iterable<B> second,
      Iterable<C> third,
      Iterable<D> fourth,
      Function4<? super A, ? super B, ? super C, ? super D, ? extends K> key) {
    Axis<D> d = new Axis<>(fourth, 1);
    Axis<C> c = new Axis<>(third, d.span());
    Axis<B> b = new Axis<>(second, c.span());
    Axis<A> a = new Axis<>(first, b.span());
    return list(a.span(), at -> key.get(a.next(), b.next(), c.next(), d.next()));
  }

  /**
   * {@return a key for each combination of five indices}
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param <C> the type of the third index
   * @param <D> the type of the fourth index
   * @param <E> the type of the fifth index
   * @param <K> the type of the keys
   * @param first the values of the first index
   * @param second the values of the second index
   * @param third the values of the third index
   * @param fourth the values of the fourth index
   * @param fifth the values of the fifth index
   * @param key makes a key, as the constructor of a record does
   */
  public static <A, B, C, D, E, K> ImmutableList<K> product(
      Iterable<A> first,
      Iterable<B> second,
      Iterable<C> third,
      Iterable<D> fourth,
      Iterable<E> fifth,
      Function5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends K> key) {
    Axis<E> e = new Axis<>(fifth, 1);
    Axis<D> d = new Axis<>(fourth, e.span());
    Axis<C> c = new Axis<>(third, d.span());
    Axis<B> b = new Axis<>(second, c.span());
    Axis<A> a = new Axis<>(first, b.span());
    return list(a.span(), at -> key.get(a.next(), b.next(), c.next(), d.next(), e.next()));
  }

  /**
   * {@return the same keys, with labels of your own for the names of a family's members} Pass the
   * list itself as the keys of a family, or as the rows or columns of a table. A list that is made
   * from it, as by a filter or a product, has the usual labels again.
   *
   * <pre>{@code
   * var steps = Indices.withLabels(operations, op -> op.job() + "." + op.step());
   * model.vars("before", steps, steps);  // before[0.0,1.1] and so on
   * }</pre>
   *
   * <p>The function is asked once for each key, now, and is not kept. So the names survive copying
   * and serialization of the model, whatever the function is.
   *
   * @param <K> the type of the keys
   * @param keys distinct keys
   * @param label the text between the brackets for a key; a different one for each
   */
  public static <K> List<K> withLabels(Iterable<K> keys, Function<? super K, String> label) {
    List<K> copy = KeyList.copy(keys, "withLabels");
    List<String> labels = new ArrayList<>(copy.size());
    for (K key : copy) {
      labels.add(requireNonNull(label.apply(key), () -> "The label for '" + key + "' is null."));
    }
    KeyList<K> labelled = new KeyList<>(copy, labels, "withLabels");
    Labels.checkDistinct(copy, labels);
    return labelled;
  }

  private static <K> ImmutableList<K> list(long size, IntFunction<? extends K> key) {
    if (size > MOST_KEYS) {
      throw new IllegalArgumentException(
          "There would be more than %s keys, which is the limit. List only those that exist."
              .formatted(MOST_KEYS));
    }
    ImmutableList.Builder<K> keys = ImmutableList.builderWithExpectedSize((int) size);
    for (int index = 0; index < size; index++) {
      keys.add(
          requireNonNull(
              key.apply(index), "A key of the product is null. To leave keys out, filter it."));
    }
    return keys.build();
  }

  /** One index of a product. Each of its values is kept for so many keys in a row. */
  private static final class Axis<T> {
    private final List<T> values;
    private final long stride;
    private int place;
    private long uses;

    Axis(Iterable<T> values, long stride) {
      this.values = KeyList.copy(values, "product");
      this.stride = stride;
    }

    long span() {
      return LongMath.saturatedMultiply(stride, values.size());
    }

    /** Returns its value in the next key. */
    T next() {
      if (uses == stride) {
        uses = 0;
        place = place + 1 < values.size() ? place + 1 : 0;
      }
      uses++;
      return values.get(place);
    }
  }
}
