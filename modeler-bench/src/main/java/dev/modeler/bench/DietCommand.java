package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link DietBenchmark}. */
@Command(name = "diet", description = "Builds and solves two small diets in a warm JVM, with JMH.")
final class DietCommand extends Subcommand {
  @Mixin JvmOptions jvm = new JvmOptions("1g");

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "SOLVER",
      description = "The solvers to time.")
  List<String> solvers = SOLVERS;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The warm-up iterations, and as many measured ones.")
  int iterations = 5;

  @Option(names = "--seconds", paramLabel = "SECONDS", description = "The length of an iteration.")
  double seconds = 1;

  @Option(names = "--forks", paramLabel = "N", description = "The JVMs for each solver and diet.")
  int forks = 1;

  private static final ImmutableList<String> SOLVERS =
      ImmutableList.of("modeler", "highs", "clp", "glop", "ojalgo", "commons-math");

  @Override
  public Integer call() throws RunnerException {
    checkArgument(
        SOLVERS.containsAll(solvers), "--solvers is %s. Choose from %s.", solvers, SOLVERS);
    checkPositive("--seconds", seconds);
    checkPositive("--forks", forks);
    TimeValue length = TimeValue.milliseconds((long) Math.ceil(1e3 * seconds));
    new Runner(
            new OptionsBuilder()
                .include(DietBenchmark.class.getName())
                .param("solver", solvers.toArray(String[]::new))
                .warmupIterations(iterations)
                .warmupTime(length)
                .measurementIterations(iterations)
                .measurementTime(length)
                .forks(forks)
                .jvmArgs(jvm.toList().toArray(String[]::new))
                .shouldFailOnError(true)
                .build())
        .run();
    return 0;
  }
}
