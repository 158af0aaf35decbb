package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.analysis.PlanCheck;
import dev.modeler.testing.RandomPrograms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with numbers from 1e6 to 1e18, against enumeration in exact arithmetic. */
class LargeNumbersTest {
  private static final int SEEDS = Integer.getInteger("large.seeds", 150);
  private static final SolveOptions EXACT =
      SolveOptions.defaults().withRelativeGap(0).withNodeLimit(5_000);

  /** The ways in which large numbers get into a model. */
  enum Trouble {
    CENTS,
    COSTS,
    EQUATIONS,
    BIG_M,
    FAR_VALUES,
    HUGE_BOUNDS,
    MIXED
  }

  /** Integers in a small box, and at most one continuous variable, which the rows then place. */
  private static final class Case {
    final Random random;
    final Model model = Model.named("large");
    final List<Var> variables = new ArrayList<>();
    final List<double[]> rows = new ArrayList<>();
    final int integers;
    final long[] first;
    final long[] anchor;
    final int[] widths;
    final double[] costs;
    final double big;
    final boolean mixed;

    Case(Trouble trouble, int seed) {
      random = RandomPrograms.generator(seed);
      big =
          Math.rint(
              Math.pow(10, random.nextInt(6, 19))
                  * (random.nextBoolean() ? 1 : random.nextDouble(0.3, 1)));
      mixed = trouble == Trouble.MIXED;
      integers = random.nextInt(3, 7);
      first = new long[integers];
      anchor = new long[integers];
      widths = new int[integers];
      costs = random.ints(integers + 1, -9, 10).asDoubleStream().toArray();
      for (int column = 0; column < integers; column++) {
        addInteger(trouble, column);
      }
      if (mixed) {
        variables.add(model.var("y").min(0).max(random.nextBoolean() ? big : 1e18));
        costs[integers] = random.nextInt(1, 5);
      }
      for (int column = 0; trouble == Trouble.COSTS && column < integers; column++) {
        costs[column] += Math.min(big, 1e12) * random.nextInt(-2, 1);
      }
      for (int row = random.nextInt(2, 5); row > 0; row--) {
        addRow(trouble);
      }
      model.minimize(
          Expr.sum(
              IntStream.range(0, variables.size()).boxed().toList(),
              at -> variables.get(at).times(costs[at])));
    }

    /** Often the box is stated by a row and a switch, so that no bound gives it away. */
    private void addInteger(Trouble trouble, int column) {
      boolean binary = column < 2 && trouble != Trouble.FAR_VALUES;
      first[column] =
          trouble == Trouble.FAR_VALUES
              ? (long) Math.min(big, 1e15) / 8 + random.nextInt(9)
              : binary ? 0 : random.nextInt(-2, 2);
      widths[column] = binary ? 1 : random.nextInt(1, 5);
      anchor[column] = first[column] + random.nextInt(widths[column] + 1);
      Var variable = model.var("x" + column).integer();
      variables.add(variable);
      double last = (double) (first[column] + widths[column]);
      if (!binary && (trouble == Trouble.HUGE_BOUNDS || random.nextInt(3) == 0)) {
        model.constraint(variable.times(3)).between(3.0 * first[column], 3 * last + 1);
        variable
            .min(trouble == Trouble.HUGE_BOUNDS ? -big : Double.NEGATIVE_INFINITY)
            .max(trouble == Trouble.HUGE_BOUNDS ? big : Long.MAX_VALUE);
      } else {
        variable.min((double) first[column]).max(last);
      }
    }

    private void addRow(Trouble trouble) {
      double[] row =
          Arrays.copyOf(random.ints(integers, -7, 8).asDoubleStream().toArray(), integers + 3);
      boolean dense =
          trouble == Trouble.CENTS
              || trouble == Trouble.EQUATIONS
              || (mixed && random.nextBoolean());
      for (int column = 0; column < integers; column++) {
        if (dense) {
          row[column] += Math.rint(big / 8) * random.nextInt(-1, 3);
        } else if (column < 2 && (trouble == Trouble.BIG_M || mixed)) {
          row[column] = random.nextInt(-1, 2) * big;
        }
      }
      row[integers] = mixed ? random.nextInt(-2, 3) : 0;
      double side = activity(row, anchor).doubleValue() + random.nextInt(-2, 4);
      boolean equation = !mixed && random.nextInt(trouble == Trouble.EQUATIONS ? 2 : 8) == 0;
      side = equation && random.nextBoolean() ? activity(row, anchor).doubleValue() : side;
      row[integers + 1] = equation ? side : Double.NEGATIVE_INFINITY;
      row[integers + 2] = side;
      rows.add(row);
      Expr left =
          Expr.sum(
              IntStream.range(0, variables.size()).boxed().toList(),
              at -> variables.get(at).times(row[at]));
      if (random.nextBoolean()) {
        model.constraint(left).between(row[integers + 1], side);
      } else {
        model.constraint(left.times(-1)).between(-side, -row[integers + 1]);
      }
    }

    BigDecimal activity(double[] row, long[] point) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int column = 0; column < integers; column++) {
        sum = sum.add(new BigDecimal(row[column]).multiply(BigDecimal.valueOf(point[column])));
      }
      return sum;
    }

    /** The least objective with these integers, or null if they break a row. */
    @Nullable BigDecimal objective(long[] point) {
      BigDecimal least = BigDecimal.ZERO;
      BigDecimal most = new BigDecimal(mixed ? model.compile().columnUpper(integers) : 0);
      for (double[] row : rows) {
        BigDecimal room = new BigDecimal(row[integers + 2]).subtract(activity(row, point));
        if (row[integers] != 0) {
          BigDecimal bound = room.divide(new BigDecimal(row[integers]), MathContext.DECIMAL128);
          least = row[integers] < 0 ? least.max(bound) : least;
          most = row[integers] > 0 ? most.min(bound) : most;
        } else if (room.signum() < 0 || (room.signum() > 0 && Double.isFinite(row[integers + 1]))) {
          return null;
        }
      }
      return least.compareTo(most) > 0
          ? null
          : activity(costs, point).add(least.multiply(new BigDecimal(costs[integers])));
    }

    @Nullable BigDecimal optimum(long[] point, int column) {
      if (column == integers) {
        return objective(point);
      }
      BigDecimal best = null;
      for (int step = 0; step <= widths[column]; step++) {
        point[column] = first[column] + step;
        BigDecimal found = optimum(point, column + 1);
        best = found != null && (best == null || found.compareTo(best) < 0) ? found : best;
      }
      return best;
    }

    void check(SolveOptions options) {
      BigDecimal optimum = optimum(new long[integers], 0);
      Solution solution = model.solve(options);
      boolean decidable =
          rows.stream()
              .flatMapToDouble(Arrays::stream)
              .allMatch(number -> Double.isInfinite(number) || Math.abs(number) < 0x1p53);
      if (!decidable && solution.stopReason() == StopReason.NUMERICAL_TROUBLE) {
        return;
      }
      assertThat(solution.status())
          .as(solution.stopReason().name())
          .isEqualTo(optimum == null ? Status.INFEASIBLE : Status.OPTIMAL);
      if (optimum != null) {
        BigDecimal reached =
            objective(variables.stream().mapToLong(each -> (long) solution.value(each)).toArray());
        assertThat(reached).as("the plan breaks a row").isNotNull();
        assertThat(reached)
            .isCloseTo(
                optimum,
                within(new BigDecimal(mixed ? 1e-9 * (1 + optimum.abs().doubleValue()) : 0)));
      }
    }
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void agreesWithExactEnumeration(Trouble trouble) {
    checkSeeds(trouble, SEEDS);
  }

  @ParameterizedTest
  @EnumSource
  void aSampleAgreesWithExactEnumeration(Trouble trouble) {
    checkSeeds(trouble, 4);
  }

  /** Cases too rare for the first seeds to meet. */
  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "COSTS, 2979, presolve leaves a constant that dwarfs the objective",
    "COSTS, 15661, the same without a relaxation",
    "MIXED, 6553, the rounding of a huge value hides that there is no plan",
    "MIXED, 11725, the same makes a broken plan the best",
    "MIXED, 54399, the same with data below 2^53",
    "MIXED, 67224, a choice of the integers is refuted only close up",
    "MIXED, 88823, the relaxation of the presolved program fails",
    "MIXED, 16771, a tiny multiplier on a huge row",
    "MIXED, 27720, a column whose bound is as good as none",
    "MIXED, 33063, the simplex cycles through a step of length zero",
    "MIXED, 40543, huge terms cancel in the proof of a bound",
    "MIXED, 109666, huge terms cancel in the proof that fixes a column",
    "MIXED, 167425, the same with a single huge row",
    "MIXED, 11564, only a carry is open and the relaxation misses by its tolerance",
    "MIXED, 123584, no method can decide the relaxation of the root",
    "MIXED, 242269, a wide row of integers beside a mixed row that stays whole",
    "MIXED, 502818, the search must fix the carries beside such a row",
    "MIXED, 658385, the same with many carries",
    "MIXED, 763292, rounding hides that a row locks a column",
    "MIXED, 936327, the only plans have a huge continuous value",
    "MIXED, 965355, a reduced cost within the tolerance meets a huge value",
    "MIXED, 306142, a cut is off in its last digits",
    "MIXED, 380368, a Farkas ray leaks into a column that must be huge"
  })
  @Timeout(60)
  void aRareCaseAgreesWithExactEnumeration(Trouble trouble, int seed, String cause) {
    new Case(trouble, seed).check(EXACT.withPresolve(seed % 4 != 0));
  }

  private static void checkSeeds(Trouble trouble, int seeds) {
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      Case sample = new Case(trouble, seed);
      try {
        sample.check(EXACT.withPresolve(seed % 4 != 0));
      } catch (AssertionError | RuntimeException failure) {
        failures.add(
            seed
                + " at "
                + sample.big
                + ": "
                + String.valueOf(failure).replaceAll("\\s+|org.opentest4j.\\w+", " "));
      }
    }
    assertThat(failures).as("%d failures", failures.size()).isEmpty();
  }

  /** Jobs on one machine, whose starts only the objective bounds. */
  private static Solution schedule(double big, boolean whole) {
    Random random = new Random(5);
    Model model = Model.named("machine");
    int[] minutes = random.ints(5, 1, 9).toArray();
    List<Var> starts = new ArrayList<>();
    for (int job = 0; job < minutes.length; job++) {
      Var start = model.var("start" + job).min(random.nextInt(10));
      starts.add(whole ? start.integer() : start);
      for (int other = 0; other < job; other++) {
        Var before = model.var("before" + other + job).binary();
        model
            .constraint(starts.get(other).minus(start).plus(before.times(big)))
            .le(big - minutes[other]);
        model.constraint(start.minus(starts.get(other)).minus(before.times(big))).le(-minutes[job]);
      }
    }
    model.minimize(Expr.sum(starts, start -> start.times(random.nextInt(1, 6))));
    return model.solve(EXACT);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHugeBigMCostsAboutAsMuchAsATightOne(boolean whole) {
    Solution tight = schedule(60, whole);
    for (double big : new double[] {1e6, 3e6 + 1, 1e7, 1e9 + 7, 1e12, 1e15}) {
      Solution huge = schedule(big, whole);
      assertThat(huge.status()).as("at %s", big).isEqualTo(Status.OPTIMAL);
      assertThat(huge.objective()).as("at %s", big).isCloseTo(tight.objective(), within(1e-6));
      assertThat(huge.nodes()).as("at %s", big).isLessThan(5 * tight.nodes() + 50);
    }
  }

  @Test
  void twoEquationsFarOutHaveNoWholeSolution() {
    Model model = Model.named("parity");
    Var x = model.var("x").min(0).integer();
    Var y = model.var("y").min(0).integer();
    Constraint total = model.constraint(x.plus(y)).eq(2e13 + 1);
    model.constraint(x.minus(y)).eq(0);
    assertThat(model.solve(EXACT).status()).isEqualTo(Status.INFEASIBLE);
    total.setRhs(2e13 + 2);
    assertThat(model.solve(EXACT).value(x)).isEqualTo(1e13 + 1);
  }

  @Test
  void aHugeBoundHoldsOnceItIsMet() {
    Model model = Model.named("far");
    Var x = model.var("x").min(0).max(1e15).integer();
    Var y = model.var("y").min(0).max(Long.MAX_VALUE).integer();
    model.constraint(x.times(3).minus(y.times(7))).eq(1);
    model.maximize(x);
    assertThat(model.solve(EXACT).value(x)).isEqualTo(1e15 - 1);
  }

  @Test
  void aLinearProgramMissesByOneInTheQuadrillions() {
    Model model = Model.named("cents");
    Var x = model.var("x").min(0).max(4e15);
    Var y = model.var("y").min(0).max(4e15);
    Constraint total = model.constraint(x.plus(y)).ge(8e15 + 1);
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
    total.setRhs(8e15);
    assertThat(model.solve().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aLazyBudgetAndACheckedPlanAreHeldToTheCent() {
    Model model = Model.named("budget");
    Var x = model.var("x").binary();
    Var y = model.var("y").binary();
    Expr spent = x.times(5_000_000_001.0).plus(y.times(5e9));
    model.maximize(x.times(5).plus(y.times(4)));
    assertThat(
            model
                .solve(EXACT.withLazyConstraints((plan, lazy) -> lazy.constraint(spent).le(1e10)))
                .objective())
        .isEqualTo(5);
    model.constraint(spent).le(1e10);
    assertThat(PlanCheck.of(model, Map.of(x, 1, y, 1)).isFeasible()).isFalse();
  }
}
