package dev.modeler.core.presolve;

import static dev.modeler.core.presolve.PresolveRule.Scope.ANY;
import static dev.modeler.core.presolve.PresolveRule.Scope.CONTINUOUS;
import static dev.modeler.core.presolve.PresolveRule.Scope.INTEGER;
import static dev.modeler.core.presolve.PresolveRule.Scope.LINEAR;
import static dev.modeler.core.presolve.PresolveRule.Scope.LINEAR_INTEGER;
import static dev.modeler.core.presolve.PresolveRule.Timing.COLUMN;
import static dev.modeler.core.presolve.PresolveRule.Timing.EARLY;
import static dev.modeler.core.presolve.PresolveRule.Timing.FIRST;
import static dev.modeler.core.presolve.PresolveRule.Timing.LAST;
import static dev.modeler.core.presolve.PresolveRule.Timing.LATE;
import static dev.modeler.core.presolve.PresolveRule.Timing.MIDDLE;
import static dev.modeler.core.presolve.PresolveRule.Timing.ONCE;
import static dev.modeler.core.presolve.PresolveRule.Timing.ROW;
import static dev.modeler.core.presolve.PresolveRule.Timing.ROW_SCAN;

import java.util.List;

/** The list of all presolve rules. Its order has no meaning. */
public final class PresolveRules {
  static final List<PresolveRule> ALL =
      List.of(
          new PresolveRule("singleton-row", ANY, ROW, 1, SingletonRow::apply),
          new PresolveRule("redundant-row", ANY, ROW, 2, RedundantRow::apply),
          new PresolveRule("forcing-row", ANY, ROW, 3, ForcingRow::apply),
          new PresolveRule("doubleton-equation", ANY, ROW, 4, DoubletonEquation::apply),
          new PresolveRule("fixed-column", ANY, COLUMN, 1, FixedColumn::apply),
          new PresolveRule("dual-fixing", ANY, COLUMN, 2, DualFixing::apply),
          new PresolveRule("free-singleton", ANY, COLUMN, 3, ImpliedFreeColumn::applyToSingleton),
          new PresolveRule("propagation", INTEGER, ROW_SCAN, 1, Propagation::apply),
          new PresolveRule("coefficients", INTEGER, ROW_SCAN, 2, CoefficientTightening::apply),
          new PresolveRule("divisibility", INTEGER, ROW_SCAN, 3, Divisibility::apply),
          new PresolveRule("all-or-nothing", INTEGER, ROW_SCAN, 4, AllOrNothing::apply),
          new PresolveRule("divisibility", INTEGER, FIRST, 1, Divisibility::sweep),
          new PresolveRule("parallel-rows", ANY, EARLY, 1, ParallelRows::sweep),
          new PresolveRule("parallel-columns", LINEAR, EARLY, 2, ParallelColumns::sweep),
          new PresolveRule("free-slacks", LINEAR, EARLY, 3, all -> SlackColumns.sweep(all, false)),
          new PresolveRule("dominated-columns", LINEAR, EARLY, 4, DominatedColumns::sweep),
          new PresolveRule("implied-free-columns", LINEAR, EARLY, 5, ImpliedFreeColumn::sweep),
          new PresolveRule("implied-integers", LINEAR_INTEGER, MIDDLE, 1, ImpliedIntegers::sweep),
          new PresolveRule("dual-bounds", LINEAR_INTEGER, MIDDLE, 2, DualBounds::sweep),
          new PresolveRule("clique-merging", INTEGER, MIDDLE, 3, CliqueMerging::sweep),
          new PresolveRule("pair-dominance", LINEAR_INTEGER, MIDDLE, 4, PairDominance::sweep),
          new PresolveRule("probing", INTEGER, MIDDLE, 5, Probing::sweep),
          new PresolveRule("dependent-equations", ANY, ONCE, 1, DependentEquations::sweep),
          // Late, because an equation that takes in its slack is no longer there for a
          // substitution.
          new PresolveRule("priced-slacks", LINEAR, LATE, 1, all -> SlackColumns.sweep(all, true)),
          new PresolveRule("sparsify", INTEGER, LATE, 2, Sparsify::sweep),
          new PresolveRule("loose-bounds", CONTINUOUS, LAST, 1, LooseBounds::sweep));

  private PresolveRules() {}

  /** Returns the names of the rules. */
  public static List<String> names() {
    return ALL.stream().map(PresolveRule::name).distinct().toList();
  }
}
