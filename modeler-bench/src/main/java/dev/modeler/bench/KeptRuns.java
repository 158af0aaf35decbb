package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import dev.modeler.bench.Trajectory.Plan;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The runs of {@code plans}, with a file that only grows, by a line for each. The last line for a
 * key is the one that counts. A plan is written as seconds:objective, with ~ for the colon if it is
 * not checked.
 */
final class KeptRuns {
  /** What a run depends on, beside its limit. The model's name includes its folder's. */
  record Key(String model, String solver, int seed, long shuffle) {}

  private static final String HEADER =
      "model\tsolver\tseed\tshuffle\tsense\tlimit\tplans\tseconds\tbound\tnote";

  private final @Nullable Path file;
  private final Map<Key, Trajectory> latest = new HashMap<>();
  private final ListMultimap<String, Trajectory> byModel = ArrayListMultimap.create();

  /** Reads the file, or begins it. Without one, the runs are kept in memory alone. */
  KeptRuns(@Nullable Path file) throws IOException {
    this.file = file;
    List<String> lines = file != null && Files.exists(file) ? Files.readAllLines(file) : List.of();
    if (lines.isEmpty()) {
      append(HEADER);
    }
    for (int line = 0; line < lines.size(); line++) {
      try {
        if (!lines.get(line).equals(HEADER)) {
          parse(lines.get(line));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "%s, line %s is not a run of plans. Delete the line, or keep the runs in another file."
                .formatted(file, line + 1),
            e);
      }
    }
  }

  /** The last run, if it was given at least this long. */
  Optional<Trajectory> find(Key key, double limit) {
    return Optional.ofNullable(latest.get(key)).filter(run -> run.limit() >= limit);
  }

  /** The best of an objective and the checked plans of every run on a model, forgotten or not. */
  double bestKnown(String model, double expected) {
    double best = expected;
    for (Trajectory run : byModel.get(model)) {
      best = run.improve(best);
    }
    return best;
  }

  void add(Key key, Trajectory run) throws IOException {
    remember(key, run);
    String plans =
        run.plans().stream()
            .map(plan -> plan.seconds() + (plan.checked() ? ":" : "~") + plan.objective())
            .collect(Collectors.joining(" "));
    append(
        Joiner.on('\t')
            .join(
                key.model(),
                key.solver(),
                key.seed(),
                key.shuffle(),
                run.sense(),
                run.limit(),
                plans,
                run.seconds(),
                run.bound(),
                run.note().replaceAll("\\s", " ")));
  }

  /** Hides the last run behind one of no length. */
  void forget(Key key) throws IOException {
    if (latest.containsKey(key)) {
      add(
          key,
          new Trajectory(Sense.MINIMIZE, 0, ImmutableList.of(), 0, Double.NaN, "to be run again"));
    }
  }

  private void append(String line) throws IOException {
    if (file != null) {
      // One write for the whole line lets races that run side by side share the file.
      try (OutputStream output = Files.newOutputStream(file, CREATE, APPEND)) {
        output.write((line + "\n").getBytes(UTF_8));
      }
    }
  }

  private void remember(Key key, Trajectory run) {
    latest.put(key, run);
    byModel.put(key.model(), run);
  }

  private void parse(String line) {
    List<String> fields = Splitter.on('\t').splitToList(line);
    checkArgument(fields.size() == 10, "Expected 10 fields.");
    ImmutableList<Plan> plans =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(fields.get(6))
            .map(KeptRuns::parsePlan)
            .collect(toImmutableList());
    remember(
        new Key(
            fields.get(0),
            fields.get(1),
            Integer.parseInt(fields.get(2)),
            Long.parseLong(fields.get(3))),
        new Trajectory(
            Sense.valueOf(fields.get(4)),
            Double.parseDouble(fields.get(5)),
            plans,
            Double.parseDouble(fields.get(7)),
            Double.parseDouble(fields.get(8)),
            fields.get(9)));
  }

  private static Plan parsePlan(String text) {
    List<String> parts = Splitter.onPattern("[:~]").splitToList(text);
    checkArgument(parts.size() == 2, "Expected seconds:objective.");
    return new Plan(
        Double.parseDouble(parts.get(0)), Double.parseDouble(parts.get(1)), text.contains(":"));
  }
}
