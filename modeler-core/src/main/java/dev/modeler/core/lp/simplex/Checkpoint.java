package dev.modeler.core.lp.simplex;

/**
 * A copy of a vertex to return to after a few trial pivots, without a factorisation if possible.
 */
final class Checkpoint {
  private final SimplexState state;
  private final double[] liveWeights;
  private final int[] heading;
  private final byte[] moves;
  private final double[] values;
  private final double[] reducedCosts;
  private final double[] weights;

  Checkpoint(SimplexState state, double[] liveWeights) {
    this.state = state;
    this.liveWeights = liveWeights;
    heading = new int[state.form.rows];
    values = new double[heading.length];
    weights = new double[heading.length];
    moves = new byte[state.form.variables];
    reducedCosts = new double[moves.length];
  }

  void save() {
    System.arraycopy(state.variables.heading, 0, heading, 0, heading.length);
    System.arraycopy(state.values.values, 0, values, 0, heading.length);
    System.arraycopy(liveWeights, 0, weights, 0, heading.length);
    System.arraycopy(state.variables.moves, 0, moves, 0, moves.length);
    System.arraycopy(state.reducedCosts.values, 0, reducedCosts, 0, moves.length);
    state.inverse.mark();
  }

  /** Returns false if the values and the reduced costs must be computed afresh. */
  boolean restore() {
    VariableStatuses variables = state.variables;
    // Two passes, since a variable may have left one position and entered at another.
    for (int position = 0; position < heading.length; position++) {
      int visitor = variables.heading[position];
      if (visitor != heading[position]) {
        variables.vacate(position);
        state.pivotRow.review(visitor);
      }
    }
    for (int position = 0; position < heading.length; position++) {
      if (!variables.isBasic(heading[position])) {
        variables.occupy(position, heading[position]);
        state.pivotRow.review(heading[position]);
      }
    }
    System.arraycopy(moves, 0, variables.moves, 0, moves.length);
    for (int position = 0; position < heading.length; position++) {
      state.values.set(position, values[position]);
    }
    System.arraycopy(weights, 0, liveWeights, 0, heading.length);
    System.arraycopy(reducedCosts, 0, state.reducedCosts.values, 0, moves.length);
    state.reducedCosts.restoreCosts();
    if (state.inverse.returnToMark()) {
      return true;
    }
    if (!state.factorize()) {
      state.inverse.mark();
    }
    return false;
  }
}
