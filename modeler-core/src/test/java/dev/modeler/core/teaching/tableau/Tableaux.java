package dev.modeler.core.teaching.tableau;

import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.backend.Backends;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.TableauOptions;
import dev.modeler.textbook.Trace;
import java.util.ArrayList;
import java.util.List;

/** What the tests of the tableau backend share. */
final class Tableaux {
  static final TableauOptions DEFAULTS = TableauOptions.defaults();

  private Tableaux() {}

  /** Each phase-one method and the dual simplex, with each rule. */
  static List<TableauOptions> allMethods() {
    List<TableauOptions> all = new ArrayList<>();
    for (PivotRule rule : PivotRule.values()) {
      for (PhaseOne phaseOne : PhaseOne.values()) {
        all.add(DEFAULTS.withRule(rule).withPhaseOne(phaseOne));
      }
      all.add(DEFAULTS.withRule(rule).withDualSimplex(true));
    }
    return all;
  }

  static SolveOptions using(TableauOptions options) {
    return SolveOptions.defaults().withBackend(Backends.tableau(options));
  }

  static ExactSolution solve(Model model, TableauOptions options) {
    return ExactSolution.of(model.solve(using(options)));
  }

  static Trace trace(Model model, TableauOptions options) {
    return Trace.of(model.solve(using(options)));
  }

  static List<Tableau.Move> moves(ExactSolution solution) {
    return Trace.of(solution.rounded()).tableaux().stream().map(Tableau::move).toList();
  }
}
