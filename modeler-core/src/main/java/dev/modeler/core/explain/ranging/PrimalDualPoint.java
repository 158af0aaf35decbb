package dev.modeler.core.explain.ranging;

/**
 * Values z and reduced costs d that prove each other optimal: z is within its bounds, d is positive
 * only at a lower bound, and negative only at an upper bound. The invariant holds exactly, since
 * what is within the tolerance of a bound or of zero is put there.
 *
 * <p>It need not belong to a basis. A line that is not basic may lie between its bounds, and a
 * basic one may have a reduced cost, as in the answer of an interior-point method.
 */
final class PrimalDualPoint {
  static final double TOLERANCE = 1e-9;

  final double[] values;
  final double[] reducedCosts;
  final double[] lowers;
  final double[] uppers;

  PrimalDualPoint(double[] values, double[] reducedCosts, double[] lowers, double[] uppers) {
    this.values = values;
    this.reducedCosts = reducedCosts;
    this.lowers = lowers;
    this.uppers = uppers;
  }

  PrimalDualPoint copy() {
    return new PrimalDualPoint(
        values.clone(), reducedCosts.clone(), lowers.clone(), uppers.clone());
  }

  /** The distance from a line's value to its bound in a direction. */
  double room(int line, double direction) {
    return direction > 0 ? uppers[line] - values[line] : values[line] - lowers[line];
  }

  boolean isBetweenBounds(int line) {
    return lowers[line] < values[line] && values[line] < uppers[line];
  }

  /** How far a value can move before it passes a bound or leaves one that has a price. */
  double primalRoom(int line, double direction) {
    return reducedCosts[line] != 0 ? 0 : room(line, direction);
  }

  /** How far a reduced cost can move before it pays to move the value. */
  double dualRoom(int line, double direction) {
    return room(line, -direction) > 0 ? Math.abs(reducedCosts[line]) : Double.POSITIVE_INFINITY;
  }

  void addToValue(int line, double change) {
    setValue(line, values[line] + change, TOLERANCE + 1e-12 * Math.abs(change));
  }

  void setValue(int line, double value, double noise) {
    double toLower = value - lowers[line];
    double toUpper = uppers[line] - value;
    boolean atBound = Math.min(toLower, toUpper) <= noise + 1e-13 * Math.abs(value);
    values[line] = !atBound ? value : toLower <= toUpper ? lowers[line] : uppers[line];
  }

  void addToReducedCost(int line, double change) {
    setReducedCost(line, reducedCosts[line] + change, TOLERANCE + 1e-12 * Math.abs(change));
  }

  void setReducedCost(int line, double reducedCost, double noise) {
    boolean isZero = Math.abs(reducedCost) <= noise || room(line, -reducedCost) > 0;
    reducedCosts[line] = isZero ? 0 : reducedCost;
  }
}
