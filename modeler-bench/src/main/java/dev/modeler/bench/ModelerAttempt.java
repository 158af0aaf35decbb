package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import java.time.Duration;
import java.util.function.Supplier;

/** Modeler through its public API, from a cold start. The solve includes the compile step. */
final class ModelerAttempt implements Attempt, Search {
  private final Model model;
  private final SolveOptions options;

  ModelerAttempt(LinearProgram program, SolveOptions options) {
    this(Programs.toModel(program), options);
  }

  ModelerAttempt(Model model, SolveOptions options) {
    this.model = model;
    this.options = options.withWarmStart(false);
  }

  @Override
  public Supplier<Answer> solve() {
    Solution solution = model.solve(options);
    return () -> answer(model, solution);
  }

  @Override
  public double run(double limit, int seed, Listener listener) {
    ImmutableList<Var> variables = model.variables();
    Solution solution =
        model.solve(
            options
                .withTimeLimit(Duration.ofNanos((long) (limit * 1e9)))
                .withSeed(seed)
                .withSolutionListener(
                    plan -> listener.found(variables.stream().mapToDouble(plan::value).toArray())));
    return switch (solution.status()) {
      case INFEASIBLE -> Search.noPlanBound(model.compile().sense());
      case UNBOUNDED -> Double.NaN;
      default -> solution.bestBound();
    };
  }

  @Override
  public void close() {}

  static Answer answer(Model model, Solution solution) {
    ImmutableList<Var> variables = model.variables();
    return Answer.of(
        solution.status(),
        variables.size(),
        column -> solution.value(variables.get(column)),
        solution.iterations());
  }
}
