package dev.modeler.ortools;

import static dev.modeler.ortools.Solvers.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Futures;
import com.sun.jna.Pointer;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.spi.Backend;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves inside and beside one another. A fault would end the JVM, so each test has its own. */
@Tag("long")
class NestingTest {
  /** Held here, since a logger that nobody holds loses its settings. */
  private static final Logger LOG = Logger.getLogger("dev.modeler");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"nested", "concurrent", "shared"})
  void theChosenSolverGivesTheRightAnswer(String scenario) throws Exception {
    Child child =
        Child.run(folder, "-cp", Child.classPath(), NestingTest.class.getName(), scenario);
    assertThat(child.exitCode()).as(child.output()).isZero();
  }

  public static void main(String[] arguments) {
    LOG.setLevel(Level.FINE);
    LOG.setFilter(
        entry -> {
          assertThat(entry.getMessage()).doesNotContain("to the default solver");
          return false;
        });
    switch (arguments[0]) {
      case "nested" -> nested();
      case "concurrent" -> concurrent();
      default -> sharedWithTheApplication();
    }
  }

  private static void nested() {
    for (Backend outer : Solvers.all()) {
      for (Backend inner : Solvers.all()) {
        solveAround(with(outer).withThreads(2), () -> assertSolves(with(inner)));
      }
      solveAround(with(outer), () -> assertSolves(with(outer).withThreads(2)));
      assertSolves(
          with(outer)
              .withSolutionListener(
                  plan -> solveAround(with(outer), () -> assertSolves(with(outer)))));
    }
  }

  private static void concurrent() {
    List<FutureTask<Void>> tasks = new ArrayList<>();
    for (Backend outer : Solvers.all()) {
      for (Backend inner : Solvers.all()) {
        SolveOptions options = with(outer).withThreads(1 + tasks.size() % 2);
        tasks.add(
            new FutureTask<>(() -> solveAround(options, () -> assertSolves(with(inner))), null));
      }
    }
    tasks.forEach(task -> new Thread(task).start());
    tasks.forEach(Futures::getUnchecked);
  }

  /** The application uses HiGHS before, around, inside and after our solves, on the same thread. */
  private static void sharedWithTheApplication() {
    HighsLibrary library = Libraries.load().highs();
    SolveOptions ours = with(OrTools.highs());
    Pointer own = library.Highs_create();
    assertThat(runDirectly(own, 3, () -> {})).isTrue();
    assertSolves(ours);
    assertSolves(ours.withThreads(2));
    assertThat(runDirectly(own, 4, () -> {})).as("the scheduler still has three workers").isFalse();

    List<Double> objectives = new ArrayList<>();
    assertThat(runDirectly(own, 3, () -> objectives.add(knapsack().solve(ours).objective())))
        .isTrue();
    assertThat(objectives).isNotEmpty().allMatch(found -> Math.abs(found - optimum()) < 1e-6);
    library.Highs_destroy(own);

    solveAround(
        ours,
        () -> {
          Pointer inner = library.Highs_create();
          assertThat(runDirectly(inner, 4, () -> {})).isTrue();
          library.Highs_destroy(inner);
        });
  }

  /** Whether HiGHS solves a small integer program when it is called as an application would. */
  private static boolean runDirectly(Pointer highs, int threads, Runnable onBetterPoint) {
    HighsLibrary library = Libraries.load().highs();
    library.Highs_setBoolOptionValue(highs, "output_flag", 0);
    library.Highs_setStringOptionValue(highs, "presolve", "off");
    library.Highs_setIntOptionValue(highs, "threads", threads);
    library.Highs_passMip(
        highs,
        2,
        1,
        2,
        HighsLibrary.COLUMN_WISE,
        HighsLibrary.MINIMIZE,
        0,
        new double[] {-5, -3},
        new double[] {0, 0},
        new double[] {9, 9},
        new double[] {0},
        new double[] {25},
        new int[] {0, 1},
        new int[] {0, 0},
        new double[] {6, 4},
        new int[] {1, 1});
    HighsLibrary.Listener listener = (event, message, data, reply, unused) -> onBetterPoint.run();
    library.Highs_setCallback(highs, listener, null);
    library.Highs_startCallback(highs, HighsLibrary.ON_BETTER_POINT);
    try {
      return library.Highs_run(highs) != HighsLibrary.ERROR
          && library.Highs_getModelStatus(highs) == HighsLibrary.MODEL_OPTIMAL;
    } finally {
      Reference.reachabilityFence(listener);
    }
  }

  /** Runs the action from both listeners and from a lazy rule, each on the calling thread. */
  private static void solveAround(SolveOptions options, Runnable action) {
    Thread caller = Thread.currentThread();
    Set<String> called = new HashSet<>();
    Consumer<String> call =
        name -> {
          assertThat(Thread.currentThread()).as(name).isSameAs(caller);
          if (called.add(name)) {
            action.run();
          }
        };
    assertSolves(
        options
            .withListener(progress -> call.accept("progress"))
            .withLazyConstraints((candidate, lazy) -> call.accept("lazy"))
            .withSolutionListener(
                plan -> {
                  call.accept("solution");
                  assertThat(plan.solveWithIntegersFixed().objective())
                      .isCloseTo(plan.objective(), within(1e-6));
                }));
    assertThat(called).containsExactlyInAnyOrder("progress", "lazy", "solution");
  }

  private static void assertSolves(SolveOptions options) {
    Solution solution = knapsack().solve(options);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum(), within(1e-6));
  }

  private static double optimum() {
    return knapsack().solve().objective();
  }

  /** Ten items in three dimensions, which no presolve settles. */
  private static Model knapsack() {
    Random random = new Random(1);
    Model model = Model.named("knapsack");
    List<Var> items =
        IntStream.range(0, 10).mapToObj(at -> model.var("x" + at).min(0).max(1).integer()).toList();
    Supplier<Expr> total =
        () -> Expr.sum(items.stream().map(item -> item.times(10 + random.nextInt(90))).toList());
    for (int row = 0; row < 3; row++) {
      model.constraint(total.get()).le(250);
    }
    model.maximize(total.get());
    return model;
  }
}
