package dev.modeler.bench;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the building of one large model in each modelling layer. */
@Command(
    name = "transport",
    description = "Builds a square transport model, and for Modeler compiles it too.")
final class TransportCommand extends Subcommand {
  @Mixin JvmOptions jvm = new JvmOptions("2g");

  @Option(names = "--size", paramLabel = "N", description = "The number of plants, and of markets.")
  int size = 1000;

  @Option(names = "--repeats", paramLabel = "N", description = "Take the best of this many builds.")
  int repeats = 7;

  @Option(
      names = "--three-indices",
      description =
          "In place of the peers, time as many variables with three indices and three sets of"
              + " grouped constraints, against a square model with as many non-zeros.")
  boolean threeIndices;

  @Override
  public Integer call() throws IOException, InterruptedException, TimeoutException {
    checkPositive("--size", size);
    checkPositive("--repeats", repeats);
    // With the whole heap resident from the start, any growth of the process is native memory.
    ImmutableList<String> options = jvm.pretouched();
    if (threeIndices) {
      compareIndices(options);
      return 0;
    }
    print(
        "%-10s %10s %10s %14s %14s %14s%n",
        "", "first ms", "best ms", "heap kept MB", "off-heap MB", "modeler / this");
    double ours = Double.NaN;
    for (TransportWorker.Library library : TransportWorker.Library.values()) {
      double[] figures = measure(options, library, size);
      ours = library == TransportWorker.Library.MODELER ? figures[1] : ours;
      print(
          "%-10s %10.1f %10.1f %14.1f %14.0f %13.2fx%n",
          Ascii.toLowerCase(library.name()),
          1e3 * figures[0],
          1e3 * figures[1],
          figures[2],
          figures[3],
          ours / figures[1]);
    }
    return 0;
  }

  private void compareIndices(ImmutableList<String> options)
      throws IOException, InterruptedException, TimeoutException {
    long side = Math.round(Math.cbrt((double) size * size));
    long cube = side * side * side;
    long square = Math.round(Math.sqrt(1.5 * cube));
    double[] two = measure(options, TransportWorker.TWO_INDICES, square);
    double[] three = measure(options, TransportWorker.THREE_INDICES, side);
    print(
        "%-8s %10s %10s %10s %10s %14s%n",
        "indices", "variables", "non-zeros", "first ms", "best ms", "heap kept MB");
    String line = "%-8d %10d %10d %10.1f %10.1f %14.1f%n";
    print(line, 2, square * square, 2 * square * square, 1e3 * two[0], 1e3 * two[1], two[2]);
    print(line, 3, cube, 3 * cube, 1e3 * three[0], 1e3 * three[1], three[2]);
    print("%-30s %9.2fx %9.2fx%n", "3 / 2", three[0] / two[0], three[1] / two[1]);
  }

  private double[] measure(ImmutableList<String> options, Object builder, long side)
      throws IOException, InterruptedException, TimeoutException {
    try (ChildJvm child = new ChildJvm(options, TransportWorker.class, builder, side, repeats)) {
      return child.receiveNumbers();
    }
  }
}
