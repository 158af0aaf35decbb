package dev.modeler.core.rational.lifting;

import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Monitor;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves a square system B·x = b exactly, with work that follows the length of the answer and not
 * Hadamard's bound on it (Steffy, "Exact solutions to linear systems of equations using output
 * sensitive lifting", 2010).
 *
 * <p>While x is expanded, only one random combination of its members is watched, whose denominator
 * is nearly that of all. Once it shows as k, B·x = k·b is expanded instead. That takes half as many
 * digits, and they spell the numerators with no long division.
 */
final class DixonLifting {
  /** A quotient of this many bits turns up by chance about once in 2⁴⁸ steps. */
  private static final int CERTAINTY_BITS = 48;

  /** A missing factor of up to this many bits is cheaper to multiply in than to start again. */
  private static final int SHORT_FACTOR_BITS = 1024;

  private static final int LARGEST_WEIGHT = 1 << 8;

  private final Radix radix;
  private final List<ResidueTriplets> layers;
  private final int normBits;
  private final Consumer<int[]> modularSolve;
  private final Monitor monitor;

  /**
   * Takes the digits of B as layers, and a solve that applies B⁻¹ modulo the base in place. The
   * magnitudes in each row of B add up to less than two to the power {@code normBits}.
   */
  DixonLifting(
      Radix radix,
      List<ResidueTriplets> layers,
      int normBits,
      Consumer<int[]> modularSolve,
      Monitor monitor) {
    this.radix = radix;
    this.layers = layers;
    this.normBits = normBits;
    this.modularSolve = modularSolve;
    this.monitor = monitor;
  }

  /** Solves for a right side, given a guess at the denominator that becomes a factor of it. */
  RationalVector solve(BigInteger[] right, BigInteger multiplier) {
    if (Arrays.stream(right).allMatch(number -> number.signum() == 0)) {
      return new RationalVector(Arrays.asList(right), BigInteger.ONE);
    }
    int[] weights = new SplittableRandom(0).ints(right.length, 1, LARGEST_WEIGHT).toArray();
    PadicExpansion expansion = new PadicExpansion(radix, layers, modularSolve, right, multiplier);
    long[] combination = new long[0];
    for (int length = firstLength(multiplier); ; length += 2 + length / 6) {
      combination = Arrays.copyOf(combination, length);
      for (int place = expansion.length(); place < length; place++) {
        Stopped.poll(monitor);
        combination[place] = dot(weights, expansion.extend());
      }
      BigInteger modulus = radix.power(length);
      BigInteger factor = denominator(radix.number(combination, length), modulus);
      if (factor != null && factor.bitLength() > SHORT_FACTOR_BITS) {
        return solve(right, multiplier.multiply(factor));
      }
      RationalVector solution =
          factor == null ? null : spell(expansion, modulus, factor, right, multiplier);
      if (solution != null) {
        return solution;
      }
    }
  }

  private int firstLength(BigInteger multiplier) {
    return (multiplier.bitLength() + normBits + 2 * CERTAINTY_BITS) / 29;
  }

  /**
   * Turns the digits into numerators, or returns null if they are too few. Both sides of the system
   * are congruent, so they are equal if both are shorter than the modulus.
   */
  private @Nullable RationalVector spell(
      PadicExpansion expansion,
      BigInteger modulus,
      BigInteger firstFactor,
      BigInteger[] right,
      BigInteger multiplier) {
    int room = modulus.bitLength() - 2;
    BigInteger factor = firstFactor;
    BigInteger[] numerators = new BigInteger[right.length];
    BigInteger[] factors = new BigInteger[right.length];
    for (int unknown = 0; unknown < right.length; unknown++) {
      Stopped.poll(monitor);
      BigInteger numerator = nearest(expansion.residue(unknown).multiply(factor), modulus);
      if (numerator.bitLength() + normBits + CERTAINTY_BITS / 2 > room) {
        BigInteger missing = denominator(numerator, modulus);
        if (missing == null) {
          return null;
        }
        factor = factor.multiply(missing);
        numerator = nearest(numerator.multiply(missing), modulus);
      }
      numerators[unknown] = numerator;
      factors[unknown] = factor;
    }
    BigInteger denominator = multiplier.multiply(factor);
    for (int unknown = 0; unknown < right.length; unknown++) {
      numerators[unknown] = numerators[unknown].multiply(factor.divide(factors[unknown]));
      if (numerators[unknown].bitLength() + normBits > room
          || right[unknown].bitLength() + denominator.bitLength() > room) {
        return null;
      }
    }
    return new RationalVector(Arrays.asList(numerators), denominator);
  }

  private @Nullable BigInteger denominator(BigInteger residue, BigInteger modulus) {
    return RationalReconstruction.denominator(residue, modulus, CERTAINTY_BITS + normBits, monitor);
  }

  private static BigInteger nearest(BigInteger number, BigInteger modulus) {
    if (number.bitLength() < modulus.bitLength() - 1) {
      return number;
    }
    BigInteger residue = number.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }

  private static long dot(int[] weights, int[] digits) {
    long sum = 0;
    for (int unknown = 0; unknown < weights.length; unknown++) {
      sum += (long) weights[unknown] * digits[unknown];
    }
    return sum;
  }
}
