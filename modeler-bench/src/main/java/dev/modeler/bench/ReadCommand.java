package dev.modeler.bench;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.modeler.examples.Production;
import dev.modeler.io.ModelFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races the MPS reader against that of OR-Tools, and shows whether both formats read linearly. */
@Command(
    name = "read",
    description =
        "Reads the same unpacked MPS files with ModelFiles.read and with OR-Tools'"
            + " importFromMpsFile, then MPS and LP files at a size and at ten times it.")
final class ReadCommand extends Subcommand {
  @Mixin Selection selection = new Selection();
  @Mixin JvmOptions jvm = new JvmOptions("1g");

  @Option(names = "--repeats", paramLabel = "N", description = "Take the best of this many reads.")
  int repeats = 3;

  @Option(
      names = "--size",
      paramLabel = "WEEKS",
      description = "The smaller size of the production example. 0 leaves out the growth.")
  int size = 300;

  /** The best time of some reads, and the size of the model. */
  private record Reading(double milliseconds, int rows, int columns) {
    static final Reading NONE = new Reading(POSITIVE_INFINITY, 0, 0);

    Reading best(Reading other) {
      return other.milliseconds < milliseconds ? other : this;
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException, TimeoutException {
    checkPositive("--repeats", repeats);
    if (selection.shuffle != 0) {
      throw new IllegalArgumentException("Files are read as they are. Leave out --shuffle.");
    }
    Path scratch = Files.createTempDirectory("modeler-bench");
    try (ChildJvm child = new ChildJvm(jvm.pretouched(), ReadWorker.class)) {
      warmUp(child, scratch);
      boolean agreed = race(child, scratch);
      if (size > 0) {
        print(
            "%n%-6s %10s %10s %12s %8s %21s%n",
            "format", "MB", "ms", "ms at 10x", "growth", "growth at equal load");
        grow(child, scratch, "mps");
        grow(child, scratch, "lp");
      }
      return agreed ? 0 : 1;
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private void warmUp(ChildJvm child, Path scratch)
      throws IOException, InterruptedException, TimeoutException {
    long start = System.nanoTime();
    for (Instance instance : selection.warmUpInstances()) {
      if (Measures.secondsSince(start) < selection.warmUp) {
        List<Path> file = List.of(unpack(instance, scratch));
        read(child, ReadWorker.MODELER, file);
        read(child, ReadWorker.OR_TOOLS, file);
      }
    }
  }

  /** Returns whether Modeler read each file, to the same size as OR-Tools if that read it. */
  private boolean race(ChildJvm child, Path scratch)
      throws IOException, InterruptedException, TimeoutException {
    print("Both read the same unpacked files, in turn, in one JVM.%n");
    print("%-24s %8s %12s %12s %8s%n", "instance", "MB", "modeler ms", "or-tools ms", "ratio");
    List<Double> ratios = new ArrayList<>();
    boolean agreed = true;
    for (Instance instance : selection.instances()) {
      Path file = unpack(instance, scratch);
      Reading ours = Reading.NONE;
      Reading theirs = Reading.NONE;
      for (int repeat = 0; repeat < repeats; repeat++) {
        ours = ours.best(read(child, ReadWorker.MODELER, List.of(file)));
        theirs = theirs.best(read(child, ReadWorker.OR_TOOLS, List.of(file)));
      }
      print("%-24s %8.1f ", instance.name(), Files.size(file) / 1e6);
      if (ours.equals(Reading.NONE) || theirs.equals(Reading.NONE)) {
        agreed &= !ours.equals(Reading.NONE);
        print("refused by %s%n", ours.equals(Reading.NONE) ? "modeler" : "or-tools");
      } else if (ours.rows() != theirs.rows() || ours.columns() != theirs.columns()) {
        agreed = false;
        print("DIFFERENT: modeler has %s, or-tools %s%n", ours, theirs);
      } else {
        double ratio = ours.milliseconds() / theirs.milliseconds();
        ratios.add(ratio);
        print("%12.1f %12.1f %8.2f%n", ours.milliseconds(), theirs.milliseconds(), ratio);
      }
    }
    print(
        "Ratio on %d files: geometric mean %.2f, worst %.2f%n",
        ratios.size(),
        Measures.geometricMean(ratios, ratio -> ratio, 0),
        ratios.stream().max(Double::compare).orElse(Double.NaN));
    return agreed;
  }

  /**
   * Ten small models, all kept, load the memory as the large one does; see {@link GrowthCommand}.
   */
  private void grow(ChildJvm child, Path scratch, String extension)
      throws IOException, InterruptedException, TimeoutException {
    Path smallFile = scratch.resolve("small." + extension);
    Path largeFile = scratch.resolve("large." + extension);
    ModelFiles.write(Production.model(size), smallFile);
    ModelFiles.write(Production.model(Math.multiplyExact(10, size)), largeFile);
    Reading small = Reading.NONE;
    Reading tenSmall = Reading.NONE;
    Reading large = Reading.NONE;
    // One more round than the race has, for the JIT compiler.
    for (int repeat = 0; repeat <= repeats; repeat++) {
      small = small.best(read(child, ReadWorker.MODELER, List.of(smallFile)));
      tenSmall = tenSmall.best(read(child, ReadWorker.MODELER, Collections.nCopies(10, smallFile)));
      large = large.best(read(child, ReadWorker.MODELER, List.of(largeFile)));
    }
    print(
        "%-6s %10.1f %10.1f %12.1f %7.1fx %20.1fx%n",
        extension,
        Files.size(smallFile) / 1e6,
        small.milliseconds(),
        large.milliseconds(),
        large.milliseconds() / small.milliseconds(),
        10 * large.milliseconds() / tenSmall.milliseconds());
  }

  private static Reading read(ChildJvm child, String reader, List<Path> files)
      throws IOException, InterruptedException, TimeoutException {
    List<Object> request = new ArrayList<>(List.of(reader));
    request.addAll(files);
    child.send(request.toArray());
    double[] reply = child.receiveNumbers();
    return new Reading(1e3 * reply[0], (int) reply[1], (int) reply[2]);
  }

  /** Each file takes the place of the last, so the disk holds one at a time. */
  private static Path unpack(Instance instance, Path scratch) throws IOException {
    Path file = scratch.resolve("unpacked.mps");
    Files.deleteIfExists(file);
    try (InputStream bytes = Files.newInputStream(instance.file());
        InputStream text =
            instance.file().toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
      Files.copy(text, file);
    }
    return file;
  }
}
