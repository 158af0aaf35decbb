package dev.modeler.simplex;

/**
 * A copy of a vertex to return to after a few trial pivots, without a factorisation if possible.
 */
final class Checkpoint {
  private final Vertex vertex;
  private final double[] liveWeights;
  private final int[] heading;
  private final byte[] moves;
  private final double[] values;
  private final double[] reducedCosts;
  private final double[] weights;

  Checkpoint(Vertex vertex, double[] liveWeights) {
    this.vertex = vertex;
    this.liveWeights = liveWeights;
    heading = new int[vertex.problem.rows];
    values = new double[heading.length];
    weights = new double[heading.length];
    moves = new byte[vertex.problem.variables];
    reducedCosts = new double[moves.length];
  }

  void save() {
    System.arraycopy(vertex.variables.heading, 0, heading, 0, heading.length);
    System.arraycopy(vertex.values.values, 0, values, 0, heading.length);
    System.arraycopy(liveWeights, 0, weights, 0, heading.length);
    System.arraycopy(vertex.variables.moves, 0, moves, 0, moves.length);
    System.arraycopy(vertex.reducedCosts.values, 0, reducedCosts, 0, moves.length);
    vertex.inverse.mark();
  }

  /** Returns false if the values and the reduced costs must be computed afresh. */
  boolean restore() {
    Variables variables = vertex.variables;
    // Two passes, since a variable may have left one position and entered at another.
    for (int position = 0; position < heading.length; position++) {
      int visitor = variables.heading[position];
      if (visitor != heading[position]) {
        variables.vacate(position);
        vertex.pivotRow.review(visitor);
      }
    }
    for (int position = 0; position < heading.length; position++) {
      if (!variables.isBasic(heading[position])) {
        variables.occupy(position, heading[position]);
        vertex.pivotRow.review(heading[position]);
      }
    }
    System.arraycopy(moves, 0, variables.moves, 0, moves.length);
    for (int position = 0; position < heading.length; position++) {
      vertex.values.set(position, values[position]);
    }
    System.arraycopy(weights, 0, liveWeights, 0, heading.length);
    System.arraycopy(reducedCosts, 0, vertex.reducedCosts.values, 0, moves.length);
    vertex.reducedCosts.restoreCosts();
    if (vertex.inverse.returnToMark()) {
      return true;
    }
    if (!vertex.factorize()) {
      vertex.inverse.mark();
    }
    return false;
  }
}
