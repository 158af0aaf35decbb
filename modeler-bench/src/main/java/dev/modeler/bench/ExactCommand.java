package dev.modeler.bench;

import com.google.common.base.Stopwatch;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.analysis.Proof;
import java.io.IOException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Counts the instances whose answer is proven in fractions within a time limit. */
@Command(name = "exact", description = "Proves the answer of each linear program in fractions.")
final class ExactCommand extends Subcommand {
  @Mixin Selection selection = new Selection();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For the solve and the exact answer of one instance together.")
  double timeLimit = 60;

  private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
  private int verified;

  @Override
  public Integer call() throws IOException {
    checkPositive("--time-limit", timeLimit);
    List<Instance> instances = selection.instances();
    Stopwatch warming = Stopwatch.createStarted();
    for (Instance instance : selection.warmUpInstances()) {
      if (seconds(warming) < selection.warmUp) {
        SolveOptions rest = within(selection.warmUp - seconds(warming));
        ExactSolution.of(read(instance).solve(rest), rest);
      }
    }
    print("%-12s %8s %8s %7s  %s%n", "instance", "solve s", "exact s", "digits", "answer");
    for (Instance instance : instances) {
      measure(instance);
    }
    print(
        "%d of %d proven exactly within %s s each, in %.1f s together; the slowest in %.1f s.%n",
        times.getCount(), instances.size(), timeLimit, times.getSum(), Math.max(0, times.getMax()));
    print("Proof holds for %d of the floating-point answers.%n", verified);
    return times.getCount() == instances.size() ? 0 : 1;
  }

  private void measure(Instance instance) throws IOException {
    Model model = read(instance);
    Stopwatch clock = Stopwatch.createStarted();
    Solution solution = model.solve(within(timeLimit));
    double solving = seconds(clock);
    ExactSolution exact = ExactSolution.of(solution, within(timeLimit - solving));
    boolean optimal = exact.status() == Status.OPTIMAL;
    BigFraction objective = optimal ? exact.objective() : BigFraction.ZERO;
    double total = seconds(clock);
    Expected expected = instance.expected();
    boolean right =
        exact.status() == expected.status()
            && (!optimal || expected.matches(objective.doubleValue()));
    if (right && total <= timeLimit) {
      times.accept(total);
    }
    boolean holds = Proof.of(solution).holds();
    verified += holds ? 1 : 0;
    print(
        "%-12s %8.3f %8.3f %7s  %s%s%s%n",
        instance.name(),
        solving,
        total - solving,
        optimal ? objective.getDenominator().toString().length() : "",
        optimal ? objective.doubleValue() : exact.status() + " (" + exact.stopReason() + ")",
        right ? "" : ", NOT AS EXPECTED",
        holds ? "" : ", Proof does not hold");
  }

  private Model read(Instance instance) throws IOException {
    return Programs.toModel(Programs.read(instance.file(), selection.shuffle));
  }

  private static SolveOptions within(double seconds) {
    return SolveOptions.defaults()
        .withTimeLimit(Duration.ofNanos((long) (1e9 * Math.max(0, seconds))));
  }

  private static double seconds(Stopwatch clock) {
    return clock.elapsed().toNanos() / 1e9;
  }
}
