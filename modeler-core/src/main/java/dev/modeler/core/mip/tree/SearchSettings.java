package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.outer.OuterApproximation;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one search is run. Its fields are only read while it runs. */
final class SearchSettings {
  /** An open node and its share of the closed ones above it take about 100 bytes. */
  private static final int USUAL_OPEN_NODES = 500_000;

  private static final int LEAST_OPEN_NODES = 5000;

  /** Says when to stop, and hears no reports. */
  final Monitor monitor;

  /** The lazy rows that points have broken so far. The list only grows. */
  final List<SparseRow> lazyRows;

  BiFunction<IntegerProgram, WorkMeter, Relaxation> relaxations;

  /** Whether no other search follows if this one fails. */
  boolean isLastResort;

  /** Solves a continuous program and checks the answer; only an outermost search has one. */
  @Nullable Function<Request, Result> solver;

  boolean hasLazyRows;

  /** What the program approximates, if that is quadratic. Its columns are then not presolved. */
  @Nullable OuterApproximation outer;

  /** Whether the program is one of several that the portfolio sees as a whole. */
  boolean isPart;

  Techniques techniques = Techniques.UNCOUNTED;
  long seed;
  boolean presolve = true;

  /** Whether a heuristic's own programs are presolved, which lazy rows do not prevent. */
  boolean presolvesParts = true;

  boolean cuts = true;
  int threads = 1;
  StoppingRule stoppingRule = StoppingRule.EXACT;
  long nodeLimit = Long.MAX_VALUE;
  long iterationLimit = Long.MAX_VALUE;

  /** What runs beside the tree; only an outermost search has one. */
  @Nullable Portfolio portfolio;

  SearchThreads pool = new SearchThreads(1);

  int openNodes = USUAL_OPEN_NODES;

  /** For tests, whose trees are too small to reach a return to the root. */
  boolean revisitsAtOnce;

  /** The number of searches that enclose this one as their heuristic. */
  int nesting;

  SearchSettings(
      Monitor monitor,
      List<SparseRow> lazyRows,
      BiFunction<IntegerProgram, WorkMeter, Relaxation> relaxations) {
    this.monitor = monitor;
    this.lazyRows = lazyRows;
    this.relaxations = relaxations;
  }

  /** The settings of a heuristic's small search inside this one. */
  SearchSettings nested(
      List<SparseRow> itsLazyRows, long nestedNodeLimit, long nestedIterationLimit) {
    SearchSettings nested = new SearchSettings(monitor, itsLazyRows, relaxations);
    nested.techniques = techniques;
    nested.seed = seed;
    nested.presolve = presolve;
    nested.presolvesParts = presolvesParts;
    nested.cuts = cuts;
    nested.stoppingRule = stoppingRule;
    nested.nodeLimit = nestedNodeLimit;

    nested.iterationLimit = nestedIterationLimit;
    nested.nesting = nesting + 1;
    return nested;
  }

  /** Whether independent parts are searched apart. */
  boolean splits() {
    return presolve && nesting == 0 && techniques.isOn(PartsSearch.NAME);
  }

  /** The settings of one of a number of independent parts, without limits or a gap. */
  SearchSettings ofPart(int parts) {
    SearchSettings part = nested(lazyRows, Long.MAX_VALUE, Long.MAX_VALUE);
    part.nesting = nesting;
    part.isPart = true;
    part.solver = solver;
    part.stoppingRule = StoppingRule.EXACT;
    part.threads = threads;
    part.pool = pool;
    part.portfolio = portfolio;
    part.openNodes = Math.max(LEAST_OPEN_NODES, openNodes / parts);
    return part;
  }
}
