package dev.modeler.ortools;

import static dev.modeler.ortools.Solvers.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import com.sun.jna.NativeLibrary;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.spi.Backend;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a whole process shows: its console and its resident size. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  @TempDir private Path folder;

  @Test
  void nothingReachesTheConsole() throws Exception {
    assertThat(Child.run(folder, "-cp", Child.classPath(), Noisy.class.getName()))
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
}
