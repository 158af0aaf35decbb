package dev.modeler.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.analysis.Conflict;
import dev.modeler.analysis.Limit;
import dev.modeler.io.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line, on a folder of its own. Nothing here depends on speed. */
class BenchTest {
  private static final String MODEL =
      """
      NAME tiny
      ROWS
       N cost
       G need
      COLUMNS
       x cost 2 need 1
       y cost 3 need 1
      RHS
       rhs need 4.5
      ENDATA
      """;

  @TempDir Path folder;
  private final StringWriter output = new StringWriter();

  private int run(String command, String expectations, String... options) throws IOException {
    for (String name : List.of("right", "wrong")) {
      Files.writeString(folder.resolve(name + ".mps"), MODEL);
    }
    Files.writeString(folder.resolve("broken.mps"), "not a model");
    Files.writeString(folder.resolve("expected.tsv"), "file\tstatus\tobjective\n" + expectations);
    PrintWriter writer = new PrintWriter(output);
    return Bench.commandLine()
        .setOut(writer)
        .setErr(writer)
        .execute(
            Stream.concat(Stream.of(command, folder.toString(), "--warm-up=0"), Stream.of(options))
                .toArray(String[]::new));
  }

  @Test
  void countsOnlyTheExactAnswersThatAreExpected() throws IOException {
    assertThat(run("exact", "right.mps\tOPTIMAL\t9\nwrong.mps\tOPTIMAL\t8\n")).isEqualTo(1);
    assertThat(output.toString()).contains("1 of 2 proven").containsOnlyOnce("NOT AS EXPECTED");
  }

  @Test
  void printsTheTechniquesAndRefusesAnUnknownOne() throws IOException {
    assertThat(run("techniques", "right.mps\tOPTIMAL\t9\n", "--off=rins")).isZero();
    assertThat(output.toString())
        .containsPattern("(?m)^rins .* off$")
        .contains("probing", "gomory-cuts");
    assertThat(run("techniques", "right.mps\tOPTIMAL\t9\n", "--off=magic")).isEqualTo(2);
    assertThat(output.toString()).contains("There is no technique 'magic'");
  }

  @Test
  void racesTheReadersAndFailsOnARefusal() throws IOException {
    int exit =
        run("read", "broken.mps\tOPTIMAL\t9\nright.mps\tOPTIMAL\t9\n", "--size=2", "--heap=64m");
    assertThat(exit).isEqualTo(1);
    assertThat(output.toString())
        .contains("refused by modeler", "Ratio on 1 files")
        .containsPattern("(?m)^mps .*x\\Rlp .*x$");
  }

  @Test
  void judgesEachInstanceAndGoesOnAfterAFailure() throws IOException {
    Path tsv = folder.resolve("out.tsv");
    int exit =
        run(
            "race",
            "broken.mps\tOPTIMAL\t9\nright.mps\tOPTIMAL\t9\nwrong.mps\tOPTIMAL\t8\n",
            "--solvers=modeler,glop",
            "--tsv=" + tsv);
    assertThat(exit).isEqualTo(1);
    assertThat(output.toString())
        .contains("glop on wrong: WRONG, objective 9.0, expected 8.0", "1 of 3 right");
    assertThat(Files.readString(tsv))
        .contains("broken\tglop\tFAILED", "right\tglop\tRIGHT", "right\tmodeler\tRIGHT");
  }

  @Test
  @Tag("long")
  void followsEachSolversPlansAndReusesThem() throws IOException {
    Model model = Programs.toModel(EntrantTest.integerSample());
    Var rest = model.var("rest").min(0).max(9);
    model.constraint(rest).le(0.25);
    model.setObjectiveCoefficient(rest, 1);
    ModelFiles.write(model, folder.resolve("whole.lp"));
    String table = "wrong.mps\tINFEASIBLE\t\nright.mps\tINFEASIBLE\t\nwhole.lp\tFEASIBLE\t18\n";
    String keep = "--keep=" + folder.resolve("runs.tsv");
    assertThat(run("plans", table, keep, "--heap=64m")).isZero();
    assertThat(output.toString())
        .containsPattern("whole +held out( +20.25){5}")
        .containsPattern("held out +modeler : highs +1 +1 : 1")
        .doesNotContainPattern("wrong +tuned")
        .doesNotContain("kept");
    assertThat(
            run(
                "plans",
                table,
                keep,
                "--heap=64m",
                "--solvers=modeler,scip",
                "--redo=modeler",
                "--filter=whole"))
        .isZero();
    assertThat(output.toString()).containsOnlyOnce("kept").containsPattern("scip .*; kept");
    assertThat(run("plans", table, "--solvers=glop")).isEqualTo(2);
  }

  @Test
  void chargesAnOverrun() throws IOException {
    run("race", "right.mps\tOPTIMAL\t9\n", "--solvers=ojalgo", "--time-limit=1e-9");
    assertThat(output.toString())
        .contains("ojalgo on right: OVERRUN", "0 of 1 right and proven, 0 wrong");
  }

  @Test
  void resolvesWarmAndCold() throws IOException {
    assertThat(run("resolve", "right.mps\tOPTIMAL\t9\n")).isZero();
    assertThat(output.toString()).contains("3 changes, 0 faults");
  }

  @Test
  void confirmsAConflictAndCountsAFeasibleModelAsAMiss() throws IOException {
    Files.writeString(
        folder.resolve("short.mps"),
        MODEL.replace("ENDATA", "BOUNDS\n UP b x 1\n UP b y 2\nENDATA"));
    assertThat(run("conflict", "short.mps\tINFEASIBLE\t\nright.mps\tINFEASIBLE\t\n")).isEqualTo(1);
    assertThat(output.toString())
        .containsPattern("short +1 +1 +2 .* confirmed")
        .contains("the model is feasible", "1 of 2 confirmed");
  }

  @Test
  void objectsToASetThatIsFeasibleOrNotMinimal() {
    Model model = Model.named("m");
    Var x = model.var("x").max(1);
    model.constraint("some", x).ge(2);
    List<Limit> limits = new ArrayList<>(Conflict.find(model).limits());
    model.var("y").min(1).max(0);
    ConflictJudge judge = new ConflictJudge(model, "GLOP");
    assertThat(judge.verdictOn(limits)).isEqualTo(ConflictJudge.CONFIRMED);
    assertThat(judge.verdictOn(limits.subList(0, 1))).contains("feasible");
    limits.add(Conflict.find(model).limits().get(0));
    assertThat(judge.verdictOn(limits)).contains("INFEASIBLE without y");
  }

  @Test
  void stopsInEachWayWarmAndCold() {
    int exit =
        Bench.commandLine()
            .setOut(new PrintWriter(output))
            .execute("stop", "--size=20", "--stops=3", "--cold-stops=1");
    assertThat(exit).isZero();
    assertThat(output.toString())
        .containsPattern("transport +warm +\\d+ +3 ")
        .containsPattern("transport +cold +\\d+ +1 ");
  }

  @Test
  void namesTheLineOfABadExpectation() throws IOException {
    assertThat(run("race", "right.mps\tOPTIMAL\tnine\n")).isEqualTo(2);
    assertThat(output.toString()).contains("expected.tsv, line 2: The objective is not a number.");
  }

  @Test
  void refusesAFilterThatMatchesNothing() throws IOException {
    assertThat(run("race", "right.mps\tOPTIMAL\t9\n", "--filter=left")).isEqualTo(2);
    assertThat(output.toString()).contains("matches 'left'");
  }
}
