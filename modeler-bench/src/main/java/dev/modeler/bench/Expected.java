package dev.modeler.bench;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Status;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The right answer to a program, and the one standard that every solver is held to. It shares no
 * code with any of them.
 *
 * @param objective the optimum, which matters only if the status is optimal
 */
record Expected(Status status, double objective) {
  /**
   * The relative error allowed in the objective and in each bound and row. The peers work to 1e-7
   * on a scaled program, so a tighter standard would charge them for their default settings.
   */
  static final double TOLERANCE = 1e-6;

  /** The relative gap at which every solver may call an integer solution optimal. */
  static final double GAP = 1e-4;

  /** The distance from a whole number that is allowed: the loosest default among the peers. */
  private static final double INTEGRALITY = 1e-5;

  /** Takes one solver's word for it, to compare others with. */
  static Expected from(LinearProgram program, Answer answer) {
    return new Expected(
        answer.status(),
        answer.status() == Status.OPTIMAL ? objectiveAt(program, answer.values()) : Double.NaN);
  }

  /** Says what is wrong with the answer, if anything. The objective is taken from its point. */
  Optional<String> faultIn(LinearProgram program, Answer answer) {
    if (answer.status() != status) {
      return Optional.of(answer.status() + ", expected " + status);
    }
    if (status != Status.OPTIMAL) {
      return Optional.empty();
    }
    Optional<String> fault = faultAt(program, answer.values());
    if (fault.isPresent()) {
      return fault;
    }
    double found = objectiveAt(program, answer.values());
    // Solvers measure the gap against their own solution.
    double gap = program.hasIntegers() ? GAP * Math.abs(found) : 0;
    return matches(Math.max(found - gap, Math.min(found + gap, objective)))
        ? Optional.empty()
        : Optional.of("objective " + found + ", expected " + objective);
  }

  /** Says which bound, row or integrality a point breaks, if any. */
  static Optional<String> faultAt(LinearProgram program, ImmutableDoubleArray point) {
    double violation = violation(program, point);
    if (Double.isNaN(violation) || violation > TOLERANCE) {
      return Optional.of(String.format(Locale.ROOT, "point infeasible by %.1e", violation));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      double value = point.get(column);
      if (program.isInteger(column) && Math.abs(value - Math.rint(value)) > INTEGRALITY) {
        return Optional.of("integer column " + column + " is " + value);
      }
    }
    return Optional.empty();
  }

  boolean matches(double found) {
    return Math.abs(found - objective) <= TOLERANCE * Math.max(1, Math.abs(objective));
  }

  static double objectiveAt(LinearProgram program, ImmutableDoubleArray point) {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    double curved = 0;
    for (int term = 0; terms != null && term < terms.size(); term++) {
      curved +=
          terms.values().get(term)
              * point.get(terms.first().get(term))
              * point.get(terms.second().get(term));
    }
    return program.offset()
        + curved
        + IntStream.range(0, program.columnCount())
            .mapToDouble(column -> program.cost(column) * point.get(column))
            .sum();
  }

  /** The worst excess over a bound, relative to the largest term involved if that is above one. */
  private static double violation(LinearProgram program, ImmutableDoubleArray point) {
    double worst = 0;
    double[] activities = new double[program.rowCount()];
    double[] largestTerms = new double[program.rowCount()];
    for (int column = 0; column < program.columnCount(); column++) {
      double value = point.get(column);
      worst =
          Math.max(
              worst,
              excess(
                  value,
                  program.columnLower(column),
                  program.columnUpper(column),
                  Math.abs(value)));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        double term = program.entryValue(entry) * value;
        activities[row] += term;
        largestTerms[row] = Math.max(largestTerms[row], Math.abs(term));
      }
    }
    for (int row = 0; row < activities.length; row++) {
      worst =
          Math.max(
              worst,
              excess(
                  activities[row],
                  program.rowLower(row),
                  program.rowUpper(row),
                  largestTerms[row]));
    }
    return worst;
  }

  private static double excess(double value, double lower, double upper, double magnitude) {
    return Math.max(lower - value, value - upper) / Math.max(1, magnitude);
  }
}
