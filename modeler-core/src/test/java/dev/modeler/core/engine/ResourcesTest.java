package dev.modeler.core.engine;

import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.analysis.Conflict;
import dev.modeler.analysis.NearestPlan;
import dev.modeler.analysis.PlanCheck;
import dev.modeler.io.ModelFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** allDifferent, noOverlap and cumulative, and how they go with the rest of the library. */
class ResourcesTest {
  private record Job(String name, double hours, int crew) {}

  private static final Job A = new Job("a", 3, 2);
  private static final Job B = new Job("b", 2.5, 1);
  private static final Job C = new Job("c", 4, 2);
  private static final List<Job> JOBS = List.of(A, B, C);

  private final Model model = Model.named("shop");
  private final VarMap<Job> start = model.vars("start", JOBS).min(0);
  private final Expr finish = maxOf(JOBS, job -> start.get(job).plus(job.hours()));

  private Constraint saw() {
    model.minimize(finish);
    return model.noOverlap("saw", JOBS, start::get, Job::hours);
  }

  private Constraint crew() {
    model.minimize(finish);
    return model.cumulative("crew", JOBS, start::get, Job::hours, Job::crew, 3);
  }

  /** With {@code choices}, each step runs on one of two machines. */
  private static Model shop(int seed, int jobs, int machines, boolean choices, double unit) {
    record Run(Var start, int machine, double minutes, Expr chosen) {}
    Random random = new Random(seed * 7919L);
    Model model = Model.named("shop");
    List<Run> runs = new ArrayList<>();
    List<Expr> ends = new ArrayList<>();
    List<Integer> route = new ArrayList<>(Indices.range(machines));
    for (int job = 0; job < jobs; job++) {
      Collections.shuffle(route, random);
      Expr end = Expr.constant(0);
      for (int machine : route) {
        Var begin = model.var("start" + runs.size()).min(0);
        model.constraint(begin).ge(end);
        double minutes = unit * (1 + random.nextInt(30));
        Expr usual = choices ? model.var("usual" + runs.size()).binary() : Expr.constant(1);
        runs.add(new Run(begin, machine, minutes, usual));
        runs.add(new Run(begin, (machine + 1) % machines, minutes, Logic.not(usual)));
        end = begin.plus(minutes);
      }
      ends.add(end);
    }
    for (int machine : route) {
      List<Run> own = runs.stream().filter(run -> run.machine == machine).toList();
      model.noOverlap("machine" + machine, own, Run::start, Run::minutes, Run::chosen);
    }
    model.minimize(maxOf(ends));
    return model;
  }

  @Test
  void tasksNeedNoLatestStartAndMayTouch() {
    Constraint saw = saw();
    assertThat(model.solve().objective()).isEqualTo(9.5);
    model.remove(saw);
    assertThat(model.solve().objective()).isEqualTo(4);
    crew();
    assertThat(model.solve().objective()).isEqualTo(7);
  }

  @Test
  void eachPrintsAsItWasStated() {
    VarMap<Job> rank = model.vars("rank", JOBS).binary();
    assertThat(model.allDifferent("ranks", rank))
        .hasToString("ranks: allDifferent(rank[a], rank[b], rank[c])");
    assertThat(model.noOverlap("saw", List.of(A), start::get, Job::hours, rank::get))
        .hasToString("saw: noOverlap(start[a] for 3 when rank[a])");
    assertThat(model.cumulative("crew", List.of(B), start::get, Job::hours, Job::crew, 3))
        .hasToString("crew: cumulative(start[b] for 2.5 using 1; at most 3)");
  }

  @Test
  void mistakesFailAtTheirCallAndLeaveTheModelAlone() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.noOverlap("saw", JOBS, start::get, job -> job.hours() - 3))
        .withMessageContaining("The duration of 'saw[b]' is -0.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.cumulative("saw", JOBS, start::get, any -> 1, any -> 1, Double.NaN))
        .withMessageContaining("The capacity of 'saw' is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.noOverlap("saw", JOBS, start::get, Job::hours, start::get))
        .withMessageContaining("is not binary");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.allDifferent("saw", start))
        .withMessageContaining("'start[a]' is in the allDifferent 'saw', but is not whole");
    Var on = model.var("on").binary();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.allDifferent("saw", List.of(on, on.times(0.5))))
        .withMessageContaining("'0.5 on'");
    assertThat(model.constraints()).isEmpty();
    Constraint saw = saw();
    for (Runnable edit :
        List.<Runnable>of(() -> saw.setRhs(1), () -> saw.when(on), () -> saw.soft(1))) {
      assertThatIllegalStateException().isThrownBy(edit::run).withMessageContaining("noOverlap");
    }
  }

  @Test
  void copiesStreamsAndFilesKeepTheMeaning(@TempDir Path folder)
      throws IOException, ClassNotFoundException {
    crew();
    model.noOverlap("nobody", List.<Job>of(), start::get, Job::hours);
    start.max(20);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(model.copy().solve());
      out.writeObject(model.copy());
    }
    ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    assertThat(((Solution) in.readObject()).objective()).isEqualTo(7);
    Model sent = (Model) in.readObject();
    assertThat(sent).hasToString(model.toString());
    assertThat(sent.solve().objective()).isEqualTo(7);
    for (String name : List.of("crew.mps", "crew.lp")) {
      ModelFiles.write(model, folder.resolve(name));
      assertThat(ModelFiles.read(folder.resolve(name)).solve().objective())
          .isCloseTo(7, within(1e-9));
    }
  }

  @Test
  void aFileNeedsBoundsAndAModestNumberOfTasks(@TempDir Path folder) {
    saw();
    assertThatThrownBy(() -> ModelFiles.write(model, folder.resolve("saw.mps")))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContainingAll("'saw'", "upper bound on variable 'start[a]'");
    Model large = Model.named("large");
    VarMap<Integer> times = large.vars("start", Indices.range(501)).min(0).max(1000);
    large.noOverlap("saw", times.keys(), times::get, any -> 1);
    assertThatThrownBy(() -> ModelFiles.write(large, folder.resolve("saw.mps")))
        .hasMessageContaining("501 tasks, but at most 500");
  }

  @Test
  void aConflictNamesTheResourceAndAPlanIsCheckedAgainstIt() {
    crew();
    start.max(2);
    assertThat(Conflict.find(model).toString())
        .contains("crew: cumulative(", "start[a] <= 2", "start[c] <= 2")
        .doesNotContain("start[b] <=");
    start.max(3);
    Map<Var, Integer> plan = Map.of(start.get(A), 0, start.get(B), 0, start.get(C), 3);
    assertThat(PlanCheck.of(model, plan).isFeasible()).isTrue();
    assertThat(
            PlanCheck.of(model, Map.of(start.get(A), 1, start.get(B), 0, start.get(C), 3))
                .violations())
        .hasSize(1);
  }

  @Test
  void infeasibleAndUnboundedAreToldApart() {
    saw();
    model.maximize(sum(start));
    assertThat(model.solve().status()).isEqualTo(Status.UNBOUNDED);
    model.constraint(start.get(A).minus(start.get(B))).between(-1, 1);
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aScheduleMayLieBeyondAHundredTimesItsLargestNumber() {
    saw();
    Expr wait = Expr.constant(0);
    for (int link = 0; link < 150; link++) {
      Var next = model.var("wait" + link);
      model.constraint(next).ge(wait.plus(1000));
      wait = next;
    }
    model.constraint(start.get(A)).ge(wait);
    assertThat(model.solve().objective()).isCloseTo(150_003, within(1e-6));
  }

  @Test
  @Tag("long")
  void theUnitOfTimeDoesNotChangeTheSearch() {
    Solution minutes = shop(3, 8, 7, false, 1).solve(SolveOptions.defaults().withRelativeGap(0));
    for (double unit : new double[] {1 / 60.0, 0.1, 60_000}) {
      Solution other = shop(3, 8, 7, false, unit).solve(SolveOptions.defaults().withRelativeGap(0));
      assertThat(other.status()).isEqualTo(Status.OPTIMAL);
      assertThat(other.objective() / unit).isCloseTo(minutes.objective(), within(1e-9));
      assertThat(other.iterations()).isLessThan(100 + 5 * minutes.iterations());
    }
  }

  /** A unit is a ten-trillionth of these times, and must not be taken for rounding. */
  @Test
  @Tag("long")
  void timesSince1970KeepTheirLastDigit() {
    for (double extra : new double[] {0, 1}) {
      Model late = Model.named("late");
      double now = 1.7e13 + extra;
      VarMap<Integer> begin = late.vars("start", Indices.range(extra == 0 ? 20 : 3)).min(now);
      late.noOverlap("saw", begin.keys(), begin::get, any -> 60_000);
      late.minimize(maxOf(begin).minus(1.7e13));
      Solution plan = late.solve(SolveOptions.defaults().withRelativeGap(0));
      assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      assertThat(plan.objective()).isEqualTo(extra + 60_000 * (begin.keys().size() - 1));
    }
  }

  @Test
  @Tag("long")
  void aMissedDeadlineIsTheOneLimitToMove() {
    Model shop = shop(2, 5, 4, false, 1);
    double least = shop.solve().objective();
    shop.constraint("deadline", shop.objective()).le(least - 3);
    assertThat(NearestPlan.find(shop).moves())
        .singleElement()
        .hasToString("deadline: raise the limit from %.0f to %.0f", least - 3, least);
  }

  /** The shortest first: 2.5, 5.5 and 9.5. */
  @Test
  void squaresAndLazyConstraintsGoWithResources() {
    saw();
    model.minimize(sum(JOBS, job -> Expr.square(start.get(job).plus(job.hours()))));
    assertThat(model.solve().objective()).isCloseTo(6.25 + 30.25 + 90.25, within(1e-5));
    model.minimize(finish);
    SolveOptions lazily =
        SolveOptions.defaults()
            .withLazyConstraints(
                (plan, add) -> JOBS.forEach(job -> add.constraint(start.get(job)).ge(1)));
    assertThat(model.solve(lazily).objective()).isCloseTo(10.5, within(1e-9));
  }

  @Test
  void conditionsWithoutBoundsGoWithResources() {
    saw();
    Var early = model.var("early").binary();
    model.constraint(start.get(A).minus(start.get(B))).ge(20).when(early);
    model.constraint(start.get(B).minus(start.get(A))).ge(10).unless(early);
    Solution plan = model.solve();
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isCloseTo(12.5, within(1e-9));
  }

  @Test
  @Tag("long")
  void limitsListenersAndStartsWork() {
    Model shop = shop(1, 15, 15, false, 1);
    List<Double> objectives = new ArrayList<>();
    SolveOptions options =
        SolveOptions.defaults()
            .withNodeLimit(60)
            .withSolutionListener(plan -> objectives.add(plan.objective()));
    Solution plan = shop.copy().solve(options);
    assertThat(plan.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
    assertThat(plan.nodes()).isEqualTo(60);
    assertThat(plan.bestBound()).isPositive().isLessThan(plan.objective());
    assertThat(objectives)
        .endsWith(plan.objective())
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(shop.copy().solve(options).objective()).isEqualTo(plan.objective());
    assertThat(shop.solve(SolveOptions.defaults().withNodeLimit(0).withStart(plan)).objective())
        .isEqualTo(plan.objective());
  }

  /** A clause that rests on too few premises would make the optimum depend on the path. */
  @Test
  @Tag("long")
  void everySeedProvesTheSameOptimum() {
    long conflicts = 0;
    for (int instance = 0; instance < 6; instance++) {
      Model shop =
          instance % 2 == 0 ? shop(instance, 10, 9, false, 1) : shop(instance, 6, 5, true, 1);
      List<Double> optima = new ArrayList<>();
      for (int seed = 0; seed < 3; seed++) {
        Solution plan = shop.copy().solve(SolveOptions.defaults().withSeed(seed));
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        optima.add(plan.objective());
        conflicts += plan.nodes();
      }
      assertThat(optima).as("instance %s", instance).containsOnly(optima.get(0));
    }
    assertThat(conflicts).isBetween(1000L, 100_000L);
  }
}
