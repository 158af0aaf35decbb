package dev.modeler.bench;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import dev.modeler.examples.Production;
import dev.modeler.presolve.Presolve;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows whether the work before the simplex is linear in the size of a model. */
@Command(
    name = "growth",
    description =
        "Builds, compiles and presolves the production example at a size and at ten times it.")
final class GrowthCommand extends Subcommand {
  /** The figures of one size, in the order that {@link Worker} replies with them. */
  private static final ImmutableList<String> FIGURES =
      ImmutableList.of(
          "non-zeros",
          "build ms",
          "compile ms",
          "presolve ms",
          "model MB",
          "+ program MB",
          "+ presolve MB");

  @Mixin JvmOptions jvm = new JvmOptions("2g");

  @Option(names = "--size", paramLabel = "WEEKS", description = "The smaller size.")
  int size = 500;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Take the best of this many runs at each size.")
  int repeats = 7;

  @Override
  public Integer call() throws IOException, InterruptedException, TimeoutException {
    checkPositive("--size", size);
    checkPositive("--repeats", repeats);
    double[] small = new double[FIGURES.size()];
    Arrays.fill(small, POSITIVE_INFINITY);
    double[] large = small.clone();
    try (ChildJvm child = new ChildJvm(jvm.pretouched(), Worker.class, size, repeats)) {
      for (int repeat = 0; repeat < repeats; repeat++) {
        keepLeast(small, child.receiveNumbers());
        keepLeast(large, child.receiveNumbers());
      }
    }
    print("%-14s %12d %12d %8s%n", "size", size, 10L * size, "growth");
    for (int figure = 0; figure < small.length; figure++) {
      print(
          "%-14s %12.1f %12.1f %7.1fx%n",
          FIGURES.get(figure), small[figure], large[figure], large[figure] / small[figure]);
    }
    return 0;
  }

  private static void keepLeast(double[] least, double[] figures) {
    Arrays.setAll(least, figure -> Math.min(least[figure], figures[figure]));
  }

  /**
   * The child JVM. The two sizes take turns, so that the JIT compiler has done as much for both.
   */
  static final class Worker {
    private Worker() {}

    /** Takes the smaller size and the repeats. */
    public static void main(String[] arguments) {
      ChildJvm.endWithParent();
      int size = Integer.parseInt(arguments[0]);
      for (int repeat = Integer.parseInt(arguments[1]); repeat > 0; repeat--) {
        measure(size);
        measure(Math.multiplyExact(10, size));
      }
    }

    private static void measure(int size) {
      double before = Measures.heapMegabytes();
      var model = Measures.time(() -> Production.model(size));
      double withModel = Measures.heapMegabytesHolding(model);
      var program = Measures.time(model.result()::compile);
      double withProgram = Measures.heapMegabytesHolding(List.of(model, program));
      var presolved = Measures.time(() -> Presolve.run(program.result(), () -> false));
      double withAll = Measures.heapMegabytesHolding(List.of(model, program, presolved));
      ChildJvm.reply(
          program.result().entryCount(),
          1e3 * model.seconds(),
          1e3 * program.seconds(),
          1e3 * presolved.seconds(),
          withModel - before,
          withProgram - before,
          withAll - before);
    }
  }
}
