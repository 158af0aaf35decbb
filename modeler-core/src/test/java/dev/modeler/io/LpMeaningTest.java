package dev.modeler.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpMeaningTest extends LpFixture {
  @Test
  void readsEverySection() throws IOException {
    Model model = Model.named("plan");
    Var coffee = model.var("café").max(30);
    Var tea = model.var("tea").min(0).integer();
    Var batch = model.var("batch").min(2).max(9).orZero();
    Var open = model.var("open").binary();
    model.var("endive").integer();
    model.maximize(Expr.sum(coffee.times(2.5), tea.times(3), batch.times(-0.5)).plus(4));
    model.constraint("crème", coffee.plus(tea.times(10))).le(40);
    model.constraint("staff", tea.times(2).plus(batch)).between(7, 12);
    model.constraint("oven", coffee.minus(batch)).ge(-1).when(open);
    model.sos1("menu", List.of(coffee, batch));
    assertThat(read(SAMPLE)).hasToString(model.toString());
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r: 3x+2y<4                  | r: 3 x + 2 y <= 4
          r : x =< 4                  | r: x <= 4
          r: x => - 4                 | r: x >= -4
          r: x<-4                     | r: x <= -4
          r: x == +.5                 | r: x = 0.5
          r: 2e1x + 2e + 3d2 > 1E+1   | r: 20 x + 2 e + 3 d2 >= 10
          r: x + - 2 y - - 3 * z >= 0 | r: x - 2 y + 3 z >= 0
          r: x + y + 2 x - y >= 1     | r: 3 x >= 1
          r:;+1 x;+2;y;>=;3           | r: x + 2 y >= 3
          r: -5 <= x + y <= 8         | r: -5 <= x + y <= 8
          r: 8 >= 2 x >= -5           | r: -5 <= 2 x <= 8
          r: 2 <= x + y               | r: x + y >= 2
          r: 2. .A - ..1 >= 0         | r: 2 .A - ..1 >= 0
          r: >= 1                     | r: 0 >= 1
          r: 0 >= 1                   | r: 0 >= 1
          r: x[a-b,2] - y(1,2) >= 0   | r: x[a-b,2] - y(1,2) >= 0
          r: ~r_1 + x_1.0 + a/b >= 0  | r: ~r_1 + x_1.0 + a/b >= 0
          """)
  void readsARow(String text, String row) throws IOException {
    assertThat(read(subjectTo(text)).constraints()).singleElement().hasToString(row);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + 3 >= 5                                     | 2
          3 + x - 1 >= 5                                 | 3
          -inf <= -x <= -2                               | 2
          x >= 2;-x >= -7;x >= 3                         | 3
          a: x >= 2 b: x >= 4                            | 4
          b = 0 -> x >= 5;b = 1 -> x >= 3;bin;b          | 3
          x >= 1;bounds;2.5 <= x <= 9;semi;x             | 2.5
          x >= 1;bounds;2.5 <= x <= 9;semi-integer;x     | 3
          x >= 1;gen;x;semis;x;bounds;2.5 <= x <= 9      | 3
          x + y >= 2;y + z <= 9;z >= 1;sos;S1::y:1 z:2   | 2
          y = 1;z + x = 3;sos;s: S2 :: y : -1 z:9;x:2    | 3
          """)
  void honours(String text, double optimum) throws IOException {
    assertThat(read(subjectTo(text)).solve().objective()).isEqualTo(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x <= 4                    | 0         | 4        |
          4 >= x                    | 0         | 4        |
          9 >= x >= -1              | -1        | 9        |
          x = -3                    | -3        | -3       |
          x Free                    | -Infinity | Infinity |
          x free;x <= 4             | -Infinity | 4        |
          -1e30 <= x <= +Infinity   | -Infinity | Infinity |
          x >= -INF                 | -Infinity | Infinity |
          x <= -2;x >= -5           | -5        | -2       |
          x <= -2                   | 0         | -2       | :4: 'x' has a negative upper bound
          x <= 4;x <= 5             | 0         | 5        | :5: This upper bound of 'x' replaces that on line 4
          Generals;x                | 0         | Infinity |
          x = 0;Binaries;x          | 0         | 0        |
          x free;Binaries;x         | 0         | 1        |
          Binaries;x;Bounds;x <= 5  | 0         | 1        | :7: 'x' is binary
          Generals;X                | 0         | Infinity | :5: 'X' is in no row
          """)
  void readsBounds(String text, double lower, double upper, String warning) throws IOException {
    Var x = read(subjectTo("Bounds;" + text)).variableNamed("x");
    assertThat(List.of(x.lowerBound(), x.upperBound())).containsExactly(lower, upper);
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(warning);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "end",
        "End",
        "st",
        "min",
        "max",
        "bounds",
        "free",
        "bin",
        "gen",
        "Generals",
        "semi",
        "sos",
        "S1",
        "subject",
        "inf",
        "pwl"
      })
  void aKeywordMayNameARowAndAVariable(String name) throws IOException {
    String text =
        """
        Minimize
         @: @ + 2 x
        Subject To
         @: @ + x >= 2.5
         @ - x <= 9
         @ >= 1
        Bounds
         @ free
         @ <= 8
         -4 <= @
        Generals
         @
         x
        SOS
         set: S2:: @:1 x:2
        End
        """;
    String expected = read(text.replace("@", "QQ")).toString().replace("QQ", name);
    assertThat(read(text.replace("@", name))).hasToString(expected);
  }

  @Test
  void aListWithoutIndentationWarnsOfAKeywordThatIsAVariable() throws IOException {
    Model model = read(subjectTo("bin + end >= 1;Generals;bin;end;x"));
    assertThat(model.variables()).allMatch(each -> each.isInteger() && each.upperBound() > 1);
    assertThat(warnings).singleElement().asString().contains(":5: 'bin' is read as the variable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Minimize;End                                | 0
          Minimize; obj:;Subject To;End               | 0
          MAXIMISE; obj: 7;s.t.;x <= 1;END            | 7
          max: 3 - x + 2;such that;x >= 1;end         | 4
          Maximum;2 x;Subject To:;x <= 4;End          | 8
          min x + y st c: x + y >= 2 end              | 2
          """)
  void readsAnObjective(String text, double optimum) throws IOException {
    assertThat(read(text.replace(';', '\n')).solve().objective()).isEqualTo(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\Problem name: my plan | my plan
          \\* Problem: plan *\\   | plan
          \\ Model plan           | plan
          \\ Model of a plan      | model
          \\Problem name:         | model
          """)
  void takesTheNameFromAComment(String comment, String name) throws IOException {
    assertThat(read(comment + "\n" + subjectTo("")).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\* constant term = 5 *\\ | Only a comment gives the constant '5'
          2 (x + y) <= 4            | Parentheses do not group
          x/2 + y/4 <= 4            | no division
          x + y >= 1 r: x,y >= 0    | separate nothing
          "x + y" <= 4              | quotes around the line
          Bounds:;x >= -5           | remove the colon
          Bounds X <= 4 Y <= 1      | X' has a bound but is in no row
          x + NaN >= 1              | as a variable, not as a number
          """)
  void warnsOfWhatMayNotBeMeant(String text, String warning) throws IOException {
    read(subjectTo(text));
    assertThat(warnings).singleElement().asString().startsWith("<stream>:3: ").contains(warning);
  }

  @Test
  void readsSetsAmongTheRows() throws IOException {
    Model model = read(subjectTo("s: S2:: x:+1;y:+2 z:+3;w:4;r: +2 x >= 1;S1:: x:1 w:2;q: 1 <= y"));
    assertThat(model.constraints())
        .map(Object::toString)
        .containsExactly("r: 2 x >= 1", "q: y >= 1", "s: sos2(x, y, z, w)", "SOS: sos1(x, w)");
  }

  @Test
  void listsAThousandWarningsAndCountsTheRest() throws IOException {
    read(subjectTo("Bounds;" + "x <= 1;x <= 2;".repeat(600)));
    assertThat(warnings).hasSize(1001).last().asString().contains("199 more warnings");
  }

  @Test
  void aFreeRowKeepsItsPlace() throws IOException {
    Constraint row = read(subjectTo("x >= -1e30")).constraints().get(0);
    assertThat(List.of(row.lowerBound(), row.upperBound()))
        .containsExactly(NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(strings = {" + ", "+"})
  @Tag("long")
  void aLineLongerThanTheBufferLosesNothing(String plus) throws IOException {
    int count = 50_000;
    String sum =
        IntStream.range(0, count)
            .mapToObj(term -> term + "e+0é" + term)
            .collect(Collectors.joining(plus));
    Model model = read("Minimize\n" + sum + " \\" + "é ".repeat(200_000) + "\nEnd\n");
    assertThat(model.variables()).hasSize(count);
    assertThat(model.variables())
        .allMatch(each -> each.name().equals("é" + (int) model.objectiveCoefficient(each)));
    assertThat(refusal("Minimize\n" + sum + "\noops\nEnd\n").line()).isEqualTo(3);
  }
}
