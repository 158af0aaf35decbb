package dev.modeler.core.lp.simplex;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

final class RevisedSimplexTest {
  private final RevisedSimplex simplex = new RevisedSimplex(AntiCycling.USUAL_PATIENCE, false);

  @Test
  void blandsRuleAloneSolvesEverything() {
    RevisedSimplex bland = new RevisedSimplex(0, false);
    for (int seed = 0; seed < 600; seed++) {
      LinearProgram program = RandomPrograms.small(seed);
      Request request = Request.of(program);
      request = seed % 2 == 0 ? request : request.withStart(anyBasis(program, seed));
      assertRight(program, new CheckedEngine().solve(request, bland, false));
    }
  }

  @Test
  void theSparseAndTheDenseMethodEachAgreeWithTheOracle() {
    int optima = 0;
    int denseOptima = 0;
    for (int seed = 0; seed < 2000; seed++) {
      LinearProgram program = RandomPrograms.small(seed);
      Result result = new CheckedEngine().solve(Request.of(program), simplex, false);
      assertRight(program, result);
      LinearProgram bounded = Reduction.toMinimization(program, () -> false).program();
      Result dense = DenseSimplex.solve(Request.of(bounded));
      optima += result.outcome() == Outcome.OPTIMAL ? 1 : 0;
      if (dense != null) {
        Optimality.assertOptimal(bounded, dense);
        denseOptima++;
      }
    }
    assertThat(denseOptima).isBetween(optima * 95 / 100, optima);
  }

  @Test
  void anyStartIsRepaired() {
    for (int seed = 0; seed < 600; seed++) {
      LinearProgram program = RandomPrograms.small(seed);
      Request request = Request.of(program).withStart(anyBasis(program, seed));
      assertRight(program, new CheckedEngine().solve(request, simplex, false));
    }
  }

  /** The tolerance is then far below the rounding error, which makes pivots undo each other. */
  @Test
  void endsOnNumbersThatItCannotResolve() {
    for (int seed = 0; seed < 400; seed++) {
      LinearProgram program =
          Programs.rescaled(RandomPrograms.solvable(seed, 17, 20), seed, 1, 1e9, 1e9);
      Result result = simplex.solve(Request.of(program).withIterationLimit(100_000));
      assertThat(result.outcome()).as("seed %s", seed).isNotEqualTo(Outcome.STOPPED);
    }
  }

  @Test
  void theDualOfATallProgramGivesAnOptimalBasis() {
    for (int seed = 0; seed < 20; seed++) {
      LinearProgram program = fit(new Random(seed), 520, 2 + seed % 9);
      Dualization dualization =
          Dualization.of(new ComputationalForm(program), new WorkMeter(() -> false));
      assertThat(dualization).isNotNull();
      ComputationalForm dual = dualization.form();
      assertThat(dual.rows).isLessThanOrEqualTo(10);
      Result ofDual =
          new SimplexDriver(
                  dual,
                  null,
                  1e-9,
                  new SimplexBudget(Request.of(program), new IterationCount()),
                  50)
              .solve();

      Basis start = dualization.complement(ofDual.basis().orElseThrow());
      Result result = simplex.solve(Request.of(program).withStart(start));

      Optimality.assertOptimal(program, result);
      assertThat(result.iterations()).isZero();
      double[] prices = ofDual.values().orElseThrow();
      double minimum =
          IntStream.range(0, prices.length).mapToDouble(at -> dual.costs[at] * prices[at]).sum();
      assertThat(
              dual.callersObjective(minimum)
                  - Optimality.objective(program, result.values().orElseThrow()))
          .isBetween(-1e-7, 1e-7);
    }
  }

  @Test
  void tallProgramsWithoutAnOptimumAreToldApart() {
    for (double side : new double[] {-1, 1}) {
      LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
      builder.addColumn(-1, 0, POSITIVE_INFINITY);
      builder.addColumn(-1, 0, POSITIVE_INFINITY);
      for (int row = 0; row < 600; row++) {
        // With side −1, x and y must each be below the other.
        builder.addRow(NEGATIVE_INFINITY, side * (1 + row));
        builder.addEntry(row, row % 2, 1);
        builder.addEntry(row, 1 - row % 2, -1);
      }
      Result result = simplex.solve(Request.of(builder.build()));
      assertThat(result.outcome()).isEqualTo(side < 0 ? Outcome.INFEASIBLE : Outcome.UNBOUNDED);
      assertThat(result.ray()).isPresent();
    }
  }

  /** Wide equations with few right-hand sides. A start of any basis takes the dual simplex. */
  @Test
  void thePrimalPhaseOneAgreesWithTheDualSimplex() {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
      for (int row = 0; row < 30; row++) {
        double load = row < 3 ? random.nextInt(-9, 10) : 0;
        builder.addRow(load, row == 0 ? load + seed % 2 : load);
      }
      for (int column = 0; column < 200; column++) {
        builder.addColumn(random.nextInt(seed % 5 == 0 ? -3 : 1, 20), 0, POSITIVE_INFINITY);
        for (int row : random.ints(0, 30).distinct().limit(3).toArray()) {
          builder.addEntry(row, column, random.nextDouble(row == 1 && seed % 3 == 0 ? 0 : -1, 1));
        }
      }
      Request request = Request.of(builder.build());
      Result primal = simplex.solve(request);
      Result dual = simplex.solve(request.withStart(anyBasis(request.program(), seed)));
      assertThat(primal.outcome()).as("seed %s", seed).isEqualTo(dual.outcome());
      if (primal.outcome() == Outcome.OPTIMAL) {
        Optimality.assertOptimal(request.program(), primal);
      }
      seen.add(primal.outcome());
    }
    assertThat(seen).containsExactly(Outcome.OPTIMAL, Outcome.INFEASIBLE, Outcome.UNBOUNDED);
  }

  @Test
  void siftingSolvesWidePrograms() {
    for (int seed = 0; seed < 12; seed++) {
      LinearProgram program =
          transport(new Random(seed), 50, seed % 2 == 0 ? 1.2 : 1.0001, seed % 3 * -30);
      assertThat(Sifting.suits(new ComputationalForm(program))).isTrue();
      Optimality.assertOptimal(program, simplex.solve(Request.of(program)));
    }
    assertThat(simplex.solve(Request.of(transport(new Random(1), 50, 0.9, 0))).outcome())
        .isEqualTo(Outcome.INFEASIBLE);
  }

  @Test
  @Tag("long")
  void twoThreadsGiveTheAnswerOfOneBitForBit() {
    for (LinearProgram program :
        new LinearProgram[] {
          RandomPrograms.solvable(3, 1500, 2500), RandomPrograms.solvable(4, 500, 6000)
        }) {
      AtomicBoolean sawThread = new AtomicBoolean();
      Request request = Request.of(program).withIterationLimit(700);
      Result alone = simplex.solve(request);

      Result together = simplex.solve(request.withThreads(2).withMonitor(watching(sawThread)));

      assertThat(together.values().orElseThrow()).containsExactly(alone.values().orElseThrow());
      assertThat(sawThread).isTrue();
      assertThat(secondThreadIsAlive()).isFalse();
    }
  }

  @Test
  void aSmallProgramStartsNoThread() {
    AtomicBoolean sawThread = new AtomicBoolean();
    simplex.solve(
        Request.of(RandomPrograms.solvable(1, 300, 400))
            .withThreads(2)
            .withMonitor(watching(sawThread)));
    assertThat(sawThread).isFalse();
  }

  @Test
  void aFailureOnEitherThreadReachesTheCaller() {
    SecondThread thread = new SecondThread(true);
    try {
      thread.fork(
          SecondThread.Lane.PRICES,
          () -> {
            throw new ArithmeticException("from the task");
          },
          Long.MAX_VALUE);
      assertThatThrownBy(() -> thread.join(SecondThread.Lane.PRICES)).hasMessage("from the task");
    } finally {
      thread.close();
    }
  }

  private static Monitor watching(AtomicBoolean sawThread) {
    return new Monitor() {
      @Override
      public boolean shouldStop() {
        return false;
      }

      @Override
      public void report(long iterations, double objective) {
        sawThread.compareAndSet(false, secondThreadIsAlive());
      }
    };
  }

  private static boolean secondThreadIsAlive() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("modeler-simplex"));
  }

  private static void assertRight(LinearProgram program, Result result) {
    assertThat(result.outcome()).isEqualTo(ExactOracle.solve(program).outcome());
    if (result.outcome() == Outcome.OPTIMAL) {
      Optimality.assertOptimal(program, result);
    }
  }

  private static Basis anyBasis(LinearProgram program, long seed) {
    Random random = RandomPrograms.generator(seed);
    BasisStatus[] all = BasisStatus.values();
    return Basis.of(
        random
            .ints(program.columnCount(), 0, 4)
            .mapToObj(at -> all[at])
            .toArray(BasisStatus[]::new),
        random.ints(program.rowCount(), 0, 4).mapToObj(at -> all[at]).toArray(BasisStatus[]::new));
  }

  /** A fit with deviations of several kinds, and parameters with every kind of bounds. */
  private static LinearProgram fit(Random random, int observations, int parameters) {
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
    for (int parameter = 0; parameter < parameters; parameter++) {
      int kind = random.nextInt(5);
      double lower = kind == 0 || kind == 1 ? NEGATIVE_INFINITY : random.nextDouble() * 0.1 - 0.05;
      double upper = kind == 0 || kind == 2 ? POSITIVE_INFINITY : kind == 4 ? lower : 0.06;
      builder.addColumn(random.nextGaussian(), lower, upper);
    }
    for (int row = 0; row < observations; row++) {
      double target = random.nextGaussian();
      int kind = random.nextInt(4);
      builder.addRow(kind == 1 ? NEGATIVE_INFINITY : target, kind == 2 ? target + 0.3 : target);
      for (int parameter = 0; parameter < parameters; parameter++) {
        builder.addEntry(row, parameter, random.nextGaussian());
      }
      builder.addEntry(row, builder.addColumn(2 + random.nextDouble(), 0, POSITIVE_INFINITY), -2);
      builder.addEntry(row, builder.addColumn(-2 - random.nextDouble(), NEGATIVE_INFINITY, 0), -1);
      if (kind == 3) {
        builder.addEntry(
            row, builder.addColumn(random.nextDouble(), -0.1, 0.4), random.nextBoolean() ? 1 : -1);
      }
    }
    return builder.build();
  }

  private static LinearProgram transport(Random random, int size, double supply, double discount) {
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
    for (int row = 0; row < 2 * size; row++) {
      builder.addRow(row < size ? NEGATIVE_INFINITY : 1, row < size ? supply : POSITIVE_INFINITY);
    }
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        int column = builder.addColumn(discount + from + random.nextInt(20), 0, POSITIVE_INFINITY);
        builder.addEntry(from, column, 1);
        builder.addEntry(size + to, column, 1);
      }
    }
    return builder.build();
  }
}
