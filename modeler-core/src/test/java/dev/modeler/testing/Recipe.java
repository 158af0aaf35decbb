package dev.modeler.testing;

import com.google.common.collect.Lists;
import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.Var;
import dev.modeler.analysis.Limit.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A small random model with everything that can be declared. It can be built with any subset of its
 * limits, and judges a point without the product. The variables x0 and x1 are binary.
 */
public final class Recipe {
  public static final int SIZE = 5;
  private static final int BINARIES = 2;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** An expression over any model's variables, and its value at a point. */
  public record Node(Function<List<Var>, Expr> expr, ToDoubleFunction<double[]> value) {
    public double at(double[] point) {
      return value.applyAsDouble(point);
    }
  }

  /** Named r0, r1… The condition is null if there is none. */
  public record Rule(double lower, Node left, double upper, Node condition) {}

  public final double[] lowers = new double[SIZE];
  public final double[] uppers = new double[SIZE];
  public final boolean[] orZero = new boolean[SIZE];
  public final List<Rule> rules = new ArrayList<>();
  public final Node objective;

  /** Of the ordered set over x2, x3 and x4; zero if there is none. */
  private final int width;

  private final boolean[] whole = new boolean[SIZE];
  private final Random random;

  public Recipe(long seed, boolean allWhole) {
    random = RandomPrograms.generator(seed);
    for (int index = 0; index < SIZE; index++) {
      boolean binary = index < BINARIES;
      whole[index] = binary || allWhole || random.nextBoolean();
      lowers[index] = binary ? (random.nextInt(8) == 0 ? 1 : 0) : random.nextInt(5) - 2;
      uppers[index] = binary ? 1 : lowers[index] + random.nextInt(3);
      orZero[index] = !binary && random.nextInt(4) == 0;
    }
    objective = expression();
    for (int count = 2 + random.nextInt(3); count > 0; count--) {
      double near = random.nextInt(9) - 4;
      int relation = random.nextInt(5);
      rules.add(
          new Rule(
              relation < 2 ? -INFINITY : near,
              expression(),
              relation == 2 || relation == 3 ? INFINITY : near,
              random.nextInt(3) == 0 ? condition(random.nextInt(4)) : null));
    }
    width = Math.max(0, random.nextInt(8) - 5);
  }

  public Model build() {
    return build((name, kind) -> true, INFINITY);
  }

  /** The model with some limits. A bound that is dropped is put at ± the box. */
  public Model build(BiPredicate<String, Kind> keeps, double box) {
    Model model = Model.named("recipe");
    List<Var> x = IntStream.range(0, SIZE).mapToObj(index -> model.var("x" + index)).toList();
    for (int index = 0; index < SIZE; index++) {
      Var variable = x.get(index);
      variable.min(keeps.test(variable.name(), Kind.LOWER) ? lowers[index] : -box);
      variable.max(keeps.test(variable.name(), Kind.UPPER) ? uppers[index] : box);
      if (whole[index] && keeps.test(variable.name(), Kind.INTEGER)) {
        variable.integer();
      }
      if (orZero[index]) {
        variable.orZero();
      }
    }
    for (int index = 0; index < rules.size(); index++) {
      Rule rule = rules.get(index);
      String name = "r" + index;
      double lower = keeps.test(name, Kind.LOWER) ? rule.lower : -INFINITY;
      double upper = keeps.test(name, Kind.UPPER) ? rule.upper : INFINITY;
      if (lower > -INFINITY || upper < INFINITY) {
        Constraint row = model.constraint(name, rule.left.expr.apply(x)).between(lower, upper);
        if (rule.condition != null) {
          row.when(rule.condition.expr.apply(x));
        }
      }
    }
    if (width == 1 && keeps.test("set", Kind.ORDERED_SET)) {
      model.sos1("set", x.subList(BINARIES, SIZE));
    } else if (width == 2 && keeps.test("set", Kind.ORDERED_SET)) {
      model.sos2("set", x.subList(BINARIES, SIZE));
    }
    return model;
  }

  /** The whole points within a box that meet the ordered set. */
  public List<double[]> grid(int box) {
    List<List<Integer>> axes = new ArrayList<>(Collections.nCopies(BINARIES, List.of(0, 1)));
    axes.addAll(
        Collections.nCopies(SIZE - BINARIES, IntStream.rangeClosed(-box, box).boxed().toList()));
    return Lists.cartesianProduct(axes).stream()
        .map(point -> point.stream().mapToDouble(value -> value).toArray())
        .filter(this::meetsOrderedSet)
        .toList();
  }

  private boolean meetsOrderedSet(double[] point) {
    int[] used = IntStream.range(BINARIES, SIZE).filter(at -> point[at] != 0).toArray();
    return width == 0 || used.length == 0 || used[used.length - 1] - used[0] < width;
  }

  private Node condition(int kind) {
    return switch (kind) {
      case 0 -> new Node(x -> asCondition(x.get(0)), at -> at[0]);
      case 1 -> new Node(x -> Logic.not(asCondition(x.get(1))), at -> 1 - at[1]);
      case 2 ->
          new Node(
              x -> Logic.or(asCondition(x.get(0)), asCondition(x.get(1))),
              at -> Math.max(at[0], at[1]));
      default ->
          new Node(
              x -> Logic.exactlyOne(asCondition(x.get(0)), asCondition(x.get(1))),
              at -> Math.abs(at[0] - at[1]));
    };
  }

  private static Var asCondition(Var variable) {
    return variable.integer().min(Math.max(0, variable.lowerBound())).max(1);
  }

  private Node expression() {
    Node first = linear();
    Node second = linear();
    Node function =
        switch (random.nextInt(9)) {
          case 0 -> new Node(x -> Expr.abs(first.expr.apply(x)), at -> Math.abs(first.at(at)));
          case 1 ->
              new Node(
                  x -> Expr.maxOf(first.expr.apply(x), second.expr.apply(x)),
                  at -> Math.max(first.at(at), second.at(at)));
          case 2 ->
              new Node(x -> Expr.minOf(first.expr.apply(x), 1), at -> Math.min(first.at(at), 1));
          case 3 ->
              new Node(
                  x -> Piecewise.rate(2).above(0, -1).above(2, 1).of(first.expr.apply(x)),
                  at -> {
                    double value = first.at(at);
                    return value < 0 ? 2 * value : value < 2 ? -value : value - 4;
                  });
          case 4 -> condition(2 + random.nextInt(2));
          default -> first;
        };
    Node rest = linear();
    return new Node(
        x -> function.expr.apply(x).plus(rest.expr.apply(x)), at -> function.at(at) + rest.at(at));
  }

  private Node linear() {
    int first = random.nextInt(SIZE);
    int second = random.nextInt(SIZE);
    int factor = random.nextBoolean() ? 2 : -1;
    int other = random.nextInt(5) - 2;
    return new Node(
        x -> x.get(first).times(factor).plus(x.get(second).times(other)),
        at -> factor * at[first] + other * at[second]);
  }
}
