package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.analysis.Conflict;
import dev.modeler.analysis.Goals;
import dev.modeler.analysis.NearestPlan;
import dev.modeler.analysis.Weights;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Packing;
import dev.modeler.testing.StoppingChecks;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoppingRulesTest {
  /** A search that knows nothing of the absolute gap or the target, but reports its plans. */
  private static final class UnawareBackend implements Backend {
    @Override
    public String name() {
      return "unaware";
    }

    @Override
    public Form form() {
      return Form.BOUNDED;
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.INTEGERS, Feature.SCALING);
    }

    @Override
    public Result solve(Request request) {
      return new CheckedEngine()
          .solve(request.withAbsoluteGap(0).withObjectiveTarget(Double.NaN), null, true);
    }
  }

  private final SolveOptions usual = SolveOptions.defaults();

  /** The check holds on each model, and the rule cuts at least one search short. */
  private static void checkWithBothSearches(
      Packing.Kind kind, BiPredicate<Packing, SolveOptions> check) {
    for (boolean builtIn : new boolean[] {true, false}) {
      int early = 0;
      for (int seed = 0; seed < 4; seed++) {
        Packing packing = Packing.of(kind, seed, 14);
        SolveOptions options = packing.options();
        early +=
            check.test(
                    packing,
                    builtIn ? options.withThreads(2) : options.withBackend(new UnawareBackend()))
                ? 1
                : 0;
      }
      assertThat(early).as("built in: %s", builtIn).isPositive();
    }
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Packing.Kind.class)
  void anAbsoluteGapEndsAsOptimal(Packing.Kind kind) {
    checkWithBothSearches(kind, StoppingChecks::absoluteGap);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Packing.Kind.class)
  void aTargetStopsAtAPlanThatMeetsIt(Packing.Kind kind) {
    checkWithBothSearches(kind, StoppingChecks::target);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Packing.Kind.class)
  void aStallLimitWaitsForTheFirstPlan(Packing.Kind kind) {
    checkWithBothSearches(kind, StoppingChecks::stall);
  }

  @Test
  void aStartThatMeetsTheTargetNeedsNoSearch() {
    Packing packing = Packing.of(Packing.Kind.PLAIN, 0, 8);
    Solution best = packing.coldSolution();
    Solution solution =
        packing.model().solve(usual.withStart(best).withObjectiveTarget(best.objective()));
    assertThat(solution.stopReason()).isEqualTo(StopReason.TARGET_REACHED);
    assertThat(solution.iterations()).isZero();
    assertThat(solution.toString()).contains("FEASIBLE (TARGET_REACHED)");
  }

  @Test
  void aContinuousModelIgnoresTheRules() {
    Model model = Model.named("linear");
    Var x = model.var("x").min(0);
    model.constraint(Expr.abs(x.minus(2))).le(5);
    model.maximize(x);
    Solution solution =
        model.solve(usual.withAbsoluteGap(99).withObjectiveTarget(0).withStallLimit(Duration.ZERO));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isEqualTo(7);
  }

  @Test
  void theAnalysesIgnoreTheRules() {
    Packing packing = Packing.of(Packing.Kind.PLAIN, 0, 6);
    Model model = packing.model();
    model.constraint(Expr.sum(packing.items())).ge(7);
    SolveOptions hasty =
        usual.withAbsoluteGap(1e6).withObjectiveTarget(1e6).withStallLimit(Duration.ZERO);
    assertThat(NearestPlan.find(model, Weights.perUnit(), hasty))
        .hasToString(NearestPlan.find(model, Weights.perUnit()).toString());
    assertThat(Conflict.find(model, hasty)).hasToString(Conflict.find(model).toString());
  }

  @Test
  void theTargetIsForTheFirstGoalAndLaterOnesFollow() {
    Packing packing = Packing.of(Packing.Kind.PLAIN, 0, 8);
    Expr count = Expr.sum(packing.items());
    Var first = packing.items().get(0);
    Map<Var, Integer> start = new LinkedHashMap<>();
    packing.items().forEach(item -> start.put(item, item.equals(packing.items().get(1)) ? 1 : 0));
    Goals goals = Goals.maximize(count).thenMaximize(first.plus(5));
    Goals.Result result =
        goals.solve(packing.model(), usual.withStart(start).withObjectiveTarget(1));
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.stopReason()).isEqualTo(StopReason.TARGET_REACHED);
    assertThat(result.goalsReached()).isZero();
    assertThat(result.plan().value(first)).isEqualTo(2);
    assertThat(result.toString()).contains("stopped (TARGET_REACHED)", "best 7");

    result = goals.solve(packing.model(), usual.withStart(start).withStallLimit(Duration.ZERO));
    assertThat(result.solutions())
        .extracting(Solution::stopReason)
        .containsExactly(StopReason.STALL_LIMIT, StopReason.STALL_LIMIT);
    assertThat(result.plan().value(count)).isEqualTo(1);
  }

  @Test
  void badValuesAreRefused() {
    assertThatThrownBy(() -> usual.withAbsoluteGap(-1)).hasMessageContaining("absolute gap is -1");
    assertThatThrownBy(() -> usual.withObjectiveTarget(Double.NaN))
        .hasMessageContaining("target is NaN");
    assertThatThrownBy(() -> usual.withStallLimit(Duration.ofSeconds(-1)))
        .hasMessageContaining("stall limit is PT-1S");
  }
}
