package dev.modeler.ortools;

import static dev.modeler.ortools.Solvers.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.CharMatcher;
import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.ptr.PointerByReference;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.spi.Backend;
import dev.modeler.testing.MarketSplit;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a whole process shows: its console, its global state and its resident size. */
@Tag("long")
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  @TempDir private Path folder;

  /** HiGHS 1.12 prints this one line whatever its options say, as docs/backends.md tells. */
  @Test
  void onlyTheStrayLineOfHighsReachesTheConsole() throws Exception {
    Child child = Child.run(folder, "-cp", Child.classPath(), Noisy.class.getName());
    assertThat(child.exitCode()).as(child.output()).isZero();
    assertThat(child.output().lines())
        .containsOnly("HighsMipSolverData::transformNewIntegerFeasibleSolution tmpSolver.run();");
  }

  @Test
  void theApplicationKeepsItsOwnLogsAndErrors() throws Exception {
    Child child = Child.run(folder, "-cp", Child.classPath(), OwnLogs.class.getName());
    assertThat(child.exitCode()).as(child.output()).isZero();
    assertThat(child.output())
        .contains("Running HiGHS", "Solving report", "ERROR: parameter <no/such> unknown");
  }

  @Test
  void signalsSymbolsAndThreadsStayAsTheyWere() throws Exception {
    assertThat(Child.run(folder, "-cp", Child.classPath(), Untouched.class.getName()))
        .isEqualTo(new Child(0, ""));
  }

  /** One instance of a solver that is not freed holds 100 kB or more. */
  @Test
  void nativeMemoryIsFreed() throws Exception {
    Child child =
        Child.run(
            folder,
            "-Xms200m",
            "-Xmx200m",
            "-XX:+AlwaysPreTouch",
            "-cp",
            Child.classPath(),
            Growth.class.getName(),
            "60");
    assertThat(child.exitCode()).as(child.output()).isZero();
    assertThat(child.output().lines())
        .hasSize(3)
        .allSatisfy(
            line ->
                assertThat(Long.parseLong(line.substring(0, line.indexOf(' '))))
                    .as(line)
                    .isLessThan(3_000));
  }

  /** Solves what makes the solvers print when they are left to themselves. */
  static final class Noisy {
    private Noisy() {}

    public static void main(String[] arguments) {
      // Loading must survive an interrupt, and leave it set.
      Thread.currentThread().interrupt();
      Solvers.all();
      assertThat(Thread.interrupted()).isTrue();
      for (Backend backend : Solvers.all()) {
        // HiGHS repairs a point of the mixed model with the seed 21, and says so with printf.
        for (int seed = 0; seed < 25; seed++) {
          Programs.toModel(RandomPrograms.small(seed)).solve(with(backend));
          Solvers.mixed(seed).solve(with(backend));
        }
        Sketch.of("max 1 1; 1 0 <= 1e30; 1 1e-17 <= 4").solve(with(backend));
      }
    }
  }

  /**
   * Prints how much each backend adds to the resident size, in some rounds after as many others.
   */
  static final class Growth {
    private Growth() {}

    public static void main(String[] arguments) throws IOException {
      int rounds = Integer.parseInt(arguments[0]);
      for (Backend backend : Solvers.all()) {
        long before = 0;
        for (int round = -Math.min(rounds, 500); round < rounds; round++) {
          before = round == 0 ? residentKilobytes() : before;
          takeEveryPath(backend);
        }
        System.out.println(
            residentKilobytes() - before + " kB in " + 4 * rounds + " solves by " + backend);
      }
    }

    /** An optimum, no optimum, a limit and an exception. */
    private static void takeEveryPath(Backend backend) {
      SolveOptions options = with(backend).withPresolve(false);
      Model model = Programs.toModel(RandomPrograms.solvable(1, 40, 40));
      model.solve(options);
      model.solve(options.withIterationLimit(1));
      Model conflict = Sketch.of("max 1 1; 1 1 <= 1; 1 1 >= 2");
      conflict.variables().get(0).integer();
      conflict.solve(options);
      model.variables().get(0).integer();
      try {
        model.solve(
            options.withListener(
                progress -> {
                  throw new CancellationException();
                }));
      } catch (CancellationException expected) {
        return;
      }
      throw new AssertionError("The listener was not called.");
    }

    private static long residentKilobytes() throws IOException {
      // The allocator keeps pages that are free until it is asked.
      NativeLibrary.getProcess().getFunction("malloc_trim").invokeInt(new Object[] {0L});
      String line =
          Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(each -> each.startsWith("RssAnon"))
              .findFirst()
              .orElseThrow();
      return Long.parseLong(CharMatcher.inRange('0', '9').retainFrom(line));
    }
  }

  /** Uses HiGHS and SCIP directly, after the backends have run. */
  static final class OwnLogs {
    private OwnLogs() {}

    public static void main(String[] arguments) {
      Solvers.all().forEach(backend -> Solvers.mixed(0).solve(with(backend)));
      MPSolver highs = MPSolver.createSolver("HIGHS");
      highs.enableOutput();
      highs.objective().setCoefficient(highs.makeIntVar(1, 5, "x"), 1);
      assertThat(highs.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);

      ScipLibrary library = Libraries.load().scip();
      PointerByReference scip = new PointerByReference();
      library.SCIPcreate(scip);
      assertThat(library.SCIPsetIntParam(scip.getValue(), "no/such", 1))
          .isNotEqualTo(ScipLibrary.OKAY);
      library.SCIPfree(scip);
    }
  }

  /** Compares the process before the first solve, during each and after it. */
  static final class Untouched {
    /** More than a struct sigaction takes. Its first field is the handler. */
    private static final int ACTION_BYTES = 256;

    private Untouched() {}

    public static void main(String[] arguments) {
      List<Long> handlers = signalHandlers();
      Set<Thread> threads = Thread.getAllStackTraces().keySet();
      for (Backend backend : Solvers.all()) {
        MarketSplit.of(4)
            .model()
            .solve(
                with(backend)
                    .withThreads(2)
                    .withNodeLimit(5)
                    .withSolutionListener(
                        plan -> assertThat(signalHandlers()).isEqualTo(handlers)));
        assertThat(signalHandlers()).isEqualTo(handlers);
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threads);
      }
      for (String symbol : List.of("Highs_create", "SCIPcreate")) {
        assertThatThrownBy(
                () -> NativeLibrary.getProcess().getFunction(symbol), "%s is global", symbol)
            .isInstanceOf(UnsatisfiedLinkError.class);
      }
    }

    private static List<Long> signalHandlers() {
      List<Long> handlers = new ArrayList<>();
      try (Memory action = new Memory(ACTION_BYTES)) {
        for (int signal = 1; signal < 32; signal++) {
          assertThat(
                  NativeLibrary.getProcess()
                      .getFunction("sigaction")
                      .invokeInt(new Object[] {signal, null, action}))
              .isZero();
          handlers.add(action.getLong(0));
        }
      }
      return handlers;
    }
  }
}
