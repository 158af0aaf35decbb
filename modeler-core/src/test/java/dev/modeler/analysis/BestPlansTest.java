package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.testing.MarketSplit;
import dev.modeler.testing.Packing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BestPlansTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final Model model = Model.named("bag");
  private final VarMap<Integer> take = model.vars("take", List.of(3, 4, 5)).binary();
  private final Constraint room = model.constraint("room", take.weightedSum(size -> size)).le(8);

  BestPlansTest() {
    model.maximize(take.weightedSum(size -> 10 * size));
  }

  private static List<Double> objectives(BestPlans.Result result) {
    return result.plans().stream().map(Solution::objective).toList();
  }

  @Test
  void listsAllPlansIfThereAreTooFew() {
    BestPlans.Result result = BestPlans.upTo(Integer.MAX_VALUE).solve(model);

    assertThat(objectives(result)).containsExactly(80.0, 70.0, 50.0, 40.0, 30.0, 0.0);
    assertThat(result.isComplete()).isTrue();
    assertThat(result.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(result.toString()).startsWith("bag: OPTIMAL, 6 plans. No other qualifies.\n");
  }

  @Test
  void doesNotCallAFullListComplete() {
    BestPlans.Result result = BestPlans.upTo(2).solve(model);

    assertThat(result.isComplete()).isFalse();
    assertThat(result.toString())
        .isEqualTo(
            """
            bag: OPTIMAL, 2 plans. There may be more.
            plan  objective  differences from plan 1
            1            80                        0
            2            70                        2""");
  }

  @Test
  void theLargerToleranceCounts() {
    BestPlans all = BestPlans.upTo(9);

    assertThat(objectives(all.withinRelative(0.125).solve(model))).containsExactly(80.0, 70.0);
    assertThat(all.withinRelative(0.125).within(30).solve(model).plans()).hasSize(3);
    assertThat(all.within(30).withinRelative(0.5).solve(model).plans()).hasSize(4);
  }

  @Test
  void keepsTiesThatDifferByRounding() {
    model.constraint(take.get(3)).eq(take.get(4));
    model.require(Logic.exactlyOne(take.get(3), take.get(5)));
    model.minimize(take.weightedSum(size -> (size - 2) / 10.0).minus(0.3));

    assertThat(BestPlans.upTo(9).within(0).solve(model).plans())
        .extracting(Solution::status)
        .containsExactly(Status.OPTIMAL, Status.OPTIMAL);
  }

  @Test
  void furtherCallsNameMoreDecisions() {
    BestPlans one = BestPlans.upTo(9).differingIn(List.of(take.get(5), take.get(5)));

    assertThat(objectives(one.solve(model))).containsExactly(80.0, 70.0);
    assertThat(objectives(one.differingIn(List.of(take.get(3))).solve(model)))
        .containsExactly(80.0, 70.0, 50.0, 40.0);
  }

  @Test
  void plansAreSolutionsOfTheModelItself() {
    Var spare = model.var("~differs0").integer().min(-5).max(5);
    model.maximize(take.weightedSum(size -> 10 * size).minus(Expr.abs(spare)));
    String before = model.toString();

    Solution third = BestPlans.upTo(3).solve(model).plans().get(2);

    assertThat(model.toString()).isEqualTo(before);
    assertThat(third.valuesByName()).containsOnlyKeys("take[3]", "take[4]", "take[5]", "~differs0");
    assertThat(third.evidence().constraints()).hasSize(1);
    assertThat(third.slack(room)).isZero();
    assertThat(third.status()).isEqualTo(Status.FEASIBLE);
    assertThat(third.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(third.bestBound()).isEqualTo(80);
    assertThat(third.solveWithIntegersFixed().objective()).isEqualTo(79);
  }

  @Test
  void integersNeedNoBounds() {
    Model line = Model.named("line");
    Var x = line.var("x").integer();
    line.minimize(Expr.abs(x.minus(1e6 + 0.25)));

    assertThat(BestPlans.upTo(4).solve(line).plans())
        .extracting(plan -> plan.value(x) - 1e6)
        .containsExactly(0.0, 1.0, -1.0, 2.0);
  }

  @Test
  void listsSomeOfEndlesslyManyTies() {
    Model line = Model.named("line");
    Var x = line.var("x").integer();

    BestPlans.Result result = BestPlans.upTo(5).solve(line);

    assertThat(result.plansProven()).isEqualTo(5);
    assertThat(result.plans()).extracting(plan -> plan.value(x)).doesNotHaveDuplicates();
  }

  @Test
  void aModelWithoutIntegersHasOnePlanAndSaysWhy() {
    Model continuous = Model.named("mix");
    Var x = continuous.var("x").min(-1);
    Constraint most = continuous.constraint("most", x).le(2);
    continuous.maximize(x.times(3));

    BestPlans.Result result = BestPlans.upTo(5).solve(continuous);

    assertThat(result.isComplete()).isTrue();
    assertThat(result.plans()).extracting(plan -> plan.dual(most)).containsExactly(3.0);
    assertThat(result.toString()).contains("1 plan. There is no integer variable in which");

    continuous.maximize(Expr.abs(x));
    assertThat(objectives(BestPlans.upTo(5).solve(continuous))).containsExactly(2.0);
  }

  @Test
  void aModelWithoutABestPlanGivesItsStatus() {
    model.maximize(model.var("endless").integer());
    assertThat(BestPlans.upTo(3).solve(model)).hasToString("bag: UNBOUNDED, no plans");
    assertThat(BestPlans.upTo(3).solve(model).isComplete()).isFalse();

    room.setRhs(-1);
    assertThat(BestPlans.upTo(3).solve(model)).hasToString("bag: INFEASIBLE, no plans");
    assertThat(BestPlans.upTo(3).solve(model).isComplete()).isTrue();
  }

  @Test
  void aTimeLimitThatHasPassedGivesNoPlans() {
    assertThat(
            BestPlans.upTo(3)
                .solve(MarketSplit.of(4).model(), DEFAULTS.withTimeLimit(Duration.ZERO)))
        .hasToString("market split: UNKNOWN (TIME_LIMIT), no plans");
  }

  @Test
  @Tag("long")
  void aCancelledSearchListsThePlansThatItMet() {
    List<Solution> met = new ArrayList<>();
    SolveOptions options =
        DEFAULTS.withSolutionListener(met::add).withCancellation(() -> met.size() >= 3);

    BestPlans.Result result = BestPlans.upTo(3).solve(MarketSplit.of(5).model(), options);

    assertThat(objectives(result)).hasSize(3).isSorted();
    assertThat(result.isComplete()).isFalse();
    assertThat(result.plans()).extracting(Solution::status).containsOnly(Status.FEASIBLE);
    assertThat(result.toString())
        .startsWith("market split: FEASIBLE (CANCELLED), 3 plans, 0 proven. There may be more.");
  }

  @Test
  @Tag("long")
  void aNodeLimitAppliesToEachPlan() {
    BestPlans.Result result =
        BestPlans.upTo(4).byAtLeast(25).solve(MarketSplit.of(6).model(), DEFAULTS.withNodeLimit(5));

    assertThat(objectives(result)).hasSize(4).isSorted();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
    assertThat(result.plansProven()).isZero();
  }

  @Test
  void aTargetIsForTheFirstSolveAlone() {
    assertThat(objectives(BestPlans.upTo(3).solve(model, DEFAULTS.withObjectiveTarget(1))))
        .containsExactly(80.0, 70.0, 50.0);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void everyPathOfTheEngineGivesTheSameListTwice(Packing.Kind kind) {
    Packing packing = Packing.of(kind, 2, 6);
    BestPlans request = BestPlans.upTo(3).differingIn(packing.items());

    BestPlans.Result result = request.solve(packing.model(), packing.options());

    assertThat(result.plansProven()).isEqualTo(3);
    assertThat(result.plans().get(0).objective()).isEqualTo(packing.bestWorth());
    assertThat(result.plans())
        .extracting(plan -> packing.items().stream().map(plan::value).toList())
        .doesNotHaveDuplicates();
    assertThat(request.solve(packing.model(), packing.options()).plans())
        .map(Solution::valuesByName)
        .isEqualTo(result.plans().stream().map(Solution::valuesByName).toList());
  }

  @Test
  void mistakesAreNamed() {
    BestPlans three = BestPlans.upTo(3);
    Var flow = model.var("flow");
    Var stranger = Model.named("other").var("stranger").binary();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> three.differingIn(List.of(flow)).solve(model))
        .withMessageContaining("'flow' is continuous");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> three.differingIn(List.of(stranger)).solve(model))
        .withMessageContaining("'stranger' belongs to another model");
    assertThatNullPointerException()
        .isThrownBy(() -> three.differingIn(Arrays.asList(flow, null)))
        .withMessageContaining("A decision is null");
    assertThatIllegalArgumentException().isThrownBy(() -> BestPlans.upTo(0));
    assertThatIllegalArgumentException().isThrownBy(() -> three.byAtLeast(0));
    assertThatIllegalArgumentException().isThrownBy(() -> three.within(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> three.withinRelative(Double.NaN));
  }

  @Test
  @Tag("long")
  void ranksExactlyBesideALargeConstantUnlessGivenAGap() {
    Model bag = Model.named("bag");
    int[] sizes = new Random(1).ints(14, 100, 999).toArray();
    VarMap<Integer> in = bag.vars("in", Indices.range(sizes.length)).binary();
    bag.constraint("room", in.weightedSum(item -> sizes[item])).le(3001);
    bag.maximize(in.weightedSum(item -> sizes[item] + 100 + item).plus(1e8));
    List<Double> all = new ArrayList<>();
    for (int subset = 0; subset < 1 << sizes.length; subset++) {
      int bits = subset;
      int[] items = IntStream.range(0, sizes.length).filter(at -> (bits >> at & 1) == 1).toArray();
      int size = Arrays.stream(items).map(item -> sizes[item]).sum();
      if (size <= 3001) {
        all.add(1e8 + size + 100 * items.length + Arrays.stream(items).sum());
      }
    }
    all.sort(Comparator.reverseOrder());

    BestPlans.Result exact = BestPlans.upTo(4).solve(bag, DEFAULTS.withSeed(1));
    assertThat(objectives(exact)).isEqualTo(all.subList(0, 4));
    assertThat(exact.toString()).doesNotContain("better plan");
    assertThat(BestPlans.upTo(4).solve(bag, DEFAULTS.withRelativeGap(1e-4)).toString())
        .contains("A better plan may exist for each place, by at most ");
  }

  @Test
  void takesOneDecisionOrNone() {
    assertThat(objectives(BestPlans.upTo(5).differingIn(take.get(5)).solve(model)))
        .containsExactly(80.0, 70.0);
    assertThat(BestPlans.upTo(5).differingIn(List.of()).solve(model).toString())
        .contains("1 plan. differingIn(...) named no variable");
  }
}
