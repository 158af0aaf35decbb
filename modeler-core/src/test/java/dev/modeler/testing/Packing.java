package dev.modeler.testing;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded knapsack with several rows, in a form for each path through the engine.
 *
 * @param sign 1 if the model maximises the worth of the items, and −1 if it minimises its negative
 * @param options no gap, and the lazy rule if the kind has one
 */
public record Packing(
    Model model, List<Var> items, List<Constraint> rooms, int sign, SolveOptions options) {
  /** What the model has besides the knapsack. */
  public enum Kind {
    PLAIN,
    FUNCTIONS,
    CASES_WITHOUT_BOUNDS,
    LARGE_NUMBERS,
    LAZY
  }

  public static Packing of(Kind kind, int seed, int size) {
    Random random = new Random(seed);
    Model model = Model.named("packing");
    List<Var> items =
        IntStream.range(0, size)
            .mapToObj(at -> model.var("x" + at).integer().min(0).max(2))
            .toList();
    List<Constraint> rooms = new ArrayList<>();
    for (int row = 0; row < 3; row++) {
      rooms.add(
          model
              .constraint(Expr.sum(items, item -> item.times(10 + random.nextInt(30))))
              .le(17 * size));
    }
    Expr worth = Expr.sum(items, item -> item.times(40 + random.nextInt(30))).plus(500);
    SolveOptions options = SolveOptions.defaults().withRelativeGap(0);
    if (kind == Kind.FUNCTIONS) {
      worth =
          worth
              .plus(Expr.abs(items.get(0).minus(items.get(1))).times(9))
              .plus(
                  Piecewise.through(new double[] {0, 1, 2}, new double[] {0, 1, 12})
                      .of(items.get(2)));
      worth =
          worth.plus(Expr.maxOf(items.subList(3, 6))).plus(model.var("lot").min(3).max(5).orZero());
      model.sos1("either", items.subList(0, 2));
    } else if (kind == Kind.CASES_WITHOUT_BOUNDS) {
      for (int at = 0; at < 3; at++) {
        Var on = model.var("on" + at).integer().min(0).max(1);
        Var free = model.var("free" + at);
        model.constraint(free).le(items.get(at).times(7)).when(on);
        model.constraint(free).le(items.get(at + 1).times(5)).unless(on);
        worth = worth.plus(free);
      }
    } else if (kind == Kind.LARGE_NUMBERS) {
      Var time = model.var("time").integer().min(4e12).max(5e12);
      model.constraint(time.minus(Expr.sum(items))).le(4e12);
      worth = worth.plus(time).minus(4e12);
    } else if (kind == Kind.LAZY) {
      options =
          options.withLazyConstraints(
              (candidate, lazy) -> {
                for (int at = 1; at < size; at++) {
                  lazy.constraint(items.get(at - 1).plus(items.get(at))).le(2);
                }
              });
    }
    int sign = seed % 2 == 0 ? 1 : -1;
    if (sign > 0) {
      model.maximize(worth);
    } else {
      model.minimize(worth.negate());
    }
    return new Packing(model, items, rooms, sign, options);
  }

  /** The optimum of the model as it is now, from a copy that is solved cold. */
  public double bestWorth() {
    return worth(coldSolution());
  }

  /** A solution that owes nothing to earlier solves, and leaves the model's warm start alone. */
  public Solution coldSolution() {
    return model.solveAsync(options.withWarmStart(false), Runnable::run).join();
  }

  public double worth(Solution solution) {
    return sign * solution.objective();
  }
}
