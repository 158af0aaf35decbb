package dev.modeler.bench;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures how long a solve goes on after it should have stopped. */
@Command(
    name = "stop",
    description =
        "Stops solves at many moments, by time limit, cancellation and interrupt in turn, and"
            + " reports the delays.")
final class StopCommand extends Subcommand {
  @Mixin JvmOptions jvm = new JvmOptions("1g");

  @Parameters(paramLabel = "FILE", description = "Models to stop, besides the transport model.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The size of the transport model. 0 leaves it out.")
  int size = 1000;

  @Option(names = "--stops", paramLabel = "N", description = "The stops in one warm JVM.")
  int stops = 30;

  @Option(
      names = "--cold-stops",
      paramLabel = "N",
      description = "The stops of a first solve, each in a fresh JVM.")
  int coldStops = 12;

  @Override
  public Integer call() throws IOException, InterruptedException, TimeoutException {
    checkPositive("--stops", stops);
    checkPositive("--cold-stops", coldStops);
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new NoSuchFileException(file.toString());
      }
    }
    print(
        "%-32s %-5s %9s %6s %10s %9s %14s%n",
        "", "JVM", "solve ms", "stops", "median ms", "worst ms", "worst stop at");
    if (size > 0) {
      measure("transport", StopWorker.TRANSPORT + size);
    }
    for (Path file : files) {
      measure(String.valueOf(file.getFileName()), file.toString());
    }
    return 0;
  }

  /** The moments are spread evenly over a whole solve, so that each stage gets its share. */
  private void measure(String name, String source)
      throws IOException, InterruptedException, TimeoutException {
    double coldSeconds;
    try (ChildJvm child = new ChildJvm(jvm.toList(), StopWorker.class, source)) {
      coldSeconds = solveSeconds(child);
      double seconds = solveSeconds(child);
      double[] delays = new double[stops];
      for (int stop = 0; stop < stops; stop++) {
        delays[stop] = delay(child, stop, moment(stop, stops, seconds));
      }
      report(name, "warm", seconds, delays);
    }
    double[] delays = new double[coldStops];
    for (int stop = 0; stop < coldStops; stop++) {
      try (ChildJvm child = new ChildJvm(jvm.toList(), StopWorker.class, source)) {
        delays[stop] = delay(child, stop, moment(stop, coldStops, coldSeconds));
      }
    }
    report(name, "cold", coldSeconds, delays);
  }

  private static double moment(int stop, int count, double seconds) {
    return seconds * (stop + 0.5) / count;
  }

  private static double solveSeconds(ChildJvm child)
      throws IOException, InterruptedException, TimeoutException {
    child.send(StopWorker.Way.TIME_LIMIT, ChildJvm.PATIENCE_SECONDS / 2);
    return child.receiveNumbers()[0];
  }

  /** A solve that ends before its moment has no delay. */
  private static double delay(ChildJvm child, int turn, double moment)
      throws IOException, InterruptedException, TimeoutException {
    StopWorker.Way[] ways = StopWorker.Way.values();
    child.send(ways[turn % ways.length], moment);
    return Math.max(0, child.receiveNumbers()[0] - moment);
  }

  private void report(String name, String kind, double seconds, double[] delays) {
    double worst = Doubles.max(delays);
    print(
        "%-32s %-5s %9.0f %6d %10.1f %9.1f %11.0f ms%n",
        name,
        kind,
        1e3 * seconds,
        delays.length,
        1e3 * Quantiles.median().compute(delays),
        1e3 * worst,
        1e3 * moment(Doubles.indexOf(delays, worst), delays.length, seconds));
  }
}
