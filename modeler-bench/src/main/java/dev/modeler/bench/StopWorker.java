package dev.modeler.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.base.Splitter;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.io.ModelFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;

/** The child JVM that stops solves of one model. */
final class StopWorker {
  enum Way {
    TIME_LIMIT,
    CANCELLATION,
    INTERRUPT
  }

  /** With a size after it, this names the transport model in place of a file. */
  static final String TRANSPORT = "transport:";

  private StopWorker() {}

  /** Takes the model. For each line with a way and a moment, replies with the solve's seconds. */
  public static void main(String[] arguments) throws IOException {
    ChildJvm.endWithParent();
    String source = arguments[0];
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      // A model that has been solved keeps its matrix, and would skip a stage.
      Model model =
          source.startsWith(TRANSPORT)
              ? TransportWorker.model(Integer.parseInt(source.substring(TRANSPORT.length())))
              : ModelFiles.read(Path.of(source), warning -> {});
      long nanos = (long) (1e9 * Double.parseDouble(fields.get(1)));
      ChildJvm.reply(solve(model, Way.valueOf(fields.get(0)), nanos));
    }
  }

  private static double solve(Model model, Way way, long nanos) {
    AtomicBoolean cancelled = new AtomicBoolean();
    SolveOptions options =
        switch (way) {
          case TIME_LIMIT -> SolveOptions.defaults().withTimeLimit(Duration.ofNanos(nanos));
          case CANCELLATION -> SolveOptions.defaults().withCancellation(cancelled::get);
          case INTERRUPT -> SolveOptions.defaults();
        };
    Runnable signal =
        way == Way.INTERRUPT ? Thread.currentThread()::interrupt : () -> cancelled.set(true);
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    double seconds =
        Measures.time(
                () -> {
                  var unused = timer.schedule(signal, nanos, NANOSECONDS);
                  return model.solve(options);
                })
            .seconds();
    timer.shutdownNow();
    Uninterruptibles.awaitTerminationUninterruptibly(timer);
    Thread.interrupted();
    return seconds;
  }
}
