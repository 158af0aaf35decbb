package dev.modeler.core.presolve;

import static dev.modeler.Expr.abs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Var;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An entry that is lost in its row's rounding errors neither fixes nor bounds its column. */
class TinyEntriesTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x").min(0).max(4);
  private final Var y = model.var("y").min(0).max(2);

  @ParameterizedTest
  @ValueSource(doubles = {1e-16, 1e-15, 1e-14})
  void tinyBigMLeavesItsSwitchFree(double tiny) {
    model.constraint(y.times(2).plus(abs(x.minus(y)))).ge(4);
    model.constraint(y).le(tiny);
    model.minimize(x.minus(y.times(3)));
    assertThat(model.solve().objective()).isCloseTo(4, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5.5e-17, 1e-15})
  void tinyEntryImpliesNoBound(double tiny) {
    Var z = model.var("z").min(0).max(3);
    Var whole = model.var("whole").integer().min(0).max(3);
    model.constraint(whole.times(2).minus(y.times(3))).eq(2);
    model.constraint(y.minus(z).times(3).minus(whole).times(tiny).minus(x)).le(-4);
    model.maximize(x.plus(y).plus(z.times(3)).plus(whole.times(2)));
    assertThat(model.solve().objective()).isCloseTo(19 + 4.0 / 3, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e-14})
  void tinyEntryMakesNoOtherRowRedundant(double tiny) {
    Var on = model.var("on").binary();
    Var z = model.var("z").min(0).max(3);
    model.constraint(x.max(3).times(-2 * tiny).minus(z.times(3))).le(-9);
    model.constraint(on.times(3).minus(x.times(2)).minus(z)).eq(0);
    model.constraint(x.times(3).minus(on.plus(z).times(3 * tiny))).le(0);
    model.minimize(x.times(4).minus(on).minus(z.times(3)));
    assertThat(model.solve().objective()).isCloseTo(-10, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 2e-14})
  void tinyEntryIsNoPivot(double tiny) {
    Var on = model.var("on").binary();
    Var z = model.var("z").integer().min(0).max(3);
    model.constraint(x.integer().times(tiny).minus(on)).le(-1);
    model.constraint(x.minus(y.times(2)).minus(on).plus(z.times(2 * tiny))).ge(-1);
    model.minimize(on.times(4).minus(y.times(2)).minus(x.plus(z).times(3)));
    // This is the optimum with x = 0. The tolerance allows better ones.
    assertThat(model.solve().objective()).isLessThanOrEqualTo(-5 + 1e-9);
  }
}
