package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator.Count;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Compiles what a model has beyond plain rows. Each function in use gets a column after the
 * variables and after the functions in its arguments.
 */
final class Declarations {
  private final Model model;
  private final LinearProgram.Builder builder;
  private final IdentityHashMap<Call, Integer> columns = new IdentityHashMap<>();
  private final List<Call> calls = new ArrayList<>();

  private Declarations(Model model, LinearProgram.Builder builder) {
    this.model = model;
    this.builder = builder;
  }

  /** Completes a program that has the variables and the rows, and returns its functions. */
  static List<Call> addTo(LinearProgram.Builder builder, Model model, Constraint[] constraints) {
    Declarations declarations = new Declarations(model, builder);
    model.objectiveCalls().keySet().forEach(declarations::columnOf);
    for (int row = 0; row < constraints.length; row++) {
      declarations.complete(row, constraints[row]);
    }
    for (int column = 0; column < model.columns().count(); column++) {
      if (model.columns().isSemiContinuous(column)) {
        builder.declare(new Declared.SemiContinuous(column));
      }
    }
    return declarations.calls;
  }

  /** Names the variables and then the functions. */
  static IntFunction<String> names(Columns columns, List<Call> calls) {
    IntFunction<String> variables = columns.names();
    int count = columns.count();
    return at -> at < count ? variables.apply(at) : calls.get(at - count).toString();
  }

  private void complete(int row, Constraint constraint) {
    Terms terms = constraint.terms;
    terms.calls().forEach((call, factor) -> builder.addEntry(row, columnOf(call), factor));
    if (constraint.orderedWidth > 0) {
      ImmutableIntArray.Builder members = ImmutableIntArray.builder(terms.size());
      for (int term = 0; term < terms.size(); term++) {
        members.add(terms.column(term));
      }
      builder.declare(new Declared.OrderedSet(row, constraint.orderedWidth, members.build()));
    }
    Expr condition = constraint.condition;
    if (condition != null) {
      Expr opposite = Logic.negated(stillCondition(condition));
      Expr atom = opposite != null ? opposite : condition;
      int column = atom instanceof Var variable ? variable.column : columnOf((Call) atom);
      builder.declare(new Declared.Indicator(row, column, opposite != null ? 0 : 1));
    }
  }

  private int columnOf(Call root) {
    ArrayDeque<Call> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Call call = pending.element();
      int depth = pending.size();
      if (!columns.containsKey(call)) {
        for (Summary sum : requireNonNull(call.sums)) {
          for (Call inner : sum.terms.calls().keySet()) {
            if (!columns.containsKey(inner)) {
              pending.push(inner);
            }
          }
        }
        if (pending.size() > depth) {
          continue;
        }
        add(call);
      }
      pending.pop();
    }
    return requireNonNull(columns.get(root));
  }

  private void add(Call call) {
    double cost = model.objectiveCalls().getOrDefault(call, 0.0);
    int column;
    if (call.operator instanceof Count) {
      call.arguments.forEach(Declarations::stillCondition);
      column = builder.addColumn(cost, 0, 1);
      builder.markInteger(column);
    } else {
      column = builder.addColumn(cost, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    ImmutableList.Builder<Linear> arguments = ImmutableList.builder();
    for (Summary sum : requireNonNull(call.sums)) {
      SortedMap<Integer, Double> terms = new TreeMap<>();
      for (int term = 0; term < sum.terms.size(); term++) {
        terms.put(sum.terms.column(term), sum.terms.coefficient(term));
      }
      sum.terms.calls().forEach((inner, factor) -> terms.put(columns.get(inner), factor));
      arguments.add(Linear.of(terms, sum.constant));
    }
    builder.declare(new Declared.Function(column, call.operator, arguments.build()));
    columns.put(call, column);
    calls.add(call);
  }

  /** A variable's bounds may have been widened since it was used as a condition. */
  private static Expr stillCondition(Expr condition) {
    Expr opposite = Logic.negated(condition);
    if ((opposite != null ? opposite : condition) instanceof Var variable && !variable.isBinary()) {
      throw new IllegalStateException(
          "Variable '%s' is used as a condition, but is no longer binary. Keep it within 0 and 1."
              .formatted(variable));
    }
    return condition;
  }
}
