package dev.modeler.bench;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.modeler.Model;
import dev.modeler.bench.Trajectory.Plan;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The measures of {@code plans}, on runs that are made up. */
class PlansTest {
  private static final double NONE = Double.NaN;

  @TempDir Path folder;

  /** Takes the seconds and the objective of each plan in turn. */
  private static Trajectory run(Sense sense, double... numbers) {
    ImmutableList<Plan> plans =
        IntStream.range(0, numbers.length / 2)
            .mapToObj(at -> new Plan(numbers[2 * at], numbers[2 * at + 1], true))
            .collect(toImmutableList());
    return new Trajectory(sense, 10, plans, 10, NONE, "");
  }

  private static Trajectory recorded(String... replies) {
    PlanRecorder recorder = new PlanRecorder(10);
    Stream.of(replies).forEach(reply -> recorder.take(Splitter.on(' ').splitToList(reply)));
    return recorder.trajectory();
  }

  @ParameterizedTest
  @CsvSource({
    "125, 100, 0.2",
    "80, 100, 0.2",
    "-75, -100, 0.25",
    "0, 0, 0",
    "1e-12, 0, 0",
    "3, 0, 1",
    "0, -3, 1",
    "1, -100, 1",
    "NaN, 5, 1",
    "NaN, NaN, 1"
  })
  void measuresTheDistance(double objective, double best, double distance) {
    assertThat(Trajectory.distance(objective, best)).isEqualTo(distance);
  }

  @Test
  void integratesTheDistanceUpToAnyTime() {
    Trajectory run = run(Sense.MINIMIZE, 2, 200, 6, 100);
    assertThat(run.objectiveAt(1)).isNaN();
    assertThat(run.objectiveAt(2)).isEqualTo(200);
    assertThat(run.integral(100, 10)).isEqualTo(2 + 4 * 0.5);
    assertThat(run.integral(50, 10)).isEqualTo(2 + 4 * 0.75 + 4 * 0.5);
    assertThat(run.integral(100, 3)).isEqualTo(2.5);
    assertThat(run(Sense.MINIMIZE).integral(100, 10)).isEqualTo(10);
  }

  @Test
  void recordsOnlyBetterPlansAndGivesNoCreditForALateOne() {
    Trajectory run =
        recorded("STARTED MAXIMIZE", "CHECKED 1 5", "CHECKED 2 4", "BROKEN row", "CHECKED 11 10");
    assertThat(run.plans()).containsExactly(new Plan(1, 5, true), new Plan(11, 10, true));
    assertThat(run.objectiveAt(10)).isEqualTo(5);
    assertThat(run.integral(run.improve(NONE), 10)).isEqualTo(1 + 9 * 0.5);
  }

  @Test
  void believesALogOnlyAsFarAsItsLastPlan() {
    assertThat(recorded("LOGGED 1 9", "LOGGED 2 5", "CHECKED 2 6").plans())
        .containsExactly(new Plan(1, 9, false), new Plan(2, 6, true));
    assertThat(recorded("LOGGED 1 9", "LOGGED 2 5", "BROKEN row").plans()).isEmpty();
    assertThat(recorded("LOGGED 1 5").improve(7)).isEqualTo(7);
  }

  @Test
  void reportsEveryThirdModelApart() {
    PlansReport report = new PlansReport(ImmutableSet.of(Entrant.MODELER, Entrant.SCIP), 10);
    report.add(
        new ModelRuns(
            "tie",
            0,
            100,
            Map.of(
                Entrant.MODELER,
                run(Sense.MINIMIZE, 0, 100),
                Entrant.SCIP,
                run(Sense.MINIMIZE, 2, 100))));
    report.add(
        new ModelRuns(
            "near",
            3,
            100,
            Map.of(
                Entrant.MODELER,
                run(Sense.MAXIMIZE, 0, 98),
                Entrant.SCIP,
                run(Sense.MAXIMIZE, 2, 100))));
    report.add(
        new ModelRuns(
            "lost",
            5,
            100,
            Map.of(
                Entrant.MODELER, run(Sense.MINIMIZE), Entrant.SCIP, run(Sense.MINIMIZE, 0, 200))));
    assertThat(report.toString().replaceAll(" +", " ").lines())
        .contains(
            "near tuned 100 98 100",
            "lost held out 100 none 200",
            "part mean distance at 1 s at 10 s integral, s models with a plan best",
            "tuned modeler 1.00% 1.00% 0.100 2 2 1",
            "held out modeler 100.00% 100.00% 10.000 1 0 0",
            "all scip 83.33% 16.67% 3.000 3 3 3",
            "modeler is over 3% behind the best peer on 1 of 3",
            " lost 100.0% held out");
  }

  @Test
  void comparesProofsAndBounds() {
    ProofsReport report = new ProofsReport(ImmutableSet.of(Entrant.MODELER, Entrant.HIGHS), 10);
    Trajectory quick = recorded("CHECKED 1 100", "ENDED 2.49 2 99.995");
    Trajectory open = recorded("CHECKED 1 100", "ENDED 10.1 10 90");
    Trajectory late = recorded("CHECKED 1 100", "ENDED 10.1 10 100");
    Trajectory wrong = recorded("ENDED 1 1 Infinity");
    report.add(new ModelRuns("won", 0, 100, Map.of(Entrant.MODELER, quick, Entrant.HIGHS, open)));
    report.add(new ModelRuns("open", 1, 100, Map.of(Entrant.MODELER, open, Entrant.HIGHS, late)));
    report.add(
        new ModelRuns("empty", 2, NONE, Map.of(Entrant.MODELER, recorded(), Entrant.HIGHS, wrong)));
    report.add(new ModelRuns("false", 3, 100, Map.of(Entrant.MODELER, open, Entrant.HIGHS, wrong)));
    assertThat(report.toString().replaceAll(" +", " ").lines())
        .contains(
            "tuned modeler : highs 3 1 : 0 0.25 2 : 1",
            "held out modeler : highs 1 0 : 1 10.00 0 : 1",
            "WRONG: on false, the bound Infinity of highs rules out a plan of 100.0");
  }

  @Test
  void keepsRunsForTheSameSettingsAndNoLongerALimit() throws IOException {
    Path file = folder.resolve("runs.tsv");
    KeptRuns.Key key = new KeptRuns.Key("set/model", "cp-sat", 1, 0);
    Trajectory run =
        recorded("STARTED MAXIMIZE", "LOGGED 1e-4 -2.5", "CHECKED 2 0.1", "ENDED 3 3 0.5");
    new KeptRuns(file).add(key, run);
    KeptRuns kept = new KeptRuns(file);
    assertThat(kept.find(key, 10)).hasValue(run);
    assertThat(kept.find(key, 1)).hasValue(run);
    assertThat(kept.find(key, 60)).isEmpty();
    assertThat(kept.find(new KeptRuns.Key("set/model", "cp-sat", 2, 0), 10)).isEmpty();
    kept.forget(key);
    kept = new KeptRuns(file);
    assertThat(kept.find(key, 1)).isEmpty();
    assertThat(kept.bestKnown("set/model", NONE)).isEqualTo(0.1);
    assertThat(kept.bestKnown("set/model", 0)).isEqualTo(0.1);
    assertThat(kept.bestKnown("set/model", 7)).isEqualTo(7);
  }

  @Test
  void leavesAnotherKindOfFileAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "notes\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new KeptRuns(file))
        .withMessageContaining("line 1 is not a run");
    assertThat(file).hasContent("notes");
  }

  @ParameterizedTest
  @CsvSource({"2, 100, 1", "2.25, 100, 100", "0.33333, 100, 1000", "2.25, 1e6, 10"})
  void scalesForCpSatByTheDecimalsOfTheData(double duration, double horizon, int scale) {
    Model model = Model.named("scale");
    model.constraint(model.var("end").min(0).max(horizon)).ge(duration);
    model.constraint(model.var("whole").binary().times(0.125)).le(1);
    assertThat(CpSatSearch.scaleFor(model.compile())).isEqualTo(scale);
  }

  @Test
  @Tag("long")
  void writesTheSameModelsEachTimeAndCanStateThemAsPlainRows() {
    WrittenModels.byName()
        .forEach(
            (name, model) -> {
              LinearProgram rows = Programs.plainRows(model.get());
              assertThat(rows.declarations()).as(name).isEmpty();
              assertThat(rows.hasIntegers()).as(name).isTrue();
              assertThat(model.get().toString()).contains(name).isEqualTo(model.get().toString());
            });
  }
}
