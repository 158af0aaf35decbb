package dev.modeler.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.backend.Backends;
import dev.modeler.core.support.AtomicFile;
import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

@Tag("long")
class PictureTest {
  private static final Picture CROPS = Picture.of(Sketch.of(Sketch.CROPS));

  @TempDir private Path folder;

  private static Trace trace(Model model) {
    return Trace.of(model.solve(SolveOptions.defaults().withBackend(Backends.tableau())));
  }

  private static Drawn draw(String sketch) {
    return new Drawn(Picture.of(Sketch.of(sketch)));
  }

  @Test
  void crops() {
    Drawn drawn = new Drawn(CROPS);
    assertPoints(drawn, drawn.points("region", "polygon"), "0 0, 100 0, 90 10, 60 25, 0 40");
    assertPoints(drawn, drawn.points("optimum", "circle"), "60 25");
    assertPoints(drawn, drawn.points("level", "polyline"), "120 5, 0 45");
    assertThat(drawn.texts())
        .contains("x1", "x2", "(60, 25)", "(90, 10)", "z = 5400", "10 x1 + 20 x2 ≤ 1100")
        .filteredOn(text -> text.matches("r\\d"))
        .as("each name, on its line and in the legend")
        .hasSize(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max 1 2; 1 2 <= 8; 1 0 <= 6; 0 1 <= 3   | Optimal on the whole edge from (2, 3) to (6, 1), where z = 8.
          max -1 1; -1 1 <= 2                     | Optimal on the whole endless edge from (0, 2), where z = 2.
          free max 1 1; 1 1 <= 4                  | Optimal on a whole line through (4, 0), where z = 4.
          max 0 0; 1 1 <= 4                       | Optimal in the whole region, where z = 0.
          free min 0 0                            | Optimal in the whole region, where z = 0.
          max 1 1; 1 1 <= 5; 1 0 >= 2; 0 1 >= 3   | Optimal at (2, 3), the only feasible point, where z = 5.
          max 1 1; 1 1 <= 0                       | Optimal at (0, 0), the only feasible point, where z = 0.
          min 2 1                                 | Optimal at (0, 0), where z = 0.
          max 1 1; 1 0 <= 1e-300; 0 1 <= 1e300    | Optimal at (1e−300, 1e300), where z ≈ 1e300.
          min -2 -1                               | Unbounded: z falls without end in the region.
          max 1 0; 0 1 = 0                        | Unbounded: z grows without end in the region.
          max 1 1; 1 1 <= 2; 1 2 >= 6; 1 -1 <= 1  | Infeasible: no point meets x1 ≥ 0, r1 and r2 at once.
          free max 1 0; 1 1 = 1; 1 1 = 3          | Infeasible: no point meets r1 and r2 at once.
          max 1 1; 0 0 >= 1                       | Infeasible: no point meets r1.
          """)
  void verdicts(String sketch, String verdict) {
    Drawn drawn = draw(sketch);
    assertThat(drawn.verdict()).isEqualTo(verdict);
    assertThat(drawn.texts()).contains(verdict);
    drawn.assertLegible(sketch);
  }

  @Test
  void anOptimalEdgeAndRedundantConstraints() {
    Drawn drawn = draw("max 1 2; 1 2 <= 8; 1 0 <= 6; 0 1 <= 3; 1 1 <= 9.5; 1 1 <= 500");
    assertPoints(drawn, drawn.points("optimum", "polyline"), "6 1, 2 3");
    assertThat(drawn.texts()).contains("r4", "r4, redundant", "r5, redundant, out of view");
  }

  @Test
  void theSimplexPath() {
    Model model = Sketch.of(Sketch.CROPS);
    Drawn drawn = new Drawn(CROPS.withPath(trace(model)));
    assertPoints(drawn, drawn.points("path", "circle"), "0 0, 0 40, 60 25");
    assertThatThrownBy(() -> CROPS.withPath(trace(Sketch.of(Sketch.DEGENERATE))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("same model");
  }

  @Test
  void thePathOfPhaseOneIsDashed() {
    Model model = Sketch.of("min -1 -2; 1 1 <= 8; 2 1 >= 2; 1 -1 = -3");
    Drawn drawn = new Drawn(Picture.of(model).withPath(trace(model)));
    assertPoints(drawn, drawn.points("path", "circle"), "0 0, 0 2, 0 3, 2.5 5.5");
    assertThat(drawn.all("polyline"))
        .filteredOn(line -> ((Element) line.getParentNode()).getAttribute("class").equals("path"))
        .map(line -> line.hasAttribute("stroke-dasharray"))
        .containsExactly(true, true, false);
  }

  @Test
  void aDegenerateVertex() {
    Drawn drawn = draw(Sketch.DEGENERATE);
    assertPoints(drawn, drawn.points("degenerate", "circle"), "0.75 0.75");
  }

  @Test
  void aRegionFarFromTheOriginFillsThePicture() {
    Model model = Sketch.of("free max 1 2; 1 0 >= 1e9; 0 1 >= -5000; 1 1 <= 999995003");
    Drawn drawn = new Drawn(Picture.of(model).withPath(trace(model)));
    assertThat(drawn.points("path", "*")).isNotEmpty().allMatch(at -> Math.abs(at[0] - 1e9) < 5);
    assertPoints(
        drawn, drawn.points("region", "polygon"), "1e9 -4997, 1e9 -5000, 1000000003 -5000");
    assertThat(3 / drawn.resolution(0)).isGreaterThan(300);
    drawn.assertLegible("far");
  }

  @Test
  void anUnboundedObjectiveEscapesThroughTheRegion() {
    Drawn drawn = draw("max 2 -1; 2 -2 <= 2; 1 -5 <= -3");
    List<double[]> arrow = drawn.points("escape", "polyline");
    assertThat(arrow).hasSize(2).allMatch(at -> at[0] - at[1] < 1 && at[0] - 5 * at[1] < -3);
    assertThat(2 * arrow.get(1)[0] - arrow.get(1)[1])
        .isGreaterThan(2 * arrow.get(0)[0] - arrow.get(0)[1]);
    assertThat(drawn.points("level", "polyline")).hasSizeGreaterThanOrEqualTo(4);
    assertThat(drawn.points("optimum", "*")).isEmpty();
  }

  @Test
  void anEmptyRegionShowsTheHalfPlanesThatConflict() {
    Drawn drawn = draw("free max 1 0; 1 1 <= 1; 1 1 >= 3");
    assertThat(drawn.points("region", "*")).isEmpty();
    assertThat(drawn.points("half-plane", "polyline"))
        .map(at -> at[0] + at[1])
        .anyMatch(sum -> sum < 0)
        .anyMatch(sum -> sum > 4)
        .noneMatch(sum -> sum > 1.01 && sum < 2.99);
  }

  @ParameterizedTest
  @ValueSource(strings = {"</text><script/>", "a & \"b\" ]]>", "%s $1 {0}", "小麦 größe"})
  void namesStayText(String name) {
    Drawn drawn = new Drawn(Picture.of(named(name)));
    assertThat(drawn.texts()).filteredOn(name::equals).as("axis, line and legend").hasSize(3);
    assertThat(drawn.all("*")).map(Element::getTagName).doesNotContain("script");
  }

  @Test
  void whatXmlCannotHoldIsEscapedAndALongNameIsCut() {
    String odd = "a\n" + (char) 0 + (char) 0xd800 + (char) 0x202e;
    assertThat(new Drawn(Picture.of(named(odd))).texts()).contains("a\\n\\u0000\\ud800\\u202e");
    Drawn drawn = new Drawn(Picture.of(named("W".repeat(5000) + "[7]")));
    assertThat(drawn.texts()).contains("WWWWWWWWWWWW…WWWWWWWWW[7]");
    drawn.assertLegible("long");
  }

  @Test
  void theLocaleDoesNotMatter() {
    String expected = CROPS.toSvg();
    Locale locale = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(CROPS.toSvg()).isEqualTo(expected);
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void randomModelsAreLegibleAndShowEveryVertex() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < 120; seed++) {
      int rows = seed % 25 == 0 ? 24 : seed % 7;
      LinearProgram program =
          seed % 3 == 0
              ? RandomPrograms.any(seed, rows, 2)
              : RandomPrograms.solvable(seed, rows, 2);
      Model model =
          seed % 5 == 1
              ? polygon(seed)
              : Programs.toModel(
                  seed % 4 == 0 ? Programs.rescaled(program, seed, 9, 1, 1) : program);
      Drawn drawn = new Drawn(Picture.of(model).withPath(trace(model)));
      drawn.assertLegible("seed " + seed);
      Region region = Region.of(model);
      seen.add(region.status());
      List<double[]> outline = drawn.points("region", "*");
      assertThat(outline.isEmpty()).isEqualTo(region.status() == Status.INFEASIBLE);
      for (Vertex vertex : region.vertices()) {
        double[] at =
            vertex.values().values().stream().mapToDouble(BigFraction::doubleValue).toArray();
        assertThat(outline).as("seed %d", seed).anyMatch(shown -> isNear(drawn, shown, at));
      }
    }
    assertThat(seen).hasSize(3);
  }

  @Test
  void limits() {
    Model crowded = Sketch.of("max 1 1" + "; 1 1 <= 1".repeat(25));
    for (Model model : List.of(Sketch.of("max 1"), Sketch.of("max 1 1 1"), crowded)) {
      assertThatThrownBy(() -> Picture.of(model))
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContainingAll("2 variables", "24 constraints", "Region.of", "model.solve()");
    }
    Model whole = Sketch.of(Sketch.CROPS);
    whole.variables().get(1).integer();
    assertThatThrownBy(() -> Picture.of(whole)).hasMessageContaining("'x2' is integer");
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileWhole() throws IOException {
    Path file = folder.resolve("crops.svg");
    CROPS.write(file);
    String unencodable = "x".repeat(100_000) + (char) 0xd800;
    assertThatThrownBy(() -> AtomicFile.write(file, unencodable)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> CROPS.write(file.resolve("below.svg")))
        .isInstanceOf(IOException.class);
    assertThat(Files.readString(file)).isEqualTo(CROPS.toSvg());
    assertThat(folder.toFile().list()).containsExactly("crops.svg");
  }

  @Test
  void aFileIsReplacedNotOverwrittenAndKeepsItsLinkAndPermissions() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("old.svg"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path oldContent = Files.createLink(folder.resolve("hard"), file);
    CROPS.write(Files.createSymbolicLink(folder.resolve("link.svg"), file));
    assertThat(Files.readString(file)).isEqualTo(CROPS.toSvg());
    assertThat(oldContent).hasContent("old");
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
  }

  private static Model named(String name) {
    Model model = Model.named(name);
    Var x = model.var(name).min(0);
    model.constraint(name, x.plus(model.var("y").min(0))).le(1);
    model.maximize(x);
    return model;
  }

  /** Many edges with long names and long fractions, which crowd the picture. */
  private static Model polygon(int seed) {
    Random random = RandomPrograms.generator(seed);
    Model model = Model.named("polygon");
    Var x = model.var("x");
    Var y = model.var("y");
    for (int edge = random.nextInt(3, 25); edge > 0; edge--) {
      double angle = random.nextDouble(2 * Math.PI);
      String name = "W".repeat(random.nextInt(12)) + "麦".repeat(random.nextInt(4)) + edge;
      model.constraint(name, x.times(Math.cos(angle)).plus(y.times(Math.sin(angle)))).le(1);
    }
    model.maximize(x.plus(y.times(random.nextGaussian())));
    return model;
  }

  private static void assertPoints(Drawn drawn, List<double[]> points, String expected) {
    List<String> pairs = Splitter.on(", ").splitToList(expected);
    assertThat(points).hasSameSizeAs(pairs);
    for (int index = 0; index < pairs.size(); index++) {
      double[] at =
          Splitter.on(' ')
              .splitToStream(pairs.get(index))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertThat(isNear(drawn, points.get(index), at))
          .as("%s at %s", Arrays.toString(points.get(index)), pairs.get(index))
          .isTrue();
    }
  }

  private static boolean isNear(Drawn drawn, double[] shown, double[] exact) {
    return Math.abs(shown[0] - exact[0]) <= drawn.resolution(0) / 10
        && Math.abs(shown[1] - exact[1]) <= drawn.resolution(1) / 10;
  }
}
