package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.rational.Fractions.typed;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Spells out why a model is infeasible, so that a reader can check it by hand. */
final class Contradiction {
  private Contradiction() {}

  /** The answer is infeasible, and has a Farkas ray unless some bounds cross. */
  static Phrase of(ExactAnswer answer) {
    List<BigFraction> ray = answer.ray();
    return ray == null ? crossedBounds(answer.program()) : sumOfRows(answer, ray);
  }

  /** A positive multiplier takes a row's lower bound, and a negative one its upper bound. */
  private static Phrase sumOfRows(ExactAnswer answer, List<BigFraction> ray) {
    LinearProgram program = answer.program();
    BigFraction least = BigFraction.ZERO;
    for (int row = 0; row < ray.size(); row++) {
      least = least.add(atBound(ray.get(row), program.rowLower(row), program.rowUpper(row)));
    }
    BigFraction most = BigFraction.ZERO;
    StringBuilder sum = new StringBuilder();
    List<Object> values = new ArrayList<>();
    for (int column = 0; column < program.columnCount(); column++) {
      BigFraction weight = answer.priced(column, ray);
      if (weight.isZero()) {
        continue;
      }
      most = most.add(atBound(weight, program.columnUpper(column), program.columnLower(column)));
      if (weight.signum() < 0) {
        sum.append(values.isEmpty() ? "-" : " - ");
      } else if (!values.isEmpty()) {
        sum.append(" + ");
      }
      if (!weight.abs().isOne()) {
        sum.append("{} ");
        values.add(weight.abs());
      }
      sum.append("{}");
      values.add(program.columnName(column));
    }
    String lead = "With these, the rows add up to ";
    if (values.isEmpty()) {
      return Phrase.of(lead + "$0 >= {}$, which is false.", least);
    }
    values.addAll(List.of(least, most));
    return Phrase.of(
        lead + "$" + sum + " >= {}$, but the variables' bounds keep the left side at or below {}.",
        values.toArray());
  }

  private static BigFraction atBound(BigFraction weight, double ifPositive, double ifNegative) {
    return weight.isZero()
        ? weight
        : weight.multiply(typed(weight.signum() > 0 ? ifPositive : ifNegative));
  }

  private static Phrase crossedBounds(LinearProgram program) {
    for (int line = 0; ; line++) {
      int row = line - program.columnCount();
      double lower = row < 0 ? program.columnLower(line) : program.rowLower(row);
      double upper = row < 0 ? program.columnUpper(line) : program.rowUpper(row);
      if (lower > upper && typed(lower).compareTo(typed(upper)) > 0) {
        String name = row < 0 ? program.columnName(line) : program.rowName(row);
        return Phrase.of(
            "{} must be at least {} and at most {}.", name, typed(lower), typed(upper));
      }
    }
  }
}
