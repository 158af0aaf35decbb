package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Constraint;
import dev.modeler.ConstraintMap;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Reading a model back, and what is said when data or bounds are missing. */
final class EverydayUseTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x");

  @Test
  void aConstraintReadsBackAsItWasWritten() {
    Var y = model.var("y");
    Constraint row = model.constraint(x.times(2).plus(0.1)).le(y.plus(0.3));
    model.maximize(y.times(7));

    assertThat(row.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(row.upperBound()).isEqualTo(0.3);
    assertThat(List.of(row.coefficient(x), row.coefficient(y), row.coefficient(model.var("z"))))
        .containsExactly(2.0, -1.0, 0.0);
    assertThat(model.objectiveCoefficient(y)).isEqualTo(7);
    row.setBounds(1, 2);
    assertThat(List.of(row.lowerBound(), row.upperBound())).containsExactly(1.0, 2.0);
  }

  @Test
  void familiesAreWeightedAndListed() {
    List<Integer> keys = List.of(1, 2);
    VarMap<Integer> one = model.vars("a", keys);
    VarTable<Integer, Integer> two = model.vars("b", keys, keys, (row, column) -> row <= column);
    ConstraintMap<Integer> rows = model.constraints("r", keys, one::get).le(1);

    assertThat(one.weightedSum(key -> 3 * key)).hasToString("3 a[1] + 6 a[2]");
    assertThat(two.weightedSum((row, column) -> row + column))
        .hasToString("2 b[1,1] + 3 b[1,2] + 4 b[2,2]");
    assertThat(List.of(two.contains(1, 2), two.contains(2, 1))).containsExactly(true, false);
    assertThat(rows).containsExactly(rows.get(1), rows.get(2));
  }

  @Test
  void missingDataIsNamed() {
    Map<String, Double> data = Map.of("a", 1.0);
    List<String> keys = List.of("a", "b");
    VarMap<String> family = model.vars("u", keys);

    assertThatThrownBy(() -> family.max(data::get)).hasMessageContaining("'u[b]' is null");
    assertThatThrownBy(() -> family.weightedSum(data::get)).hasMessageContaining("'u[b]' is null");
    assertThatThrownBy(() -> model.constraints("r", keys, key -> x).le(data::get))
        .hasMessageContaining("'r[b]' is null");
    assertThat(model.solve().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void missingPlanNamesTheAnalysisThatExplainsIt() {
    model.minimize(x);
    assertThatThrownBy(model.solve()::objective).hasMessageContaining("Direction.of(solution)");
    model.constraint(x.min(3)).le(2);
    assertThatThrownBy(model.solve()::objective).hasMessageContaining("Conflict.of(solution)");
  }

  @Test
  void printingPointsAtTheCommonestMistakes() {
    model.minimize(x);
    assertThat(model.solve().toString()).contains("UNBOUNDED", "a variable is free until");
    x.min(3).max(2);
    assertThat(model.solve().toString()).contains("INFEASIBLE", "variable 'x' is above");
    x.max(4);
    model.constraint("band", x).between(3, 1);
    assertThat(model.solve().toString()).contains("INFEASIBLE", "constraint 'band' is above");
    model.constraint("open", x);
    assertThat(model.toString()).contains("unfinished\n  open");
  }

  @Test
  void everyDigitBeforeThePointIsPrinted() {
    model.maximize(x.max(123_456_789_012.0));
    assertThat(model.solve().toString()).contains("objective 123456789012");
  }

  @Test
  void aHugeCoefficientOfASwitchExcusesNoViolation() {
    for (double huge : new double[] {1e6, 1e9, 1e12, 1e14}) {
      for (int variant = 0; variant < 8; variant++) {
        Model plant = Model.named("plant");
        Var made = plant.var("made").min(0);
        Var bought = plant.var("bought").min(0);
        Var spare = plant.var("spare").min(0);
        Var open = plant.var("open").binary();
        if (variant % 2 == 0) {
          made.integer();
        }
        plant.constraint(variant % 4 < 2 ? made : made.plus(spare)).le(open.times(huge));
        plant.constraint(made.plus(spare)).le(7);
        plant.constraint(made.plus(bought)).ge(1);
        plant.minimize(open.times(10).plus(bought.times(20)));

        Solution plan = plant.solve(SolveOptions.defaults().withPresolve(variant < 4));

        assertThat(plan.objective()).as("%s, variant %s", huge, variant).isEqualTo(10);
      }
    }
  }

  @Test
  void aLazyRuleMustNotEditTheModel() {
    model.maximize(x.integer().min(0).max(5));
    SolveOptions options =
        SolveOptions.defaults().withLazyConstraints((plan, lazy) -> model.constraint(x).le(3));

    assertThatThrownBy(() -> model.solve(options)).hasMessageContaining("lazy.constraint");
  }

  @Test
  void noiseInTheBoundIsNoGapBesideZero() {
    model.minimize(x.integer().min(0).max(5));
    Backend noisy =
        new Backend() {
          @Override
          public String name() {
            return "noisy";
          }

          @Override
          public Form form() {
            return Form.BOUNDED;
          }

          @Override
          public Set<Feature> features() {
            return Set.of(Feature.INTEGERS);
          }

          @Override
          public Result solve(Request request) {
            return Result.of(Outcome.OPTIMAL).withValues(new double[1]).withBound(-4e-16);
          }
        };

    assertThat(model.solve(SolveOptions.defaults().withBackend(noisy)).gap()).isZero();
  }

  @Test
  void aCancelledSolveIsContinued() {
    Model large = Programs.toModel(RandomPrograms.solvable(2, 400, 800));
    AtomicInteger polls = new AtomicInteger();
    SolveOptions options = SolveOptions.defaults().withPresolve(false);
    Solution whole = large.solve(options.withCancellation(() -> polls.incrementAndGet() < 0));
    polls.set(polls.get() * 3 / 4);

    Solution stopped = large.solve(options.withCancellation(() -> polls.decrementAndGet() < 0));
    Solution continued = large.solve(options);

    assertThat(stopped.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(continued.objective() / whole.objective()).isBetween(1 - 1e-9, 1 + 1e-9);
    assertThat(continued.iterations()).isLessThan(whole.iterations() * 3 / 4);
  }
}
