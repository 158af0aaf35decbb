package dev.modeler;

import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Operator.Products;
import dev.modeler.internal.ProductList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes products, and refuses them where they cannot stand. A product is linear if one factor has
 * only binary variables and conditions, and otherwise quadratic. That depends on bounds, which may
 * change, so it is asked at each use and again when {@link Declarations} compiles the model.
 */
final class Multiplication {
  private Multiplication() {}

  static Expr of(Expr left, Expr right) {
    if (left.witness() == null || right.witness() == null) {
      return left.witness() == null
          ? right.times(Evaluation.ofConstant(left))
          : left.times(Evaluation.ofConstant(right));
    }
    Expr first = left instanceof Term term ? term.variable : left;
    Expr second = right instanceof Term term ? term.variable : right;
    Call product =
        first.equals(second)
            ? new Call(Products.SQUARE, List.of(first))
            : new Call(Products.PAIR, List.of(first, second));
    for (Expr factor : product.arguments) {
      if (quadraticIn(factor) != null) {
        throw new IllegalArgumentException(
            ("The product '%s' has a degree above two. Multiply linear expressions only. To switch"
                    + " a square off, multiply inside it, as in square(open.times(flow)). For a"
                    + " higher power of one expression, use a Piecewise.")
                .formatted(product));
      }
    }
    double weight = coefficientOf(left) * coefficientOf(right);
    return weight == 1 ? product : product.times(weight);
  }

  /** Returns the sum of some products of variables, which are numbered in any way. */
  static Expr form(ProductList products, IntFunction<Var> variables) {
    Declared.Quadratic sum = products.sum();
    if (sum == null) {
      return Expr.constant(0);
    }
    List<Expr> arguments = new ArrayList<>();
    Map<Integer, Integer> places = new HashMap<>();
    ImmutableIntArray.Builder first = ImmutableIntArray.builder(sum.size());
    ImmutableIntArray.Builder second = ImmutableIntArray.builder(sum.size());
    for (int factor = 0; factor < 2 * sum.size(); factor++) {
      int number = (factor % 2 == 0 ? sum.first() : sum.second()).get(factor / 2);
      Integer known = places.putIfAbsent(number, arguments.size());
      (factor % 2 == 0 ? first : second).add(known != null ? known : arguments.size());
      if (known == null) {
        arguments.add(variables.apply(number));
      }
    }
    return new Call(new Products(first.build(), second.build(), sum.values(), true), arguments);
  }

  /** Refuses a quadratic side of a constraint. */
  static void checkSide(Expr side) {
    Call product = quadraticIn(side);
    if (product != null) {
      throw new IllegalArgumentException(
          ("A constraint cannot hold '%s', which is quadratic. Move it to the objective, with a"
                  + " weight; approximate a square by a Piecewise; or, if a factor is yes-or-no, say"
                  + " binary() first.")
              .formatted(product));
    }
  }

  /** Refuses a quadratic argument of a function. */
  static void checkArgument(Expr argument) {
    Call product = quadraticIn(argument);
    if (product != null) {
      throw new IllegalArgumentException(
          ("A function cannot take '%s', which is quadratic. Add it to the objective as a term of"
                  + " its own, or square the function instead, as in square(maxOf(late, 0)).")
              .formatted(product));
    }
  }

  /** Returns a product in an expression that is not linear, or null. */
  static @Nullable Call quadraticIn(Expr expression) {
    if (Composite.hasProducts(expression)) {
      for (Call call : Listing.of(expression).terms.calls().keySet()) {
        if (call.operator instanceof Products products && !isLinear(products, call.arguments)) {
          return call;
        }
      }
    }
    return null;
  }

  private static boolean isLinear(Products products, List<Expr> arguments) {
    for (int product = 0; product < products.size(); product++) {
      Expr first = arguments.get(products.first().get(product));
      Expr second = arguments.get(products.second().get(product));
      // A variable is asked first, so that a long chain of products is not walked for each link.
      if (!(second instanceof Var variable && variable.isBinary())
          && !hasOnlyBinaries(first)
          && !hasOnlyBinaries(second)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasOnlyBinaries(Expr factor) {
    Var witness = factor.witness();
    if (witness == null || factor instanceof Var) {
      return witness == null || witness.isBinary();
    }
    Terms terms = Listing.of(factor).terms;
    for (int term = 0; term < terms.size(); term++) {
      if (!witness.model.columns().variable(terms.column(term)).isBinary()) {
        return false;
      }
    }
    return terms.calls().keySet().stream().allMatch(Multiplication::isZeroOrOne);
  }

  /** Whether an expression is a condition, or a product of such. */
  private static boolean isZeroOrOne(Expr root) {
    Set<Expr> seen = Sets.newIdentityHashSet();
    for (ArrayDeque<Expr> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Expr literal = pending.pop();
      Expr opposite = Logic.negated(literal);
      Expr atom = opposite != null ? opposite : literal;
      if (atom instanceof Call call && isSingle(call)) {
        call.arguments.stream().filter(seen::add).forEach(pending::push);
      } else if (!(atom instanceof Var variable
          ? variable.isBinary()
          : Logic.countOf(atom) != null)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a call is one product or one square, and not a whole form. */
  static boolean isSingle(Call call) {
    return call.operator instanceof Products products && !products.isForm();
  }

  private static double coefficientOf(Expr factor) {
    return factor instanceof Term term ? term.coefficient : 1;
  }
}
