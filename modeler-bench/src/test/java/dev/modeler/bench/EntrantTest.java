package dev.modeler.bench;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EntrantTest {
  /** Has a maximum, a constant, a free, a boxed and a fixed column, and every kind of row. */
  static LinearProgram sample() {
    Model model = Model.named("sample");
    Var x = model.var("x");
    Var y = model.var("y").min(-1).max(3);
    Var z = model.var("z").min(0);
    Var w = model.var("w").min(2).max(2);
    model.constraint(x.plus(y)).between(-5, 1);
    model.constraint(z.minus(y).minus(w)).eq(0);
    model.constraint(x.plus(z)).le(10);
    model.constraint(x.minus(y)).ge(-20);
    model.maximize(sum(x, y.times(2), z).plus(100));
    return model.compile();
  }

  /** At x = −2, y = 3, z = 5, w = 2. */
  static final Expected OPTIMUM = new Expected(Status.OPTIMAL, 109);

  @ParameterizedTest
  @EnumSource
  void solvesEveryKindOfRowAndBoundInAnyOrder(Entrant entrant) {
    for (LinearProgram program : List.of(sample(), Programs.shuffle(sample(), 7))) {
      assertThat(OPTIMUM.faultIn(program, entrant.solve(program))).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void reportsInfeasibility(Entrant entrant) {
    Model model = Programs.toModel(sample());
    model.constraint(sum(model.variables())).ge(1000);
    assertThat(entrant.solve(model.compile()).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** The relaxation reaches 21 at (3, 1.5); the optimum is 20 at (4, 0). */
  static LinearProgram integerSample() {
    Model model = Model.named("whole");
    Var x = model.var("x").min(0).integer();
    Var y = model.var("y").min(0).integer();
    model.constraint(x.times(6).plus(y.times(4))).le(24);
    model.constraint(x.plus(y.times(2))).le(6);
    model.maximize(x.times(5).plus(y.times(4)));
    return model.compile();
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGHS", "HIGHS_DIRECT", "CBC", "SCIP", "CP_SAT", "OJALGO"})
  void keepsIntegersWhole(Entrant entrant) {
    LinearProgram program = Programs.shuffle(integerSample(), 7);
    assertThat(new Expected(Status.OPTIMAL, 20).faultIn(program, entrant.solve(program))).isEmpty();
  }

  @Test
  void shufflingMovesRowsAndColumnsByItsSeed() {
    String original = Programs.toModel(sample()).toString();
    String shuffled = Programs.toModel(Programs.shuffle(sample(), 7)).toString();
    assertThat(shuffled)
        .isNotEqualTo(original)
        .isEqualTo(Programs.toModel(Programs.shuffle(sample(), 7)).toString());
  }

  @Test
  @Tag("long")
  void thoseThatTakeAQuadraticObjectiveAgreeOnAShuffledOne() {
    Model model = Model.named("bowl");
    Var x = model.var("x").min(0);
    Var y = model.var("y").min(0);
    Var z = model.var("z").min(0).max(1);
    model.constraint(x.plus(y)).le(2);
    model.maximize(
        x.times(6).plus(z).minus(x.times(x)).plus(x.times(y)).minus(y.times(y).times(2)));
    LinearProgram program = Programs.shuffle(model.compile(), 3);
    for (Entrant entrant : List.of(Entrant.MODELER, Entrant.HIGHS_DIRECT, Entrant.OJALGO)) {
      assertThat(new Expected(Status.OPTIMAL, 9).faultIn(program, entrant.solve(program)))
          .as("%s", entrant)
          .isEmpty();
    }
  }
}
