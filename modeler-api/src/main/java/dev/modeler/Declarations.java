package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Operator.Count;
import dev.modeler.internal.Operator.Factor;
import dev.modeler.internal.Operator.Products;
import dev.modeler.internal.ProductList;
import dev.modeler.internal.Resource;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Compiles what a model has beyond plain rows. Each function in use gets a column after the
 * variables and after the functions in its arguments. A product with a binary is such a function.
 * The other products make up the quadratic part of the objective, whose factors get the last
 * columns.
 */
final class Declarations {
  private final Model model;
  private final LinearProgram.Builder builder;
  private final IdentityHashMap<Call, Integer> columns = new IdentityHashMap<>();
  private final IdentityHashMap<Summary, Linear> linears = new IdentityHashMap<>();

  /** What each column after the variables stands for. */
  private final List<Expr> meanings = new ArrayList<>();

  private final List<Declared.Function> functions = new ArrayList<>();

  /** Those of these columns that are 0 or 1. */
  private final BitSet conditions = new BitSet();

  private Declarations(Model model, LinearProgram.Builder builder) {
    this.model = model;
    this.builder = builder;
  }

  /** Completes a program that has the variables and the rows, and returns its functions. */
  static List<Expr> addTo(LinearProgram.Builder builder, Model model, Constraint[] constraints) {
    Declarations declarations = new Declarations(model, builder);
    List<Call> quadratic = new ArrayList<>();
    for (Call call : model.objectiveCalls().keySet()) {
      if (call.operator instanceof Products) {
        for (Summary factor : requireNonNull(call.sums)) {
          factor.terms.calls().keySet().forEach(declarations::columnOf);
        }
      }
      if (declarations.staysQuadratic(call)) {
        quadratic.add(call);
      } else {
        declarations.columnOf(call);
      }
    }
    for (int row = 0; row < constraints.length; row++) {
      declarations.complete(row, constraints[row]);
    }
    for (int column = 0; column < model.columns().count(); column++) {
      if (model.columns().isSemiContinuous(column)) {
        builder.declare(new Declared.SemiContinuous(column));
      }
    }
    if (!quadratic.isEmpty()) {
      declarations.declareQuadratic(quadratic);
    }
    return declarations.meanings;
  }

  /** Names the variables and then the functions. */
  static IntFunction<String> names(Columns columns, List<Expr> calls) {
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
    ImmutableList<Linear> arguments = argumentsOf(call);
    Operator operator = call.operator;
    double cost = model.objectiveCalls().getOrDefault(call, 0.0);
    if (operator instanceof Count) {
      call.arguments.forEach(Declarations::stillCondition);
    } else if (operator instanceof Resource resource) {
      call.arguments.stream().skip(resource.size()).forEach(Declarations::stillCondition);
    } else if (operator instanceof Products products) {
      cost = cost == 0 || staysQuadratic(call) ? 0 : cost;
      boolean conjunction =
          Multiplication.isSingle(call)
              && arguments.stream().allMatch(each -> each.isLiteral() && hasOnlyBinaries(each));
      operator =
          conjunction
              ? new Count("and(", arguments.size(), Integer.MAX_VALUE)
              : withBinariesFirst(call, products, arguments);
    }
    columns.put(call, addColumn(call, cost, operator, arguments));
  }

  private int addColumn(
      Expr meaning, double cost, Operator operator, ImmutableList<Linear> arguments) {
    int column;
    if (operator instanceof Count) {
      column = builder.addColumn(cost, 0, 1);
      builder.markInteger(column);
      conditions.set(column);
    } else {
      column = builder.addColumn(cost, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    Declared.Function function = new Declared.Function(column, operator, arguments);
    builder.declare(function);
    functions.add(function);
    meanings.add(meaning);
    return column;
  }

  /** The functions in the arguments must have their columns. */
  private ImmutableList<Linear> argumentsOf(Call call) {
    ImmutableList.Builder<Linear> arguments = ImmutableList.builder();
    for (Summary sum : requireNonNull(call.sums)) {
      arguments.add(linears.computeIfAbsent(sum, this::linearOf));
    }
    return arguments.build();
  }

  private Linear linearOf(Summary sum) {
    Terms terms = sum.terms;
    double[] factors = new double[terms.length()];
    // The column in the high half and the place of its factor in the low, to sort by column.
    long[] keys = new long[factors.length];
    int size = 0;
    for (; size < terms.size(); size++) {
      factors[size] = terms.coefficient(size);
      keys[size] = (long) terms.column(size) << 32 | size;
    }
    for (Map.Entry<Call, Double> term : terms.calls().entrySet()) {
      factors[size] = term.getValue();
      keys[size] = (long) requireNonNull(columns.get(term.getKey())) << 32 | size++;
    }
    Arrays.sort(keys);
    int[] sorted = new int[size];
    double[] coefficients = new double[size];
    for (int term = 0; term < size; term++) {
      sorted[term] = (int) (keys[term] >> 32);
      coefficients[term] = factors[(int) keys[term]];
    }
    return Linear.of(sorted, coefficients).plus(sum.constant);
  }

  /**
   * Whether a term of the objective is left to the solver as a quadratic one. A form, and the
   * square of a sum, are even if they have binaries: while they are convex, the search gets better
   * bounds from them than from linear rows. Otherwise the reduction layer rewrites them.
   */
  private boolean staysQuadratic(Call call) {
    if (!Multiplication.isSingle(call)) {
      return call.operator instanceof Products;
    }
    List<Linear> factors = argumentsOf(call);
    Linear first = factors.get(0);
    Linear second = factors.get(factors.size() - 1);
    return (first.size() != 1 && first.equals(second))
        || !(hasOnlyBinaries(first) || hasOnlyBinaries(second));
  }

  private boolean hasOnlyBinaries(Linear factor) {
    Columns variables = model.columns();
    for (int term = 0; term < factor.size(); term++) {
      int column = factor.column(term);
      if (!(column < variables.count()
          ? variables.variable(column).isBinary()
          : conditions.get(column))) {
        return false;
      }
    }
    return true;
  }

  /** Of two factors that have only binaries, the shorter comes first, which takes fewer rows. */
  private Products withBinariesFirst(Call call, Products products, List<Linear> arguments) {
    int[] first = products.first().toArray();
    int[] second = products.second().toArray();
    for (int product = 0; product < first.length; product++) {
      Linear one = arguments.get(first[product]);
      Linear other = arguments.get(second[product]);
      boolean fits = hasOnlyBinaries(one);
      if ((!fits || other.size() < one.size()) && hasOnlyBinaries(other)) {
        first[product] = second[product];
        second[product] = products.first().get(product);
      } else if (!fits) {
        throw new IllegalStateException(
            ("The product '%s' stands where only a linear one may, but no factor of it is binary any"
                    + " longer. Keep one within 0 and 1.")
                .formatted(call));
      }
    }
    return new Products(
        ImmutableIntArray.copyOf(first),
        ImmutableIntArray.copyOf(second),
        products.weights(),
        products.isForm());
  }

  /** Declares the sum of some terms of the objective, with a column for each distinct factor. */
  private void declareQuadratic(List<Call> terms) {
    ProductList list = new ProductList();
    Map<Linear, Integer> factors = new HashMap<>();
    EqualFunctions equal = new EqualFunctions(functions);
    for (Call call : terms) {
      List<Linear> arguments = argumentsOf(call);
      int[] places = new int[arguments.size()];
      double[] scales = new double[places.length];
      for (int index = 0; index < places.length; index++) {
        Linear factor = equal.merged(arguments.get(index));
        Expr meaning = call.arguments.get(index);
        boolean plain = factor.size() == 1 && factor.constant() == 0;
        scales[index] = plain ? factor.coefficient(0) : 1;
        places[index] =
            plain
                ? factor.column(0)
                : factors.computeIfAbsent(
                    factor, sum -> addColumn(meaning, 0, Factor.LINEAR, ImmutableList.of(sum)));
      }
      Products products = (Products) call.operator;
      double weight = requireNonNull(model.objectiveCalls().get(call));
      for (int product = 0; product < products.size(); product++) {
        int first = products.first().get(product);
        int second = products.second().get(product);
        double value = weight * products.weights().get(product) * scales[first] * scales[second];
        list.add(places[first], places[second], Numbers.finite(value, "A coefficient of", call));
      }
    }
    Declared.Quadratic sum = list.sum();
    if (sum != null) {
      builder.declare(sum);
    }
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
