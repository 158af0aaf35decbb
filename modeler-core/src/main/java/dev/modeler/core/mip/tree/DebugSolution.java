package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The test mode: knows the one optimal point of a program, and fails as soon as a cut or a
 * reduction removes it before a solution as good is found.
 */
final class DebugSolution {
  /** Knows no point, and never fails. */
  static final DebugSolution NONE = new DebugSolution(null, Double.POSITIVE_INFINITY);

  private static final double SLACK = 1e-5;

  private final double @Nullable [] point;
  private final double objective;

  DebugSolution(double @Nullable [] point, double objective) {
    this.point = point;
    this.objective = objective;
  }

  /** The debug solution for a presolved program, which must still hold it. */
  DebugSolution into(IntegerProgram reduced, UnaryOperator<double[]> project, double cutoff) {
    if (point == null || objective > cutoff) {
      return NONE;
    }
    double[] projected = project.apply(point);
    DebugSolution debugSolution = new DebugSolution(projected, objective);
    debugSolution.checkBounds(reduced.lowers, reduced.uppers, cutoff, "Presolve");
    reduced.rows.forEach(row -> debugSolution.checkRow(row, cutoff, "Presolve"));
    if (reduced.objective(projected) > objective + SLACK * (1 + Math.abs(objective))) {
      debugSolution.checkGone(cutoff, "Presolve");
    }
    return debugSolution;
  }

  /**
   * The debug solution for a node: none unless the point is on its side of every split above it.
   */
  DebugSolution at(Node node) {
    for (Node step = node; point != null && step.parent != null; step = step.parent) {
      double beyond = (point[step.column] - step.bound) * (step.upper ? 1 : -1);
      if (step.distance > 0 && beyond > 0.5) {
        return NONE;
      }
    }
    return this;
  }

  /** The debug solution for an independent part, whose own optimum it holds. */
  DebugSolution ofPart(IntegerProgram part, UnaryOperator<double[]> project, double cutoff) {
    if (point == null || objective > cutoff) {
      return NONE;
    }
    double[] projected = project.apply(point);
    return new DebugSolution(projected, part.objective(projected));
  }

  void checkRow(SparseRow row, double cutoff, String culprit) {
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
