package dev.modeler.io;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsMeaningTest extends MpsFixture {
  @Test
  void readsEverySection() throws IOException {
    Model expected = Model.named("plan");
    Var coffee = expected.var("café");
    Var tea = expected.var("tea").integer().min(0).max(9);
    expected.constraint("crème", coffee).le(40);
    expected.constraint("staff", tea.times(100)).between(7, 12);
    expected.constraint("blend", coffee.negate()).eq(0);
    expected.maximize(coffee.times(2.5).plus(tea.times(3)));

    assertThat(read(SAMPLE)).hasToString(expected.toString());
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "E,3,10,13",
    "E,-3,7,10",
    "L,3,7,10",
    "L,-3,7,10",
    "G,3,10,13",
    "G,-3,10,13",
    "L,0,10,10",
    "G,1e30,10,Infinity"
  })
  void ranges(String type, String range, double lower, double upper) throws IOException {
    String text = columns(" x r 1;RANGES; s r " + range + ";RHS; s r 10");
    LinearProgram program = read(text.replace(" L ", " " + type + " ")).compile();
    assertThat(new double[] {program.rowLower(0), program.rowUpper(0)})
        .containsExactly(lower, upper);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # marked, bounds, lower, upper, integer, warnings
          false, '',                    0,         Infinity, false, 0
          false, LO b x -2,             -2,        Infinity, false, 0
          false, UP b x 0,              0,         0,        false, 0
          false, UP b x -2,             -Infinity, -2,       false, 1
          false, UP b x -2; LO b x 0,   0,         -2,       false, 0
          false, MI b x; UP b x -2,     -Infinity, -2,       false, 0
          false, FX b x -3,             -3,        -3,       false, 0
          false, FR b x,                -Infinity, Infinity, false, 0
          false, FR b x 0,              -Infinity, Infinity, false, 0
          false, FR x,                  -Infinity, Infinity, false, 0
          false, UP x 4,                0,         4,        false, 0
          false, LO b x -1e30,          -Infinity, Infinity, false, 0
          false, LO b x -Inf,           -Infinity, Infinity, false, 0
          false, UP b x +INFINITY,      0,         Infinity, false, 0
          false, UP b x 9.9e19,         0,         9.9e19,   false, 0
          false, UP b x 9.9e29,         0,         Infinity, false, 1
          false, UP b x 4; UP other x 5, 0,        4,        false, 1
          false, BV b x,                0,         1,        true,  0
          false, BV x 1,                0,         1,        true,  0
          false, BV b x; UP b x 1,      0,         1,        true,  0
          false, LI b x 2,              2,         Infinity, true,  0
          false, UI b x 7,              0,         7,        true,  0
          true,  '',                    0,         1,        true,  0
          true,  LO b x 0,              0,         Infinity, true,  0
          true,  PL b x,                0,         Infinity, true,  0
          true,  MI b x,                -Infinity, Infinity, true,  0
          true,  UP b x 5,              0,         5,        true,  0
          """)
  void bounds(
      boolean marked, String bounds, double lower, double upper, boolean integer, int warned)
      throws IOException {
    String marker = marked ? " m 'MARKER' 'INTORG';" : "";
    Var x = read(columns(marker + " x r 1;BOUNDS; " + bounds)).variables().get(0);
    assertThat(new double[] {x.lowerBound(), x.upperBound()}).containsExactly(lower, upper);
    assertThat(x.isInteger()).isEqualTo(integer);
    assertThat(warnings).hasSize(warned);
  }

  @ParameterizedTest
  @ValueSource(strings = {"OBJSENSE MAX", "OBJSENSE\n  MAX", "OBJSENSE\nMAXIMIZE", "objsense max"})
  void theConstantIsMinusTheRightHandSideEvenWhenMaximising(String sense) throws IOException {
    LinearProgram program = read(sense + "\n" + columns(" x z 2;RHS; s z 7")).compile();
    assertThat(program.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(program.offset()).isEqualTo(-7);
    assertThat(program.cost(0)).isEqualTo(2);
  }

  @Test
  void theFirstFreeRowIsTheObjectiveUnlessAnotherIsNamed() throws IOException {
    String text = columns(" x z 2 other 3").replace(" L r", " N other");
    LinearProgram program = read(text).compile();
    assertThat(program.cost(0)).isEqualTo(2);
    assertThat(program.rowCount()).isZero();
    assertThat(warnings)
        .singleElement()
        .hasToString(
            folder.resolve("plan.mps")
                + ":3: The N row 'other' is left out: the objective is 'z'.");
    assertThat(read("OBJNAME\n other\n" + text).compile().cost(0)).isEqualTo(3);
  }

  @Test
  void oneWarningCoversAllFreeRowsThatAreLeftOut() throws IOException {
    read(columns(" x z 2").replace(" L r", " N a\n N b\n N c"));
    assertThat(warnings)
        .singleElement()
        .asString()
        .endsWith(":3: The N row 'a' and 2 more are left out: the objective is 'z'.");
  }

  @Test
  void warnsInOrderOfLines() throws IOException {
    String text = columns(" x z 1 r 1;RHS; a r 1; b r 2;RANGES; a z 1");
    LinearProgram program = read("*SENSE:Maximize\n" + text + "notes\n").compile();
    assertThat(warnings).extracting(ModelFileWarning::line).containsExactly(1L, 9L, 11L, 13L);
    assertThat(program.sense()).isEqualTo(Sense.MINIMIZE);
    assertThat(program.rowUpper(0)).isEqualTo(1);
  }

  @Test
  void anInequalityKeepsItsRightHandSideEditable() throws IOException {
    Model model = read(columns(" x r 1;RHS; s r 1e30"));
    assertThat(model.compile().rowUpper(0)).isEqualTo(POSITIVE_INFINITY);
    model.constraints().get(0).setRhs(4);
    assertThat(model.constraints().get(0)).hasToString("r: x <= 4");
  }

  @Test
  void detectsSpacesInNamesAndBlankNames() throws IOException {
    Model model =
        read(
            """
            ROWS
             N  cost
             L  row 1
             G  2
            COLUMNS
                x 1       cost                 1   row 1                2
                          2                    3
                x 2       2                    4   $ a comment
            RHS
                          row 1                5   2                    6
            BOUNDS
             UP           x 1                  7
             FR           x 2
            ENDATA
            """);
    assertThat(model.constraints())
        .map(Constraint::toString)
        .containsExactly("row 1: 2 x 1 <= 5", "2: 3 x 1 + 4 x 2 >= 6");
    assertThat(model.variables()).map(Var::upperBound).containsExactly(7.0, POSITIVE_INFINITY);
    assertThat(model.name()).isEqualTo("plan");
  }

  @Test
  void aFreeLineThatHappensToFitTheFixedColumnsStaysFree() throws IOException {
    Model model = read("ROWS\n N  z\n L  r\nCOLUMNS\n    x z 1     r         2\nENDATA");
    assertThat(model.variables()).map(Var::name).containsExactly("x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"RHS", "ENDATA", "SOS", "OBJSENSE", "MARKER", "$x", "end", "1"})
  void aNameMayLookLikeAnythingElse(String name) throws IOException {
    String text = "ROWS\n N z\n L @\nCOLUMNS\n @ z 1 @ 2\nRHS\n @ @ 3\nBOUNDS\n UP @ @ 4\nENDATA";
    for (String layout : new String[] {text, text.replace("\n ", "\n")}) {
      Model model = read(layout.replace("@", name));
      assertThat(model.constraints().get(0)).hasToString("@: 2 @ <= 3".replace("@", name));
      assertThat(model.variables().get(0).upperBound()).isEqualTo(4);
    }
  }

  @Test
  void numbersAreCorrectlyRounded() throws IOException {
    Random random = new Random(1);
    double[] expected = new double[20_000];
    StringBuilder text = new StringBuilder();
    for (int column = 0; column < expected.length; column++) {
      BigDecimal value =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(30) - 5);
      String written = random.nextBoolean() ? value.toPlainString() : value.toString();
      expected[column] = Double.parseDouble(written);
      text.append(" x" + column + " z " + written.replace('E', "EeDd".charAt(column % 4)) + ";");
    }
    LinearProgram program = read(columns(text.toString())).compile();
    for (int column = 0; column < expected.length; column++) {
      assertThat(program.cost(column)).isEqualTo(expected[column]);
    }
  }

  @ParameterizedTest
  @CsvSource({"rhs,RHS", "RHS1,RHS", "RHS_V,RHS", "rng,RANGES", "RANGES,RANGES", "BND1,BOUNDS"})
  void aLastColumnNamedForAMissingSectionIsDoubted(String name, String section) throws IOException {
    assertThat(read(columns(" x r 1; " + name + " r 4")).variables()).hasSize(2);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("6", name, "no " + section + " section");
    read(columns(" " + name + " r 4; x r 1"));
    assertThat(warnings).isEmpty();
    read(columns(" x r 1; " + name + " r 4;" + section));
    assertThat(warnings).isEmpty();
  }
}
