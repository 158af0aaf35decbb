package dev.modeler.core.engine;

import static dev.modeler.Expr.square;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.core.linalg.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class QuadraticSearchTest {
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);
  private static final List<Integer> ASSETS = IntStream.range(0, 8).boxed().toList();

  private final Model model = Model.named("portfolio");
  private final VarMap<Integer> share = model.vars("share", ASSETS).min(0).max(1);

  /** With fewer periods than assets, the covariance is singular. */
  private void minimizeRisk(long seed, int periods) {
    Random random = new Random(seed);
    double[][] returns = new double[ASSETS.size()][];
    Arrays.setAll(returns, asset -> random.doubles(periods, -0.1, 0.15).toArray());
    model.constraint(sum(ASSETS, share::get)).between(1, 1);
    model.minimize(share.quadraticForm((a, b) -> Vectors.dot(returns[a], returns[b])));
  }

  /** The best of the continuous optima over all sets of at most three holdings from 0.2. */
  private double byEnumeration(IntPredicate allowed) {
    double best = Double.POSITIVE_INFINITY;
    for (int set = 1; set < 1 << ASSETS.size(); set++) {
      if (Integer.bitCount(set) <= 3 && allowed.test(set)) {
        for (int asset : ASSETS) {
          share.get(asset).min(0.2 * (set >> asset & 1)).max(set >> asset & 1);
        }
        best = Math.min(best, model.solve().objective());
      }
    }
    share.min(0).max(1);
    return best;
  }

  private VarMap<Integer> limitHoldings() {
    VarMap<Integer> held = model.vars("held", ASSETS).binary();
    for (int asset : ASSETS) {
      model.constraint(share.get(asset)).le(0).unless(held.get(asset));
      model.constraint(share.get(asset)).ge(0.2).when(held.get(asset));
    }
    model.constraint(sum(ASSETS, held::get)).le(3);
    return held;
  }

  @ParameterizedTest
  @CsvSource({"1, 30", "2, 12", "3, 5"})
  void holdingsAndLotsAgreeWithEnumeration(long seed, int periods) {
    minimizeRisk(seed, periods);
    double best = byEnumeration(set -> true);
    limitHoldings();
    for (SolveOptions options : List.of(EXACT, EXACT.withPresolve(false), EXACT.withThreads(2))) {
      List<Double> plans = new ArrayList<>();
      Solution solution =
          model.solve(
              options
                  .withWarmStart(false)
                  .withSolutionListener(plan -> plans.add(plan.objective())));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(best, within(1e-8 * best));
      assertThat(solution.bestBound()).isBetween(best * (1 - 1e-7), best * (1 + 1e-8));
      assertThat(plans)
          .isSortedAccordingTo(Comparator.reverseOrder())
          .endsWith(solution.objective());
      assertThat(solution.values(share).values()).allMatch(value -> value == 0 || value > 0.19);
    }
  }

  @Test
  void lazyConstraintsHold() {
    minimizeRisk(1, 30);
    double free = byEnumeration(set -> true);
    double best = byEnumeration(set -> Integer.bitCount(set) <= 2);
    VarMap<Integer> held = limitHoldings();
    Solution solution =
        model.solve(
            EXACT.withLazyConstraints(
                (plan, lazy) -> lazy.constraint(sum(ASSETS, held::get)).le(2)));
    assertThat(solution.objective()).isCloseTo(best, within(1e-8 * best)).isGreaterThan(free);
  }

  @Test
  void aStartIsCompletedAndMeetsATarget() {
    minimizeRisk(1, 30);
    double first = byEnumeration(set -> set == 3);
    VarMap<Integer> held = limitHoldings();
    Map<Var, Integer> start = new HashMap<>();
    ASSETS.forEach(asset -> start.put(held.get(asset), asset < 2 ? 1 : 0));
    Solution solution = model.solve(EXACT.withStart(start).withObjectiveTarget(1.001 * first));
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.objective()).isCloseTo(first, within(1e-10));
  }

  @Test
  void secantsProveThatWholeWorkloadsCannotBeEqual() {
    Model crew = Model.named("crew");
    List<Integer> jobs = IntStream.rangeClosed(1, 22).boxed().toList();
    List<Integer> people = List.of(0, 1, 2, 3);
    VarTable<Integer, Integer> does = crew.vars("does", jobs, people).binary();
    jobs.forEach(job -> crew.constraint(sum(people, who -> does.get(job, who))).between(1, 1));
    crew.minimize(
        sum(people, who -> square(sum(jobs, job -> does.get(job, who).times(job)).minus(63.25))));
    Solution solution = crew.solve(EXACT.withNodeLimit(2000));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isEqualTo(0.75);
  }

  @Test
  void casesWithoutABigMAreBranchedOn() {
    Model apart = Model.named("apart");
    Var x = apart.var("x").min(Double.NEGATIVE_INFINITY);
    Var y = apart.var("y").min(Double.NEGATIVE_INFINITY);
    Var first = apart.var("first").binary();
    apart.constraint(y.minus(x)).ge(3).when(first);
    apart.constraint(x.minus(y)).ge(3).unless(first);
    apart.maximize(square(x.minus(1)).plus(square(y)).times(-1));
    Solution solution = apart.solve(EXACT);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-2, within(1e-9));
    assertThat(solution.solveWithIntegersFixed().value(x)).isCloseTo(2, within(1e-9));
  }

  @Test
  void manyResidualsInUnboundedIntegers() {
    Model fit = Model.named("fit");
    Var slope = fit.var("slope").min(Double.NEGATIVE_INFINITY).integer();
    Var level = fit.var("level").min(Double.NEGATIVE_INFINITY).integer();
    List<Integer> times = IntStream.rangeClosed(-20, 20).boxed().toList();
    fit.minimize(sum(times, t -> square(slope.times(t).plus(level).minus(1000.4 * t - 7.7))));
    Solution solution = fit.solve(EXACT);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(List.of(solution.value(slope), solution.value(level))).containsExactly(1000.0, -8.0);
  }
}
