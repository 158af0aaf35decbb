package dev.modeler;

import com.google.common.collect.ImmutableMap;
import dev.modeler.internal.ProductList;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * One variable for each key, created by {@code Model.vars}. It iterates over its variables in the
 * order of the keys, so {@code sum(family)} is their total.
 *
 * @param <K> the type of the keys
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class VarMap<K> implements Iterable<Var>, Serializable {
  final Keys<K> keys;
  final VarRange members;

  VarMap(Keys<K> keys, VarRange members) {
    this.keys = keys;
    this.members = members;
  }

  /**
   * {@return the variable of a key}
   *
   * @param key one of the keys
   * @throws IllegalArgumentException if the family has no such member
   */
  public Var get(K key) {
    return members.get(keys.indexOf(key));
  }

  /**
   * Sets the lower bound of every variable, as {@link Var#min} does.
   *
   * @param bound the bound of them all
   * @return this family
   */
  public VarMap<K> min(double bound) {
    members.min(bound);
    return this;
  }

  /**
   * Sets the lower bound of every variable, as {@link Var#min} does.
   *
   * @param bound the bound for each key
   * @return this family
   */
  public VarMap<K> min(ToDoubleFunction<? super K> bound) {
    members.min(byMember(bound));
    return this;
  }

  /**
   * Sets the upper bound of every variable, as {@link Var#max} does.
   *
   * @param bound the bound of them all
   * @return this family
   */
  public VarMap<K> max(double bound) {
    members.max(bound);
    return this;
  }

  /**
   * Sets the upper bound of every variable, as {@link Var#max} does.
   *
   * @param bound the bound for each key
   * @return this family
   */
  public VarMap<K> max(ToDoubleFunction<? super K> bound) {
    members.max(byMember(bound));
    return this;
  }

  /**
   * Requires whole values, as {@link Var#integer} does.
   *
   * @return this family
   */
  public VarMap<K> integer() {
    members.forEach(Var::integer);
    return this;
  }

  /**
   * Requires the values 0 or 1, as {@link Var#binary} does. It replaces earlier bounds, so call it
   * before {@code min} and {@code max}.
   *
   * @return this family
   */
  public VarMap<K> binary() {
    members.forEach(Var::binary);
    return this;
  }

  /**
   * Allows the value zero besides those within the bounds, as {@link Var#orZero} does.
   *
   * @return this family
   */
  public VarMap<K> orZero() {
    members.forEach(Var::orZero);
    return this;
  }

  /**
   * {@return the sum of each variable times its key's weight, such as a total cost}
   *
   * @param weight a finite number for each key
   */
  public Expr weightedSum(ToDoubleFunction<? super K> weight) {
    return members.weightedSum(byMember(weight));
  }

  /**
   * {@return the sums of the variables by group} They are all made now, in time linear in the
   * family, so keep the result and ask it for each group. Groups compare by {@code equals}, and a
   * record of several indices will do as a group.
   *
   * <pre>{@code
   * var leaving = move.sumBy(Move::from);
   * model.constraints("fleet", depots, leaving::get).le(Depot::lorries);
   * }</pre>
   *
   * @param <G> the type of the groups
   * @param group the group of a key
   */
  public <G> SumMap<G> sumBy(Function<? super K, ? extends G> group) {
    return new SumMap<>(new Grouping(members, null, List.of(part(group))));
  }

  /**
   * {@return the sums of the variables by two indices, all made now in linear time} For more
   * indices, group by a record of them.
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param first the first index of a key
   * @param second the second index of a key
   */
  public <A, B> SumTable<A, B> sumBy(
      Function<? super K, ? extends A> first, Function<? super K, ? extends B> second) {
    return new SumTable<>(new Grouping(members, null, List.of(part(first), part(second))));
  }

  /**
   * {@return the sums of each variable times its weight, by group, as for {@code sumBy}}
   *
   * @param <G> the type of the groups
   * @param weight a finite number for each key
   * @param group the group of a key
   */
  public <G> SumMap<G> weightedSumBy(
      ToDoubleFunction<? super K> weight, Function<? super K, ? extends G> group) {
    return new SumMap<>(new Grouping(members, byMember(weight), List.of(part(group))));
  }

  /**
   * {@return the sums of each variable times its weight, by two indices, as for {@code sumBy}}
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param weight a finite number for each key
   * @param first the first index of a key
   * @param second the second index of a key
   */
  public <A, B> SumTable<A, B> weightedSumBy(
      ToDoubleFunction<? super K> weight,
      Function<? super K, ? extends A> first,
      Function<? super K, ? extends B> second) {
    return new SumTable<>(
        new Grouping(members, byMember(weight), List.of(part(first), part(second))));
  }

  /**
   * {@return the sum of weight(a, b) · x[a] · x[b] over all ordered pairs of keys} With a
   * covariance as the weight, it is the variance of a portfolio. There is no factor of ½. The rules
   * of {@link Expr#times(Expr)} apply.
   *
   * <p>The function is asked for every pair, in both orders, and only non-zero weights take memory.
   * For a few pairs among very many keys, add up their products instead.
   *
   * @param weight a finite number for each pair of keys
   */
  public Expr quadraticForm(ToDoubleBiFunction<? super K, ? super K> weight) {
    ProductList products = new ProductList();
    for (int first = 0; first < members.size(); first++) {
      for (int second = first; second < members.size(); second++) {
        double sum = weightOf(first, second, weight);
        sum += first == second ? 0 : weightOf(second, first, weight);
        if (sum != 0) {
          products.add(first, second, sum);
        }
      }
    }
    return Multiplication.form(products, members::get);
  }

  private double weightOf(int first, int second, ToDoubleBiFunction<? super K, ? super K> weight) {
    double value = weight.applyAsDouble(keys.get(first), keys.get(second));
    return Numbers.isFinite(value)
        ? value
        : Numbers.finite(value, "The weight of", members.get(first) + "*" + members.get(second));
  }

  /** {@return the keys in their order, as an immutable list that keeps their labels} */
  public List<K> keys() {
    return keys.list();
  }

  /**
   * {@return whether the family has a key}
   *
   * @param key any key
   */
  public boolean contains(K key) {
    return keys.list().contains(key);
  }

  /** {@return the variables by key, in order of creation} */
  public ImmutableMap<K, Var> asMap() {
    return keys.toMap(members::get);
  }

  @Override
  public Iterator<Var> iterator() {
    return members.iterator();
  }

  /** {@return the names of the variables; cut short when there are many} */
  @Override
  public String toString() {
    return Algebra.list(members);
  }

  private IntToDoubleFunction byMember(ToDoubleFunction<? super K> function) {
    return member -> function.applyAsDouble(keys.get(member));
  }

  private IntFunction<?> part(Function<? super K, ?> index) {
    return member -> index.apply(keys.get(member));
  }

  /** {@return the versioned form that is written in place of this} */
  @Serial
  private Object writeReplace() {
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
