package dev.modeler.bench;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import dev.modeler.Model;
import dev.modeler.core.presolve.Presolve;
import dev.modeler.core.support.Techniques;
import dev.modeler.examples.Production;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Shows whether the work before the simplex is linear in the size of a model.
 *
 * <p>One small model fits the processor's cache and is built between two collections; a large one
 * does neither. So ten small models, all kept, are measured too. They ask as much of the memory as
 * the large one, and the ratio to a tenth of their figures shows the algorithms alone.
 */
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
    double[] tenSmall = small.clone();
    double[] large = small.clone();
    try (ChildJvm child = new ChildJvm(jvm.pretouched(), Worker.class, size, repeats)) {
      for (int repeat = 0; repeat < repeats; repeat++) {
        keepLeast(small, child.receiveNumbers());
        keepLeast(tenSmall, child.receiveNumbers());
        keepLeast(large, child.receiveNumbers());
      }
    }
    print(
        "%-14s %12d %12d %8s %14s %20s%n",
        "size", size, 10L * size, "growth", "10 of " + size, "growth at equal load");
    for (int figure = 0; figure < small.length; figure++) {
      print(
          "%-14s %12.1f %12.1f %7.1fx %14.1f %19.1fx%n",
          FIGURES.get(figure),
          small[figure],
          large[figure],
          large[figure] / small[figure],
          tenSmall[figure],
          10 * large[figure] / tenSmall[figure]);
    }
    return 0;
  }

  private static void keepLeast(double[] least, double[] figures) {
    Arrays.setAll(least, figure -> Math.min(least[figure], figures[figure]));
  }

  /** The child JVM. The sizes take turns, so that the JIT compiler has done as much for each. */
  static final class Worker {
    private Worker() {}

    /** Takes the smaller size and the repeats. */
    public static void main(String[] arguments) {
      ChildJvm.endWithParent();
      int size = Integer.parseInt(arguments[0]);
      for (int repeat = Integer.parseInt(arguments[1]); repeat > 0; repeat--) {
        measure(List.of(size));
        measure(Collections.nCopies(10, size));
        measure(List.of(Math.multiplyExact(10, size)));
      }
    }

    private static void measure(List<Integer> sizes) {
      double before = Measures.heapMegabytes();
      var model = Measures.time(() -> sizes.stream().map(Production::model).toList());
      double withModel = Measures.heapMegabytesHolding(model);
      var program = Measures.time(() -> model.result().stream().map(Model::compile).toList());
      double withProgram = Measures.heapMegabytesHolding(List.of(model, program));
      var presolved =
          Measures.time(
              () ->
                  program.result().stream()
                      .map(each -> Presolve.run(each, () -> false, Techniques.UNCOUNTED))
                      .toList());
      double withAll = Measures.heapMegabytesHolding(List.of(model, program, presolved));
      ChildJvm.reply(
          program.result().stream().mapToInt(LinearProgram::entryCount).sum(),
          1e3 * model.seconds(),
          1e3 * program.seconds(),
          1e3 * presolved.seconds(),
          withModel - before,
          withProgram - before,
          withAll - before);
    }
  }
}
