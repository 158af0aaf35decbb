package dev.modeler.io;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.sum;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Splitter;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** Models that are hard to write. */
final class HardModels {
  static final List<String> NAMES = names();

  private HardModels() {}

  private static List<String> names() {
    List<String> names =
        new ArrayList<>(
            Splitter.on('|')
                .splitToList(
                    "x|X|a b|a_b|a-b|a  b|a_b~4|a\nb|a\r\nb|a\tb| x|x |ship[Berlin,Rome]"
                        + "|ship(Berlin,Rome)|café|cafe\u0301|cafe|Straße|Москва|東京|😀|😁|𝒜|\u1100\u1161"
                        + "|\ufeffx|\u00a0|\u2028x|\0|\u007f|\u001a|\u0301|end|End|ENDATA|RHS|rhs1|RNG|BND|obj"
                        + "|NAME|MARKER|'MARKER'|'MARKER'x|inf|Infinity|nan|free|FREE|e|e1|E12|1|1e5|2x|.5|-|+"
                        + "|-x|$|$x|x$|*|*x|\\|\\u0041|\"|\"x\"|#|#1|#2|~one|~|st|s.t.|subject|to|bounds|bin"
                        + "|general|semi-continuous|sos|S1|S2|IF|UP|N|max|x:1|x<=1|a/b|x^2|=obj=|;|%s|İı"
                        + "|x -> y|(x|y)|)(|a[b|Modeler: + \"x\"|12345678|123456789|abcdefgh|abcdefghi|abcdefghj"));
    names.add("x" + (char) 0xd800);
    names.addAll(List.of("n".repeat(99), "n".repeat(100), "n".repeat(170), "é".repeat(90)));
    names.addAll(
        List.of(
            "𝒜".repeat(70),
            "long ".repeat(15_000) + 1,
            "long ".repeat(15_000) + 2,
            "f[" + "key".repeat(40) + "]"));
    return List.copyOf(names);
  }

  /** Each name is that of a variable and of a constraint, and each is needed for the optimum. */
  static Model allNames() {
    Model model = Model.named("all the \"names\"\nEnd");
    List<Expr> costs = new ArrayList<>();
    for (String name : NAMES) {
      Var variable = model.var(name).min(-1).max(1000);
      if (costs.size() % 2 == 0) {
        variable.integer();
      }
      costs.add(variable.times(costs.size() + 1));
      model.constraint(name, variable.times(2)).ge(costs.size());
    }
    model.minimize(sum(costs));
    return model;
  }

  /** Models with rows, bounds and integers alone. */
  static List<Model> plain() {
    Model constant = Model.named("no-variables");
    constant.constraint("empty", constant(0)).le(1);
    constant.minimize(constant(7));
    return List.of(
        allNames(),
        constant,
        Model.named("empty"),
        withX("no-rows", (model, x) -> model.minimize(x.min(2).plus(5))),
        withX("constant", (model, x) -> model.maximize(x.max(3).times(2).minus(0.5))),
        withX("negative-upper", (model, x) -> model.maximize(x.max(-2))),
        withX("zero-upper", (model, x) -> model.maximize(x.min(-0.0).max(0))),
        withX("crossed", (model, x) -> model.minimize(x.min(3).max(2))),
        withX("crossed-at-zero", (model, x) -> model.minimize(x.min(0).max(-2))),
        withX("crossed-integer", (model, x) -> model.minimize(x.integer().min(3.5).max(2.5))),
        withX("crossed-row", (model, x) -> model.constraint(x).between(2, 1)),
        withX("empty-row", (model, x) -> model.constraint(constant(0)).ge(1)),
        withX("fractional-bounds", (model, x) -> model.maximize(x.integer().min(-7.5).max(-0.5))),
        withX(
            "integers",
            (model, x) -> {
              Var y = model.var("y").integer().min(0);
              model.var("unused").integer();
              model.var("idle").min(0);
              model.constraint("low", x.integer()).ge(-4.5);
              model.constraint("high", y).le(6.5);
              model.minimize(x.minus(y));
            }),
        withX(
            "ranges",
            (model, x) -> {
              Var y = model.var("y");
              model.constraint("free", x.plus(y)).between(NEGATIVE_INFINITY, POSITIVE_INFINITY);
              model.constraint("inexact", x).between(-0.1, 0.3);
              model.constraint("exact", y).between(-3, 5);
              model.constraint("zeros", constant(0)).between(-0.0, 0);
              model.minimize(x.minus(y));
            }));
  }

  /** Models with what the formats have sections for. */
  static List<Model> declared() {
    return List.of(
        withX("semi", (model, x) -> cover(model, x.min(3).max(9).orZero())),
        withX("semi-integer", (model, x) -> cover(model, x.integer().min(2.5).max(9).orZero())),
        withX("semi-negative", (model, x) -> model.maximize(x.min(-9).max(-3).orZero())),
        withX(
            "sets",
            (model, x) -> {
              Var y = model.var("S1").min(0).max(2);
              Var z = model.var("z 1").min(0).max(4);
              model.sos2("two of three", List.of(z, x.min(0).max(1), y));
              model.constraint("sum", x.plus(y).plus(z)).between(0.5, 9);
              model.sos1("one", List.of(x, z));
              model.constraint(x).le(5);
              model.maximize(x.plus(y).plus(z));
            }),
        withX(
            "indicators",
            (model, x) -> {
              Var on = model.var("switched on").binary();
              model.constraint("range", x.min(0).max(9)).between(2, 4).when(on);
              model.constraint("off", x).eq(1).unless(on);
              model.constraint("never", x).between(2, 1).when(model.var("b").binary());
              model.maximize(x);
            }));
  }

  /** Its optimum is 11. It would be greater without the indicator or the gap in y. */
  static Model functions() {
    return withX(
        "functions",
        (model, x) -> {
          Var y = model.var("y").min(2).max(4).orZero();
          Var a = model.var("a").binary();
          Var b = model.var("b").binary();
          model.constraint("near", x.min(-5).max(3)).ge(-4).when(Logic.or(a, b));
          model.constraint("cap", maxOf(x, y)).le(1.5);
          model.maximize(abs(x).plus(y).plus(a.times(7)));
        });
  }

  /** A feasible and bounded model with awkward names, and numbers of many or few digits. */
  static Model random(long seed, boolean manyDigits) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<String> names = new ArrayList<>(NAMES.stream().filter(n -> n.length() < 200).toList());
    Collections.shuffle(names, random);
    Model model = Model.named(names.get(20));
    int[] point = random.ints(2 + random.nextInt(8), -5, 6).toArray();
    for (int index = 0; index < point.length; index++) {
      Var variable = model.var(names.get(index));
      variable.min(point[index] - size(random, manyDigits));
      variable.max(point[index] + size(random, manyDigits));
      if (random.nextInt(3) == 0) {
        variable.integer();
      }
    }
    Collections.shuffle(names, random);
    for (int row = random.nextInt(8); row > 0; row--) {
      Expr left = constant(0);
      double activity = 0;
      for (int index = 0; index < point.length; index++) {
        double coefficient = random.nextBoolean() ? 0 : size(random, manyDigits) - 2;
        left = left.plus(model.variables().get(index).times(coefficient));
        activity += coefficient * point[index];
      }
      String name = names.get(row);
      (random.nextBoolean() || name.startsWith("#")
              ? model.constraint(left)
              : model.constraint(name, left))
          .between(
              random.nextInt(3) == 0 ? NEGATIVE_INFINITY : activity - size(random, manyDigits),
              random.nextInt(3) == 0 ? POSITIVE_INFINITY : activity + size(random, manyDigits));
    }
    Expr objective =
        sum(model.variables(), variable -> variable.times(size(random, manyDigits) - 2))
            .plus(random.nextInt(3) - 1);
    if (random.nextBoolean()) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
    return model;
  }

  static Model withX(String name, BiConsumer<Model, Var> fill) {
    Model model = Model.named(name);
    fill.accept(model, model.var("x"));
    return model;
  }

  private static double size(Random random, boolean manyDigits) {
    return manyDigits ? 4 * random.nextDouble() : random.nextInt(9) / 2.0;
  }

  private static void cover(Model model, Var x) {
    Var y = model.var("y").min(0);
    model.constraint("demand", x.plus(y)).ge(1);
    model.minimize(x.plus(y.times(5)));
  }
}
