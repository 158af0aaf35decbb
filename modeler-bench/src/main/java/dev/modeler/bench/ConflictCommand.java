package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.analysis.Conflict;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the search for conflicts, and has a peer judge each. */
@Command(
    name = "conflict",
    description =
        "Finds a conflict in each infeasible model. A peer confirms that it is infeasible, and"
            + " feasible without any one member.")
final class ConflictCommand extends Subcommand {
  @Mixin Selection selection = new Selection();

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each search.")
  double timeLimit = 10;

  @Option(names = "--peer", paramLabel = "NAME", description = "The judge: highs or glop.")
  String peer = "highs";

  @Override
  public Integer call() throws IOException {
    checkPositive("--time-limit", timeLimit);
    checkArgument(
        List.of("highs", "glop").contains(peer), "--peer is %s. Use highs or glop.", peer);
    List<Instance> instances = selection.instances();
    warmUp();
    print("%-16s %8s %6s %7s %9s  %s%n", "", "of rows", "rows", "bounds", "ms", peer);
    int confirmed = 0;
    double slowest = 0;
    for (Instance instance : instances) {
      Model model = read(instance);
      long start = System.nanoTime();
      Conflict conflict = find(model, timeLimit);
      double seconds = (System.nanoTime() - start) / 1e9;
      String verdict = verdict(model, conflict, seconds);
      confirmed += verdict.equals(ConflictJudge.CONFIRMED) ? 1 : 0;
      slowest = Math.max(slowest, seconds);
      print(
          "%-16s %8d %6d %7d %9.1f  %s%n",
          instance.name(),
          model.constraints().size(),
          conflict.constraints().size(),
          conflict.bounds().size(),
          1e3 * seconds,
          verdict);
    }
    print("%d of %d confirmed; the slowest took %.2f s%n", confirmed, instances.size(), slowest);
    return confirmed == instances.size() ? 0 : 1;
  }

  private String verdict(Model model, Conflict conflict, double seconds) {
    if (conflict.status() == Status.FEASIBLE) {
      return "no conflict: the model is feasible";
    }
    if (!conflict.isMinimal() || seconds > timeLimit) {
      return "not minimal in time: " + conflict.stopReason();
    }
    return new ConflictJudge(model, peer.equals("glop") ? "GLOP" : OrToolsAttempt.HIGHS)
        .verdictOn(conflict.limits());
  }

  private void warmUp() throws IOException {
    long start = System.nanoTime();
    for (Instance instance : selection.warmUpInstances()) {
      double left = selection.warmUp - (System.nanoTime() - start) / 1e9;
      if (left > 0) {
        find(read(instance), left);
      }
    }
  }

  private Model read(Instance instance) throws IOException {
    return Programs.toModel(Programs.readAny(instance.file(), selection.shuffle));
  }

  private static Conflict find(Model model, double seconds) {
    Duration limit = Duration.ofNanos((long) (seconds * 1e9));
    return Conflict.find(model, SolveOptions.defaults().withTimeLimit(limit));
  }
}
