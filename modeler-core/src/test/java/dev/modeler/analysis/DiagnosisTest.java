package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final Model model = Model.named("m");
  private final Var x = model.var("x");
  private final Var y = model.var("y");

  private static List<String> lines(Conflict conflict) {
    assertThat(conflict.isMinimal()).isTrue();
    return conflict.limits().stream().map(Limit::toString).toList();
  }

  @Test
  void crossedBoundsAndEmptyRows() {
    x.min(0.2).max(0.1);
    assertThat(lines(Conflict.find(model))).containsExactly("x >= 0.2", "x <= 0.1");
    x.max(0.8).integer();
    assertThat(lines(Conflict.find(model))).containsExactly("x >= 0.2", "x <= 0.8", "x is whole");
    x.max(1);
    Constraint crossed = model.constraint("crossed", y).between(2, 1);
    assertThat(lines(Conflict.find(model))).containsExactly("crossed: y >= 2", "crossed: y <= 1");
    assertThat(NearestPlan.find(model).moves())
        .hasToString("[crossed: lower the limit from 2 to 1]");
    model.remove(crossed);
    model.constraint("a\nb", Expr.constant(0)).ge(1);
    assertThat(lines(Conflict.find(model))).containsExactly("a\\nb: 0 >= 1");
  }

  @Test
  void saysWhenIntegralityIsNeeded() {
    model.constraint("odd", x.integer().min(0).max(9).times(2)).eq(3);
    Conflict conflict = Conflict.find(model);
    assertThat(lines(conflict)).containsExactly("odd: 2 x >= 3", "odd: 2 x <= 3", "x is whole");
    assertThat(conflict.needsIntegrality()).isTrue();
    model.constraint("many", x).ge(10);
    assertThat(Conflict.find(model).needsIntegrality()).isFalse();
  }

  @Test
  void dropsBoundsThatOnlyTheLoweringNeeds() {
    x.min(5).max(100).orZero();
    model.constraint("batch", x).between(1, 4);
    assertThat(lines(Conflict.find(model)))
        .containsExactly("batch: x >= 1", "batch: x <= 4", "x >= 5 or 0");
    assertThat(NearestPlan.find(model).moves()).hasToString("[x: lower the min from 5 to 4]");
  }

  @Test
  void lazyConstraintsTakePart() {
    model.constraint("need", x.integer().min(0).max(9)).ge(3);
    SolveOptions options = DEFAULTS.withLazyConstraints((plan, lazy) -> lazy.constraint(x).le(2));
    Solution solution = model.solve(options);
    assertThat(lines(Conflict.of(solution))).containsExactly("need: x >= 3", "lazy #1: x <= 2");
    assertThat(NearestPlan.of(solution).moves()).hasToString("[need: lower the limit from 3 to 2]");
    assertThat(Conflict.find(model).status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void aSnapshotOutlivesEdits() {
    Constraint cap = model.constraint("cap", x.min(8).plus(5)).le(10);
    Solution solution = model.solve();
    model.remove(cap);
    x.min(0);
    assertThat(lines(Conflict.of(solution))).containsExactly("cap: x + 5 <= 10", "x >= 8");
    assertThat(NearestPlan.of(solution).moves())
        .hasToString("[cap: raise the limit from 10 to 13]");
  }

  @Test
  void aStopAtAnyMomentClaimsNothingUnproven() {
    model
        .constraint("odd", x.integer().min(0).max(9).plus(y.integer().min(0).max(9)).times(2))
        .eq(3);
    model.constraint("spare", x.minus(y)).le(7);
    int early = 0;
    for (int polls = 0; ; polls += 1 + polls / 4) {
      AtomicInteger left = new AtomicInteger(polls);
      Conflict conflict =
          Conflict.find(model, DEFAULTS.withCancellation(() -> left.decrementAndGet() < 0));
      if (left.get() >= 0) {
        break;
      }
      if (conflict.status() != Status.UNKNOWN && conflict.stopReason() == StopReason.CANCELLED) {
        assertThat(conflict.isMinimal()).isFalse();
        assertThat(conflict.toString())
            .contains("odd: 2 x + 2 y = 3", "whole numbers: x, y", "may not be needed");
        early++;
      }
    }
    assertThat(early).isPositive();
    SolveOptions none = DEFAULTS.withTimeLimit(Duration.ZERO);
    assertThat(Conflict.find(model, none).stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(Direction.find(model, none).status()).isEqualTo(Status.UNKNOWN);
    assertThat(NearestPlan.find(model, Weights.relative(), none).status())
        .isEqualTo(Status.UNKNOWN);
    Thread.currentThread().interrupt();
    StopReason reason = Conflict.find(model).stopReason();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reason).isEqualTo(StopReason.INTERRUPTED);
  }

  @Test
  void aStopInTheSearchForASmallerSetKeepsTheMinimalOne() {
    model.constraint(x.plus(y)).ge(3);
    model.constraint(x).le(1);
    model.constraint(y).le(1);
    AtomicInteger polls = new AtomicInteger();
    Conflict.find(model, DEFAULTS.withCancellation(() -> polls.incrementAndGet() < 0));
    Conflict conflict =
        Conflict.find(model, DEFAULTS.withCancellation(() -> polls.decrementAndGet() <= 0));
    assertThat(conflict.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(lines(conflict)).hasSize(3);
  }

  @Test
  void aLongConflictIsCutShort() {
    VarMap<Integer> stock = model.vars("stock", IntStream.range(0, 40).boxed().toList());
    IntStream.range(0, 40)
        .forEach(day -> model.constraint(stock.get(day)).ge(stock.get((day + 1) % 40).plus(1)));
    Conflict conflict = Conflict.find(model);
    assertThat(conflict.constraints()).hasSize(40);
    assertThat(conflict.toString()).hasLineCount(15).contains("... 28 more");
  }

  @Test
  void blamesThePartAndNotItsTotal() {
    model.constraint(x).eq(y.times(3));
    model.minimize(x);
    assertThat(Direction.find(model).missingBounds()).hasToString("[y.min(0), x.min(0)]");
  }

  @Test
  void findsTheDirectionOfADeclaredIntegerModel() {
    model.constraint(x.integer().plus(y.min(0))).ge(4);
    model.minimize(x.times(5).plus(Expr.abs(y.minus(7)).times(2)));
    Direction direction = Direction.of(model.solve());
    assertThat(direction.steps()).hasToString("{x=-1.0, y=1.0}");
    assertThat(direction.objectiveRate()).isCloseTo(-3, within(1e-9));
    assertThat(direction.toString()).contains("x.min(0). That alone");
  }

  @Test
  void noVariableChangesItsSignUnlessNamed() {
    Constraint debt = model.constraint("debt", x.min(0)).le(-2);
    Weights held = Weights.relative().holding(debt);
    NearestPlan none = NearestPlan.find(model, held);
    assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
    assertThatThrownBy(none::cost).isInstanceOf(NoSolutionException.class);
    assertThat(NearestPlan.find(model, held.withMin(x, 3)).cost()).isCloseTo(6, within(1e-9));
  }

  @Test
  void refusesBadWeights() {
    assertThatThrownBy(() -> Weights.relative().withMax(x, Double.NaN))
        .hasMessageContaining("above zero");
    Weights foreign = Weights.relative().holding(Model.named("other").var("z"));
    assertThatThrownBy(() -> NearestPlan.find(model, foreign))
        .hasMessageContaining("'z', which is not in model 'm'");
  }
}
