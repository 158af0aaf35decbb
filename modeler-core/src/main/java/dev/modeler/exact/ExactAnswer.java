package dev.modeler.exact;

import static dev.modeler.exact.Fractions.normal;
import static dev.modeler.exact.Fractions.typed;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Result} in fractions, for a program whose numbers are read as {@linkplain
 * Fractions#typed typed}. Evidence that is missing is null. Immutable.
 *
 * @param program the program that it answers
 * @param outcome how the solve ended
 * @param values a feasible point
 * @param duals the duals of an optimum
 * @param ray as {@link Result#ray()} defines it
 */
public record ExactAnswer(
    LinearProgram program,
    Outcome outcome,
    @Nullable List<BigFraction> values,
    @Nullable List<BigFraction> duals,
    @Nullable List<BigFraction> ray) {

  /** An attachment of a result that holds its fractions. */
  public interface Source {
    /** {@return the answer} */
    ExactAnswer answer();
  }

  /**
   * {@return the objective of a program at a point}
   *
   * @param program any program
   * @param point a value for each column
   */
  public static BigFraction objectiveAt(LinearProgram program, List<BigFraction> point) {
    BigFraction sum = typed(program.offset());
    for (int column = 0; column < point.size(); column++) {
      sum = sum.add(point.get(column).multiply(typed(program.cost(column))));
    }
    return normal(sum);
  }

  /** {@return the objective at the values} */
  public BigFraction objective() {
    return objectiveAt(program, present(values));
  }

  /**
   * {@return the value of a column}
   *
   * @param column its index
   */
  public BigFraction value(int column) {
    return normal(present(values).get(column));
  }

  /**
   * {@return the dual of a row}
   *
   * @param row its index
   */
  public BigFraction dual(int row) {
    return normal(present(duals).get(row));
  }

  /**
   * {@return the entry of c − Aᵀy for a column}
   *
   * @param column its index
   */
  public BigFraction reducedCost(int column) {
    return normal(typed(program.cost(column)).subtract(priced(column, present(duals))));
  }

  /**
   * {@return the distance of a row from its nearest bound}
   *
   * @param row its index
   */
  public BigFraction slack(int row) {
    BigFraction activity = BigFraction.ZERO;
    for (int column = 0; column < program.columnCount(); column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        if (program.entryRow(entry) == row) {
          activity = activity.add(value(column).multiply(typed(program.entryValue(entry))));
        }
      }
    }
    List<BigFraction> distances = new ArrayList<>();
    for (double bound : new double[] {program.rowLower(row), program.rowUpper(row)}) {
      if (Double.isFinite(bound)) {
        distances.add(activity.subtract(typed(bound)).abs());
      }
    }
    if (distances.isEmpty()) {
      throw new IllegalArgumentException(
          "Constraint '%s' has no bound, so its slack is infinite."
              .formatted(program.rowName(row)));
    }
    return normal(Collections.min(distances));
  }

  /** {@return the nearest doubles} */
  public Result rounded() {
    Result result = Result.of(outcome);
    result = values == null ? result : result.withValues(doubles(values, BigFraction.ONE));
    result = duals == null ? result : result.withDuals(doubles(duals, BigFraction.ONE));
    if (ray == null) {
      return result;
    }
    // A ray has no scale of its own, and at this one it cannot overflow.
    BigFraction largest = Collections.max(ray.stream().map(BigFraction::abs).toList());
    return result.withRay(doubles(ray, largest));
  }

  /**
   * Returns Ax. A vertex has long fractions with much the same denominator. Summing whole numbers
   * over it takes one long greatest common divisor a row, where fractions take several an entry. A
   * solve that is told to stop waits for this.
   */
  List<BigFraction> activities(List<BigFraction> point) {
    BigInteger common = Fractions.commonDenominator(point);
    BigInteger[] sums = new BigInteger[program.rowCount()];
    BigInteger[] scales = new BigInteger[sums.length];
    Arrays.fill(sums, BigInteger.ZERO);
    Arrays.fill(scales, BigInteger.ONE);
    for (int column = 0; column < point.size(); column++) {
      BigInteger whole = Fractions.numeratorOver(common, point.get(column));
      int end = program.columnEnd(column);
      for (int entry = program.columnStart(column); entry < end && whole.signum() != 0; entry++) {
        int row = program.entryRow(entry);
        BigFraction factor = typed(program.entryValue(entry));
        BigInteger growth = Fractions.missingFactor(scales[row], factor);
        scales[row] = scales[row].multiply(growth);
        BigInteger term = whole.multiply(Fractions.numeratorOver(scales[row], factor));
        sums[row] = sums[row].multiply(growth).add(term);
      }
    }
    return IntStream.range(0, sums.length)
        .mapToObj(row -> BigFraction.of(sums[row], scales[row].multiply(common)))
        .toList();
  }

  /**
   * {@return the entry of Aᵀy for a column}
   *
   * @param column its index
   * @param multipliers y, with one for each row
   */
  public BigFraction priced(int column, List<BigFraction> multipliers) {
    BigFraction sum = BigFraction.ZERO;
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      BigFraction multiplier = multipliers.get(program.entryRow(entry));
      if (!multiplier.isZero()) {
        sum = sum.add(multiplier.multiply(typed(program.entryValue(entry))));
      }
    }
    return sum;
  }

  private static double[] doubles(List<BigFraction> numbers, BigFraction unit) {
    return numbers.stream()
        .mapToDouble(number -> (unit.isOne() ? number : number.divide(unit)).doubleValue())
        .toArray();
  }

  private static List<BigFraction> present(@Nullable List<BigFraction> numbers) {
    if (numbers == null) {
      throw new IllegalStateException("The answer has no such numbers.");
    }
    return numbers;
  }
}
