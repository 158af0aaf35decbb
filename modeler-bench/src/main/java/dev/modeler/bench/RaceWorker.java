package dev.modeler.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The child JVM of one entrant. For each request (file, expected status, expected objective) it
 * replies twice: when the solve call begins, and with the judged {@link Run}.
 */
final class RaceWorker {
  private final Entrant entrant;
  private final long shuffle;
  private @Nullable Path lastFile;
  private @Nullable LinearProgram lastProgram;

  private RaceWorker(Entrant entrant, long shuffle) {
    this.entrant = entrant;
    this.shuffle = shuffle;
  }

  /** Takes the entrant and the shuffle seed. */
  public static void main(String[] arguments) throws IOException {
    ChildJvm.endWithParent();
    RaceWorker worker = new RaceWorker(Entrant.valueOf(arguments[0]), Long.parseLong(arguments[1]));
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      try {
        worker
            .run(
                Path.of(fields.get(0)),
                new Expected(Status.valueOf(fields.get(1)), Double.parseDouble(fields.get(2))))
            .reply();
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        Run.unfinished(Run.Verdict.FAILED, e.toString()).reply();
      }
    }
  }

  private Run run(Path file, Expected expected) throws IOException {
    LinearProgram program = read(file);
    try (Attempt attempt = entrant.load(program)) {
      // The garbage of reading and loading is not the solve's to collect.
      System.gc();
      ChildJvm.reply(Lane.STARTED);
      double cpuStart = Measures.cpuSeconds();
      long start = System.nanoTime();
      Supplier<Answer> solved = attempt.solve();
      double seconds = Measures.secondsSince(start);
      double cpuSeconds = Measures.cpuSeconds() - cpuStart;
      Answer answer = solved.get();
      Optional<String> fault = expected.faultIn(program, answer);
      Run.Verdict ifFaulty = answer.isVerdict() ? Run.Verdict.WRONG : Run.Verdict.UNPROVEN;
      return new Run(
          fault.isEmpty() ? Run.Verdict.RIGHT : ifFaulty,
          seconds,
          cpuSeconds,
          answer.iterations(),
          fault.orElse(""));
    }
  }

  private LinearProgram read(Path file) throws IOException {
    if (lastProgram == null || !file.equals(lastFile)) {
      lastProgram = Programs.readAny(file, shuffle);
      lastFile = file;
    }
    return lastProgram;
  }
}
