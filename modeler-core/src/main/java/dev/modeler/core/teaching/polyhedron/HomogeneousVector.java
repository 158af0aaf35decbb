package dev.modeler.core.teaching.polyhedron;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Homogeneous coordinates (x, t): whole numbers that matter only up to a positive factor. They
 * stand for the point x/t if t > 0, for the direction x if t = 0, or for the function a·x + b.
 */
final class HomogeneousVector {
  private final BigInteger[] entries;

  private HomogeneousVector(BigInteger[] entries) {
    BigInteger divisor = Arrays.stream(entries).reduce(BigInteger.ZERO, BigInteger::gcd);
    if (divisor.compareTo(BigInteger.ONE) > 0) {
      Arrays.setAll(entries, index -> entries[index].divide(divisor));
    }
    this.entries = entries;
  }

  static HomogeneousVector of(List<BigFraction> fractions) {
    RationalVector whole = RationalVector.of(Lists.transform(fractions, Rational::of));
    return new HomogeneousVector(whole.numerators().toArray(BigInteger[]::new));
  }

  static HomogeneousVector unit(int size, int index) {
    BigInteger[] entries = new BigInteger[size];
    Arrays.setAll(entries, at -> at == index ? BigInteger.ONE : BigInteger.ZERO);
    return new HomogeneousVector(entries);
  }

  /** {@return x/t for a point, and otherwise x} */
  ImmutableList<BigFraction> coordinates() {
    BigInteger scale = isPoint() ? entries[size() - 1] : BigInteger.ONE;
    return IntStream.range(0, size() - 1)
        .mapToObj(index -> Fractions.normal(BigFraction.of(entries[index], scale)))
        .collect(toImmutableList());
  }

  boolean isPoint() {
    return entries[size() - 1].signum() > 0;
  }

  int size() {
    return entries.length;
  }

  BigInteger get(int index) {
    return entries[index];
  }

  BigInteger dot(HomogeneousVector other) {
    BigInteger sum = BigInteger.ZERO;
    for (int index = 0; index < entries.length; index++) {
      sum = sum.add(entries[index].multiply(other.entries[index]));
    }
    return sum;
  }

  HomogeneousVector negate() {
    return new HomogeneousVector(
        Arrays.stream(entries).map(BigInteger::negate).toArray(BigInteger[]::new));
  }

  /** Adds the multiple of a vector that makes a function zero. It is positive at that vector. */
  HomogeneousVector slide(HomogeneousVector along, HomogeneousVector function) {
    BigInteger own = function.dot(this);
    BigInteger other = function.dot(along);
    BigInteger[] sum = new BigInteger[entries.length];
    Arrays.setAll(sum, at -> entries[at].multiply(other).subtract(along.entries[at].multiply(own)));
    return new HomogeneousVector(sum);
  }
}
