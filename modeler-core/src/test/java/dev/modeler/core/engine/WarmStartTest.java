package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.internal.Engine;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** After any edit, a solve that continues from the last basis agrees with a cold one. */
class WarmStartTest {
  private static final SolveOptions COLD = SolveOptions.defaults().withWarmStart(false);

  enum Edit {
    LOWER_BOUND,
    UPPER_BOUND,
    NO_BOUNDS,
    ROW_BOUNDS,
    COST,
    OBJECTIVE,
    COEFFICIENT,
    ADD_CONSTRAINT,
    REMOVE_CONSTRAINT,
    ADD_VARIABLE
  }

  private static void apply(Edit edit, Model model, Random random) {
    Var variable = model.variables().get(random.nextInt(model.variables().size()));
    Constraint row = model.constraints().get(random.nextInt(model.constraints().size()));
    int number = random.nextInt(-4, 5);
    switch (edit) {
      case LOWER_BOUND -> variable.min(number);
      case UPPER_BOUND -> variable.max(number);
      case NO_BOUNDS -> variable.min(Double.NEGATIVE_INFINITY).max(Double.POSITIVE_INFINITY);
      case ROW_BOUNDS -> row.setBounds(number, number + random.nextInt(3));
      case COST -> model.setObjectiveCoefficient(variable, number);
      case OBJECTIVE -> model.maximize(variable.times(number));
      case COEFFICIENT -> row.setCoefficient(variable, number);
      case ADD_CONSTRAINT -> model.constraint(variable.plus(model.variables().get(0))).le(number);
      case REMOVE_CONSTRAINT -> model.remove(row);
      case ADD_VARIABLE -> {
        Var added = model.var("added" + model.variables().size()).min(0);
        row.setCoefficient(added, 1);
        model.setObjectiveCoefficient(added, number);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void warmAgreesWithColdInFewerIterations(Edit edit) {
    long warmIterations = 0;
    long coldIterations = 0;
    for (int seed = 0; seed < 60; seed++) {
      Model model = Programs.toModel(RandomPrograms.solvable(seed, 12, 14));
      Random random = RandomPrograms.generator(-seed);
      model.solve();
      for (int round = 0; round < 3; round++) {
        apply(edit, model, random);
        Solution warm = model.solve();
        Solution cold = model.solve(COLD);
        assertThat(warm.stopReason()).as("seed %s", seed).isEqualTo(StopReason.COMPLETED);
        assertThat(warm.status()).as("seed %s", seed).isEqualTo(cold.status());
        if (cold.status() == Status.OPTIMAL) {
          assertThat(warm.objective())
              .as("seed %s", seed)
              .isCloseTo(cold.objective(), within(1e-7));
        }
        warmIterations += warm.iterations();
        coldIterations += cold.iterations();
      }
    }
    assertThat(warmIterations).isLessThan(coldIterations);
  }

  @ParameterizedTest
  @EnumSource
  void whatIsKeptFromEarlierSolvesChangesNoBit(Edit edit) {
    for (int seed = 0; seed < 20; seed++) {
      LinearProgram program =
          Programs.rescaled(RandomPrograms.solvable(seed, 20, 24), seed, 3, 1, 1);
      Model solvedBefore = Programs.toModel(program);
      Model fresh = Programs.toModel(program);
      for (int round = 0; round < 2; round++) {
        solvedBefore.solve();
        apply(edit, solvedBefore, RandomPrograms.generator(2 * seed + round));
        apply(edit, fresh, RandomPrograms.generator(2 * seed + round));
      }
      assertThat(outcome(solvedBefore)).as("seed %s", seed).isEqualTo(outcome(fresh));
    }
  }

  private static List<?> outcome(Model model) {
    Solution solution = model.solve(COLD);
    return List.of(
        solution.status(),
        solution.iterations(),
        solution.status() == Status.OPTIMAL
            ? model.variables().stream().map(solution::value).toList()
            : List.of());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFinalBasisSurvivesEveryStep(boolean presolve) {
    Engine engine = new CheckedEngine();
    Request request = Request.of(Programs.rescaled(RandomPrograms.solvable(3, 80, 90), 3, 2, 1, 1));
    Result cold = engine.solve(request, null, presolve);
    Result warm = engine.solve(request.withStart(cold.basis().orElseThrow()), null, presolve);
    assertThat(cold.iterations()).isPositive();
    assertThat(warm.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(warm.iterations()).isZero();
  }
}
