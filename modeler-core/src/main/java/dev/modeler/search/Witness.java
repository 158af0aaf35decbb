package dev.modeler.search;

import dev.modeler.integer.IntegerProgram;
import dev.modeler.integer.Row;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The test mode: knows the one optimal point of a program, and fails as soon as a cut or a
 * reduction removes it before a solution as good is found.
 */
final class Witness {
  /** Knows no point, and never fails. */
  static final Witness NONE = new Witness(null, Double.POSITIVE_INFINITY);

  private static final double SLACK = 1e-5;

  private final double @Nullable [] point;
  private final double objective;

  Witness(double @Nullable [] point, double objective) {
    this.point = point;
    this.objective = objective;
  }

  /** The witness for a presolved program, which must still hold it. */
  Witness into(IntegerProgram reduced, UnaryOperator<double[]> project, double cutoff) {
    if (point == null || objective > cutoff) {
      return NONE;
    }
    double[] projected = project.apply(point);
    Witness witness = new Witness(projected, objective);
    witness.checkBounds(reduced.lowers, reduced.uppers, cutoff, "Presolve");
    reduced.rows.forEach(row -> witness.checkRow(row, cutoff, "Presolve"));
    if (reduced.objective(projected) > objective + SLACK * (1 + Math.abs(objective))) {
      witness.checkGone(cutoff, "Presolve");
    }
    return witness;
  }

  /** The witness for a node: none unless the point is on its side of every split above it. */
  Witness at(Node node) {
    for (Node step = node; point != null && step.parent != null; step = step.parent) {
      double beyond = (point[step.column] - step.bound) * (step.upper ? 1 : -1);
      if (step.distance > 0 && beyond > 0.5) {
        return NONE;
      }
    }
    return this;
  }

  void checkRow(Row row, double cutoff, String culprit) {
    if (point != null && row.violation(point) > SLACK) {
      checkGone(cutoff, culprit);
    }
  }

  void checkBounds(double[] lowers, double[] uppers, double cutoff, String culprit) {
    for (int column = 0; point != null && column < point.length; column++) {
      if (point[column] < lowers[column] - SLACK || point[column] > uppers[column] + SLACK) {
        checkGone(cutoff, culprit);
      }
    }
  }

  /** Fails unless the point is of no interest any more. */
  void checkGone(double cutoff, String culprit) {
    if (point != null && objective < cutoff - 1e-7 * Math.abs(objective)) {
      throw new IllegalStateException(culprit + " removed the known optimum.");
    }
  }
}
