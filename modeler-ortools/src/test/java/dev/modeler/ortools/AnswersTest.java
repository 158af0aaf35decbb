package dev.modeler.ortools;

import static dev.modeler.ortools.Solvers.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Request;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The answers are those of the default solver, also where the native solvers are weak. */
class AnswersTest {
  private static void assertAgrees(Model model, Backend backend) {
    Solution own = model.solve();
    assertThat(own.stopReason()).as("%s", model).isEqualTo(StopReason.COMPLETED);
    double objective = own.status() == Status.OPTIMAL ? own.objective() : Double.NaN;
    assertGives(model, backend, own.status(), objective);
  }

  private static void assertGives(Model model, Backend backend, Status status, double objective) {
    Solution solution = model.solve(with(backend).withRelativeGap(0));
    assertThat(solution.status()).as("%s", model.name()).isEqualTo(status);
    if (status == Status.OPTIMAL) {
      double tolerance = (model.compile().hasIntegers() ? 1e-6 : 1e-8) * Math.abs(objective);
      assertThat(solution.objective())
          .as("%s", model.name())
          .isCloseTo(objective, within(objective == 0 ? 1e-9 : tolerance));
    }
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void hugeAndTinyNumbers(Backend backend) {
    for (String sketch :
        List.of(
            "max 1; 1e-12 <= 1",
            "max 1 1; 1e18 1 <= 1e18; 0 1 <= 5",
            "max 1; 1 <= 1e25",
            "min 1; 1 >= 1e25",
            "max 1 1; 1 0 <= 1e30; 1 1 <= 4",
            "max 1e-12 3e-12; 2 5 <= 11",
            "max 1e22 3e22; 2 5 <= 11",
            "max 1 -5; 1 -1e9 <= 0; 1 0 <= 7",
            "max 1 -5; 1 -1e6 <= 0; 1 0 <= 7")) {
      Model model = Sketch.named(sketch, sketch);
      assertAgrees(model, backend);
      if (model.variables().size() > 1) {
        model.variables().get(1).integer();
        assertAgrees(model, backend);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void crossedBoundsAndEmptyRows(Backend backend) {
    Model model = Sketch.of("max 1 1; 0 0 <= 1; 1 1 <= 3.5");
    Var first = model.variables().get(0).integer();
    assertGives(model, backend, Status.OPTIMAL, 3.5);
    first.min(0.2).max(0.8);
    assertGives(model, backend, Status.INFEASIBLE, Double.NaN);
    first.min(0).max(2);
    model.constraints().get(0).setRhs(-1);
    assertGives(model, backend, Status.INFEASIBLE, Double.NaN);
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void randomMixedModels(Backend backend) {
    for (int seed = 0; seed < 100; seed++) {
      assertAgrees(Solvers.mixed(seed), backend);
    }
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void anIntegerWithAFractionalBound(Backend backend) {
    Model model =
        Sketch.of(
            "max 7 -29 -3 4 7 3; 1 -9 0 0 0 0 <= 22.5; 0 0 0 0 0 1 <= -0.5; 2 0 0 2 4 -1 <= 19.5");
    List<Var> x = model.variables();
    x.get(0).min(Double.NEGATIVE_INFINITY).max(1).integer();
    x.get(1).min(-2.5).integer();
    x.get(3).min(Double.NEGATIVE_INFINITY).max(5);
    x.get(4).integer();
    x.get(5).min(-3.5).max(3.5).integer();
    model.constraint(x.get(0).plus(x.get(1)).plus(x.get(2)).times(2).minus(x.get(3))).between(0, 1);
    assertGives(model, backend, Status.OPTIMAL, 89.625);
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void aRowOfVeryUnevenEntries(Backend backend) {
    Model model =
        Sketch.of("min 4 11 4 -2 0; -1 1e9 2 0 -3 <= -11.5; -1 2 0 2 4 = 17.5; 2 0 1 0 -1 >= 3");
    model.variables().get(0).min(0.5).max(5.5);
    model.variables().get(3).min(Double.NEGATIVE_INFINITY).integer();
    assertGives(model, backend, Status.OPTIMAL, 24.0 / 7);
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void aHugeEntryDoesNotDrownItsRow(Backend backend) {
    Model model = Sketch.of("min 1 0; 1 -1e30 >= 2.5; 0 1 <= 0");
    model.variables().get(0).integer();
    assertGives(model, backend, Status.OPTIMAL, 3);
  }

  /** Jobs on one machine, whose big-M no bound shrinks, against the same with a tight one. */
  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void aHugeBigMWithoutBounds(Backend backend) {
    for (int seed = 0; seed < 6; seed++) {
      double optimum = schedule(seed, 50).solve().objective();
      for (double big : new double[] {1e9, 1e12, 1e15}) {
        Solution plan = schedule(seed, big).solve(with(backend));
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.objective()).as("%d at %s", seed, big).isCloseTo(optimum, within(1e-6));
      }
    }
  }

  private static Model schedule(int seed, double big) {
    Random random = RandomPrograms.generator(seed);
    Model model = Model.named("machine");
    int[] minutes = random.ints(4, 1, 10).toArray();
    List<Var> starts = new ArrayList<>();
    for (int job = 0; job < minutes.length; job++) {
      Var start = model.var("start" + job).min(random.nextInt(6));
      for (int other = 0; other < job; other++) {
        Var early = model.var("early" + job + other).binary();
        Var late = model.var("late" + job + other).binary();
        model.constraint(early.plus(late)).eq(1);
        model.constraint(start.plus(minutes[job])).le(starts.get(other).plus(late.times(big)));
        model.constraint(starts.get(other).plus(minutes[other])).le(start.plus(early.times(big)));
      }
      starts.add(start);
    }
    model.minimize(Expr.sum(starts, start -> start.times(random.nextInt(1, 5))));
    return model;
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void evenCoinsPayNoOddSum(Backend backend) {
    Model model = Model.named("coins");
    Var small = model.var("small").integer().min(0).max(Long.MAX_VALUE);
    Var large = model.var("large").integer().min(0).max(Long.MAX_VALUE);
    model.constraint(small.times(6).plus(large.times(26))).eq(1e13 + 1);
    model.minimize(small.plus(large));
    assertThat(model.solve(with(backend).withNodeLimit(100)).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** The library would not pass such a row on, but nothing shows that the crash needs one. */
  @Test
  void highsSurvivesWhatCrashesItsFeasibilityJump() {
    Model model =
        Sketch.of(
            "min 4 -13 7 5 22 -6; -2 2 -3 0 -1 0 <= -0.5; 0 0 -2 0 1e6 0 >= -2;"
                + " 0 -6 0 -1 -2 1e8 = -0.5; 0 2 -3 0 5 0 <= -1.5; 0 -2 2 1 7 1 >= 1.5");
    model.variables().get(2).min(Double.NEGATIVE_INFINITY).integer();
    model.variables().get(3).integer();
    model.variables().get(4).min(-1);
    Request request = Request.of(SearchForm.of(model.compile())).withNodeLimit(100);
    assertThat(HighsSolve.run(Libraries.load().highs(), request, true).values()).isPresent();
  }

  @Test
  void backendsTravel() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Solvers.all());
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(in.readObject()).isEqualTo(Solvers.all());
    }
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void smallLinearProgramsOfTheCorpus(Backend backend) throws IOException {
    for (String folder : List.of("netlib", "infeasible")) {
      assertSolvesUpTo(15_000, folder, backend);
    }
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void faultsOfTheCorpus(Backend backend) throws IOException {
    assertSolvesUpTo(Integer.MAX_VALUE, "faults", backend);
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void smallIntegerProgramsOfTheCorpus(Backend backend) throws IOException {
    assertSolvesUpTo(1_500, "miplib3", backend);
  }

  private static void assertSolvesUpTo(int bytes, String folder, Backend backend)
      throws IOException {
    int solved = 0;
    for (Corpus.Instance instance : Corpus.instances(folder)) {
      if (Files.size(instance.file()) <= bytes) {
        assertGives(instance.read(), backend, instance.status(), instance.objective());
        solved++;
      }
    }
    assertThat(solved).isPositive();
  }
}
