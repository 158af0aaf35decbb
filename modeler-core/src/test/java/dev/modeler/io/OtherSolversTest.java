package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.spi.Sense;
import dev.modeler.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** GLPK and CBC solve what we write, and we read what they write. A missing program fails. */
@EnabledIfSystemProperty(
    named = "solvers",
    matches = "true",
    disabledReason = "Set -Dsolvers=true to run glpsol and cbc.")
class OtherSolversTest {
  private static final int SEEDS = Integer.getInteger("solvers.seeds", 12);
  private static final SolveOptions NO_GAP = SolveOptions.defaults().withRelativeGap(0);
  private static final ImmutableSet<String> QUICK =
      ImmutableSet.of("afiro", "boeing2", "e226", "forplan", "flugpl", "p0033", "galenet");

  @TempDir Path folder;
  private int files;

  @ParameterizedTest
  @EnumSource
  void bothSolveTheHardModels(FileFormat format) throws Exception {
    List<Model> models = new ArrayList<>(HardModels.plain());
    models.addAll(HardModels.declared());
    models.add(HardModels.functions());
    for (Model model : models) {
      checkBoth(model, format, optimum(model));
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothSolveRandomModelsWithAwkwardNames(FileFormat format) throws Exception {
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = HardModels.random(seed, seed % 2 == 0);
      checkBoth(model, format, optimum(model));
    }
  }

  @Corpus.Required
  @ParameterizedTest
  @EnumSource
  void bothSolveAQuickPartOfTheCorpus(FileFormat format) throws Exception {
    List<Corpus.Instance> quick =
        RoundTripTest.corpus().stream()
            .filter(instance -> QUICK.contains(instance.name().replace(".mps.gz", "")))
            .toList();
    assertThat(quick).hasSameSizeAs(QUICK);
    for (Corpus.Instance instance : quick) {
      checkBoth(instance.read(), format, instance.objective());
    }
  }

  @ParameterizedTest
  @EnumSource
  void cbcUnderstandsSetsAndSemiContinuousVariables(FileFormat format) throws Exception {
    for (Model model : HardModels.declared()) {
      if (model.name().equals("semi") || model.name().equals("sets")) {
        Path file = write(model, format, false);
        assertClose(file, objectiveOf(cbc(file)), sign(model, format) * optimum(model));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void cbcsSolutionFindsOurVariablesUnderAnyName(FileFormat format) throws Exception {
    Model model = HardModels.allNames();
    Path solution = cbc(write(model, format, false));
    Map<Var, Double> values = ModelFiles.readSolution(model, solution, Written.NO_WARNING);
    Solution ours = model.solve(NO_GAP);
    for (Var variable : model.variables()) {
      assertThat(values.get(variable)).isCloseTo(ours.value(variable), within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void weReadWhatTheyWrite(FileFormat format) throws Exception {
    String extension = format == FileFormat.LP ? ".lp" : ".mps";
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = HardModels.random(seed, false);
      Path ours = fresh(extension);
      ModelFiles.write(model, ours, Written.as(format).withMinimizeOnly(true));
      Path fromGlpk = fresh(extension);
      Path fromCbc = fresh(extension);
      run("glpsol", "--" + word(format), ours, "--check", "--w" + word(format), fromGlpk);
      run("cbc", ours, "presolve", "off", "export", fromCbc);
      for (Path file : List.of(fromGlpk, fromCbc)) {
        // CBC packs an MPS file if it was built with zlib.
        Path saved = Files.exists(file) ? file : Path.of(file + ".gz");
        double optimum = optimum(ModelFiles.read(saved, warning -> {}));
        assertClose(saved, optimum, sign(model, FileFormat.MPS) * optimum(model));
      }
    }
  }

  @Test
  void bothReadMoreChangedNamesThanCbcCanTakeInOneRunOfComments() throws Exception {
    Model model = Model.named("many");
    List<Var> all = IntStream.range(0, 200_000).mapToObj(i -> model.var("x " + i).min(0)).toList();
    model.constraint(all.get(0)).ge(3);
    model.minimize(Expr.sum(all));
    checkBoth(model, FileFormat.LP, 3);
  }

  /** The optimum is NaN for an infeasible model. */
  private void checkBoth(Model model, FileFormat format, double optimum) throws Exception {
    Path file = write(model, format, true);
    assertClose(file, glpsol(file, format), sign(model, format) * optimum);
    assertClose(file, objectiveOf(cbc(file)), sign(model, format) * optimum);
  }

  private Path write(Model model, FileFormat format, boolean plainRows) throws IOException {
    Path file = fresh(format == FileFormat.LP ? ".lp" : ".mps");
    WriteOptions options =
        Written.as(format)
            .withPlainRows(plainRows)
            .withMinimizeOnly(format != FileFormat.LP)
            .withWarningListener(warning -> assertThat(format).isEqualTo(FileFormat.FIXED_MPS));
    return Files.writeString(file, Written.text(model, options));
  }

  private static int sign(Model model, FileFormat format) {
    return format != FileFormat.LP && model.compile().sense() == Sense.MAXIMIZE ? -1 : 1;
  }

  private static double optimum(Model model) {
    Solution solution = model.solve(NO_GAP);
    return solution.status() == Status.INFEASIBLE ? Double.NaN : solution.objective();
  }

  private double glpsol(Path file, FileFormat format) throws Exception {
    Path solution = fresh(".txt");
    String log = run("glpsol", "--" + word(format), file, "-w", solution);
    assertThat(log).doesNotContain("warning");
    if (log.matches("(?s).*NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION.*")) {
      return Double.NaN;
    }
    String line =
        Files.readAllLines(solution).stream()
            .filter(l -> l.startsWith("s "))
            .findFirst()
            .orElseThrow();
    assertThat(line).as(log).matches("s (bas \\d+ \\d+ f f|mip \\d+ \\d+ o) .*");
    return lastNumber(line);
  }

  /** What glpsol calls a format. */
  private static String word(FileFormat format) {
    return switch (format) {
      case MPS -> "freemps";
      case FIXED_MPS -> "mps";
      case LP -> "lp";
    };
  }

  private Path cbc(Path file) throws Exception {
    Path solution = fresh(".sol");
    String log = run("cbc", file, "preprocess", "off", "solve", "solution", solution);
    assertThat(log).doesNotContain("###");
    assertThat(solution).as(log).exists();
    return solution;
  }

  private static double objectiveOf(Path solution) throws IOException {
    String line = Files.readAllLines(solution).get(0);
    assertThat(line).matches("(Optimal|Infeasible|Integer infeasible) - .*");
    return line.startsWith("Optimal") ? lastNumber(line) : Double.NaN;
  }

  private static double lastNumber(String line) {
    List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(line);
    return Double.parseDouble(words.get(words.size() - 1));
  }

  private static void assertClose(Path file, double actual, double expected) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    assertThat(actual)
        .as(() -> file.getFileName() + "\n" + text.substring(0, Math.min(text.length(), 3000)))
        .isCloseTo(expected, within(Double.isNaN(expected) ? 0 : 1e-7 * (1 + Math.abs(expected))));
  }

  private Path fresh(String extension) {
    files++;
    return folder.resolve("file" + files + extension);
  }

  /** Returns what the program printed. */
  private String run(Object... command) throws Exception {
    Path log = fresh(".log");
    Process process =
        new ProcessBuilder(List.of(command).stream().map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = new String(Files.readAllBytes(log), UTF_8);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }
}
