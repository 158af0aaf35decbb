package dev.modeler.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Model;
import dev.modeler.bench.PlanRecorder.Event;
import dev.modeler.io.ModelFiles;
import dev.modeler.spi.LinearProgram;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;

/**
 * The child JVM of one entrant of {@code plans}. For each request (file, limit, seed) it checks and
 * sends each plan as it is found, so that none is lost if the JVM is ended.
 */
final class PlansWorker implements Search.Listener {
  private final LinearProgram rows;
  private final long start = System.nanoTime();
  private double lastLogged = Double.NaN;

  private PlansWorker(LinearProgram rows) {
    this.rows = rows;
  }

  /** Takes the entrant and the shuffle seed. */
  public static void main(String[] arguments) throws IOException {
    ChildJvm.endWithParent();
    Entrant entrant = Entrant.valueOf(arguments[0]);
    long shuffle = Long.parseLong(arguments[1]);
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      try {
        Model model = read(Path.of(fields.get(0)));
        if (shuffle != 0) {
          model = Programs.toModel(Programs.shuffle(Programs.plainRows(model), shuffle));
        }
        run(entrant, model, Double.parseDouble(fields.get(1)), Integer.parseInt(fields.get(2)));
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        ChildJvm.reply(Event.FAILED, e);
      }
    }
  }

  private static Model read(Path file) throws IOException {
    return WrittenModels.FOLDER.equals(file.getParent())
        ? requireNonNull(WrittenModels.byName().get(file.getFileName().toString())).get()
        : ModelFiles.read(file, warning -> {});
  }

  private static void run(Entrant entrant, Model model, double limit, int seed) {
    // A copy is compiled, so that Modeler's own compile step stays on the clock.
    LinearProgram rows = Programs.plainRows(model.copy());
    double bound;
    double seconds;
    double cpuSeconds;
    try (Search search = entrant.search(model, rows)) {
      // The garbage of reading and loading is not the solve's to collect.
      System.gc();
      ChildJvm.reply(Event.STARTED, rows.sense());
      double cpuStart = Measures.cpuSeconds();
      PlansWorker worker = new PlansWorker(rows);
      bound = search.run(limit, seed, worker);
      seconds = worker.now();
      cpuSeconds = Measures.cpuSeconds() - cpuStart;
    }
    ChildJvm.reply(Event.ENDED, seconds, cpuSeconds, bound);
  }

  @Override
  public void found(double[] point) {
    check(now(), point);
  }

  @Override
  public void logged(double objective) {
    lastLogged = now();
    ChildJvm.reply(Event.LOGGED, lastLogged, objective);
  }

  @Override
  public void confirmed(double[] point) {
    check(Double.isNaN(lastLogged) ? now() : lastLogged, point);
  }

  private void check(double seconds, double[] values) {
    ImmutableDoubleArray point = ImmutableDoubleArray.copyOf(values);
    Expected.faultAt(rows, point)
        .ifPresentOrElse(
            fault -> ChildJvm.reply(Event.BROKEN, fault),
            () -> ChildJvm.reply(Event.CHECKED, seconds, Expected.objectiveAt(rows, point)));
  }

  private double now() {
    return Measures.secondsSince(start);
  }
}
