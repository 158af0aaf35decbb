package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races solvers on a folder. They take turns on each instance, so drift affects all alike. */
@Command(
    name = "race",
    description = "Times the solve call of each solver on a folder of instances.")
final class RaceCommand extends Subcommand {
  @Mixin Selection selection = new Selection();
  @Mixin JvmOptions jvm = new JvmOptions("1g");

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "SOLVER",
      description =
          "Any of ${COMPLETION-CANDIDATES}. By default, Modeler and the peers for the first instance's kind.")
  @Nullable List<Entrant> solvers;

  @Option(names = "--repeats", paramLabel = "N", description = "Take the best of this many runs.")
  int repeats = 5;

  @Option(
      names = "--repeat-budget",
      paramLabel = "SECONDS",
      description = "Stop repeating once a solver has spent this long on an instance.")
  double repeatBudget = 3;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The hard stop for one solve, and the charge for all but a right answer.")
  double limit = 60;

  @Option(
      names = "--tsv",
      paramLabel = "FILE",
      description = "Also write each result to this file.")
  @Nullable Path tsv;

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkPositive("--repeats", repeats);
    checkPositive("--time-limit", limit);
    ImmutableList<Instance> instances = selection.instances();
    ImmutableSet<Entrant> entrants =
        ImmutableSet.copyOf(solvers != null ? solvers : usualSolvers(instances.get(0)));
    Scoreboard scoreboard = new Scoreboard(entrants, limit);
    Map<Entrant, Lane> lanes = new LinkedHashMap<>();
    for (Entrant entrant : entrants) {
      lanes.put(
          entrant, new Lane(entrant, jvm.toList(), selection, selection.warmUpInstances(), limit));
    }
    try (Writer table = tsv == null ? Writer.nullWriter() : Files.newBufferedWriter(tsv)) {
      table.write(
          "instance\tsolver\tverdict\tseconds\tcharged_seconds\tcpu_seconds\titerations\tnote\n");
      print("%-22s", "ms (iterations)");
      entrants.forEach(entrant -> print(" %20s", entrant));
      print("%n");
      for (Instance instance : instances) {
        scoreboard.add(instance.name(), race(instance, lanes, table));
      }
    } finally {
      for (Lane lane : lanes.values()) {
        lane.close();
      }
    }
    print("%n%s", scoreboard.summary());
    return scoreboard.modelerIsAlwaysRight() ? 0 : 1;
  }

  private static List<Entrant> usualSolvers(Instance first) throws IOException {
    LinearProgram program = Programs.readAny(first.file(), 0);
    boolean integers = program.hasIntegers();
    if (Programs.isQuadratic(program)) {
      return Stream.of(Entrant.MODELER, Entrant.HIGHS_DIRECT, Entrant.OJALGO)
          .filter(entrant -> entrant.takesQuadratic(integers))
          .toList();
    }
    return List.of(
        Entrant.MODELER,
        Entrant.HIGHS,
        Entrant.HIGHS_DIRECT,
        integers ? Entrant.CBC : Entrant.CLP,
        integers ? Entrant.SCIP : Entrant.GLOP,
        Entrant.OJALGO);
  }

  private Map<Entrant, Run> race(Instance instance, Map<Entrant, Lane> lanes, Writer table)
      throws IOException, InterruptedException {
    Map<Entrant, Run> runs = new LinkedHashMap<>();
    print("%-22s", instance.name());
    for (Map.Entry<Entrant, Lane> lane : lanes.entrySet()) {
      Run run = lane.getValue().best(instance, repeats, repeatBudget);
      runs.put(lane.getKey(), run);
      if (run.isRight()) {
        print(" %11.2f %8s", 1e3 * run.seconds(), "(" + run.iterationsText() + ")");
      } else {
        print(" %20s", run.verdict());
      }
      table.write(
          String.format(
              Locale.ROOT,
              "%s\t%s\t%s\t%.6f\t%.6f\t%.2f\t%s\t%s\n",
              instance.name(),
              lane.getKey(),
              run.verdict(),
              run.seconds(),
              run.charged(limit),
              run.cpuSeconds(),
              run.iterationsText(),
              run.note()));
      table.flush();
    }
    print("%n");
    return runs;
  }
}
