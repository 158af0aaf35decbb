package dev.modeler.exact;

import static dev.modeler.exact.Fractions.typed;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Judges an answer in fractions, with no tolerance. Columns and rows are treated alike, as lines
 * with two bounds: first the columns, then the rows.
 */
public final class ExactCheck {
  private final ExactAnswer answer;
  private final LinearProgram program;
  private final int columns;

  /** 1 for a minimisation, −1 for a maximisation. */
  private final int sense;

  private ExactCheck(ExactAnswer answer) {
    this.answer = answer;
    program = answer.program();
    columns = program.columnCount();
    sense = program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  /**
   * {@return whether an answer's evidence proves its outcome}
   *
   * @param answer any answer
   */
  public static boolean proves(ExactAnswer answer) {
    ExactCheck check = new ExactCheck(answer);
    List<BigFraction> values = answer.values();
    List<BigFraction> duals = answer.duals();
    List<BigFraction> ray = answer.ray();
    if (values != null && !check.isFeasible(values)) {
      return false;
    }
    return switch (answer.outcome()) {
      case OPTIMAL -> values != null && duals != null && check.isComplementary(values, duals);
      case UNBOUNDED -> values != null && ray != null && check.improvesWithoutEnd(ray);
      case INFEASIBLE -> ray != null ? check.isFarkasRay(ray) : hasCrossedBounds(check.program);
      case STOPPED, FAILED -> true;
      case INFEASIBLE_OR_UNBOUNDED -> false;
    };
  }

  /**
   * {@return whether some lower bound exceeds its upper bound, which no Farkas ray can express}
   *
   * @param program any program
   */
  public static boolean hasCrossedBounds(LinearProgram program) {
    return lines(program)
        .anyMatch(
            line -> {
              double lower = bound(program, line, -1);
              double upper = bound(program, line, 1);
              return Double.isFinite(lower)
                  && Double.isFinite(upper)
                  && typed(lower).compareTo(typed(upper)) > 0;
            });
  }

  private boolean isFeasible(List<BigFraction> point) {
    List<BigFraction> levels = levels(point);
    return lines(program)
        .allMatch(
            line ->
                beyond(levels.get(line), line, -1) <= 0 && beyond(levels.get(line), line, 1) <= 0);
  }

  /** A line with a price must stand at the bound that the price's sign names. */
  private boolean isComplementary(List<BigFraction> point, List<BigFraction> duals) {
    List<BigFraction> levels = levels(point);
    return lines(program)
        .allMatch(
            line -> {
              BigFraction price =
                  line < columns ? answer.reducedCost(line) : duals.get(line - columns);
              return price.isZero() || beyond(levels.get(line), line, -sense * price.signum()) == 0;
            });
  }

  private boolean improvesWithoutEnd(List<BigFraction> direction) {
    List<BigFraction> rates = levels(direction);
    BigFraction gain =
        ExactAnswer.objectiveAt(program, direction).subtract(typed(program.offset()));
    return sense * gain.signum() < 0
        && lines(program)
            .allMatch(
                line ->
                    rates.get(line).isZero()
                        || Double.isInfinite(bound(program, line, rates.get(line).signum())));
  }

  /** yᵀ(Ax) − (Aᵀy)ᵀx is zero at every point, yet the bounds force it to be positive. */
  private boolean isFarkasRay(List<BigFraction> ray) {
    BigFraction least = BigFraction.ZERO;
    for (int line = 0; line < columns + program.rowCount(); line++) {
      BigFraction weight =
          line < columns ? answer.priced(line, ray).negate() : ray.get(line - columns);
      if (!weight.isZero()) {
        double bound = bound(program, line, -weight.signum());
        if (Double.isInfinite(bound)) {
          return false;
        }
        least = least.add(weight.multiply(typed(bound)));
      }
    }
    return least.signum() > 0;
  }

  private List<BigFraction> levels(List<BigFraction> point) {
    List<BigFraction> levels = new ArrayList<>(point);
    levels.addAll(answer.activities(point));
    return levels;
  }

  /** Positive outside the bound on that side, zero on it, and negative inside. */
  private int beyond(BigFraction level, int line, int side) {
    double bound = bound(program, line, side);
    return Double.isInfinite(bound) ? -1 : side * Integer.signum(level.compareTo(typed(bound)));
  }

  /** The lower bound for a negative side, and the upper bound for a positive one. */
  private static double bound(LinearProgram program, int line, int side) {
    int row = line - program.columnCount();
    if (row < 0) {
      return side < 0 ? program.columnLower(line) : program.columnUpper(line);
    }
    return side < 0 ? program.rowLower(row) : program.rowUpper(row);
  }

  private static IntStream lines(LinearProgram program) {
    return IntStream.range(0, program.columnCount() + program.rowCount());
  }
}
