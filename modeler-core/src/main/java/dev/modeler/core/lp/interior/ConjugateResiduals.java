package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The directions of the generalised conjugate residual method (Eisenstat, Elman and Schultz, 1983).
 * Where refinement with a regularised factor crawls, because a few eigenvalues are smaller than the
 * regularisation, it takes about one step for each of them.
 */
final class ConjugateResiduals {
  /** A direction that changes a smaller share of the residual is in the null space. */
  private static final double LEAST_EFFECT = 1e-6;

  private final List<double[]> directions = new ArrayList<>();

  /** By how much each direction lowers the residual. They are orthonormal. */
  private final List<double[]> effects = new ArrayList<>();

  /**
   * Takes over a direction and its effect, and moves a solution along what is new in them.
   *
   * @return false if nothing is new
   */
  boolean step(double[] direction, double[] effect, double[] solution, double[] residual) {
    for (int index = 0; index < effects.size(); index++) {
      double share = Vectors.dot(effect, effects.get(index));
      Vectors.addTo(effect, -share, effects.get(index));
      Vectors.addTo(direction, -share, directions.get(index));
    }
    double norm = Math.sqrt(Vectors.dot(effect, effect));
    if (!(norm > LEAST_EFFECT * Math.sqrt(Vectors.dot(residual, residual)))) {
      return false;
    }
    Arrays.setAll(effect, at -> effect[at] / norm);
    Arrays.setAll(direction, at -> direction[at] / norm);
    effects.add(effect);
    directions.add(direction);
    double length = Vectors.dot(residual, effect);
    Vectors.addTo(solution, length, direction);
    Vectors.addTo(residual, -length, effect);
    return true;
  }
}
