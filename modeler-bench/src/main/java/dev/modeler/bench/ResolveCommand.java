package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Compares a warm and a cold solve of the same changed model. Each change starts from an optimum of
 * the unchanged model, and each solve is timed once, since a second would not start where the first
 * did.
 */
@Command(
    name = "resolve",
    description = "Changes one bound so that it cuts off the optimum, then solves warm and cold.")
final class ResolveCommand extends Subcommand {
  private record Effort(double seconds, long pivots) {}

  private record Change(Effort warm, Effort cold, Status status, Optional<String> fault) {}

  private static final String ROW = "%-22s %8s %10s %12s %12s %10s %10s%n";

  @Mixin Selection selection = new Selection();

  @Option(
      names = "--changes",
      paramLabel = "N",
      description = "The changes tried on each instance.")
  int changeCount = 3;

  @Option(names = "--seed", paramLabel = "SEED", description = "Chooses the changes.")
  long seed = 1;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "The limit for one solve.")
  double limit = 60;

  private int faults;

  @Override
  public Integer call() throws IOException {
    checkPositive("--changes", changeCount);
    checkPositive("--time-limit", limit);
    ImmutableList<Instance> instances = selection.instances();
    warmUp();
    print(
        ROW,
        "mean of the changes",
        "changes",
        "infeasible",
        "warm pivots",
        "cold pivots",
        "warm ms",
        "cold ms");
    List<Change> all = new ArrayList<>();
    for (Instance instance : instances) {
      // The seed is the instance's own, so that a filter does not alter its changes.
      List<Change> changes = change(instance, new Random(31 * seed + instance.name().hashCode()));
      printMeans(instance.name(), changes);
      changes.forEach(change -> change.fault().ifPresent(fault -> report(instance, fault)));
      all.addAll(changes);
    }
    printMeans("all", all);
    print("%nWarm as a ratio to cold %10s %26s%n", "totals", "shifted geometric means");
    printRatios("pivots (shift 1)", all, Effort::pivots, 1);
    printRatios("time (shift 10 ms)", all, Effort::seconds, Measures.SHIFT_SECONDS);
    printRatios("time (no shift)", all, Effort::seconds, 0);
    print("%d changes, %d faults%n", all.size(), faults);
    return faults == 0 ? 0 : 1;
  }

  private void warmUp() throws IOException {
    long start = System.nanoTime();
    // A seed that no timed change uses.
    Random random = new Random(~seed);
    for (Instance instance : Iterables.cycle(selection.warmUpInstances())) {
      if (Measures.secondsSince(start) >= selection.warmUp) {
        return;
      }
      change(instance, random)
          .forEach(change -> change.fault().ifPresent(fault -> report(instance, fault)));
    }
  }

  private List<Change> change(Instance instance, Random random) throws IOException {
    LinearProgram program = Programs.read(instance.file(), selection.shuffle);
    SolveOptions options =
        SolveOptions.defaults().withTimeLimit(Duration.ofNanos((long) (1e9 * limit)));
    Model warmModel = Programs.toModel(program);
    List<Change> changes = new ArrayList<>();
    while (changes.size() < changeCount) {
      Answer optimum = ModelerAttempt.answer(warmModel, warmModel.solve(options));
      Optional<String> fault = instance.expected().faultIn(program, optimum);
      fault.ifPresent(cause -> report(instance, "unchanged: " + cause));
      Optional<Branch> branch = Branch.choose(program, optimum.values(), random);
      if (fault.isPresent() || branch.isEmpty()) {
        break;
      }
      Model coldModel = Programs.toModel(program);
      branch.get().applyTo(coldModel);
      branch.get().applyTo(warmModel);
      changes.add(compare(warmModel, coldModel, options, branch.get()));
      branch.get().undo(warmModel, program);
    }
    return changes;
  }

  private static Change compare(
      Model warmModel, Model coldModel, SolveOptions options, Branch branch) {
    Measures.Timed<Solution> warm = Measures.time(() -> warmModel.solve(options));
    Measures.Timed<Solution> cold =
        Measures.time(() -> coldModel.solve(options.withWarmStart(false)));
    LinearProgram changed = coldModel.compile();
    Answer reference = ModelerAttempt.answer(coldModel, cold.result());
    Expected expected = Expected.from(changed, reference);
    Optional<String> fault =
        reference.status() == Status.OPTIMAL || reference.status() == Status.INFEASIBLE
            ? expected
                .faultIn(changed, reference)
                .map("cold: "::concat)
                .or(
                    () ->
                        expected
                            .faultIn(changed, ModelerAttempt.answer(warmModel, warm.result()))
                            .map("warm: "::concat))
            : Optional.of("cold: " + reference.status());
    return new Change(
        effort(warm), effort(cold), reference.status(), fault.map(cause -> branch + ", " + cause));
  }

  private static Effort effort(Measures.Timed<Solution> solve) {
    return new Effort(solve.seconds(), solve.result().iterations());
  }

  private void report(Instance instance, String fault) {
    faults++;
    print("WRONG on %s: %s%n", instance.name(), fault);
  }

  private void printMeans(String name, List<Change> changes) {
    print(
        "%-22s %8d %10d %12.1f %12.1f %10.2f %10.2f%n",
        name,
        changes.size(),
        changes.stream().filter(change -> change.status() == Status.INFEASIBLE).count(),
        mean(changes, change -> change.warm().pivots()),
        mean(changes, change -> change.cold().pivots()),
        mean(changes, change -> 1e3 * change.warm().seconds()),
        mean(changes, change -> 1e3 * change.cold().seconds()));
  }

  private void printRatios(
      String name, List<Change> changes, ToDoubleFunction<Effort> figure, double shift) {
    ToDoubleFunction<Change> warm = change -> figure.applyAsDouble(change.warm());
    ToDoubleFunction<Change> cold = change -> figure.applyAsDouble(change.cold());
    print(
        "  %-21s %10.3f %26.3f%n",
        name,
        mean(changes, warm) / mean(changes, cold),
        Measures.geometricMean(changes, warm, shift)
            / Measures.geometricMean(changes, cold, shift));
  }

  private static double mean(List<Change> changes, ToDoubleFunction<Change> figure) {
    return changes.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }
}
