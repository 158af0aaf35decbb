package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import java.util.function.Supplier;

/** Modeler through its public API, from a cold start. The solve includes the compile step. */
final class ModelerAttempt implements Attempt {
  private final Model model;
  private final SolveOptions options;

  ModelerAttempt(LinearProgram program, SolveOptions options) {
    this.model = Programs.toModel(program);
    this.options = options.withWarmStart(false);
  }

  @Override
  public Supplier<Answer> solve() {
    Solution solution = model.solve(options);
    return () -> answer(model, solution);
  }

  static Answer answer(Model model, Solution solution) {
    ImmutableList<Var> variables = model.variables();
    return Answer.of(
        solution.status(),
        variables.size(),
        column -> solution.value(variables.get(column)),
        solution.iterations());
  }
}
