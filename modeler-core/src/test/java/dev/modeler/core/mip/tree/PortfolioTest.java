package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The heuristics as they take turns with the tree. */
class PortfolioTest {
  private static final List<Integer> PEOPLE = IntStream.range(0, 12).boxed().toList();
  private static final List<String> DAYS =
      IntStream.range(0, 20).mapToObj(day -> "day" + day).toList();

  private final Model model = Model.named("roster");
  private final VarTable<Integer, String> works = model.vars("works", PEOPLE, DAYS).binary();
  private final List<Solution> plans = new ArrayList<>();
  private final SolveOptions listening = SolveOptions.defaults().withSolutionListener(plans::add);

  PortfolioTest() {
    Random random = new Random(3);
    DAYS.forEach(day -> model.constraint(Expr.sum(PEOPLE, who -> works.get(who, day))).eq(6));
    PEOPLE.forEach(who -> model.constraint(Expr.sum(DAYS, day -> works.get(who, day))).eq(10));
    model.maximize(Expr.sum(model.variables(), shift -> shift.times(random.nextInt(1, 30))));
  }

  /** A feasible plan that is far from the best. */
  private Map<Var, Integer> everyOtherDay() {
    Map<Var, Integer> start = new HashMap<>();
    PEOPLE.forEach(
        who -> DAYS.forEach(day -> start.put(works.get(who, day), (who + DAYS.indexOf(day)) % 2)));
    return start;
  }

  /** A plan that owes nothing to the start would differ in half of the shifts. */
  private void assertFirstPlanIsNear(Map<Var, Integer> start) {
    Solution first = plans.get(0);
    assertThat(first.value(works.get(1, "day0"))).isZero();
    assertThat(
            start.keySet().stream().filter(shift -> first.value(shift) != start.get(shift)).count())
        .isBetween(4L, start.size() / 4L);
  }

  @Test
  void aStartThatBreaksARowIsRepaired() {
    model.constraint(works.get(1, "day0").plus(works.get(3, "day0"))).le(0);
    Solution best = model.solve(listening.withStart(everyOtherDay()));
    assertFirstPlanIsNear(everyOtherDay());
    assertThat(best.objective())
        .isEqualTo(model.solve(SolveOptions.defaults().withWarmStart(false)).objective());
  }

  @Test
  void soIsOneThatBreaksALazyRow() {
    model.solve(
        listening
            .withStart(everyOtherDay())
            .withLazyConstraints((plan, lazy) -> lazy.constraint(works.get(1, "day0")).le(0)));
    assertFirstPlanIsNear(everyOtherDay());
  }

  @Test
  void andTheLastPlanAfterAnEdit() {
    Solution poor =
        model.solve(SolveOptions.defaults().withStart(everyOtherDay()).withObjectiveTarget(0));
    assertThat(poor.value(works.get(1, "day0"))).isOne();
    works.get(1, "day0").max(0);
    model.solve(listening);
    assertFirstPlanIsNear(everyOtherDay());
  }

  @Test
  void theLogHasTheStagesEachPlanAndATable() {
    Logger logger = Logger.getLogger("dev.modeler");
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Handler handler = new StreamHandler(text, new SimpleFormatter());
    handler.setLevel(Level.FINE);
    logger.setLevel(Level.FINE);
    logger.addHandler(handler);
    Solution best;
    try {
      best = model.solve(SolveOptions.defaults().withStart(everyOtherDay()));
    } finally {
      logger.removeHandler(handler);
      logger.setLevel(null);
      handler.close();
    }
    long objective = Math.round(best.objective());
    assertThat(text.toString(Charset.defaultCharset()))
        .containsSubsequence(
            "Integer search: 240 variables (240 integer), 32 constraints",
            ", completing the start",
            "Presolve: ",
            "Plan " + objective + " from ",
            "Search ends as OPTIMAL: plan " + objective + ", bound " + objective,
            "successes");
  }

  /** Colours the nodes of a graph whose relaxation takes thousands of pivots. */
  private static LinearProgram colouring() {
    Random random = new Random(1);
    Model model = Model.named("colouring");
    List<Integer> nodes = IntStream.range(0, 40).boxed().toList();
    List<Integer> colours = nodes.subList(0, 12);
    VarTable<Integer, Integer> has = model.vars("has", nodes, colours).binary();
    VarMap<Integer> used = model.vars("used", colours).binary();
    for (int node : nodes) {
      model.constraint(Expr.sum(colours, colour -> has.get(node, colour))).eq(1);
      for (int other : nodes.subList(0, node)) {
        for (int colour : random.nextInt(3) == 0 ? colours : List.<Integer>of()) {
          model.constraint(has.get(node, colour).plus(has.get(other, colour))).le(used.get(colour));
        }
      }
    }
    model.minimize(
        Expr.sum(colours, used::get)
            .plus(Expr.sum(model.variables(), each -> each.times(random.nextDouble() / 1000))));
    return model.compile();
  }

  @Test
  @Tag("long")
  void plansImproveWhileTheFirstRelaxationIsStillBeingSolved() {
    List<Double> bounds = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean shouldStop() {
            return bounds.size() == 2;
          }

          @Override
          public void improved(double[] values, double bound) {
            bounds.add(bound);
          }
        };
    Variant.FULL.search(Request.of(colouring()).withMonitor(monitor).withNodeLimit(0)).run();
    // The relaxation would prove two colours.
    assertThat(bounds).hasSize(2).allMatch(bound -> bound < 2);
  }

  @Test
  @Tag("long")
  void twoThreadsRunTreeAndHeuristicsSideBySideAndAlwaysAlike() {
    LinearProgram program = Puzzle.evenSplit(1, 28).program();
    Set<List<Object>> runs = new HashSet<>();
    for (int run = 0; run < 3; run++) {
      Set<Boolean> onCallersThread = ConcurrentHashMap.newKeySet();
      Thread caller = Thread.currentThread();
      Monitor monitor =
          () -> {
            if (isCalledFrom("LocalSearch")) {
              onCallersThread.add(Thread.currentThread().equals(caller));
            }
            return false;
          };
      Result result =
          Variant.FULL
              .search(Request.of(program).withMonitor(monitor).withThreads(2).withNodeLimit(30_000))
              .run();
      assertThat(onCallersThread).contains(false);
      runs.add(
          List.of(
              result.iterations(), result.nodes(), Arrays.toString(result.values().orElseThrow())));
    }
    assertThat(runs).hasSize(1);
  }

  /** The completion of this start fails, and takes long enough to start the second thread. */
  @Test
  @Tag("long")
  void theRepairOfAStartWaitsForTheTurnThatIsUnderWay() {
    Random random = new Random(1);
    Model split = Model.named("split");
    List<Var> items = IntStream.range(0, 200).mapToObj(at -> split.var("x" + at).binary()).toList();
    for (int kind = 0; kind < 20; kind++) {
      split.constraint(Expr.sum(items, item -> item.times(random.nextInt(100)))).eq(5000);
    }
    double[] start = new double[items.size()];
    Arrays.fill(start, 1, start.length, Double.NaN);
    Thread caller = Thread.currentThread();
    AtomicInteger repairPolls = new AtomicInteger();
    Set<Boolean> besideRepair = ConcurrentHashMap.newKeySet();
    Monitor monitor =
        () -> {
          if (!Thread.currentThread().equals(caller)) {
            besideRepair.add(repairPolls.get() > 0);
            return false;
          }
          return isCalledFrom("StartRepair") && repairPolls.incrementAndGet() > 20;
        };

    Variant.FULL
        .search(
            Request.of(split.compile()).withMonitor(monitor).withThreads(2).withStartValues(start))
        .run();

    assertThat(besideRepair).containsExactly(false);
  }

  private static boolean isCalledFrom(String className) {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(className)));
  }
}
