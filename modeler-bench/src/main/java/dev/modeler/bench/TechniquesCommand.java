package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.mip.tree.BranchAndCut;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Shows what each presolve rule, separator and heuristic does, and what a folder costs without it.
 */
@Command(
    name = "techniques",
    description =
        "Counts the calls, work and successes of presolve rules, separators and heuristics.")
final class TechniquesCommand extends Subcommand {
  private record Effort(double iterations, double nodes, double seconds) {}

  @Mixin Selection selection = new Selection();

  @Option(
      names = "--off",
      paramLabel = "NAME",
      split = ",",
      description = "Switch these techniques off.")
  Set<String> off = new HashSet<>();

  @Option(names = "--seed", paramLabel = "SEED", description = "Seeds the solver's random choices.")
  long seed;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "The limit for one solve.")
  double limit = 60;

  @Override
  public Integer call() throws IOException {
    checkPositive("--time-limit", limit);
    List<String> names = BranchAndCut.techniqueNames();
    for (String name : off) {
      checkArgument(
          names.contains(name), "There is no technique '%s'. Use one of %s.", name, names);
    }
    Techniques techniques = Techniques.countedWithout(off);
    List<Effort> efforts = new ArrayList<>();
    print("%-26s %12s %14s %10s %10s%n", "instance", "outcome", "iterations", "nodes", "seconds");
    for (Instance instance : selection.instances()) {
      Request request =
          Request.of(Programs.readAny(instance.file(), selection.shuffle)).withSeed(seed);
      long start = System.nanoTime();
      Result result =
          new CheckedEngine(techniques)
              .solve(request.withMonitor(() -> Measures.secondsSince(start) > limit), null, true);
      Effort effort =
          new Effort(
              (double) result.iterations(), (double) result.nodes(), Measures.secondsSince(start));
      efforts.add(effort);
      printEffort(instance.name(), result.outcome().name(), effort);
    }
    printEffort(
        "shifted geometric mean",
        "",
        new Effort(
            Measures.geometricMean(efforts, Effort::iterations, 100),
            Measures.geometricMean(efforts, Effort::nodes, 10),
            Measures.geometricMean(efforts, Effort::seconds, Measures.SHIFT_SECONDS)));
    print("%n%-26s %12s %14s %10s%n", "technique", "calls", "work", "successes");
    Map<String, Techniques.Usage> table = techniques.table();
    for (String name : names) {
      Techniques.Usage usage = table.getOrDefault(name, new Techniques.Usage(0, 0, 0));
      print(
          "%-26s %12d %14d %10s%n",
          name, usage.calls(), usage.work(), off.contains(name) ? "off" : usage.successes());
    }
    return 0;
  }

  private void printEffort(String name, String outcome, Effort effort) {
    print(
        "%-26s %12s %14.0f %10.0f %10.3f%n",
        name, outcome, effort.iterations, effort.nodes, effort.seconds);
  }
}
