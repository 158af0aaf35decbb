package dev.modeler.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.base.Splitter;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.io.ModelFiles;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * The public test problems in the folder that the system property {@code corpus} names. A relative
 * path is resolved against the property {@code corpus.base}, if that is set.
 *
 * <pre>{@code
 * @Corpus.Required
 * @ParameterizedTest
 * @MethodSource("dev.modeler.testing.Corpus#netlib")
 * void solves(Corpus.Instance instance) throws IOException { ... instance.read().solve() ... }
 * }</pre>
 */
public final class Corpus {
  /** Reports a test or a class as skipped when no corpus is named. */
  @Retention(RetentionPolicy.RUNTIME)
  @EnabledIfSystemProperty(
      named = "corpus",
      matches = ".*\\S.*",
      disabledReason = "Set -Dcorpus=FOLDER to run the corpus tests.")
  public @interface Required {}

  /** A line of expected.tsv. The objective is NaN where there is none. */
  public record Instance(Path file, Status status, double objective) {
    /** The name of the file, such as {@code afiro.mps.gz}. */
    public String name() {
      return file.getFileName().toString();
    }

    /** Reads the model, dropping any warnings. */
    public Model read() throws IOException {
      return ModelFiles.read(file, warning -> {});
    }

    @Override
    public String toString() {
      return name();
    }
  }

  private Corpus() {}

  /** The feasible LPs of Netlib. */
  public static List<Instance> netlib() throws IOException {
    return instances("netlib");
  }

  /** The large LPs. */
  public static List<Instance> large() throws IOException {
    return instances("large");
  }

  /** Small files with large numbers, missing bounds or the habits of other tools. */
  public static List<Instance> faults() throws IOException {
    return instances("faults");
  }

  /** The infeasible LPs of Netlib. */
  public static List<Instance> infeasible() throws IOException {
    return instances("infeasible");
  }

  /**
   * Lists a folder. Skips the test if no corpus is named, and fails it if the folder is missing.
   */
  public static List<Instance> instances(String folder) throws IOException {
    return instances(
        System.getProperty("corpus", ""), System.getProperty("corpus.base", ""), folder);
  }

  static List<Instance> instances(String corpus, String base, String folder) throws IOException {
    assumeFalse(corpus.isBlank(), "Set -Dcorpus=FOLDER to run the corpus tests.");
    Path table = Path.of(base).resolve(corpus).resolve(folder).resolve("expected.tsv");
    assertTrue(Files.isRegularFile(table), "-Dcorpus leads to no " + table.toAbsolutePath());
    List<Instance> instances = new ArrayList<>();
    for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
      if (!line.isBlank()) {
        List<String> fields = Splitter.on('\t').trimResults().splitToList(line + "\t");
        instances.add(
            new Instance(
                table.resolveSibling(fields.get(0)),
                Status.valueOf(fields.get(1)),
                fields.get(2).isEmpty() ? Double.NaN : Double.parseDouble(fields.get(2))));
      }
    }
    return instances;
  }
}
