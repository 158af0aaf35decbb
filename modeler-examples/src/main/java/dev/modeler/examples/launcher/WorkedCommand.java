package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.examples.Crops;
import dev.modeler.examples.Diet;
import dev.modeler.examples.WorkedProblem;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A worked problem, by its name. It has run well whatever the status of its model. */
@Command(sortOptions = false, sortSynopsis = false)
final class WorkedCommand implements Callable<Integer> {
  private final WorkedProblem problem;

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin final Steps steps;

  @Mixin final Plot plot = new Plot();

  private WorkedCommand(WorkedProblem problem) {
    this.problem = problem;
    steps = new Steps(problem.options());
  }

  static void addAll(CommandLine launcher) {
    for (WorkedProblem problem : WorkedProblem.values()) {
      CommandLine command = new CommandLine(new WorkedCommand(problem));
      command.getCommandSpec().usageMessage().description(problem.description());
      launcher.addSubcommand(problem.title(), command);
    }
  }

  @Override
  public Integer call() {
    steps.refuseIdleFlags();
    PrintWriter out = spec.commandLine().getOut();
    if (!plot.draw(problem.models(), steps.applyTo(SolveOptions.defaults()))) {
      return ExitCode.REFUSED.number;
    }
    if (steps.wanted()) {
      List<Model> models = problem.models();
      for (int index = 0; index < models.size(); index++) {
        Model model = models.get(index);
        out.print(index > 0 ? System.lineSeparator() : "");
        steps.print(model, model.solve(steps.applyTo(SolveOptions.defaults())));
      }
      return ExitCode.OPTIMAL.number;
    }
    switch (problem) {
      case CROPS -> Crops.main(new String[0]);
      case DIET -> Diet.main(new String[0]);
      default -> {
        for (Model model : problem.models()) {
          out.println(model);
          out.println();
          out.println(model.solve());
        }
      }
    }
    return ExitCode.OPTIMAL.number;
  }
}
