package dev.modeler.core.verify;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Judges the proofs that there is no optimum.
 *
 * <p>A computed ray leaks: numbers that should be zero point at a bound that forbids them. Each
 * leak must be as small as rounding noise, and what the ray proves must far outweigh what all leaks
 * together could undo, so that noise alone proves nothing.
 */
final class RayCheck {
  /** The rounding error of one sum, relative to the total magnitude of its terms. */
  private static final double ROUNDING = 1e-14;

  /** A proof must survive values (or duals) of this many times their typical size. */
  private static final double REACH = 1e3;

  /** A bound this large would turn noise into a number that matters, so it counts as none. */
  private static final double REMOTE = 1e12;

  /** Along a ray, the gradient may change by this share of its terms. */
  private static final double LEVEL = 1e-11;

  private RayCheck() {}

  /** With d = −Aᵀy, d·x + y·Ax is zero for every x; the bounds must demand that it is positive. */
  static @Nullable String flawInFarkasRay(AnswerCheck check, LineSums ray) {
    if (ray.firstNotFinite() >= 0) {
      return "the ray is not finite at " + check.name(ray.firstNotFinite());
    }
    double demand = 0;
    double doubt = 0;
    LineSums rowSizes = null;
    for (int line = 0; line < ray.sums.length; line++) {
      double size = Math.abs(ray.sums[line]);
      if (size <= ROUNDING * ray.terms[line]) {
        continue;
      }
      double bound = ray.sums[line] > 0 ? check.lower(line) : check.upper(line);
      boolean harms = ray.sums[line] * bound < 0;
      if (harms && Math.abs(bound) >= REMOTE && ray.isNoiseOfRay(line, size)) {
        Units units = check.units();
        int typical = units.bounds().typical(units.block(line)) + units.exponent(line);
        rowSizes = rowSizes != null ? rowSizes : atUnitValues(check);
        double reach = Math.max(Math.scalb(REACH, typical), askedOf(check, ray, rowSizes, line));
        doubt += size * Math.min(Math.abs(bound), reach);
      } else if (Double.isInfinite(bound)) {
        return "the ray needs a bound that " + check.name(line) + " does not have";
      } else {
        demand += ray.sums[line] * bound;
        doubt += ROUNDING * ray.terms[line] * Math.abs(bound);
      }
    }
    return demand > doubt ? null : "the ray shows a conflict of " + demand + " ± " + doubt;
  }

  private static LineSums atUnitValues(AnswerCheck check) {
    double[] ones = new double[check.program.columnCount()];
    Arrays.fill(ones, 1);
    return LineSums.ofValues(check, ones);
  }

  /**
   * The value that a column needs to make up for the sides of its rows and for a unit of all their
   * other columns, as the ray weighs these rows. Beside a big-M, that is far beyond the typical.
   */
  private static double askedOf(AnswerCheck check, LineSums ray, LineSums rowSizes, int line) {
    LinearProgram program = check.program;
    if (line >= program.columnCount()) {
      return 0;
    }
    double sides = 0;
    for (int entry = program.columnStart(line); entry < program.columnEnd(line); entry++) {
      int row = program.columnCount() + program.entryRow(entry);
      double side = ray.sums[row] > 0 ? check.lower(row) : check.upper(row);
      sides += Double.isFinite(side) ? ray.terms[row] * (Math.abs(side) + rowSizes.terms[row]) : 0;
    }
    return sides / ray.terms[line];
  }

  static @Nullable String flawInDirection(AnswerCheck check, LineSums ray) {
    if (ray.firstNotFinite() >= 0) {
      return "the ray is not finite at " + check.name(ray.firstNotFinite());
    }
    Hessian hessian = check.hessian();
    for (int column = 0; hessian != null && column < hessian.size(); column++) {
      if (check.lower(column) < check.upper(column)
          && Math.abs(hessian.slope(column, ray.sums))
              > LEVEL * hessian.slopeTerms(column, ray.sums)) {
        return "the objective bends along the ray at " + check.name(column);
      }
    }
    double gain = 0;
    double doubt = 0;
    for (int column = 0; column < check.program.columnCount(); column++) {
      double term = check.sign() * check.program.cost(column) * ray.sums[column];
      gain -= term;
      doubt += ROUNDING * Math.abs(term);
    }
    for (int line = 0; line < ray.sums.length; line++) {
      double size = Math.abs(ray.sums[line]);
      double bound = ray.sums[line] > 0 ? check.upper(line) : check.lower(line);
      if (size <= ROUNDING * ray.terms[line] || Double.isInfinite(bound)) {
        continue;
      }
      if (!ray.isNoiseOfRay(line, size)) {
        return "the ray meets a bound of " + check.name(line);
      }
      Units units = check.units();
      int typical = units.costs().typical(units.block(line)) - units.exponent(line);
      doubt += size * Math.scalb(REACH, typical);
    }
    return gain > doubt ? null : "the ray improves the objective by " + gain + " ± " + doubt;
  }
}
