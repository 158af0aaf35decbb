package dev.modeler.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import dev.modeler.Model;
import dev.modeler.io.ModelFileException;
import dev.modeler.io.ModelFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The child JVM of {@link ReadCommand}. A request is a reader and its files. The reply is the
 * seconds, and the bounded rows and the columns of the first model; a refusal takes forever and has
 * none.
 */
final class ReadWorker {
  static final String MODELER = "modeler";
  static final String OR_TOOLS = "or-tools";

  private ReadWorker() {}

  public static void main(String[] arguments) throws IOException {
    ChildJvm.endWithParent();
    Loader.loadNativeLibraries();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      System.gc();
      boolean accepted =
          fields.get(0).equals(MODELER)
              ? readWithModeler(fields.subList(1, fields.size()))
              : readWithOrTools(fields.get(1));
      if (!accepted) {
        ChildJvm.reply(Double.POSITIVE_INFINITY, 0, 0);
      }
    }
  }

  private static boolean readWithModeler(List<String> files) throws IOException {
    List<Model> models = new ArrayList<>();
    long start = System.nanoTime();
    try {
      for (String file : files) {
        models.add(ModelFiles.read(Path.of(file), warning -> {}));
      }
    } catch (ModelFileException refusal) {
      System.err.println(refusal.getMessage());
      return false;
    }
    double seconds = Measures.secondsSince(start);
    long rows =
        models.get(0).constraints().stream()
            .filter(row -> isBounded(row.lowerBound(), row.upperBound()))
            .count();
    ChildJvm.reply(seconds, rows, models.get(0).variables().size());
    return true;
  }

  /** ModelBuilder's own importFromMpsFile parses the path as if it were the text, and fails. */
  private static boolean readWithOrTools(String file) {
    ModelBuilder model = new ModelBuilder();
    long start = System.nanoTime();
    // ModelBuilder's own importFromMpsFile takes the path for the text of the file.
    boolean accepted = model.getHelper().importFromMpsFile(file);
    double seconds = Measures.secondsSince(start);
    if (accepted) {
      // It keeps N rows beyond the objective, which constrain nothing.
      long rows =
          IntStream.range(0, model.numConstraints())
              .mapToObj(model::constraintFromIndex)
              .filter(row -> isBounded(row.getLowerBound(), row.getUpperBound()))
              .count();
      ChildJvm.reply(seconds, rows, model.numVariables());
    }
    model.getHelper().delete();
    return accepted;
  }

  private static boolean isBounded(double lower, double upper) {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }
}
