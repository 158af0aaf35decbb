package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Monitor;
import java.util.function.BiFunction;

/** How one search is run. Its fields are set before it starts, and only read while it runs. */
final class SearchSettings {
  /** An open node and its share of the closed ones above it take about 100 bytes. */
  private static final int USUAL_OPEN_NODES = 500_000;

  /** Says when to stop, and hears no reports. */
  final Monitor monitor;

  final IncumbentCheck check;
  BiFunction<IntegerProgram, WorkMeter, Relaxation> relaxations;
  Techniques techniques = Techniques.UNCOUNTED;
  long seed;
  boolean presolve = true;
  boolean cuts = true;
  int threads = 1;
  StoppingRule stoppingRule = StoppingRule.EXACT;
  long nodeLimit = Long.MAX_VALUE;
  long iterationLimit = Long.MAX_VALUE;

  /** The count of the meter at which a heuristic's search ends. */
  long workLimit = Long.MAX_VALUE;

  int openNodes = USUAL_OPEN_NODES;

  /** The number of searches that enclose this one as their heuristic. */
  int nesting;

  SearchSettings(
      Monitor monitor,
      IncumbentCheck check,
      BiFunction<IntegerProgram, WorkMeter, Relaxation> relaxations) {
    this.monitor = monitor;
    this.check = check;
    this.relaxations = relaxations;
  }

  /** The settings of a heuristic's small search inside this one. */
  SearchSettings nested(long nestedNodeLimit, long nestedWorkLimit, long nestedIterationLimit) {
    SearchSettings nested = new SearchSettings(monitor, check, relaxations);
    nested.techniques = techniques;
    nested.seed = seed;
    nested.presolve = presolve;
    nested.cuts = cuts;
    nested.stoppingRule = stoppingRule;
    nested.nodeLimit = nestedNodeLimit;
    nested.workLimit = nestedWorkLimit;
    nested.iterationLimit = nestedIterationLimit;
    nested.nesting = nesting + 1;
    return nested;
  }
}
