package dev.modeler.io;

import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.square;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.VarMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraticFilesTest {
  private static final String OBJECTIVE = "\n  x + 2 x^2 + 3 x*y + 4 y^2\n";

  @TempDir private Path folder;

  private static Model mps(String section) throws IOException {
    String text = "NAME q;ROWS; N obj; L r;COLUMNS; x obj 1 r 1; y r 1;" + section + ";ENDATA;";
    return Written.read(text.replace(';', '\n'), FileFormat.MPS, Written.NO_WARNING);
  }

  private static Model lp(String objective) throws IOException {
    String text = "Minimize~obj: " + objective + "~End~";
    return Written.read(text.replace('~', '\n'), FileFormat.LP, Written.NO_WARNING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "QUADOBJ; x x 4; x y 3; y y 8",
        "quadobj; y y 8; y x 3; x x 4;RHS; rhs r 1",
        "QUADOBJ;x x 4 y 3;y y 8",
        "QMATRIX; x x 4; x y 3; y x 3; y y 8",
        "QSECTION obj; x x 4; x y 3; y y 8"
      })
  void readsHalfOfTheMatrix(String section) throws IOException {
    assertThat(mps(section).toString()).contains(OBJECTIVE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          QUADOBJ; x y 3; x y 3        | 10 | twice, on lines 9 and 10
          QUADOBJ; x y 3; y x 3        | 10 | name the section QMATRIX
          QMATRIX; x y 3               |  9 | name the section QUADOBJ
          QMATRIX; x y 3; y x 4        | 10 | must be symmetric
          QUADOBJ; x z 3               |  9 | Column 'z' is not declared
          QUADOBJ; x x 1e30            |  9 | is infinite
          QUADOBJ; x x                 |  9 | two columns and a number
          QUADOBJ; x x 1;QMATRIX       | 10 | two sections
          """)
  void refusesADoubtfulMatrix(String section, long line, String cause) {
    ModelFileException refusal = assertThrows(ModelFileException.class, () -> mps(section));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + [ 4 x ^ 2 + 6 x * y + 8 y ^ 2 ] / 2",
        "x+[4x^2+8y*y+6x*y]/2",
        "[~+4 x ^ 2~+3 x * y~+3 y * x~+8 y ^2~]~/ 2~+ x",
        "x - [ - 4 x^2 - 6 x * y ] / 2 + 2 [ 4 y^2 ] / 2 + [ ] / 2"
      })
  void readsBrackets(String objective) throws IOException {
    assertThat(lp(objective).toString()).contains(OBJECTIVE);
  }

  @Test
  void tellsASubscriptFromTheClosingBracket() throws IOException {
    assertThat(lp("[2 x[1]^2+4 x[1]*y[a[2]]]/2").toString()).contains("x[1]^2 + 2 x[1]*y[a[2]]\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [ x ^ 2 ]                       | Expected / 2
          [ x ^ 2 ] / 4                   | Expected / 2
          [ x ^ 3 ] / 2                   | Expected ^ 2
          [ x + y ^ 2 ] / 2               | Expected ^ 2
          [ x * y * z ] / 2               | degree above two
          [ x ^ 2~Subject To              | or ] after
          x ^ 2                           | stand in brackets
          x~st~risk: x + [ x ^ 2 ] <= 1   | in the constraint 'risk'
          """)
  void refusesOtherQuadraticTerms(String objective, String cause) {
    assertThat(assertThrows(ModelFileException.class, () -> lp(objective)).reason())
        .contains(cause);
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  void aFormComesBackBitForBit(FileFormat format) throws IOException {
    Model model = Model.named("risk model");
    VarMap<Integer> w = model.vars("w", List.of(1, 2, 3)).min(0);
    w.get(3).binary();
    model.constraint("all", sum(w)).between(1, 2);
    model.maximize(w.quadraticForm((i, j) -> -0.125 * i * j).plus(w.get(1)).plus(7));
    Written.assertSame(model, Written.back(model, format));
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  void squaresAreMultipliedOutAndProductsWithBinariesBecomeRows(FileFormat format)
      throws IOException {
    Model model = Model.named("fit");
    Var x = model.var("x").min(0).max(9);
    Var y = model.var("y");
    model.maximize(square(x.minus(y).plus(1)).plus(square(y.minus(5))).negate().minus(x));
    assertThat(Written.back(model, format).variables()).map(Var::name).containsExactly("x", "y");
    String negated = Written.text(model, Written.as(format).withMinimizeOnly(true));
    assertThat(Written.read(negated, format, Written.NO_WARNING).solve().objective())
        .isCloseTo(3.5, within(1e-9));

    Var open = model.var("open").binary();
    model.constraint(open.times(x)).ge(4);
    model.minimize(square(maxOf(y, x.minus(y), x.times(0)).plus(x)).plus(open));
    assertThat(Written.back(model, format).solve().objective()).isCloseTo(37, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "1e8, 1, 1, 3",
    "1e7, 1, 1, 3",
    "1.7e9, 3600, 1, 20",
    "1995, 1, 2, 30",
    "1995, 1, 3, 30"
  })
  void aFitKeepsItsOptimum(double start, double step, int degree, int points) throws IOException {
    Model model = Model.named("trend");
    List<Integer> powers = IntStream.rangeClosed(0, degree).boxed().toList();
    VarMap<Integer> c = model.vars("c", powers);
    model.minimize(
        sum(
            IntStream.range(0, points).boxed().toList(),
            i ->
                square(
                    sum(powers, k -> c.get(k).times(Math.pow(start + step * i, k)))
                        .minus(i * i % 7))));
    double least = model.solve().objective();
    for (FileFormat format : List.of(FileFormat.LP, FileFormat.MPS)) {
      assertThat(Written.back(model, format).solve().objective())
          .isCloseTo(least, within(1e-6 * least));
    }
  }

  @Test
  void aSmallDifferenceOfLargeValuesKeepsItsHelper() throws IOException {
    Model model = Model.named("shift");
    Var start = model.var("start").min(1_700_000_000.5);
    Var end = model.var("end").max(1_700_000_004);
    model.minimize(square(end.minus(start).minus(5)));
    assertThat(Written.back(model, FileFormat.LP).solve().objective())
        .isCloseTo(2.25, within(1e-6));
  }

  @Test
  void aProductThatIsConvexOnlyWhenMultipliedOutGetsNoHelpers() throws IOException {
    Model model = Model.named("roots");
    Var x = model.var("x");
    model.minimize(x.minus(0.1).times(x.minus(0.3)));
    assertThat(Written.back(model, FileFormat.LP).solve().objective())
        .isCloseTo(-0.01, within(1e-12));
  }

  @Test
  @Tag("long")
  void aLongSquareKeepsItsHelper() throws IOException {
    Model model = Model.named("long");
    VarMap<Integer> x = model.vars("x", IntStream.range(0, 1000).boxed().toList()).min(1);
    model.minimize(square(sum(x).minus(990)));
    Path file = folder.resolve("long.QPS.gz");
    ModelFiles.write(model, file);
    Model back = ModelFiles.read(file);
    assertThat(back.toString()).contains("minimize\n  ~factor^2\n");
    assertThat(back.solve().objective()).isCloseTo(100, within(1e-7));
    ModelFiles.writeStart(model.solve(), file, folder.resolve("start.sol"));
    assertThat(Files.readString(folder.resolve("start.sol"))).startsWith("=obj= 100\n");
  }
}
