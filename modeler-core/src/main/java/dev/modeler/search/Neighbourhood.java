package dev.modeler.search;

import dev.modeler.integer.IntegerProgram;

/** A box within the global bounds, and a short search of it. */
final class Neighbourhood {
  private static final int MOST_NODES = 500;

  /** With fewer of the integer columns fixed, the box is about as hard as the whole. */
  private static final double LEAST_FIXED_SHARE = 0.3;

  private final Evaluator evaluator;
  private final double[] lowers;
  private final double[] uppers;
  private int open;
  private int fixed;

  Neighbourhood(Evaluator evaluator) {
    this.evaluator = evaluator;
    lowers = evaluator.domain.globalLowers.clone();
    uppers = evaluator.domain.globalUppers.clone();
    for (int column : evaluator.program.integerColumns) {
      open += lowers[column] < uppers[column] ? 1 : 0;
    }
    evaluator.meter.add(5L * lowers.length);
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
  boolean search(Settings settings, PseudoCosts known, long endWork) {
    if (fixed < LEAST_FIXED_SHARE * open) {
      return false;
    }
    IntegerProgram program = evaluator.program;
    Settings nested = settings.nested(MOST_NODES, endWork, evaluator.iterationsLeft());
    Tally tally = new Tally(settings.monitor);
    evaluator.meter.add(20L * program.source.entryCount());
    try {
      Stage.search(
          Programs.of(program, lowers, uppers, program.rows, true),
          evaluator.incumbent,
          nested,
          tally,
          known.select(lowers.length, column -> column),
          Witness.NONE,
          evaluator.meter);
    } finally {
      evaluator.nestedIterations += tally.iterations;
    }
    return true;
  }
}
