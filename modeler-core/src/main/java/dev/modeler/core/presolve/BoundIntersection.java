package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_LOWER;
import static dev.modeler.spi.BasisStatus.AT_UPPER;

import dev.modeler.spi.BasisStatus;
import org.jspecify.annotations.Nullable;

/**
 * The intersection of a variable's bounds with bounds from another source.
 *
 * @param movedLower whether its lower bound comes from the other source
 * @param movedUpper whether its upper bound does
 */
record BoundIntersection(Bounds bounds, boolean movedLower, boolean movedUpper) {
  /**
   * Intersects the bounds, keeping the variable's own where the two agree to within noise.
   *
   * @param row the row that the other bounds come from, which sets the tolerances
   * @param scale the change of that row's activity per unit of the variable
   */
  static BoundIntersection of(
      WorkingProgram problem, Bounds own, Bounds other, int row, double scale) {
    Tolerances tolerances = problem.tolerances;
    double size = Math.abs(scale);
    double lower = other.lower();
    double upper = other.upper();
    if (!((lower - own.upper()) * size <= tolerances.violation(row, lower * size)
        && (own.lower() - upper) * size <= tolerances.violation(row, upper * size))) {
      throw Tolerances.contradiction(
          (lower - own.upper()) * size > tolerances.doubt(row, lower * size)
              || (own.lower() - upper) * size > tolerances.doubt(row, upper * size));
    }
    double lowerNoise = tolerances.noise(row, lower * size) / size;
    double upperNoise = tolerances.noise(row, upper * size) / size;
    boolean movedLower = lower > own.lower() + lowerNoise;
    boolean movedUpper = upper < own.upper() - upperNoise;
    lower = movedLower ? lower : own.lower();
    upper = movedUpper ? upper : own.upper();
    if (movedLower && lower > upper - lowerNoise) {
      lower = upper;
    } else if (movedUpper && upper < lower + upperNoise) {
      upper = lower;
    }
    return new BoundIntersection(new Bounds(lower, upper), movedLower, movedUpper);
  }

  /**
   * The same for a column's bounds, which stay whole if it is integer. Null if the rounding is in
   * doubt, so that the row must stay.
   */
  static @Nullable BoundIntersection ofColumn(
      WorkingProgram problem, int column, Bounds other, int row, double scale) {
    Bounds usable = problem.integer[column] ? Integrality.round(problem, row, other, scale) : other;
    return usable == null ? null : of(problem, problem.columnBounds(column), usable, row, scale);
  }

  boolean moved() {
    return movedLower || movedUpper;
  }

  /** Whether a variable with this status is held by a bound from the other source. */
  boolean holds(BasisStatus status) {
    return status == AT_LOWER ? movedLower : status == AT_UPPER && movedUpper;
  }
}
