package dev.modeler.core.verify.exact;

import dev.modeler.core.rational.Rational;
import java.math.BigInteger;
import java.util.Arrays;

/** An exact sum for each line of a program, with the total magnitude of its terms. Immutable. */
public final class ExactSums {
  /** Terms this large double the error allowed, since their doubles cannot be any nearer. */
  static final double LARGE_TERMS = 1e3;

  /** The long common denominator is kept apart, so that only short ones meet in the sums. */
  private final Rational[] scaled;

  private final Rational unit;
  private final double[] sizes;

  ExactSums(Rational[] scaled, BigInteger denominator, double[] sizes) {
    this.scaled = scaled;
    this.unit = Rational.of(BigInteger.ONE, denominator);
    this.sizes = sizes;
  }

  /** Returns the sum of a line. */
  public Rational get(int line) {
    return scaled[line].times(unit);
  }

  /** Returns these sums with one more term, of a given size, in each of the first lines. */
  public ExactSums plus(Rational[] terms, double[] termSizes) {
    Rational[] sums = new Rational[scaled.length];
    double[] totals = sizes.clone();
    for (int line = 0; line < sums.length; line++) {
      sums[line] = line < terms.length ? get(line).plus(terms[line]) : get(line);
      totals[line] += line < terms.length ? termSizes[line] : 0;
    }
    return new ExactSums(sums, BigInteger.ONE, totals);
  }

  /** Returns the total magnitude of a line's terms. */
  double size(int line) {
    return Math.min(sizes[line], Double.MAX_VALUE);
  }

  /** Returns 1, or the largest size if that is less: in tiny units, errors must be tiny too. */
  double floor() {
    return Math.min(1, Arrays.stream(sizes).max().orElse(0));
  }

  /** Returns what a tolerance is multiplied by to give the error allowed in a line. */
  double scale(int line, double floor) {
    return floor + size(line) / LARGE_TERMS;
  }
}
