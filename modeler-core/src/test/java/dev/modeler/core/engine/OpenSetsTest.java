package dev.modeler.core.engine;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.analysis.Direction;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Special ordered sets whose members have no bounds. */
class OpenSetsTest {
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);

  private final Model model = Model.named("cover");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);
  private final Var z = model.var("z").min(0);

  private static Model random(int seed) {
    Random random = new Random(seed);
    Model model = Model.named("random");
    for (int column = 0; column < 6; column++) {
      Var variable = model.var("x" + column);
      switch (random.nextInt(12)) {
        case 0 -> variable.max(3);
        case 1 -> variable.min(1);
        case 2 -> variable.min(0).max(5).integer();
        case 3 -> variable.min(2).max(6).orZero();
        default -> variable.min(0);
      }
    }
    for (int row = 0; row < 3; row++) {
      model
          .constraint(sum(model.variables(), v -> v.times(random.nextInt(7) - 2)))
          .ge(random.nextInt(9));
    }
    int sign = seed % 2 == 0 ? 1 : -1;
    var objective = sum(model.variables(), v -> v.times(sign * (random.nextInt(9) - 1))).plus(7);
    if (sign > 0) {
      model.minimize(objective);
    } else {
      model.maximize(objective);
    }
    return model;
  }

  /** The least objective, as one to minimise, over the windows of the two overlapping sets. */
  private static double enumerated(int seed) {
    double least = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 9; choice++) {
      Model model = random(seed);
      int single = choice % 3;
      int pair = 2 + choice / 3;
      for (int column = 0; column < 6; column++) {
        if ((column < 3 && column != single)
            || (column >= 2 && column != pair && column != pair + 1)) {
          model.constraint(model.variables().get(column)).eq(0);
        }
      }
      least = Math.min(least, cost(model.solve(EXACT), seed));
    }
    return least;
  }

  private static double cost(Solution solution, int seed) {
    return switch (solution.status()) {
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      case OPTIMAL -> (seed % 2 == 0 ? 1 : -1) * solution.objective();
      default -> throw new AssertionError("Seed " + seed + " ends as " + solution.status());
    };
  }

  @Test
  @Tag("long")
  void agreesWithEnumeration() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < 150; seed++) {
      Model model = random(seed);
      model.sos1("single", model.variables().subList(0, 3));
      model.sos2("pair", model.variables().subList(2, 6));
      Solution solution = model.solve(EXACT);
      assertThat(cost(solution, seed))
          .as("seed %s", seed)
          .isCloseTo(enumerated(seed), within(1e-7));
      seen.add(solution.status());
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  private void cover() {
    model.constraint(x.plus(y)).ge(1);
    model.constraint(y.plus(z)).ge(1);
    model.sos1("one", List.of(x, y, z));
    model.minimize(sum(x, y.times(5), z));
  }

  @Test
  void reportsItsPlansAndItsBound() {
    cover();
    List<Double> found = new ArrayList<>();
    Solution solution =
        model.solve(EXACT.withSolutionListener(plan -> found.add(plan.objective())));
    assertThat(found).containsExactly(5.0);
    assertThat(solution.bestBound()).isEqualTo(5);
    assertThat(solution.solveWithIntegersFixed().objective()).isEqualTo(5);
  }

  @Test
  void keepsTheStartAtANodeLimit() {
    cover();
    Solution solution = model.solve(EXACT.withNodeLimit(1).withStart(Map.of(x, 0, y, 3, z, 0)));
    assertThat(solution.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
    assertThat(solution.objective()).isEqualTo(15);
    assertThat(solution.bestBound()).isEqualTo(2);
  }

  @Test
  void anEndlessDirectionKeepsTheSet() {
    model.constraint(x.minus(y)).eq(0);
    model.sos1("one", List.of(x, y, z));
    model.maximize(sum(x.times(100), y.times(100), z));
    assertThat(Direction.of(model.solve()).steps()).isEqualTo(Map.of(z, 1.0));
  }
}
