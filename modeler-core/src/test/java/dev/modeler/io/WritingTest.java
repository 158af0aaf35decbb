package dev.modeler.io;

import static dev.modeler.Expr.abs;
import static dev.modeler.io.HardModels.withX;
import static dev.modeler.io.Written.as;
import static dev.modeler.io.Written.assertSame;
import static dev.modeler.io.Written.back;
import static dev.modeler.io.Written.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.internal.Declared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The text that is written, the options, and what is refused. */
class WritingTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static Model sample() {
    Model model = Model.named("my plan");
    Var ship = model.var("ship[Köln,New York]").min(0);
    Var trucks = model.var("trucks").integer().min(0);
    model.constraint("load", ship.minus(trucks.times(7.5))).between(-2, 0);
    model.constraint(trucks).le(4);
    model.maximize(ship.minus(3));
    return model;
  }

  @Test
  void freeMps() throws IOException {
    assertThat(text(sample(), WriteOptions.defaults()))
        .isEqualTo(
            """
            * Modeler: model my_plan "my plan"
            * Modeler: variable ship[Köln,New_York] "ship[Köln,New York]"
            * Modeler: constant ~one
            NAME my_plan FREE
            OBJSENSE
                MAX
            ROWS
             N obj
             G load
             L #2
            COLUMNS
             ship[Köln,New_York] obj 1
             ship[Köln,New_York] load 1
             MARKER 'MARKER' 'INTORG'
             trucks load -7.5
             trucks #2 1
             MARKER 'MARKER' 'INTEND'
             ~one obj -3
            RHS
             RHS load -2
             RHS #2 4
            RANGES
             RNG load 2
            BOUNDS
             LO BND trucks 0
             PL BND trucks
             FX BND ~one 1
            ENDATA
            """);
  }

  @Test
  void lp() throws IOException {
    assertThat(text(sample(), as(FileFormat.LP)))
        .isEqualTo(
            """
            \\Problem name: my_plan
            \\ Modeler: model my_plan "my plan"
            \\ Modeler: variable ship(Koln,New_York) "ship[Köln,New York]"
            \\ Modeler: side ~load.max "load"
            \\ Modeler: constant ~one
            Maximize
             obj: ship(Koln,New_York) + 0 trucks - 3 ~one
            Subject To
             load: ship(Koln,New_York) - 7.5 trucks >= -2
             #2: trucks <= 4
             ~load.max: ship(Koln,New_York) - 7.5 trucks <= 0
            Bounds
             trucks >= 0
             ~one = 1
            Generals
             trucks
            End
            """);
  }

  @Test
  void fixedMpsKeepsToItsColumns() throws IOException {
    assertThat(text(sample(), as(FileFormat.FIXED_MPS)))
        .contains(
            "NAME          my_plan\n",
            "    ship[K~1  load      1\n",
            "    MARKER    'MARKER'                 'INTORG'\n",
            " FX BND       ~one      1\n");
    assertThat(text(HardModels.allNames(), as(FileFormat.FIXED_MPS)).lines())
        .allMatch(line -> line.length() <= 80);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LP|a b|a_b|a_b~1",
        "LP|end|END|_end",
        "LP|e1|x|_e1",
        "LP|2x|x|_2x",
        "LP|Straße|x|Strasse",
        "LP|flow|Flow|flow",
        "LP|Inflow|x|_Inflow",
        "LP|nano|x|_nano",
        "MPS|RHS|x|_RHS",
        "MPS|$x|x|_$x",
        "MPS|2x|x|2x",
        "MPS|a'MARKER'b|x|a_MARKER_b",
        "MPS|ship[Berlin,Rome]|x|ship[Berlin,Rome]",
        "MPS|cafe\u0301|café|café~1"
      })
  void aNameChangesAsLittleAsItCanAndYieldsToALegalOne(
      FileFormat format, String name, String other, String written) throws IOException {
    Model model = Model.named("m");
    model.minimize(model.var(name).plus(model.var(other)));
    String bare = text(model, as(format)).replaceAll("(?m)^[*\\\\].*\n", "");
    Model read = Written.read(bare, format, Written.NO_WARNING);
    assertThat(read.variables().get(0).name()).isEqualTo(written);
  }

  @ParameterizedTest
  @EnumSource
  void minimizeOnlyNegatesAMaximumAlone(FileFormat format) throws IOException {
    WriteOptions options = as(format).withMinimizeOnly(true);
    String negated = text(sample(), options);
    assertThat(negated).doesNotContain("OBJSENSE", "Maximize");
    Model read = Written.read(negated, format, Written.NO_WARNING);
    assertThat(read.solve().objective()).isCloseTo(-27, within(1e-9));
    assertThat(text(read, options)).isEqualTo(text(read, as(format)));
  }

  @ParameterizedTest
  @EnumSource
  void functionsBecomeRowsWhileTheRestKeepsItsSections(FileFormat format) throws IOException {
    Model read = back(HardModels.functions(), format);
    assertThat(read.solve().objective()).isCloseTo(11, within(1e-9));
    assertThat(read.compile().declarations())
        .hasSize(2)
        .hasAtLeastOneElementOfType(Declared.Indicator.class)
        .hasAtLeastOneElementOfType(Declared.SemiContinuous.class);
    Model plain =
        Written.read(
            text(HardModels.functions(), as(format).withPlainRows(true)),
            format,
            Written.NO_WARNING);
    assertThat(plain.compile().declarations()).isEmpty();
    assertThat(plain.solve().objective()).isCloseTo(11, within(1e-9));
  }

  @Test
  void anInfeasibleModelIsWrittenThoughNoBoundCanBeDerived() throws IOException {
    Model model = withX("m", (own, x) -> own.maximize(abs(x)));
    Expr sum = model.variableNamed("x").plus(model.var("y"));
    model.constraint(sum).ge(2);
    model.constraint(sum).le(1);
    assertThat(back(model, FileFormat.LP).solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aMissingBoundIsRefusedByNameOnlyWhereItIsNeeded() throws IOException {
    Model conditional =
        withX("m", (model, x) -> model.constraint(x).le(1).when(model.var("on").binary()));
    conditional.minimize(abs(conditional.variableNamed("x")));
    assertThat(text(conditional, as(FileFormat.LP))).contains("on = 1 -> x <= 1");
    assertRefused(conditional, as(FileFormat.LP).withPlainRows(true), "bound on variable 'x'");
    assertRefused(
        withX("m", (model, x) -> model.maximize(abs(x))), as(FileFormat.MPS), "variable 'x'");
  }

  @ParameterizedTest
  @EnumSource
  void aHugeBoundBecomesNoneWithAWarningAndOtherHugeNumbersAreRefused(FileFormat format)
      throws IOException {
    String text = text(withX("m", (model, x) -> x.min(-1e30).max(1e300)), noting(format));
    assertSame(withX("m", (model, x) -> {}), Written.read(text, format, Written.NO_WARNING));
    assertThat(warnings).singleElement().asString().contains("variable 'x' is -1e30", "1 more");
    assertRefused(withX("m", (model, x) -> x.min(1e30)), as(format), "lower bound of variable 'x'");
    assertRefused(
        withX("m", (model, x) -> model.constraint("c", x.times(-2e30)).le(1)),
        as(format),
        "coefficient of variable 'x' in constraint 'c' is -2e30");
    assertRefused(withX("m", (model, x) -> model.minimize(x.plus(1e31))), as(format), "constant");
  }

  @Test
  void fixedMpsWarnsOfItsGreatestRounding() throws IOException {
    Model model = withX("m", (own, x) -> own.minimize(x.max(Math.PI).times(-1e-7 / 3)));
    assertThat(text(model, noting(FileFormat.FIXED_MPS))).contains("3.1415926536\n");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("2 are rounded", "1.0e-07", "objective coefficient of variable 'x'");
    assertRefused(
        withX("m", (own, x) -> x.min(Math.nextDown(1e30))), as(FileFormat.FIXED_MPS), "1e30");
  }

  @Test
  void aSemiContinuousVariableWithTheUpperBoundZeroIsAnInterval() throws IOException {
    assertSame(
        withX("m", (model, x) -> x.min(-4).max(0)),
        back(withX("m", (model, x) -> x.min(-4).max(0).orZero()), FileFormat.MPS));
  }

  @Test
  void theExtensionPicksTheFormatAndThePacking() throws IOException {
    for (String name : List.of("a.mps", "a.LP", "a.mps.gz", "a.lp.GZ")) {
      ModelFiles.write(sample(), folder.resolve(name));
      assertSame(sample(), ModelFiles.read(folder.resolve(name), Written.NO_WARNING));
    }
    try (GZIPInputStream packed =
        new GZIPInputStream(Files.newInputStream(folder.resolve("a.lp.GZ")))) {
      assertThat(folder.resolve("a.LP")).hasBinaryContent(packed.readAllBytes());
    }
    ModelFiles.write(sample(), folder.resolve("a.txt"), as(FileFormat.LP));
    assertThat(folder.resolve("a.txt")).hasSameBinaryContentAs(folder.resolve("a.LP"));
    assertThatThrownBy(() -> ModelFiles.write(sample(), folder.resolve("b.txt")))
        .isInstanceOf(ModelFileException.class)
        .hasMessageContaining("extension");
    assertThatThrownBy(() -> ModelFiles.write(sample(), folder.resolve("b.mps"), as(FileFormat.LP)))
        .hasMessageContaining("not that of LP");
    assertThatThrownBy(() -> ModelFiles.write(sample(), folder)).hasMessageContaining("a folder");
  }

  @Test
  void aListenerThatThrowsKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mps"), "old");
    WriteOptions strict =
        as(FileFormat.FIXED_MPS)
            .withWarningListener(
                warning -> {
                  throw new IllegalStateException(warning.toString());
                });
    assertThatThrownBy(
            () -> ModelFiles.write(withX("m", (model, x) -> x.max(Math.PI)), file, strict))
        .hasMessageStartingWith(file + ": Fixed MPS");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.mps");
  }

  @Test
  void aStreamIsFlushedAndLeftOpenAndItsFailureReachesTheCaller() throws IOException {
    List<String> calls = new ArrayList<>();
    OutputStream watched =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            calls.add("flush");
          }

          @Override
          public void close() {
            calls.add("close");
          }
        };
    ModelFiles.write(sample(), watched, WriteOptions.defaults());
    assertThat(calls).containsOnly("flush");
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThatThrownBy(() -> ModelFiles.write(sample(), closed, WriteOptions.defaults()))
        .isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~one = 1|~one = 2|24",
        "#2: trucks <= 4|#2: trucks + ~one <= 4|19.5",
        "7.5 trucks <= 0|7.25 trucks <= 0|26",
        "\"ship[Köln,New York]\"|\"trucks\"|27",
        "\"ship[Köln,New York]\"|\" \"|27",
        "\"ship[Köln,New York]\"|\"open|27",
        "constant ~one|constant gone|27",
        "constant ~one|bound load|27",
        "constant ~one|filler #2|27",
        "constant ~one|place load \"1\"|27",
        "constant ~one|future ~one|27"
      })
  void anEditedFileMeansWhatItStatesWhateverTheCommentsSay(String old, String edit, double optimum)
      throws IOException {
    String edited = text(sample(), as(FileFormat.LP)).replace(old, edit);
    Model read = Written.read(edited, FileFormat.LP, warning -> warnings.add(warning.reason()));
    assertThat(read.solve().objective()).isCloseTo(optimum, within(1e-9));
    assertThat(warnings).singleElement().asString().contains("does not fit");
  }

  private WriteOptions noting(FileFormat format) {
    return as(format).withWarningListener(warning -> warnings.add(warning.reason()));
  }

  private static void assertRefused(Model model, WriteOptions options, String cause) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThatThrownBy(() -> ModelFiles.write(model, bytes, options))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining(cause);
    assertThat(bytes.size()).isZero();
  }
}
