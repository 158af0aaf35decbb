package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.spi.Form;
import dev.modeler.testing.StrictBackend;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The worked problems of the course that the project grew from, through the DSL and each form. */
@ParameterizedClass
@EnumSource(Form.class)
class TextbookTest {
  private final Model model = Model.named("textbook");
  private final SolveOptions options;

  TextbookTest(Form form) {
    SolveOptions defaults = SolveOptions.defaults();
    options = form == Form.BOUNDED ? defaults : defaults.withBackend(StrictBackend.of(form));
  }

  /** The sum of these multiples of x1, x2…, which are non-negative. */
  private Expr terms(double... coefficients) {
    while (model.variables().size() < coefficients.length) {
      model.var("x" + (model.variables().size() + 1)).min(0);
    }
    List<Integer> columns = IntStream.range(0, coefficients.length).boxed().toList();
    return Expr.sum(columns, j -> model.variables().get(j).times(coefficients[j]));
  }

  private Solution assertOptimum(double objective, double... values) {
    Solution solution = model.solve(options);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(objective, within(1e-9));
    assertThat(model.variables().stream().mapToDouble(solution::value).toArray())
        .containsExactly(values, within(1e-9));
    return solution;
  }

  private void assertDuals(Solution solution, double... duals) {
    assertThat(model.constraints().stream().mapToDouble(solution::dual).toArray())
        .containsExactly(duals, within(1e-9));
  }

  private void assertUnbounded() {
    assertThat(model.solve(options).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void crops() {
    model.constraint(terms(10, 20)).le(1100);
    model.constraint(terms(1, 4)).le(160);
    model.constraint(terms(1, 1)).le(100);
    model.maximize(terms(40, 120));
    assertDuals(assertOptimum(5400, 60, 25), 2, 20, 0);
  }

  @Test
  void diet() {
    model.constraint(terms(8, 12, 3)).ge(90);
    model.constraint(terms(1, 20, 3)).ge(80);
    model.constraint(terms(49, 0, 5)).ge(500);
    model.constraint(terms(42, 68, 89)).ge(2500);
    model.minimize(terms(10, 80, 7));
    Solution solution = assertOptimum(1030500.0 / 4151, 32000.0 / 4151, 0, 14500.0 / 593);
    assertDuals(solution, 0, 0, 596.0 / 4151, 293.0 / 4151);
    assertThat(solution.reducedCost(model.variables().get(1))).isCloseTo(75.2002, within(5e-5));
  }

  @Test
  void plane() {
    model.constraint(terms(1, 1)).le(7);
    model.constraint(terms(1, -2)).le(4);
    model.maximize(terms(2, -3));
    assertDuals(assertOptimum(9, 6, 1), 1.0 / 3, 5.0 / 3);
  }

  @Test
  void three() {
    model.constraint(terms(1, 1, 3)).le(30);
    model.constraint(terms(2, 2, 5)).le(24);
    model.constraint(terms(4, 1, 2)).le(36);
    model.maximize(terms(3, 1, 2));
    assertDuals(assertOptimum(28, 8, 4, 0), 0, 1.0 / 6, 2.0 / 3);
  }

  @Test
  void stall() {
    model.constraint(terms(1, 1)).le(8);
    model.constraint(terms(0, -1, 1)).le(0);
    model.maximize(terms(1, 1, 1));
    assertOptimum(16, 0, 8, 8);
  }

  @Test
  void cycle() {
    model.constraint(terms(0.4, 0.2, -1.4, -0.2)).le(0);
    model.constraint(terms(-7.8, -1.4, 7.8, 0.4)).le(0);
    model.maximize(terms(2.3, 2.15, -13.55, -0.4));
    assertUnbounded();
  }

  @Test
  void auxiliary() {
    model.constraint(terms(2, -2)).le(2);
    model.constraint(terms(1, -5)).le(-3);
    model.maximize(terms(2, -1));
    assertUnbounded();
  }

  @Test
  void twoPhase() {
    model.constraint(terms(1, 1)).le(8);
    Constraint second = model.constraint(terms(2, 1)).ge(2);
    model.constraint(terms(1, -1)).eq(-3);
    model.minimize(terms(-1, -2));
    assertThat(assertOptimum(-13.5, 2.5, 5.5).slack(second)).isCloseTo(8.5, within(1e-9));
  }

  @Test
  void degenerate() {
    model.constraint(terms(1, 3)).le(3);
    model.constraint(terms(3, 1)).le(3);
    model.constraint(terms(1, 1)).le(1.5);
    model.minimize(terms(-1, -1));
    assertOptimum(-1.5, 0.75, 0.75);
  }

  @Test
  void openRegion() {
    model.minimize(terms(-2, -1));
    assertUnbounded();
    model.minimize(terms(2, 1));
    assertOptimum(0, 0, 0);
  }
}
