package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.Limit.Kind;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Sense;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Recipe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The property {@code models} multiplies the number of models, for a longer run. */
class DiagnosisPropertiesTest {
  private static final int SCALE = Integer.getInteger("models", 1);
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);

  @Test
  void linearConflictsAreIrreducibleInExactArithmetic() {
    forSeeds(
        500,
        60,
        seed -> {
          LinearProgram program = linear(seed);
          Model model = Programs.toModel(program);
          Conflict conflict = seed % 2 == 0 ? Conflict.find(model) : Conflict.of(model.solve());
          if (ExactOracle.solve(program).outcome() != Outcome.INFEASIBLE) {
            assertThat(conflict.status()).isEqualTo(Status.FEASIBLE);
            assertThat(conflict.limits()).isEmpty();
            return false;
          }
          assertThat(conflict.isMinimal()).isTrue();
          checkIrreducible(
              conflict,
              limits ->
                  ExactOracle.solve(only(Programs.toModel(program), limits).compile()).outcome()
                      == Outcome.INFEASIBLE);
          return true;
        });
  }

  /** The judge is a solve of the model rebuilt with the members alone, in a wide box. */
  @Test
  @Tag("long")
  void declaredConflictsAreIrreducible() {
    forSeeds(
        200,
        80,
        seed -> {
          Recipe recipe = new Recipe(seed, false);
          Model model = recipe.build();
          Conflict conflict = Conflict.find(model);
          boolean infeasible = model.solve().status() == Status.INFEASIBLE;
          assertThat(conflict.status()).isEqualTo(infeasible ? Status.INFEASIBLE : Status.FEASIBLE);
          if (infeasible) {
            checkIrreducible(
                conflict,
                limits -> recipe.build(among(limits), 200).solve().status() == Status.INFEASIBLE);
          }
          return conflict.isMinimal();
        });
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#infeasible")
  void netlibConflictsAreMinimal(Corpus.Instance instance) throws IOException {
    Model model = instance.read();
    Conflict conflict = Conflict.find(model);
    assertThat(conflict.isMinimal()).isTrue();
    assertThat(only(model, conflict.limits()).solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void directionsImproveAndMeetNoLimit() {
    forSeeds(
        600,
        40,
        seed -> {
          LinearProgram program = linear(seed);
          Model model = Programs.toModel(program);
          Direction direction = Direction.find(model);
          boolean unbounded = ExactOracle.solve(program).outcome() == Outcome.UNBOUNDED;
          assertThat(direction.steps().isEmpty()).isEqualTo(!unbounded);
          if (unbounded) {
            checkDirection(model, program.sense(), direction);
            checkMissingBounds(model, direction);
          }
          return unbounded;
        });
  }

  @Test
  @Tag("long")
  void linearRelaxationsAreLeastAndThenBest() {
    forSeeds(
        300,
        30,
        seed -> {
          LinearProgram program = linear(seed);
          Model model = Programs.toModel(program);
          Weights weights = Weights.holdingAll();
          for (int row = 0; row < program.rowCount(); row++) {
            weights = weights.with(model.constraints().get(row), 1 + row % 3);
          }
          NearestPlan nearest = NearestPlan.find(model, weights);
          ExactOracle.Verdict least = ExactOracle.solve(elastic(program, INFINITY));
          if (least.outcome() == Outcome.INFEASIBLE) {
            assertThat(nearest.status()).isEqualTo(Status.INFEASIBLE);
            return false;
          }
          assertThat(nearest.isLeast()).isTrue();
          assertThat(nearest.cost()).isCloseTo(least.objective(), within(1e-7));
          ExactOracle.Verdict best = ExactOracle.solve(elastic(program, least.objective() + 1e-11));
          assertThat(nearest.status().name()).isEqualTo(best.outcome().name());
          if (best.outcome() == Outcome.OPTIMAL) {
            assertThat(nearest.plan().objective()).isCloseTo(best.objective(), within(1e-6));
          }
          return !nearest.moves().isEmpty();
        });
  }

  /** All limits are whole and cost at least 1 a unit, so a wide grid holds the best point. */
  @Test
  @Tag("long")
  void declaredRelaxationsAgreeWithBruteForce() {
    forSeeds(
        100,
        40,
        seed -> {
          Recipe recipe = new Recipe(seed, true);
          Model model = recipe.build();
          model.minimize(recipe.objective.expr().apply(model.variables()));
          Weights weights = Weights.perUnit();
          for (Var variable : model.variables()) {
            weights = weights.withMin(variable, 3).withMax(variable, 3);
          }
          for (Var binary : model.variables().subList(0, 2)) {
            weights = weights.holding(binary);
          }
          NearestPlan nearest = NearestPlan.find(model, weights, EXACT);
          assertThat(nearest.status()).isEqualTo(Status.OPTIMAL);
          double[] found = model.variables().stream().mapToDouble(nearest.plan()::value).toArray();
          assertThat(nearest.cost()).isCloseTo(price(recipe, found), within(1e-6));
          assertThat(nearest.plan().objective())
              .isCloseTo(recipe.objective.at(found), within(1e-6));
          for (double[] point : recipe.grid(5)) {
            double saving = nearest.cost() - price(recipe, point);
            if (saving > -1e-6) {
              assertThat(saving).isLessThan(1e-6);
              assertThat(nearest.plan().objective()).isLessThan(recipe.objective.at(point) + 1e-6);
            }
          }
          return !nearest.moves().isEmpty();
        });
  }

  private static double price(Recipe recipe, double[] point) {
    double price = 0;
    for (int at = 0; at < Recipe.SIZE; at++) {
      double excess = excess(recipe.lowers[at], point[at], recipe.uppers[at]);
      price +=
          excess == 0 || (recipe.orZero[at] && point[at] == 0) ? 0 : at < 2 ? INFINITY : 3 * excess;
    }
    for (Recipe.Rule rule : recipe.rules) {
      boolean on = rule.condition() == null || rule.condition().at(point) == 1;
      price += on ? excess(rule.lower(), rule.left().at(point), rule.upper()) : 0;
    }
    return price;
  }

  private static double excess(double lower, double value, double upper) {
    return Math.max(0, Math.max(lower - value, value - upper));
  }

  /** Minimises the price of the rows' violations or, within a finite budget, the objective. */
  private static LinearProgram elastic(LinearProgram program, double budget) {
    Model model = Programs.toModel(program);
    List<Expr> prices = new ArrayList<>();
    List<Var> variables = model.variables();
    List<Constraint> rows = model.constraints();
    for (int index = 0; index < rows.size(); index++) {
      Constraint row = rows.get(index);
      Expr left = Expr.sum(variables, variable -> variable.times(row.coefficient(variable)));
      Var under = model.var("under" + index).min(0);
      Var over = model.var("over" + index).min(0);
      model.constraint(left.plus(under)).ge(row.lowerBound());
      model.constraint(left.minus(over)).le(row.upperBound());
      model.remove(row);
      prices.add(under.plus(over).times(1 + index % 3));
    }
    if (budget == INFINITY) {
      model.minimize(Expr.sum(prices));
    } else {
      model.constraint(Expr.sum(prices)).le(budget);
    }
    return model.compile();
  }

  private static void checkDirection(Model model, Sense sense, Direction direction) {
    double rate = 0;
    for (var step : direction.steps().entrySet()) {
      Var variable = step.getKey();
      assertThat(step.getValue() > 0 ? variable.upperBound() : variable.lowerBound()).isInfinite();
      rate += step.getValue() * model.objectiveCoefficient(variable);
    }
    assertThat(direction.objectiveRate()).isCloseTo(rate, within(1e-9));
    assertThat(sense == Sense.MAXIMIZE ? rate : -rate).isPositive();
    for (Constraint row : model.constraints()) {
      double change =
          direction.steps().entrySet().stream()
              .mapToDouble(step -> step.getValue() * row.coefficient(step.getKey()))
              .sum();
      if (Math.abs(change) > 1e-9) {
        assertThat(change > 0 ? row.upperBound() : row.lowerBound()).isInfinite();
      }
    }
  }

  private static void checkMissingBounds(Model model, Direction direction) {
    for (Direction.MissingBound missing : direction.missingBounds()) {
      Var variable = missing.variable();
      double lower = variable.lowerBound();
      double upper = variable.upperBound();
      variable.min(missing.isLower() ? -1e9 : lower).max(missing.isLower() ? upper : 1e9);
      assertThat(ExactOracle.solve(model.compile()).outcome())
          .isEqualTo(missing.isSufficient() ? Outcome.OPTIMAL : Outcome.UNBOUNDED);
      variable.min(lower).max(upper);
    }
  }

  private static LinearProgram linear(int seed) {
    return seed % 5 == 0 ? RandomPrograms.any(seed, 12, 8) : RandomPrograms.small(seed);
  }

  private static void checkIrreducible(Conflict conflict, Predicate<List<Limit>> infeasible) {
    assertThat(infeasible.test(conflict.limits())).as("%s", conflict).isTrue();
    for (Limit limit : conflict.isMinimal() ? conflict.limits() : List.<Limit>of()) {
      List<Limit> rest = new ArrayList<>(conflict.limits());
      rest.remove(limit);
      assertThat(infeasible.test(rest)).as("%s without %s", conflict, limit).isFalse();
    }
  }

  private static BiPredicate<String, Kind> among(List<Limit> limits) {
    return (name, kind) ->
        limits.stream().anyMatch(limit -> limit.name().equals(name) && limit.kind() == kind);
  }

  /** Drops the objective and all other limits of a linear model. */
  private static Model only(Model model, List<Limit> limits) {
    BiPredicate<String, Kind> keeps =
        among(limits.stream().filter(limit -> limit.variable().isPresent()).toList());
    for (Var variable : model.variables()) {
      variable.min(keeps.test(variable.name(), Kind.LOWER) ? variable.lowerBound() : -INFINITY);
      variable.max(keeps.test(variable.name(), Kind.UPPER) ? variable.upperBound() : INFINITY);
    }
    keeps = among(limits.stream().filter(limit -> limit.variable().isEmpty()).toList());
    for (Constraint row : model.constraints()) {
      row.setBounds(
          keeps.test(row.name(), Kind.LOWER) ? row.lowerBound() : -INFINITY,
          keeps.test(row.name(), Kind.UPPER) ? row.upperBound() : INFINITY);
    }
    model.minimize(Expr.constant(0));
    return model;
  }

  /** Runs a check that says whether its model was of the kind that matters. */
  private static void forSeeds(int count, int leastOfTheKind, IntPredicate check) {
    int ofTheKind = 0;
    for (int seed = 0; seed < count * SCALE; seed++) {
      try {
        ofTheKind += check.test(seed) ? 1 : 0;
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed + ": " + failure.getMessage(), failure);
      }
    }
    assertThat(ofTheKind).isGreaterThanOrEqualTo(leastOfTheKind * SCALE);
  }
}
