package dev.modeler.core.mip.cuts;

import static dev.modeler.core.mip.cuts.SmallProgram.INFINITY;
import static dev.modeler.core.mip.cuts.SmallProgram.cut;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each family, run alone, finds a cut that was known in advance. */
final class CutFamiliesTest {
  private static final long BUDGET = 1_000_000;

  /** The parts that the families share, aimed at one point. */
  private static final class Bench {
    final WorkMeter meter = new WorkMeter(() -> false);
    final List<SparseRow> cuts = new ArrayList<>();
    final IntegerProgram program;
    final double[] point;
    final CutContext context;
    final SolvedRelaxation relaxation;
    final Implications implications;
    final SlackForm slackForm;
    final CutBuilder builder;
    final EquationCuts equation;

    Bench(SmallProgram written, double... point) {
      this.point = point;
      program = written.build();
      implications =
          new Implications(
              new GlobalBounds(program.integer, program.lowers, program.uppers), meter);
      program.rows.forEach(implications::read);
      context =
          CutContext.of(
              program,
              implications,
              new SlackForm(implications.domain, implications, meter),
              cuts::add,
              meter,
              0);
      relaxation = GivenRelaxation.withoutBasis(program.rows, point);
      slackForm = context.slackForm();
      slackForm.load(relaxation);
      builder = context.builder();
      builder.aimAt(point);
      equation = context.equation();
    }

    /** Returns the first row, as a knapsack of its upper side. */
    Knapsack knapsack() {
      Knapsack knapsack = new Knapsack(slackForm, meter);
      equation.clear();
      equation.add(0, 1);
      assertThat(knapsack.load(equation.sum, 1)).isTrue();
      return knapsack;
    }

    void assertFound(SparseRow expected) {
      assertThat(cuts.stream().map(SmallProgram::text)).contains(SmallProgram.text(expected));
    }
  }

  @Test
  void gomoryRoundsARowOfTheTableau() {
    // At the vertex (1, 1.5), y = (first row + second row) / 4.
    SmallProgram program =
        new SmallProgram().integer(0, 0, INFINITY).integer(0, -INFINITY, INFINITY);
    Bench bench = new Bench(program.atMost(6, 3, 2).atMost(0, -3, 2), 1, 1.5);
    GivenRelaxation relaxation =
        new GivenRelaxation(
            bench.program.rows,
            bench.point,
            (column, multipliers) -> {
              multipliers.append(0, 0.25);
              multipliers.append(1, 0.25);
              return true;
            });
    new GomoryCuts(bench.context).separate(relaxation, BUDGET);
    bench.assertFound(cut(1, 0, 1));
  }

  @Test
  void roundingDividesByTheCoefficientOfAGeneralInteger() {
    SmallProgram program = new SmallProgram().integer(0, 0, INFINITY).continuous(0, 0, INFINITY);
    Bench bench = new Bench(program.atMost(25, 10, -1), 2.5, 0);
    Knapsack knapsack = bench.knapsack();
    new MixedIntegerRounding(knapsack, bench.meter).separate();
    knapsack.emit(bench.builder);
    bench.assertFound(cut(10, 5, -1));
  }

  @Test
  void pathsSumTheBalancesOfTwoPeriods() {
    // A setup, its production and two stocks, for demands of 3 and 4: the setup must be 1.
    SmallProgram program = new SmallProgram().binaries(1);
    for (int column = 0; column < 3; column++) {
      program.continuous(0, 0, INFINITY);
    }
    program.atMost(0, -100, 1).row(3, 3, 0, 1, -1).row(4, 4, 0, 0, 1, -1);
    Bench bench = new Bench(program, 0.07, 7, 4, 0);
    new PathCuts(bench.context).separate(bench.relaxation, BUDGET);
    assertThat(bench.cuts).anyMatch(cut -> cut.violation(new double[] {0.99, 7, 4, 0}) > 1e-3);
  }

  @Test
  void networkCutsChargeEachSetupWithTheDemandFromItsPeriodOn() {
    // Two setups, their production and the stock between, for demands of 3 and 4, and what is left.
    SmallProgram program = new SmallProgram().binaries(2);
    for (int column = 0; column < 4; column++) {
      program.continuous(0, 0, INFINITY);
    }
    program
        .atMost(0, -100, 0, 1)
        .atMost(0, 0, -100, 0, 1)
        .row(3, 3, 0, 0, 1, 0, -1)
        .row(4, 4, 0, 0, 0, 1, 1, -1);
    Bench bench = new Bench(program, 0.05, 0.02, 5, 2, 2, 0);
    new NetworkCuts(bench.context).separate(bench.relaxation, BUDGET);
    bench.assertFound(cut(-7, -7, -4));
  }

  @Test
  void coversAreLiftedInSequence() {
    SmallProgram program = new SmallProgram().binaries(7).atMost(19, 11, 6, 6, 5, 5, 4, 1);
    Bench bench = new Bench(program, 0, 0, 0.9, 0.9, 0.9, 0.9, 0);
    Knapsack knapsack = bench.knapsack();
    knapsack.makeWeightsPositive();
    new KnapsackCovers(knapsack, bench.meter).separate();
    knapsack.emit(bench.builder);
    bench.assertFound(cut(3, 2, 1, 1, 1, 1, 1));
  }

  @Test
  void flowCoversUseTheVariableBounds() {
    // Two flows with capacities 7 and 5 share an arc of capacity 9.
    SmallProgram program = new SmallProgram().continuous(0, 0, 7).continuous(0, 0, 5).binaries(2);
    program.atMost(9, 1, 1).atMost(0, 1, 0, -7).atMost(0, 0, 1, 0, -5);
    Bench bench = new Bench(program, 5.6, 3.4, 0.8, 0.68);
    Knapsack knapsack = bench.knapsack();
    knapsack.makeWeightsPositive();
    new FlowCovers(knapsack).separate();
    knapsack.emit(bench.builder);
    bench.assertFound(cut(3, 1, 1, -4, -2));
  }

  @Test
  void cliquesJoinRowsAndImplicationsAndTakeInLiteralsAtZero() {
    SmallProgram program = new SmallProgram().binaries(4);
    program.atMost(1, 1, 1, 0, 1).atMost(2, 0, 5, -4, 3);
    Bench bench = new Bench(program, 0.5, 0.5, 0.5, 0);
    bench.implications.add(0, true, 2, false, 1);
    new CliqueCuts(bench.context).separate(bench.relaxation, BUDGET);
    bench.assertFound(cut(0, 1, 1, -1, 1));
  }

  @Test
  void impliedBoundsSplitAnAggregatedRow() {
    SmallProgram program = new SmallProgram().continuous(0, 0, 4).continuous(0, 0, 6).binaries(1);
    Bench bench = new Bench(program.atMost(0, 1, 1, -10), 4, 0, 0.4);
    new ImpliedBoundCuts(bench.context).separate(bench.relaxation, BUDGET);
    bench.assertFound(cut(0, 1, 0, -4));
  }

  @Test
  void zeroHalfFindsAnOddCycle() {
    SmallProgram program = new SmallProgram().binaries(5);
    for (int edge = 0; edge < 5; edge++) {
      double[] ends = new double[5];
      ends[edge] = 1;
      ends[(edge + 1) % 5] = 1;
      program.atMost(1, ends);
    }
    Bench bench = new Bench(program, 0.5, 0.5, 0.5, 0.5, 0.5);
    new ZeroHalfCuts(bench.context).separate(bench.relaxation, BUDGET);
    bench.assertFound(cut(2, 1, 1, 1, 1, 1));
  }

  @Test
  void aTinyTermGivesWayToItsBound() {
    SmallProgram program = new SmallProgram().continuous(0, 0, 9).continuous(0, -1e6, INFINITY);
    Bench bench = new Bench(program, 5, 0);
    assertThat(finish(bench, cut(1, 1, 1e-8))).isTrue();
    bench.assertFound(cut(1.01, 1));
    assertThat(finish(bench, cut(1, 1, -1e-8))).as("with no bound on that side").isFalse();
  }

  @Test
  void coefficientsAreTightenedAndMadeWhole() {
    Bench bench = new Bench(new SmallProgram().binaries(3), 1, 1, 1);
    finish(bench, cut(9.75, 9.1, 0.7, 0.35));
    bench.assertFound(cut(3, 2, 2, 1));
    finish(bench, cut(0.5, 0.2, 0.2, 0.4));
    bench.assertFound(cut(2, 1, 1, 2));
  }

  @Test
  void roundingErrorsAreNotScaledUpIntoACut() {
    // Only y = −1 is feasible. A multiple below 1/7 rounds to 0 · y ≤ 0, give or take an error.
    Bench bench = new Bench(new SmallProgram().integer(0, -2, 1).row(-10, -5, 7), -10.0 / 7);
    for (int step = 1; step < 1000; step++) {
      bench.equation.clear();
      bench.equation.add(0, step / 7000.0);
      bench.equation.round();
      bench.equation.separate(-1);
    }
    assertThat(bench.cuts).isNotEmpty().allMatch(cut -> cut.violation(new double[] {-1}) <= 0);
  }

  private static boolean finish(Bench bench, SparseRow cut) {
    bench.builder.start(cut.upper);
    bench.builder.add(cut, 1);
    return bench.builder.finish();
  }
}
