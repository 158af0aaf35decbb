package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Pyomo, OR-Tools, lp_solve, OpenSolver and our own first release write. */
class OtherWritersTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private final List<ModelFileWarning> warnings = new ArrayList<>();

  private Model mps(String rest) throws IOException {
    return Written.read(MpsFixture.columns(rest), FileFormat.MPS, warnings::add);
  }

  private Model lp(String text) throws IOException {
    return Written.read(text.replace(';', '\n') + "\n", FileFormat.LP, warnings::add);
  }

  /** The text that the first release wrote for {@link #large}. It has no comment of ours. */
  private static String released(FileFormat format) throws IOException {
    String kind = format.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return Resources.toString(
            Resources.getResource("large-bounds-release-1-" + kind + ".txt"), UTF_8)
        .replace("\r", "");
  }

  private static Model large() {
    Model model = Model.named("big");
    Var x = model.var("x").min(-2.5e21).max(1e20);
    Var n = model.var("n").integer().min(0).max(3e25);
    model.constraint("c", x.plus(n.times(0.5))).le(1e22);
    model.constraint("d", x.minus(n)).ge(-1e20);
    model.maximize(x.plus(n));
    return model;
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  void ourOwnFilesKeepTheirLargeNumbers(FileFormat format) throws IOException {
    Written.assertSame(large(), Written.read(released(format), format, Written.NO_WARNING));
    Written.assertSame(
        large(), Written.read(released(format).replace("\n", "\r\n"), format, Written.NO_WARNING));
    String edited =
        Written.text(large(), Written.as(format)).replace("\n", " \n\n").replace("1e20", "1E+20");
    Written.assertSame(large(), Written.read(edited, format, Written.NO_WARNING));
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  void anotherSpellingOrLayoutIsNotOurs(FileFormat format) throws IOException {
    String ours = released(format);
    for (String text : List.of(ours.replace("e2", "e+2"), ours.replace("obj", "OBJ"))) {
      warnings.clear();
      LinearProgram program = Written.read(text, format, warnings::add).compile();
      assertThat(
              List.of(
                  -program.columnLower(0),
                  program.columnUpper(0),
                  program.columnUpper(1),
                  program.rowUpper(0),
                  -program.rowLower(1)))
          .containsOnly(INFINITY);
      assertThat(warnings).singleElement().asString().contains("infinite, like 4 more");
    }
  }

  @Test
  void onlyBoundsSidesAndRangesAreInfiniteFrom1e20() throws IOException {
    LinearProgram program =
        mps("x r 1e21;y r 1;RHS; b z 1e22 r 4;RANGES; b r 1e20;BOUNDS; UI b x 10E20; UP b y 9.9e19")
            .compile();
    assertThat(
            List.of(
                program.entryValue(0),
                program.offset(),
                program.rowLower(0),
                program.columnUpper(0),
                program.columnUpper(1)))
        .containsExactly(1e21, -1e22, -INFINITY, INFINITY, 9.9e19);
    assertThat(warnings).hasSize(1);
    assertThatThrownBy(() -> mps("x r 1;BOUNDS; LO b x 1e20")).hasMessageContaining("from 1e20");
    assertThatThrownBy(() -> lp("min x;st;x = 1e20;end")).hasMessageContaining("from 1e20");
  }

  @ParameterizedTest
  @CsvSource({
    "UP b y 4, 4, false",
    "UP y 4, 4, false",
    "BV b y, 1, true",
    "BV y 1, 1, true",
    "LI b y 0, Infinity, true",
    "PL b y, Infinity, false"
  })
  void aColumnMayFirstAppearInBounds(String entry, double upper, boolean integer)
      throws IOException {
    Var y = mps("x r 1;BOUNDS; " + entry).variableNamed("y");
    assertThat(y.upperBound()).isEqualTo(upper);
    assertThat(y.isInteger()).isEqualTo(integer);
    assertThat(warnings).singleElement().asString().contains("'y'", "new variable");
  }

  @Test
  void aSetNameIsNotTakenForANewColumn() {
    assertThatThrownBy(() -> mps("x r 1;BOUNDS; UP b x 1; UP b 4"))
        .hasMessageContaining("not declared");
  }

  @ParameterizedTest
  @CsvSource({
    "SC b x, Infinity",
    "SC x, Infinity",
    "SC x 7, 7",
    "UP b x 7; SC b x, 7",
    "SC b x; UP b x 7, 7"
  })
  void aSemiContinuousBoundNeedsNoValue(String entries, double upper) throws IOException {
    Model model = mps("x r 1;BOUNDS; " + entries);
    assertThat(model.variableNamed("x").upperBound()).isEqualTo(upper);
    assertThat(model.compile().declarations()).hasSize(1);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " S1 p; u 1; v 2;SOS; S1 q; v 1; w 2",
        " S1 SOS p 1; SOS u 1; SOS v 2; S1 SOS q 2; SOS v 1; SOS w 2"
      })
  void setsAreReadAsPyomoAndLpSolveWriteThem(String sets) throws IOException {
    Model model = mps("u z -2;v z -4;w z -3;BOUNDS; UP b u 1; UP b v 1; UP b w 1;SOS;" + sets);
    assertThat(model.solve().objective()).isEqualTo(-5);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Lazy Constraints", "User Cuts", "lazy constraints 2"})
  void lazySectionsOfLpAreConstraints(String header) throws IOException {
    assertThat(lp("max x;st;x <= 9;" + header + ";2 x <= 6;end").solve().objective()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LAZYCONS", "USERCUTS"})
  void lazySectionsOfMpsAreConstraints(String header) throws IOException {
    String text = "ROWS\n N z\n" + header + "\n G r\nCOLUMNS\n x z 1 r 1\nRHS\n b r 3\nENDATA\n";
    assertThat(Written.read(text, FileFormat.MPS, Written.NO_WARNING).solve().objective())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "Subject To;c: x >= 1, x",
    "st;c: x >= 1, x",
    "Bounds;x >= 1, x",
    "st;Subject To;st >= 1, st",
    "bin;- 2 bin;st;bin <= 1, bin"
  })
  void aHeaderMayFollowTheLabelOfAnEmptyObjective(String rest, String variable) throws IOException {
    assertThat(lp("Minimize;obj: " + rest + ";End").variables())
        .extracting(Var::name)
        .containsExactly(variable);
  }

  @Test
  void aSlashStartsACommentUnlessItMayStartAName() throws IOException {
    Model model = lp("/Sheet=1;min 2 x;st;/ A1 >= 9;//x;/the demand;/;x >= 4;/cap: x <= 5;end");
    assertThat(model.constraints()).hasSize(2);
    assertThat(model.solve().objective()).isEqualTo(8);
    assertThat(warnings).isEmpty();
    assertThat(lp("min;/a + b;end").variables()).hasSize(2);
    assertThat(warnings).singleElement().asString().contains("backslash");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 1", "0, 0"})
  void anIndicatorIsWrittenWithTheBoundBv(int lower, int upper) throws IOException {
    Model model = Model.named("m");
    Var open = model.var("open").integer().min(lower).max(upper);
    model.constraint("c", model.var("x")).le(3).when(open);
    assertThat(Written.text(model, Written.as(FileFormat.MPS))).contains(" BV BND open\n");
    Written.assertSame(model, Written.back(model, FileFormat.MPS));
  }
}
