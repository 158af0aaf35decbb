package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose instances from a folder. */
final class Selection {
  @Parameters(
      paramLabel = "FOLDER",
      description = "A folder of models with an expected.tsv.",
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  Path folder = Path.of("");

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description = "Take the instances whose whole name, without extensions, matches.")
  Pattern filter = Pattern.compile(".*");

  @Option(
      names = "--shuffle",
      paramLabel = "SEED",
      description = "Shuffle rows and columns, alike for every solver. 0 keeps the file's order.")
  long shuffle;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "How long a JVM solves the folder's smallest instances before it is timed.")
  double warmUp = 5;

  ImmutableList<Instance> instances() throws IOException {
    return among(Instance.listIn(folder));
  }

  /** Those that pass the filter. */
  ImmutableList<Instance> among(List<Instance> all) {
    ImmutableList<Instance> chosen =
        all.stream()
            .filter(instance -> filter.matcher(instance.name()).matches())
            .collect(toImmutableList());
    checkArgument(!chosen.isEmpty(), "No instance in %s matches '%s'.", folder, filter);
    return chosen;
  }

  /** The whole folder, smallest file first, so that the filter does not change the warm-up. */
  ImmutableList<Instance> warmUpInstances() throws IOException {
    return smallestFirst(Instance.listIn(folder));
  }

  static ImmutableList<Instance> smallestFirst(List<Instance> instances) {
    return ImmutableList.sortedCopyOf(
        Comparator.comparingLong(instance -> instance.file().toFile().length()), instances);
  }
}
