package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.examples.KleeMinty;
import dev.modeler.textbook.TableauOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code klee-minty N}. */
@Command(
    name = "klee-minty",
    description = "A cube that costs Dantzig's rule 2^N - 1 pivots.",
    sortOptions = false,
    sortSynopsis = false)
final class KleeMintyCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "N",
      arity = "0..1",
      description = "The dimension; 10 by default, or 3 with --steps.")
  @Nullable Integer dimensions;

  @Mixin Steps steps = new Steps(TableauOptions.defaults());

  @Override
  public void run() {
    steps.refuseIdleFlags();
    if (dimensions != null && (dimensions < 1 || dimensions > KleeMinty.MOST_DIMENSIONS)) {
      throw new ParameterException(
          spec.commandLine(), "N must be from 1 to " + KleeMinty.MOST_DIMENSIONS + ".");
    }
    if (steps.wanted()) {
      Model model = KleeMinty.model(dimensions == null ? 3 : dimensions);
      steps.print(model, model.solve(steps.applyTo(SolveOptions.defaults())));
    } else {
      KleeMinty.main(dimensions == null ? new String[0] : new String[] {dimensions.toString()});
    }
  }
}
