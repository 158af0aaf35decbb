package dev.modeler.search;

/** Searches among the roundings of the relaxed solution: RENS (Berthold, 2014). */
final class Rens implements Heuristic {
  private final Settings settings;
  private final Evaluator evaluator;
  private final PseudoCosts pseudoCosts;

  Rens(Settings settings, Evaluator evaluator, PseudoCosts pseudoCosts) {
    this.settings = settings;
    this.evaluator = evaluator;
    this.pseudoCosts = pseudoCosts;
  }

  @Override
  public boolean run(double[] point, long endWork) {
    Neighbourhood roundings = new Neighbourhood(evaluator);
    for (int column : evaluator.program.integerColumns) {
      roundings.confine(column, point[column]);
    }
    return roundings.search(settings, pseudoCosts, endWork);
  }
}
