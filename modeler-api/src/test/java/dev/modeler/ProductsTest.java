package dev.modeler;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.square;
import static dev.modeler.Expr.sum;
import static dev.modeler.Logic.not;
import static dev.modeler.Logic.or;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ProductsTest {
  private final Model model = Model.named("products");
  private final Var x = model.var("x");
  private final Var y = model.var("y");
  private final Var b = model.var("b").binary();
  private final Var c = model.var("c").binary();

  /** The entries of the compiled objective, by the names of their columns. */
  private List<String> entries() {
    LinearProgram program = model.compile();
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    return terms == null
        ? List.of()
        : IntStream.range(0, terms.size())
            .mapToObj(
                at ->
                    "%s [%s] [%s]"
                        .formatted(
                            terms.values().get(at),
                            program.columnName(terms.first().get(at)),
                            program.columnName(terms.second().get(at))))
            .toList();
  }

  @Test
  void printsAsAlgebra() {
    assertThat(x.times(2).times(y.times(-3))).hasToString("-6 x*y");
    assertThat(square(x.minus(y).plus(1)).plus(x.times(x)).plus(y))
        .hasToString("y + (x - y + 1)^2 + x^2");
    assertThat(not(b).times(abs(x)).minus(b.times(c).times(y)))
        .hasToString("not(b)*abs(x) - (b*c)*y");
  }

  @Test
  void aLongFormIsCutShort() {
    VarMap<Integer> w = model.vars("w", IntStream.range(0, 10).boxed().toList());
    assertThat(w.quadraticForm((i, j) -> 1).plus(3).toString())
        .startsWith("w[0]^2 + 2 w[0]*w[1] + ")
        .endsWith(" + ... 35 more + 3");
  }

  @Test
  void aConstantFactorLeavesNoProduct() {
    assertThat(x.times(constant(3)).plus(constant(2).times(y)).plus(square(constant(4))))
        .hasToString("3 x + 2 y + 16");
    model.constraint(x.times(y).times(0).plus(x)).le(1);
    assertThat(model.compile().declarations()).isEmpty();
  }

  @Test
  void repeatedProductsAddUpAndCancel() {
    model.minimize(
        x.times(y)
            .plus(y.times(x.times(2)))
            .plus(square(x.times(3)))
            .plus(square(y))
            .minus(y.times(y)));
    assertThat(entries()).containsExactly("9.0 [x] [x]", "3.0 [x] [y]");
  }

  @Test
  void equalSumsShareOneColumn() {
    model.minimize(x.plus(y).times(y.plus(x)).plus(square(x.plus(y))));
    assertThat(entries()).containsExactly("2.0 [x + y] [x + y]");
    assertThat(model.compile().columnCount()).isEqualTo(5);
  }

  @Test
  void aFormCountsBothOrdersOfAPair() {
    VarMap<Integer> w = model.vars("w", List.of(0, 1, 2));
    double[][] weights = {{2, 1, 5}, {3, 0, 0}, {-5, 0, 0}};
    model.minimize(w.quadraticForm((i, j) -> weights[i][j]));
    assertThat(entries()).containsExactly("2.0 [w[0]] [w[0]]", "4.0 [w[0]] [w[1]]");
    assertThat(w.quadraticForm((i, j) -> 0)).hasToString("0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> w.quadraticForm((i, j) -> i > j ? Double.NaN : 1))
        .withMessageStartingWith("The weight of 'w[1]*w[0]' is NaN");
  }

  @Test
  void aProductWithBinariesStandsAnywhere() {
    for (Expr factor : List.of(b, not(b), or(b, c), b.times(c), b.times(2).plus(c).plus(1))) {
      model.constraint(x.plus(y).times(factor)).le(abs(factor.times(y)));
      model.minimize(factor.times(x));
      assertThat(entries()).isEmpty();
    }
    model.minimize(square(b.times(x)));
    assertThat(entries()).containsExactly("1.0 [b*x] [b*x]");
  }

  @Test
  void aQuadraticConstraintIsRefusedAndLeavesNoTrace() {
    Expr product = x.times(y).plus(b.times(x));
    List<Runnable> calls =
        List.of(
            () -> model.constraint(product),
            () -> model.constraint("named", product),
            () -> model.constraint("named", x).le(product),
            () -> model.constraints("family", List.of(1), key -> product),
            () -> model.constraints("family", List.of(1), key -> x).atMost(key -> product));
    for (Runnable call : calls) {
      assertThatIllegalArgumentException()
          .isThrownBy(call::run)
          .withMessageContainingAll("cannot hold 'x*y'", "objective", "binary()");
    }
    assertThat(model.compile().rowCount()).isZero();
  }

  @Test
  void aHigherDegreeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum(square(x), y).times(y))
        .withMessageContaining("'(y + x^2)*y' has a degree above two");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> b.times(square(x)))
        .withMessageContaining("square(open.times(flow))");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> abs(square(x)))
        .withMessageContaining("function cannot take 'x^2'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.times(Model.named("other").var("z")))
        .withMessageContaining("other");
  }

  @Test
  void theBoundsAtTheSolveDecideWhatIsLinear() {
    Expr product = x.times(y);
    model.minimize(product);
    assertThat(entries()).hasSize(1);
    y.binary();
    assertThat(entries()).isEmpty();
    Constraint limit = model.constraint(product).le(1);
    y.max(2);
    assertThatIllegalStateException().isThrownBy(model::compile).withMessageContaining("'x*y'");
    model.remove(limit);
    assertThat(entries()).hasSize(1);
  }

  @Test
  @Tag("long")
  void aLongChainOfBinariesNeedsNoRecursion() {
    Expr all = b;
    for (Var link : model.vars("link", IntStream.range(0, 10_000).boxed().toList()).binary()) {
      all = all.times(link);
    }
    model.constraint(all.times(x)).le(1);
    assertThat(model.copy().compile().columnCount()).isEqualTo(20_005);
  }
}
