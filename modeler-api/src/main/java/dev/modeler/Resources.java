package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.internal.Operator.Count;
import dev.modeler.internal.Operator.Curve;
import dev.modeler.internal.Operator.Products;
import dev.modeler.internal.Resource;
import dev.modeler.internal.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** States allDifferent, noOverlap and cumulative, each as the row: {@link Resource} ≤ 0. */
final class Resources {
  private Resources() {}

  static Constraint allDifferent(Model model, String name, Iterable<? extends Expr> values) {
    model.rows().checkFree(name);
    List<Expr> arguments = Call.copy(requireNonNull(values, "The expressions are null."));
    ImmutableDoubleArray ones =
        ImmutableDoubleArray.copyOf(Collections.nCopies(arguments.size(), 1.0));
    ImmutableList<String> labels = ImmutableList.copyOf(Collections.nCopies(arguments.size(), ""));
    return add(
        model, name, new Resource(Resource.Kind.ALL_DIFFERENT, labels, ones, ones, 1), arguments);
  }

  static <K> Constraint allDifferent(
      Model model, String name, Iterable<K> keys, Function<? super K, ? extends Expr> value) {
    List<Expr> values = new ArrayList<>();
    for (K key : new Keys<K>(name, keys).list()) {
      values.add(Keys.checkExpression(value.apply(key), key));
    }
    return allDifferent(model, name, values);
  }

  /** Without a demand, it is a noOverlap. Without a condition, every task takes place. */
  static <K> Constraint tasks(
      Model model,
      String name,
      Iterable<K> tasks,
      Function<? super K, ? extends Expr> start,
      ToDoubleFunction<? super K> duration,
      @Nullable ToDoubleFunction<? super K> demand,
      double capacity,
      @Nullable Function<? super K, ? extends Expr> present) {
    model.rows().checkFree(name);
    checkAmount(capacity, "capacity", name);
    Keys<K> keys = new Keys<>(name, tasks);
    ImmutableList.Builder<String> labels = ImmutableList.builder();
    List<Expr> arguments = new ArrayList<>();
    for (int task = 0; task < keys.size(); task++) {
      labels.add(keys.label(task));
      arguments.add(Keys.checkExpression(start.apply(keys.get(task)), keys.get(task)));
    }
    for (int task = 0; present != null && task < keys.size(); task++) {
      arguments.add(
          Logic.check(Keys.checkExpression(present.apply(keys.get(task)), keys.get(task))));
    }
    Resource resource =
        new Resource(
            demand == null ? Resource.Kind.NO_OVERLAP : Resource.Kind.CUMULATIVE,
            labels.build(),
            amounts(keys, "duration", task -> duration.applyAsDouble(keys.get(task))),
            amounts(
                keys, "demand", task -> demand == null ? 1 : demand.applyAsDouble(keys.get(task))),
            capacity);
    return add(model, name, resource, arguments);
  }

  /** Returns what a constraint is the row of, or null if it is an ordinary one. */
  static @Nullable Resource of(Constraint row) {
    return row.requirement instanceof Call call && call.operator instanceof Resource resource
        ? resource
        : null;
  }

  private static Constraint add(Model model, String name, Resource resource, List<Expr> arguments) {
    arguments.forEach(model::checkOwns);
    arguments.forEach(Multiplication::checkArgument);
    Call call = new Call(resource, arguments);
    Constraint row = model.rows().prepare(name, call, null, Relation.AT_MOST, 0, 0);
    if (resource.kind() == Resource.Kind.ALL_DIFFERENT) {
      for (int index = 0; index < arguments.size(); index++) {
        checkWhole(model, name, arguments.get(index), requireNonNull(call.sums).get(index));
      }
    }
    row.requirement = call;
    return model.rows().claimAndAdd(row);
  }

  private static ImmutableDoubleArray amounts(
      Keys<?> keys, String what, IntToDoubleFunction amount) {
    double[] amounts = new double[keys.size()];
    for (int task = 0; task < amounts.length; task++) {
      amounts[task] = keys.numberFor(task, amount) + 0.0;
      if (!isAmount(amounts[task])) {
        checkAmount(amounts[task], what, keys.memberName(task));
      }
    }
    return ImmutableDoubleArray.copyOf(amounts);
  }

  static boolean isAmount(double amount) {
    return amount >= 0 && Numbers.isFinite(amount);
  }

  private static void checkAmount(double amount, String what, String owner) {
    if (!isAmount(amount)) {
      throw new IllegalArgumentException(
          "The %s of '%s' is %s. Use a finite number, zero or more."
              .formatted(what, owner, Text.exact(amount)));
    }
  }

  /** Conditions are whole, and so are the absolute value, extremes and products of whole sums. */
  private static void checkWhole(Model model, String name, Expr value, Summary root) {
    Set<Call> seen = new HashSet<>();
    for (ArrayDeque<Summary> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Summary sum = pending.pop();
      boolean whole = sum.constant % 1 == 0;
      for (int term = 0; term < sum.terms.size(); term++) {
        Var variable = model.columns().variable(sum.terms.column(term));
        whole &= sum.terms.coefficient(term) % 1 == 0;
        if (!variable.isInteger()) {
          throw new IllegalArgumentException(
              "Variable '%s' is in the allDifferent '%s', but is not whole. Say integer() first."
                  .formatted(variable, name));
        }
      }
      for (Call call : sum.terms.calls().keySet()) {
        whole &=
            requireNonNull(sum.terms.calls().get(call)) % 1 == 0
                && !(call.operator instanceof Curve)
                && !(call.operator instanceof Products products && products.isForm());
        if (!(call.operator instanceof Count) && seen.add(call)) {
          pending.addAll(requireNonNull(call.sums));
        }
      }
      if (!whole) {
        throw new IllegalArgumentException(
            ("'%s' is in the allDifferent '%s', but need not be whole. Use whole factors, or keep"
                    + " the values apart with noOverlap.")
                .formatted(value, name));
      }
    }
  }
}
