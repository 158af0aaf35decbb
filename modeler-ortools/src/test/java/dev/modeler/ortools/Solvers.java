package dev.modeler.ortools;

import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.spi.Backend;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.List;

/** The arguments and models that the tests share. */
final class Solvers {
  static final String ALL = "dev.modeler.ortools.Solvers#all";
  static final String SEARCHES = "dev.modeler.ortools.Solvers#searches";

  private Solvers() {}

  static List<Backend> all() {
    return List.of(OrTools.highs(), OrTools.glop(), OrTools.scip());
  }

  static List<Backend> searches() {
    return List.of(OrTools.highs(), OrTools.scip());
  }

  static SolveOptions with(Backend backend) {
    return SolveOptions.defaults().withBackend(backend).withWarmStart(false);
  }

  /** A small model with bounds of every kind, in which every other variable is integer. */
  static Model mixed(int seed) {
    Model model = Programs.toModel(RandomPrograms.solvable(seed, 5, 6));
    for (int column = seed % 2; column < model.variables().size(); column += 2) {
      model.variables().get(column).integer();
    }
    return model;
  }
}
