package dev.modeler.textbook;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Sense;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.ExactOracle.Verdict;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormsTest {
  private static final List<UnaryOperator<Model>> FORMS =
      List.of(Forms::inequality, Forms::equality, Forms::dual);

  private final Model model = Model.named("m");
  private final Var x = model.var("x");
  private final Var y = model.var("y").min(0).max(4);

  private void addRows() {
    model.constraint("sum", x.plus(y)).eq(3);
    model.constraint("gap", x.minus(y)).ge(-2);
    model.maximize(x.plus(y.times(2)).plus(7));
  }

  @Test
  void inequalityForm() {
    addRows();
    assertThat(Forms.inequality(model).constraints())
        .map(Constraint::toString)
        .containsExactly(
            "sum.min: -x.plus + x.minus - y <= -3",
            "sum.max: x.plus - x.minus + y <= 3",
            "gap: -x.plus + x.minus + y <= 2",
            "y.max: y <= 4");
  }

  @Test
  void equalityForm() {
    addRows();
    assertThat(Forms.equality(model).constraints())
        .map(Constraint::toString)
        .containsExactly(
            "sum: x.plus - x.minus + y = 3",
            "gap: -x.plus + x.minus + y + gap.surplus = 2",
            "y.max: y + y.max.slack = 4");
  }

  @Test
  void dual() {
    addRows();
    assertThat(Forms.dual(model))
        .hasToString(
            """
            model dual of m
            minimize
              3 sum - 2 gap + 4 y.max + 7
            subject to
              x: sum + gap = 1
              y: sum - gap + y.max >= 2
            bounds
              sum free
              gap <= 0
              y.max >= 0\
            """);
  }

  @Test
  void aBoundBecomesARowSoThatNothingIsRounded() {
    x.max(0);
    y.min(0.1).max(0.3);
    model.constraint("r", x.plus(y)).ge(0.3);
    assertThat(Forms.inequality(model).constraints())
        .map(Constraint::toString)
        .containsExactly("r: -x.mirrored + y >= 0.3", "y.min: y >= 0.1", "y.max: -y >= -0.3");
  }

  @Test
  void theUsersNamesWinACollision() {
    model.var("x.plus").min(0);
    model.var("x.plus'").min(0);
    model.var("y.max.slack").min(0);
    model.constraint("y.max", x).le(1);
    model.constraint(x).le(2);
    Model equality = Forms.equality(model);
    assertThat(equality.constraints())
        .map(Constraint::toString)
        .containsExactly(
            "y.max: x.plus'' - x.minus + y.max.slack' = 1",
            "#2: x.plus'' - x.minus + #2.slack = 2",
            "y.max': y + y.max'.slack = 4");
    assertThat(Forms.dual(model).variables())
        .map(Var::name)
        .containsExactly("y.max", "#2", "y.max'");
  }

  @Test
  void anIntegerIsRefusedByName() {
    y.integer();
    for (UnaryOperator<Model> form : FORMS) {
      assertThatThrownBy(() -> form.apply(model))
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContainingAll("'y'", "continuous");
    }
  }

  @Test
  void crossedBoundsStayInfeasible() {
    y.min(5);
    for (int round = 0; round < 2; round++) {
      assertThat(Forms.inequality(model).solve().status()).isEqualTo(Status.INFEASIBLE);
      assertThat(Forms.equality(model).solve().status()).isEqualTo(Status.INFEASIBLE);
      assertThat(Forms.dual(model).solve().status()).isEqualTo(Status.UNBOUNDED);
      y.min(0);
      model.constraint(x).between(2, 1);
    }
  }

  @Test
  @Tag("long")
  void formsOfRandomModelsHaveTheirShapeAndTheSameOptimum() {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (int seed = 0; seed < 600; seed++) {
      LinearProgram program = RandomPrograms.small(seed);
      Model random = Programs.toModel(program);
      Verdict verdict = ExactOracle.solve(program);
      seen.add(verdict.outcome());
      LinearProgram inequality = Forms.inequality(random).compile();
      LinearProgram equality = Forms.equality(random).compile();
      for (int row = 0; row < inequality.rowCount(); row++) {
        boolean maximizes = program.sense() == Sense.MAXIMIZE;
        assertThat(maximizes ? inequality.rowLower(row) : inequality.rowUpper(row)).isInfinite();
      }
      for (int row = 0; row < equality.rowCount(); row++) {
        assertThat(equality.rowLower(row)).isEqualTo(equality.rowUpper(row)).isNotNegative();
      }
      for (LinearProgram form : List.of(inequality, equality)) {
        for (int column = 0; column < form.columnCount(); column++) {
          assertThat(form.columnLower(column)).isZero();
          assertThat(form.columnUpper(column)).isEqualTo(POSITIVE_INFINITY);
        }
        assertSame(ExactOracle.solve(form), verdict, seed);
      }
    }
    assertThat(seen).hasSize(3);
  }

  @Test
  @Tag("long")
  void dualsOfRandomModelsObeyTheDualityTheorem() {
    for (int seed = 0; seed < 600; seed++) {
      LinearProgram program = RandomPrograms.small(seed);
      Verdict primal = ExactOracle.solve(program);
      Model dual = Forms.dual(Programs.toModel(program));
      Verdict verdict = ExactOracle.solve(dual.compile());
      switch (primal.outcome()) {
        case OPTIMAL -> assertSame(verdict, primal, seed);
        case UNBOUNDED -> assertThat(verdict.outcome()).isEqualTo(Outcome.INFEASIBLE);
        default -> assertThat(verdict.outcome()).isNotEqualTo(Outcome.OPTIMAL);
      }
      Model twice = Forms.dual(dual);
      assertSame(ExactOracle.solve(twice.compile()), primal, seed);
      assertThat(algebra(Forms.dual(twice))).isEqualTo(algebra(dual));
      if (primal.outcome() == Outcome.OPTIMAL) {
        Solution solution = twice.solve();
        double[] values = twice.variables().stream().mapToDouble(solution::value).toArray();
        Optimality.assertOptimal(program, values, prices(dual, program.rowCount()));
      }
    }
  }

  @Test
  void theDualOfTheDualIsTheModelItselfIfBoundsOnlyFixSigns() {
    addRows();
    y.max(POSITIVE_INFINITY);
    Var z = model.var("z").min(NEGATIVE_INFINITY).max(0);
    model.constraint("cap", z.times(2.5).plus(x)).le(9);
    assertThat(numbers(Forms.dual(Forms.dual(model)))).isEqualTo(numbers(model));
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#netlib")
  void netlibKeepsItsOptimum(Corpus.Instance instance) throws IOException {
    Model original = instance.read();
    Model dual = Forms.dual(original);
    Model twice = Forms.dual(dual);
    assertThat(numbers(Forms.dual(twice))).isEqualTo(numbers(dual));
    // Four more solves of each large problem would take minutes.
    if (original.compile().entryCount() <= 6000) {
      double optimum = instance.objective();
      for (Model form :
          List.of(Forms.inequality(original), Forms.equality(original), dual, twice)) {
        assertThat(form.solve().objective())
            .as(form.name())
            .isCloseTo(optimum, within(1e-8 * Math.max(1, Math.abs(optimum))));
      }
    }
  }

  /** Adds up the variables r3, r3.min and r3.max of the dual, and so for each row. */
  private static double[] prices(Model dual, int rows) {
    Solution solution = dual.solve();
    double[] prices = new double[rows];
    for (Var price : dual.variables()) {
      if (price.name().startsWith("r")) {
        prices[Integer.parseInt(price.name().replaceAll("\\D", ""))] += solution.value(price);
      }
    }
    return prices;
  }

  private static void assertSame(Verdict actual, Verdict expected, int seed) {
    assertThat(actual.outcome()).as("seed %d", seed).isEqualTo(expected.outcome());
    assertThat(actual.objective()).as("seed %d", seed).isCloseTo(expected.objective(), within(0.0));
  }

  private static String algebra(Model model) {
    return model.toString().replace(model.name(), "");
  }

  /** Everything that defines a model, however large. */
  private static List<Object> numbers(Model model) {
    LinearProgram program = model.compile();
    List<Object> all = new ArrayList<>(List.of(program.sense(), program.offset()));
    for (int row = 0; row < program.rowCount(); row++) {
      all.addAll(List.of(program.rowName(row), program.rowLower(row), program.rowUpper(row)));
    }
    for (Var variable : model.variables()) {
      all.addAll(List.of(variable.name(), variable.lowerBound(), variable.upperBound()));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      all.add(program.cost(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        all.addAll(List.of(program.entryRow(entry), program.entryValue(entry)));
      }
    }
    return all;
  }
}
