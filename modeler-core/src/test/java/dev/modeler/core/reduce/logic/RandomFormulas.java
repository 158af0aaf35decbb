package dev.modeler.core.reduce.logic;

import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Piecewise;
import dev.modeler.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Random expressions, each with a second definition that shares no code with the library. */
final class RandomFormulas {
  /**
   * A part of space in which every function is linear. A linear form is an array of one coefficient
   * for each variable and then the constant.
   *
   * @param point the values of the integer variables
   * @param pieces the piece of each function
   * @param limits takes the forms that must not be negative there
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Cell(double[] point, int[] pieces, List<double[]> limits) {}

  /** An expression, its value at a point, and its linear form in a cell. */
  record Node(Expr expr, ToDoubleFunction<double[]> value, Function<Cell, double[]> form) {}

  /** The number of pieces of each function so far. */
  final List<Integer> pieceCounts = new ArrayList<>();

  private final Random random;
  private final List<Var> variables;
  private final List<Integer> binaries;
  private final List<Node> functions = new ArrayList<>();
  private final int mostFunctions;
  private int begun;

  RandomFormulas(Random random, List<Var> variables, List<Integer> binaries, int mostFunctions) {
    this.random = random;
    this.variables = variables;
    this.binaries = binaries;
    this.mostFunctions = mostFunctions;
  }

  Node variable(int index) {
    double[] form = new double[variables.size() + 1];
    form[index] = 1;
    return new Node(variables.get(index), point -> point[index], cell -> form);
  }

  Node constant(double value) {
    return new Node(Expr.constant(value), point -> value, cell -> level(value));
  }

  static Node plus(Node left, double factor, Node right) {
    return new Node(
        left.expr().plus(right.expr().times(factor)),
        point -> left.value().applyAsDouble(point) + factor * right.value().applyAsDouble(point),
        cell -> plus(left.form().apply(cell), factor, right.form().apply(cell)));
  }

  static double[] plus(double[] left, double factor, double[] right) {
    return IntStream.range(0, left.length)
        .mapToDouble(at -> left[at] + factor * right[at])
        .toArray();
  }

  double[] level(double value) {
    double[] form = new double[variables.size() + 1];
    form[variables.size()] = value;
    return form;
  }

  Node expression(int depth) {
    Node sum = constant(random.nextInt(5) - 2);
    for (int terms = 1 + random.nextInt(3); terms > 0; terms--) {
      sum = plus(sum, (1 + random.nextInt(3)) * (random.nextInt(3) == 0 ? -1 : 1), term(depth));
    }
    return sum;
  }

  /** A convex expression if the sign is 1, and a concave one if it is −1. */
  Node curved(int sign, int depth) {
    Node linear = expression(0);
    if (depth == 0) {
      return linear;
    }
    Node inner = curved(sign, depth - 1);
    return switch (random.nextInt(4)) {
      case 0 -> plus(inner, sign, abs(linear));
      case 1 -> extremum(sign, List.of(inner, linear, expression(0)));
      case 2 -> curve(inner, new double[] {2 - sign, 2, 2 + sign});
      default -> plus(inner, -1, curve(linear, new double[] {2 * sign, sign, -3 * sign}));
    };
  }

  Node condition(int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      Node variable = variable(binaries.get(random.nextInt(binaries.size())));
      return random.nextBoolean()
          ? variable
          : count(Logic.not(variable.expr()), List.of(variable), n -> n == 0);
    }
    List<Node> parts =
        IntStream.range(0, 2 + random.nextInt(2)).mapToObj(at -> condition(depth - 1)).toList();
    List<Expr> all = parts.stream().map(Node::expr).toList();
    int limit = random.nextInt(4);
    return switch (random.nextInt(7)) {
      case 0 -> count(Logic.and(all), parts, n -> n == all.size());
      case 1 -> count(Logic.or(all), parts, n -> n > 0);
      case 2 -> count(Logic.atMost(limit, all), parts, n -> n <= limit);
      case 3 -> count(Logic.atLeast(limit, all), parts, n -> n >= limit);
      case 4 -> count(Logic.exactlyOne(all), parts, n -> n == 1);
      case 5 -> count(Logic.not(Logic.exactlyOne(all)), parts, n -> n != 1);
      default ->
          count(
              Logic.implies(all.get(0), all.get(1)),
              List.of(plus(parts.get(0), -1, parts.get(1))),
              n -> n < 1);
    };
  }

  private Node term(int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(9);
    if (kind == 2 && !functions.isEmpty()) {
      return functions.get(random.nextInt(functions.size()));
    } else if (kind == 3 && !binaries.isEmpty()) {
      return condition(2);
    } else if (kind < 4 || begun == mostFunctions) {
      return variable(random.nextInt(variables.size()));
    }
    begun++;
    Node argument = expression(depth - 1);
    if (kind == 4) {
      return abs(argument);
    } else if (kind >= 7) {
      return curve(argument, random.ints(3, -2, 4).asDoubleStream().toArray());
    }
    List<Node> arguments = new ArrayList<>(List.of(argument, expression(depth - 1)));
    if (random.nextBoolean()) {
      arguments.add(expression(0));
    }
    return extremum(kind == 5 ? 1 : -1, arguments);
  }

  private Node count(Expr expr, List<Node> parts, IntPredicate holds) {
    ToDoubleFunction<double[]> value =
        point ->
            holds.test((int) parts.stream().mapToDouble(p -> p.value().applyAsDouble(point)).sum())
                ? 1
                : 0;
    return new Node(expr, value, cell -> level(value.applyAsDouble(cell.point())));
  }

  private Node abs(Node argument) {
    return pick(Expr.abs(argument.expr()), 1, List.of(argument, plus(constant(0), -1, argument)));
  }

  private Node extremum(int sign, List<Node> arguments) {
    List<Expr> all = arguments.stream().map(Node::expr).toList();
    return pick(sign > 0 ? Expr.maxOf(all) : Expr.minOf(all), sign, arguments);
  }

  private Node pick(Expr expr, int sign, List<Node> pieces) {
    int id = pieceCounts.size();
    return function(
        pieces.size(),
        new Node(
            expr,
            point ->
                sign
                    * pieces.stream()
                        .mapToDouble(p -> sign * p.value().applyAsDouble(point))
                        .max()
                        .orElseThrow(),
            cell -> {
              List<double[]> forms = pieces.stream().map(p -> p.form().apply(cell)).toList();
              double[] chosen = forms.get(cell.pieces()[id]);
              forms.forEach(
                  other -> cell.limits().add(plus(level(0), sign, plus(chosen, -1, other))));
              return chosen;
            }));
  }

  /** Three slopes that change at two knots: s₀ a + (s₁ − s₀)(a − k₀)⁺ + (s₂ − s₁)(a − k₁)⁺. */
  private Node curve(Node argument, double[] slopes) {
    int first = random.nextInt(6) - 3;
    double[] knots = {first, first + 1 + random.nextInt(4)};
    DoubleUnaryOperator curve =
        a ->
            slopes[0] * a
                + (slopes[1] - slopes[0]) * Math.max(0, a - knots[0])
                + (slopes[2] - slopes[1]) * Math.max(0, a - knots[1]);
    double[] points = {knots[0] - 1, knots[0], knots[1], knots[1] + 2};
    Piecewise stated =
        first >= 0
            ? Piecewise.rate(slopes[0]).above(knots[0], slopes[1]).above(knots[1], slopes[2])
            : Piecewise.through(points, Arrays.stream(points).map(curve).toArray());
    int id = pieceCounts.size();
    return function(
        3,
        new Node(
            stated.of(argument.expr()),
            point -> curve.applyAsDouble(argument.value().applyAsDouble(point)),
            cell -> {
              double[] form = argument.form().apply(cell);
              int piece = cell.pieces()[id];
              for (int knot = 0; knot < 2; knot++) {
                cell.limits()
                    .add(plus(level(0), piece > knot ? 1 : -1, plus(form, -1, level(knots[knot]))));
              }
              double anchor = knots[piece / 2];
              return plus(
                  level(curve.applyAsDouble(anchor) - slopes[piece] * anchor), slopes[piece], form);
            }));
  }

  private Node function(int pieces, Node node) {
    pieceCounts.add(pieces);
    functions.add(node);
    return node;
  }
}
