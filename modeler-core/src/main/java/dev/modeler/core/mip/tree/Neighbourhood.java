package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;

/** A box within the global bounds, and a short search of it. */
final class Neighbourhood {
  private static final int MOST_NODES = 500;

  /** With fewer of the integer columns fixed, the box is about as hard as the whole. */
  private static final double LEAST_FIXED_SHARE = 0.3;

  private final NodeSolver nodeSolver;
  private final double[] lowers;
  private final double[] uppers;
  private int open;
  private int fixed;

  Neighbourhood(NodeSolver nodeSolver) {
    this.nodeSolver = nodeSolver;
    lowers = nodeSolver.domain.globalLowers.clone();
    uppers = nodeSolver.domain.globalUppers.clone();
    for (int column : nodeSolver.program.integerColumns) {
      open += lowers[column] < uppers[column] ? 1 : 0;
    }
    nodeSolver.meter.add(5L * lowers.length);
  }

  /** Keeps an integer column between the whole numbers next to a value, as its bounds allow. */
  void confine(int column, double value) {
    if (lowers[column] < uppers[column]) {
      double inside = Math.max(lowers[column], Math.min(uppers[column], value));
      lowers[column] = Math.floor(inside + IntegerProgram.TOLERANCE);
      uppers[column] = Math.ceil(inside - IntegerProgram.TOLERANCE);
      fixed += lowers[column] == uppers[column] ? 1 : 0;
    }
  }

  /** Searches the box if it is small enough, and returns whether it was. */
  boolean search(SearchSettings settings, PseudoCosts known, long endWork) {
    if (fixed < LEAST_FIXED_SHARE * open) {
      return false;
    }
    IntegerProgram program = nodeSolver.program;
    SearchSettings nested = settings.nested(MOST_NODES, endWork, nodeSolver.iterationsLeft());
    SearchStatistics statistics = new SearchStatistics(settings.monitor);
    nodeSolver.meter.add(20L * program.source.entryCount());
    try {
      SearchRun.search(
          Programs.of(program, lowers, uppers, program.rows, true),
          nodeSolver.incumbent,
          nested,
          statistics,
          known.select(lowers.length, column -> column),
          DebugSolution.NONE,
          nodeSolver.meter);
    } finally {
      nodeSolver.nestedIterations += statistics.iterations;
    }
    return true;
  }
}
