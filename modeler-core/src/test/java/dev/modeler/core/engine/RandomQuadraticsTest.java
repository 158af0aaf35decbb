package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.QuadraticOracle;
import dev.modeler.testing.RandomQuadratics;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class RandomQuadraticsTest {
  private static Result solve(LinearProgram program, boolean presolve) {
    return new CheckedEngine().solve(Request.of(program).withRelativeGap(0), null, presolve);
  }

  private static void assertObjective(
      LinearProgram program, Result result, double expected, double size, long seed) {
    assertThat(result.outcome()).as("seed %s", seed).isEqualTo(Outcome.OPTIMAL);
    assertThat(Objectives.at(program, result.values().orElseThrow()))
        .as("seed %s", seed)
        .isCloseTo(expected, within(1e-8 * size));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tinyProgramsAgreeWithTheExactOracle(boolean withIntegers) {
    Set<Outcome> seen = new HashSet<>();
    for (long seed = 0; seed < 150; seed++) {
      LinearProgram program = RandomQuadratics.tiny(seed, withIntegers);
      ExactOracle.Verdict verdict = QuadraticOracle.solve(program);
      Result result = solve(program, seed % 2 == 0);
      seen.add(verdict.outcome());
      assertThat(result.outcome()).as("seed %s", seed).isEqualTo(verdict.outcome());
      if (verdict.outcome() == Outcome.OPTIMAL) {
        assertObjective(
            program, result, verdict.objective(), 1 + Math.abs(verdict.objective()), seed);
      }
    }
    assertThat(seen).containsOnly(Outcome.OPTIMAL, Outcome.INFEASIBLE, Outcome.UNBOUNDED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 6})
  void degenerateOptimaAreFoundInAnyUnits(int spread) {
    for (long seed = 0; seed < 200; seed++) {
      RandomQuadratics.PlantedOptimum planted = RandomQuadratics.planted(seed, 30, spread);
      Result result = solve(planted.program(), seed % 2 == 0);
      assertObjective(planted.program(), result, planted.objective(), planted.size(), seed);
    }
  }

  @Test
  void aValueIsOnItsBoundOrClearOfIt() {
    for (long seed = 0; seed < 200; seed++) {
      LinearProgram program = RandomQuadratics.planted(seed, 30, 0).program();
      double[] values = solve(program, seed % 2 == 0).values().orElseThrow();
      for (int column = 0; column < values.length; column++) {
        double room =
            Math.min(
                values[column] - program.columnLower(column),
                program.columnUpper(column) - values[column]);
        assertThat(room == 0 || room > 1e-9).as("seed %s has room %s", seed, room).isTrue();
      }
    }
  }

  @Test
  void withOtherCostsAFeasibleProgramHasAnOptimumOrARay() {
    Set<Outcome> seen = new HashSet<>();
    for (long seed = 550; seed < 650; seed++) {
      ProgramCopy copy = new ProgramCopy(RandomQuadratics.planted(seed, 30, 0).program());
      Random random = new Random(seed);
      for (int column = 0; column < copy.costs.length; column++) {
        copy.costs[column] *= random.nextInt(5) - 2;
        copy.uppers[column] = random.nextBoolean() ? Double.POSITIVE_INFINITY : copy.uppers[column];
      }
      seen.add(solve(copy.build(), seed % 2 == 0).outcome());
    }
    assertThat(seen).containsOnly(Outcome.OPTIMAL, Outcome.UNBOUNDED);
  }

  @Test
  void standInsForInfinityDoNotDrawTheAnswerAway() {
    for (long seed = 600; seed < 800; seed++) {
      RandomQuadratics.PlantedOptimum planted = RandomQuadratics.planted(seed, 30, 0);
      ProgramCopy copy = new ProgramCopy(planted.program());
      for (int column = 0; column < copy.costs.length; column++) {
        copy.setBounds(
            column, Math.max(-1e9, copy.lowers[column]), Math.min(1e9, copy.uppers[column]));
      }
      Result result = solve(copy.build(), seed % 2 == 0);
      assertObjective(planted.program(), result, planted.objective(), planted.size(), seed);
    }
  }
}
