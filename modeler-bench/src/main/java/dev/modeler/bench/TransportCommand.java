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

  @Override
  public Integer call() throws IOException, InterruptedException, TimeoutException {
    checkPositive("--size", size);
    checkPositive("--repeats", repeats);
    // With the whole heap resident from the start, any growth of the process is native memory.
    ImmutableList<String> options = jvm.pretouched();
    print(
        "%-10s %10s %10s %14s %14s %14s%n",
        "", "first ms", "best ms", "heap kept MB", "off-heap MB", "modeler / this");
    double ours = Double.NaN;
    for (TransportWorker.Library library : TransportWorker.Library.values()) {
      try (ChildJvm child = new ChildJvm(options, TransportWorker.class, library, size, repeats)) {
        double[] figures = child.receiveNumbers();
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
    }
    return 0;
  }
}
