package dev.modeler.core.mip.tree;

import static dev.modeler.Expr.sum;
import static dev.modeler.core.mip.tree.Answers.assertOptimum;
import static dev.modeler.core.mip.tree.Answers.exact;
import static dev.modeler.core.mip.tree.Answers.forSeeds;
import static dev.modeler.core.mip.tree.Answers.objectiveOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.testing.RandomPrograms;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The kinds of integer model on which solvers are known to go wrong or to hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PitfallsTest {
  private final Model model = Model.named("pitfall");

  private static Result solve(Model model, Variant variant) {
    return variant.search(exact(model.compile()).withNodeLimit(1000)).run();
  }

  private void assertMinimum(Variant variant, double optimum) {
    Result result = solve(model, variant);
    assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertOptimum(objectiveOf(model.compile(), result), optimum);
  }

  @Test
  void aHugeCostHidesNoUnboundedDirection() {
    Var fine = model.var("fine").min(0).integer();
    Var sold = model.var("sold").min(0).integer();
    Var bought = model.var("bought").min(0);
    model.constraint(sold.times(2).minus(bought.times(3)).minus(fine)).le(1);
    model.constraint(sold.minus(bought.times(2)).plus(fine)).le(5);
    for (double cost = 1e10; cost < 1e300; cost *= 1e30) {
      model.minimize(sum(fine.times(cost), sold.times(-3), bought));
      assertThat(model.solve(SolveOptions.defaults().withPresolve(false)).status())
          .as("at the cost %s", cost)
          .isEqualTo(Status.UNBOUNDED);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNearlyClosedGateLetsNothingThrough(Variant variant) {
    Var open = model.var("open").binary();
    Var made = model.var("made").min(0);
    Var bought = model.var("bought").min(0);
    model.constraint(made.plus(bought)).ge(3);
    var gate = model.constraint(made.minus(open.times(1e3))).le(0);
    model.minimize(sum(open.times(50), made, bought.times(30)));
    for (double big = 1e5; big <= 1e13; big *= 100) {
      assertMinimum(variant, 53);
      model.remove(gate);
      gate = model.constraint(made.minus(open.times(big))).le(0);
    }
    assertMinimum(variant, 53);
  }

  @ParameterizedTest
  @EnumSource
  void fractionalBoundsAreRoundedInwards(Variant variant) {
    Var crates = model.var("crates").min(2.25).integer();
    Var debt = model.var("debt").max(-0.5).integer();
    model.minimize(crates.times(3).minus(debt).plus(10));
    assertMinimum(variant, 20);
    crates.max(2.75);
    assertThat(solve(model, variant).outcome()).isEqualTo(Outcome.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource
  void noMultipleOfThreeIsSeven(Variant variant) {
    Var x = model.var("x").integer();
    Var y = model.var("y").integer();
    Var z = model.var("z").integer();
    model.constraint(sum(x.times(6), y.times(-9), z.times(15))).eq(7);
    assertThat(solve(model, variant).outcome()).isEqualTo(Outcome.INFEASIBLE);
    model.minimize(x);
    assertThat(solve(model, variant).outcome()).isEqualTo(Outcome.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource
  void anUnboundedRelaxationIsUnboundedOnlyWithAWholePoint(Variant variant) {
    Var x = model.var("x").min(0).integer();
    Var y = model.var("y").min(0).integer();
    model.constraint(x.times(3).minus(y.times(5))).eq(1);
    model.minimize(x.times(-1));
    assertThat(solve(model, variant).outcome()).isEqualTo(Outcome.UNBOUNDED);
    Var a = model.var("a").binary();
    Var b = model.var("b").binary();
    model.constraint(a.plus(b)).eq(1);
    model.constraint(a.minus(b)).eq(0);
    assertThat(solve(model, variant).outcome()).isEqualTo(Outcome.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyObjectiveOrRowIsNoObstacle(Variant variant) {
    model.var("idle").integer();
    assertMinimum(variant, 0);
    model.constraint(Expr.constant(0)).ge(2);
    assertThat(solve(model, variant).outcome()).isEqualTo(Outcome.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource
  void tinyCoefficientsAndRoundingNoiseCount(Variant variant) {
    Var x = model.var("x").min(0).integer();
    Var y = model.var("y").min(0).integer();
    model.constraint(x.times(2e-11).plus(y.times(3e-11))).ge(7e-11);
    model.constraint(x.times(0.1).plus(y.times(0.1))).le(0.3);
    model.constraint(x.times(0.7).plus(y.times(0.7))).le(2.1);
    model.minimize(x.times(4).plus(y.times(7)));
    assertMinimum(variant, 15);
  }

  /** No row alone shows that x is both even and odd, and the tree has no end. */
  @ParameterizedTest
  @EnumSource
  void anEndlessSearchObeysTheNodeLimit(Variant variant) {
    Var x = model.var("x").min(0).integer();
    model.constraint(x.minus(model.var("y").integer().times(2))).eq(0);
    model.constraint(x.minus(model.var("z").integer().times(2))).eq(1);
    Result result = variant.search(exact(model.compile()).withNodeLimit(5)).run();
    assertThat(result.outcome()).isIn(Outcome.STOPPED, Outcome.INFEASIBLE);
  }

  @Test
  @Tag("long")
  void findsAPointAmongIntegersWithoutBounds() {
    forSeeds(
        200,
        seed -> {
          Random random = RandomPrograms.generator(seed);
          Model equations = Model.named("equations");
          int[] planted = random.ints(4, 0, 6).toArray();
          for (int column = 0; column < planted.length; column++) {
            equations
                .var("x" + column)
                .min(random.nextBoolean() ? 0 : Double.NEGATIVE_INFINITY)
                .integer();
          }
          for (int row = 0; row <= seed % 5 / 3; row++) {
            Expr left = Expr.constant(0);
            for (int column = 0; column < planted.length; column++) {
              Expr shifted = equations.variables().get(column).minus(planted[column]);
              left = left.plus(shifted.times(random.nextInt(-12, 13)));
            }
            equations.constraint(left).eq(0);
          }
          LinearProgram program = equations.compile();
          Result result = solve(equations, Variant.of(seed));
          assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
          assertThat(objectiveOf(program, result)).isZero();
        });
  }
}
