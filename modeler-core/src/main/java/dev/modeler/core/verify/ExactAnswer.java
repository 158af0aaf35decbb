package dev.modeler.core.verify;

import static dev.modeler.core.rational.Fractions.normal;
import static dev.modeler.core.rational.Fractions.typed;

import dev.modeler.core.rational.Fractions;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.verify.exact.Certificate;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.List;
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

  /** {@return the objective of a program at a point} */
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

  /** {@return the same answer, as the checker takes it} */
  public Certificate certificate() {
    return new Certificate(outcome, vector(values), vector(duals), vector(ray));
  }

  /**
   * {@return the entry of Aᵀy for a column}
   *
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

  private static @Nullable RationalVector vector(@Nullable List<BigFraction> numbers) {
    return numbers == null ? null : RationalVector.of(numbers.stream().map(Rational::of).toList());
  }

  private static List<BigFraction> present(@Nullable List<BigFraction> numbers) {
    if (numbers == null) {
      throw new IllegalStateException("The answer has no such numbers.");
    }
    return numbers;
  }
}
