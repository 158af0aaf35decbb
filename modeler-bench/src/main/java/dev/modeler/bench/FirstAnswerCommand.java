package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.io.ModelFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times a small program from the launch of its JVM to its exit, with default JVM settings. */
@Command(
    name = "first-answer",
    description = "Times a fresh JVM that solves one small model, with Modeler and with ojAlgo.")
final class FirstAnswerCommand extends Subcommand {
  private static final Expected DIET = new Expected(Status.OPTIMAL, 1030500.0 / 4151);

  @Option(names = "--repeats", paramLabel = "N", description = "The launches of each program.")
  int repeats = 21;

  @Override
  public Integer call()
      throws IOException, InterruptedException, ClassNotFoundException, URISyntaxException {
    checkPositive("--repeats", repeats);
    Path scratch = Files.createTempDirectory("modeler-bench");
    try {
      // What a user's build puts on the class path for modeler-core, less annotations.
      List<String> ours =
          command(
              scratch,
              FirstWithModeler.class,
              Model.class,
              ModelFiles.class,
              ImmutableList.class,
              Class.forName("com.google.common.util.concurrent.internal.InternalFutures"));
      List<String> theirs = command(scratch, FirstWithOjAlgo.class, ExpressionsBasedModel.class);
      double[] modeler = new double[repeats];
      double[] ojAlgo = new double[repeats];
      for (int repeat = 0; repeat < repeats; repeat++) {
        modeler[repeat] = launch(ours, scratch);
        ojAlgo[repeat] = launch(theirs, scratch);
      }
      Quantiles.ScaleAndIndex median = Quantiles.median();
      print("%-10s %10s %10s%n", "", "best ms", "median ms");
      print(
          "%-10s %10.1f %10.1f%n",
          "modeler", 1e3 * Doubles.min(modeler), 1e3 * median.compute(modeler));
      print(
          "%-10s %10.1f %10.1f%n",
          "ojalgo", 1e3 * Doubles.min(ojAlgo), 1e3 * median.compute(ojAlgo));
      print(
          "%-10s %9.2fx %9.2fx%n",
          "ratio",
          Doubles.min(modeler) / Doubles.min(ojAlgo),
          median.compute(modeler) / median.compute(ojAlgo));
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return 0;
  }

  /** Copies the program out of the benchmark's jar, whose manifest would bring in every peer. */
  private static List<String> command(Path scratch, Class<?> program, Class<?>... libraries)
      throws IOException, URISyntaxException {
    String name = program.getName().replace('.', '/') + ".class";
    MoreFiles.createParentDirectories(scratch.resolve(name));
    try (InputStream bytes = requireNonNull(program.getResourceAsStream("/" + name))) {
      Files.copy(bytes, scratch.resolve(name));
    }
    List<Path> classPath = new ArrayList<>(List.of(scratch));
    for (Class<?> library : libraries) {
      classPath.add(Path.of(library.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    return List.of(
        ChildJvm.JAVA,
        "-Dshut.up.ojAlgo=true",
        "-cp",
        Joiner.on(File.pathSeparator).join(classPath),
        program.getName());
  }

  private static double launch(List<String> command, Path scratch)
      throws IOException, InterruptedException {
    Path output = scratch.resolve("output");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      checkState(process.waitFor(1, TimeUnit.MINUTES), "%s did not end.", command);
    } finally {
      process.destroyForcibly();
    }
    double seconds = Measures.secondsSince(start);
    String printed = Files.readString(output).strip();
    Double cost = Doubles.tryParse(printed);
    checkState(cost != null && DIET.matches(cost), "%s printed '%s'.", command, printed);
    return seconds;
  }
}
