package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.internal.Engine;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.PlainBackend;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.StrictBackend;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random programs through every form, against the exact oracle. */
@Tag("long")
class RandomProgramsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2000);
  private static final List<ExactOracle.Verdict> VERDICTS =
      IntStream.range(0, SEEDS).mapToObj(RandomPrograms::small).map(ExactOracle::solve).toList();

  /** Presolves even the smallest program. */
  private final Engine engine = new CheckedEngine(0);

  private static void forEachSeed(BiConsumer<Integer, LinearProgram> test) {
    for (int seed = 0; seed < SEEDS; seed++) {
      try {
        test.accept(seed, RandomPrograms.small(seed));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Seed " + seed + ": " + failure.getMessage(), failure);
      }
    }
  }

  private static void assertAgrees(int seed, LinearProgram program, Result result, double unit) {
    ExactOracle.Verdict verdict = VERDICTS.get(seed);
    assertThat(result.outcome()).isEqualTo(verdict.outcome());
    if (verdict.outcome() == Outcome.OPTIMAL) {
      assertThat(Optimality.objective(program, result.values().orElseThrow()) / unit)
          .isCloseTo(
              verdict.objective(), within(1e-8 * Math.max(1, Math.abs(verdict.objective()))));
    }
  }

  private static void assertProven(int seed, LinearProgram program, Result result) {
    assertAgrees(seed, program, result, 1);
    AnswerCheck check = new AnswerCheck(program, () -> false);
    switch (result.outcome()) {
      case OPTIMAL -> Optimality.assertOptimal(program, result);
      case INFEASIBLE -> assertThat(check.flawInFarkasRay(result.ray().orElseThrow())).isNull();
      default -> {
        Optimality.assertFeasible(program, result.values().orElseThrow());
        assertThat(check.flawInDirection(result.ray().orElseThrow())).isNull();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPTIMAL", "INFEASIBLE", "UNBOUNDED"})
  void everyOutcomeIsCommon(Outcome outcome) {
    assertThat(VERDICTS.stream().filter(verdict -> verdict.outcome() == outcome).count())
        .isGreaterThan(SEEDS / 10);
  }

  @ParameterizedTest
  @EnumSource
  void everyFormIsRightAtTheFirstAttempt(Form form) {
    forEachSeed(
        (seed, program) -> {
          StrictBackend backend = StrictBackend.of(form);
          assertProven(seed, program, engine.solve(Request.of(program), backend, true));
          assertThat(backend.requests()).hasSize(1);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDefaultBackend(boolean presolve) {
    forEachSeed(
        (seed, program) ->
            assertProven(seed, program, engine.solve(Request.of(program), null, presolve)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDefaultBackendInBadUnits(boolean presolve) {
    assertRightInBadUnits(null, presolve, 8);
  }

  @ParameterizedTest
  @EnumSource(names = {"INEQUALITY_MAX", "INEQUALITY_MIN", "EQUALITY"})
  void everyFormInBadUnits(Form form) {
    assertRightInBadUnits(StrictBackend.of(form, Feature.SCALING), false, 3);
  }

  private void assertRightInBadUnits(Backend backend, boolean presolve, int decades) {
    forEachSeed(
        (seed, program) -> {
          double costs = Math.pow(1e9, seed % 3 - 1);
          double bounds = Math.pow(1e9, Math.floorDiv(seed, 3) % 3 - 1);
          LinearProgram rescaled = Programs.rescaled(program, seed, decades, costs, bounds);
          Result result = engine.solve(Request.of(rescaled), backend, presolve);
          assertAgrees(seed, rescaled, result, costs * bounds);
        });
  }

  @Test
  void aPlainBackendWithoutRays() {
    forEachSeed(
        (seed, program) ->
            assertAgrees(
                seed, program, engine.solve(Request.of(program), new PlainBackend(), true), 1));
  }

  @Test
  void largerProgramsHaveProvenOptima() {
    for (int seed = 0; seed < 100; seed++) {
      LinearProgram program = RandomPrograms.solvable(seed, 20 + seed, 120 - seed / 2);
      Optimality.assertOptimal(program, engine.solve(Request.of(program), null, seed % 2 == 0));
    }
  }
}
