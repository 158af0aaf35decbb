package dev.modeler.analysis;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.backend.Backends;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GoalsTest {
  private static final List<Integer> FOUR = List.of(0, 1, 2, 3);

  private final Model model = Model.named("m");
  private final Var x = model.var("x").min(0).max(8);
  private final Var y = model.var("y").min(0);
  private final Constraint cap = model.constraint("goal 1", x.plus(y)).le(10);

  private static int dot(int[] weights, int[] point) {
    return FOUR.stream().mapToInt(at -> weights[at] * point[at]).sum();
  }

  private static Expr dot(int[] weights, VarMap<Integer> variables) {
    return variables.weightedSum(at -> weights[at]);
  }

  @Test
  @Tag("long")
  void integerGoalsMatchEnumeration() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      Model sample = Model.named("sample");
      VarMap<Integer> v = sample.vars("v", FOUR).integer().min(0).max(3);
      List<int[]> points = new ArrayList<>();
      IntStream.range(0, 256)
          .forEach(
              code -> points.add(new int[] {code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6}));
      for (int row = 0; row < 2; row++) {
        int[] weights = random.ints(4, -3, 6).toArray();
        int limit = random.nextInt(12);
        sample.constraint(dot(weights, v)).le(limit);
        points.removeIf(point -> dot(weights, point) > limit);
      }
      Goals goals = Goals.minimize(constant(0));
      List<Integer> bests = new ArrayList<>(List.of(0));
      for (int rank = 0; rank < 3; rank++) {
        int[] weights = random.ints(4, -2, 3).toArray();
        int sign = random.nextBoolean() ? 1 : -1;
        int amount = random.nextInt(3);
        double share = 0.25 * random.nextInt(3);
        Expr goal = dot(weights, v).plus(3);
        goals = sign > 0 ? goals.thenMinimize(goal) : goals.thenMaximize(goal);
        goals = goals.within(amount).withinRelative(share);
        int best = points.stream().mapToInt(p -> sign * (dot(weights, p) + 3)).min().orElseThrow();
        double worst = best + (rank == 2 ? 0 : Math.max(amount, share * Math.abs(best)));
        points.removeIf(point -> sign * (dot(weights, point) + 3) > worst);
        bests.add(sign * best);
      }
      Goals.Result result = goals.solve(sample);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.solutions().stream().map(each -> (int) Math.round(each.objective())))
          .isEqualTo(bests);
      assertThat(points)
          .contains(FOUR.stream().mapToInt(at -> (int) result.plan().value(v.get(at))).toArray());
    }
  }

  @Test
  void strictLinearGoalsMatchASteepWeight() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      Model sample = Model.named("sample");
      VarMap<Integer> v = sample.vars("v", FOUR).min(0).max(3);
      for (int row = 0; row < 3; row++) {
        sample.constraint(dot(random.ints(4, -2, 4).toArray(), v)).le(random.nextInt(9));
      }
      Expr first = dot(random.ints(4, -1, 2).toArray(), v);
      Expr second = dot(random.ints(4, -3, 4).toArray(), v);
      Solution plan = Goals.maximize(first).thenMinimize(second).solve(sample).plan();
      sample.minimize(second.minus(first.times(1e4)));
      Solution weighted = sample.solve();
      assertThat(plan.value(first)).isCloseTo(weighted.value(first), within(1e-7));
      assertThat(plan.value(second)).isCloseTo(weighted.value(second), within(1e-6));
    }
  }

  @Test
  void modelIsLeftAsItWas() {
    model.minimize(y);
    String before = model.toString();
    Goals.Result result =
        Goals.maximize(sum(x, y)).withinRelative(0.1).thenMinimize(abs(y.minus(0.5))).solve(model);
    assertThat(result.plan().slack(cap)).isCloseTo(1, within(1e-9));
    assertThat(result)
        .hasToString(
            """
            m: OPTIMAL, 2 of 2 goals reached
            1. maximize x + y within 10%: best 10, in the plan 9
            2. minimize abs(y - 0.5): best 0.5, in the plan 0.5""");
    assertThat(model).hasToString(before);
  }

  @Test
  void unboundedGoalIsNamedAndTheEarlierPlanKept() {
    Var free = model.var("free");
    Goals.Result result = Goals.maximize(x).thenMinimize(free).thenMaximize(y).solve(model);
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.goalsReached()).isEqualTo(1);
    assertThat(result.plan().value(x)).isEqualTo(8);
    assertThat(result.toString()).contains("free: unbounded", "y: not tried");
  }

  @Test
  void infeasibleModelHasNoPlan() {
    cap.setRhs(-1);
    Goals.Result result = Goals.maximize(x).thenMaximize(y).solve(model);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.goalsReached()).isZero();
    assertThatThrownBy(() -> result.plan().value(x)).isInstanceOf(NoSolutionException.class);
  }

  @Test
  void stopInALaterGoalKeepsAPlan() {
    AtomicBoolean stop = new AtomicBoolean();
    SolveOptions options =
        SolveOptions.defaults()
            .withCancellation(stop::get)
            .withSolutionListener(solution -> stop.set(true));
    Goals.Result result = Goals.maximize(x).thenMaximize(y).solve(model, options);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.goalsReached()).isEqualTo(1);
    assertThat(result.plan().value(x)).isEqualTo(8);
  }

  @Test
  void laterGoalsAreWarmAndGetTheTimeThatIsLeft() {
    List<Duration> timeLeft = new ArrayList<>();
    List<Boolean> warm = new ArrayList<>();
    Backend spy =
        new Backend() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public Form form() {
            return Form.BOUNDED;
          }

          @Override
          public Set<Feature> features() {
            return Set.of(Feature.WARM_START);
          }

          @Override
          public Result solve(Request request) {
            warm.add(request.start().isPresent());
            timeLeft.add(request.monitor().timeLeft().orElseThrow());
            try {
              Thread.sleep(20);
            } catch (InterruptedException interrupt) {
              throw new IllegalStateException(interrupt);
            }
            return Backends.revisedSimplex().solve(request);
          }
        };
    Duration hour = Duration.ofHours(1);
    Goals.maximize(sum(x, y))
        .thenMaximize(x)
        .thenMinimize(y)
        .solve(model, SolveOptions.defaults().withBackend(spy).withTimeLimit(hour));
    assertThat(warm).containsExactly(false, true, true);
    assertThat(timeLeft.get(2)).isLessThanOrEqualTo(hour.minusMillis(40));
  }

  @Test
  void penaltiesBelongToTheFirstGoalAlone() {
    cap.soft(3);
    Goals.Result result =
        Goals.maximize(x.plus(y).times(2)).within(4).thenMaximize(sum(x, y)).solve(model);
    assertThat(result.solutions().get(0).objective()).isCloseTo(20, within(1e-9));
    assertThat(result.plan().objective()).isCloseTo(14, within(1e-9));
    assertThat(result.plan().violation(cap)).isCloseTo(4, within(1e-9));
  }

  @Test
  void violationsCanBeRanked() {
    Constraint first = model.constraint("first", y).ge(7).soft(0);
    Constraint second = model.constraint("second", x).ge(7).soft(0);
    Solution plan =
        Goals.minimize(first.violation()).thenMinimize(second.violation()).solve(model).plan();
    assertThat(plan.violation(first)).isZero();
    assertThat(plan.violation(second)).isCloseTo(4, within(1e-9));
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> Goals.minimize(x).within(-1)).hasMessageContaining("tolerance is -1");
    Var stranger = Model.named("other").var("z");
    assertThatThrownBy(() -> Goals.minimize(x).thenMinimize(stranger).solve(model))
        .hasMessageContaining("'z' belongs to another model");
  }
}
