package dev.modeler.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import dev.modeler.testing.MarketSplit;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** What must hold for models with integers. */
final class Searches {
  private static final int COLUMNS = 4;

  /** A column of a random model lies between −1 and 2. */
  private static final int VALUES = 4;

  private Searches() {}

  static void assertAgreesWithEnumeration(SolveOptions options, int seed) {
    Random random = RandomPrograms.generator(seed);
    Model model = Model.named("whole, seed " + seed);
    for (int column = 0; column < COLUMNS; column++) {
      model.var("x" + column).min(-1).max(VALUES - 2).integer();
    }
    for (int row = 0; row < 3; row++) {
      double lower = random.nextInt(13) - 8;
      model.constraint(anySum(model, random)).between(lower, lower + random.nextInt(12));
    }
    Expr objective = anySum(model, random).plus(random.nextInt(9));
    if (random.nextBoolean()) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
    double best = enumerate(model.compile());
    Solution solution = model.solve(options);
    Status status = Double.isFinite(best) ? Status.OPTIMAL : Status.INFEASIBLE;
    assertEquals(status, solution.status(), model::toString);
    if (status == Status.OPTIMAL) {
      assertEquals(best, solution.objective(), 1e-9, model::toString);
      assertEquals(best, solution.bestBound(), 1e-2, model::toString);
    }
  }

  static void assertTellsInfeasibleFromUnbounded(SolveOptions options) {
    Map.of(
            "max 1 1; 2 -3 <= 1", Status.UNBOUNDED,
            "max 1 0; 0 2 = 4", Status.UNBOUNDED,
            "free min 1 0; 2 3 = 1", Status.UNBOUNDED,
            "max 1 0; 0 2 = 3", Status.INFEASIBLE,
            "max 1 1; 1 -1 >= 1; -1 1 >= 1", Status.INFEASIBLE)
        .forEach(
            (sketch, status) ->
                assertEquals(status, whole(sketch).solve(options).status(), sketch));
  }

  static void assertKeepsTheNodeLimit(SolveOptions options) {
    for (long limit : List.of(0L, 1L, 20L)) {
      Solution solution = MarketSplit.of(4).model().solve(options.withNodeLimit(limit));
      assertEquals(StopReason.NODE_LIMIT, solution.stopReason(), "with a limit of " + limit);
      assertTrue(solution.bestBound() <= MarketSplit.OPTIMUM + 1e-6, "The bound cuts off a point");
    }
  }

  /** The audit judges the backend's own result, since the library keeps a feasible start anyway. */
  static void assertTakesStarts(SolveOptions options) {
    MarketSplit split = MarketSplit.of(4);
    Solution solution = split.model().solve(options.withStart(split.plan()).withNodeLimit(1));
    assertEquals(MarketSplit.OPTIMUM, solution.objective(), 1e-6, "the objective of the start");

    Model model = whole("max 5 4; 6 4 <= 24; 1 2 <= 6");
    Var x = model.variables().get(0);
    Var y = model.variables().get(1);
    for (Map<Var, Double> start :
        List.of(
            Map.of(x, 1.0, y, 1.0),
            Map.of(y, 2.0),
            Map.of(x, 9.0, y, 9.0),
            Map.of(x, -1e30, y, 0.4))) {
      assertEquals(20, model.solve(options.withStart(start)).objective(), 1e-6, "from " + start);
    }
  }

  static void assertHeedsLazyRows(SolveOptions options) {
    Model model = whole("max 5 4 3; 2 3 1 <= 11; 4 1 2 <= 13");
    List<Var> all = model.variables();
    List<Solution> shown = new ArrayList<>();
    SolveOptions lazy =
        options
            .withSolutionListener(shown::add)
            .withLazyConstraints(
                (candidate, rows) -> {
                  for (int first = 0; first < all.size(); first++) {
                    Expr pair = all.get(first).plus(all.get((first + 1) % all.size()));
                    if (candidate.value(pair) > 3.5) {
                      rows.constraint(pair).le(3);
                    }
                  }
                });
    Solution solution = model.solve(lazy);
    assertEquals(Status.OPTIMAL, solution.status(), "with lazy rows");
    assertEquals(17, solution.objective(), 1e-6, "the optimum with lazy rows");
    shown.forEach(each -> assertTrue(each.objective() <= 17 + 1e-6, "a rejected point was shown"));
  }

  private static Model whole(String sketch) {
    Model model = Sketch.of(sketch);
    model.variables().forEach(Var::integer);
    return model;
  }

  private static Expr anySum(Model model, Random random) {
    return Expr.sum(model.variables().stream().map(x -> x.times(random.nextInt(15) - 7)).toList());
  }

  /** The best objective of all whole points, or an infinity if none is feasible. */
  private static double enumerate(LinearProgram program) {
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(VALUES, COLUMNS); code++) {
      double[] point = new double[COLUMNS];
      double[] sums = new double[program.rowCount()];
      for (int column = 0, rest = code; column < COLUMNS; column++, rest /= VALUES) {
        point[column] = rest % VALUES - 1;
        for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
          sums[program.entryRow(entry)] += program.entryValue(entry) * point[column];
        }
      }
      if (IntStream.range(0, sums.length)
          .allMatch(
              row -> program.rowLower(row) <= sums[row] && sums[row] <= program.rowUpper(row))) {
        best = Math.min(best, sign * Optimality.objective(program, point));
      }
    }
    return sign * best;
  }
}
