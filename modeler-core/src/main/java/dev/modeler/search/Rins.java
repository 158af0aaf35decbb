package dev.modeler.search;

import dev.modeler.integer.IntegerProgram;

/**
 * Fixes the integer columns on which the relaxed and the best solution agree, and searches among
 * the others: RINS (Danna, Rothberg and Le Pape, 2005).
 */
final class Rins implements Heuristic {
  private final Settings settings;
  private final Evaluator evaluator;
  private final PseudoCosts pseudoCosts;

  Rins(Settings settings, Evaluator evaluator, PseudoCosts pseudoCosts) {
    this.settings = settings;
    this.evaluator = evaluator;
    this.pseudoCosts = pseudoCosts;
  }

  @Override
  public boolean run(double[] point, long endWork) {
    double[] best = evaluator.incumbent.point();
    if (best == null) {
      return false;
    }
    Neighbourhood agreed = new Neighbourhood(evaluator);
    for (int column : evaluator.program.integerColumns) {
      if (Math.abs(point[column] - best[column]) <= IntegerProgram.TOLERANCE) {
        agreed.confine(column, best[column]);
      }
    }
    return agreed.search(settings, pseudoCosts, endWork);
  }
}
