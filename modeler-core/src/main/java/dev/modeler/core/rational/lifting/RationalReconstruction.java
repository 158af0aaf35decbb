package dev.modeler.core.rational.lifting;

import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Monitor;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Finds the short fraction behind a residue. If n/d ≡ u (mod M), Euclid's algorithm on M and u
 * meets it just before a quotient of about M/|n·d|, so no bound on n or d is needed (Monagan,
 * "Maximal quotient rational reconstruction", 2004). Runs of small quotients are taken from the
 * leading words alone (Lehmer, "Euclid's algorithm for large numbers", 1938).
 */
final class RationalReconstruction {
  private static final int LEADING_BITS = 62;

  /** Two successive remainders, and the multiples of u that they are congruent to. */
  private BigInteger larger;

  private BigInteger smaller;
  private BigInteger largerFactor = BigInteger.ZERO;
  private BigInteger smallerFactor = BigInteger.ONE;

  private RationalReconstruction(BigInteger residue, BigInteger modulus) {
    larger = modulus;
    smaller = residue.abs().mod(modulus);
  }

  /** Returns the denominator before the first quotient of over margin ≥ 40 bits, or null. */
  static @Nullable BigInteger denominator(
      BigInteger residue, BigInteger modulus, int margin, Monitor monitor) {
    RationalReconstruction euclid = new RationalReconstruction(residue, modulus);
    while (euclid.larger.bitLength() > margin) {
      Stopped.poll(monitor);
      if (euclid.larger.bitLength() - euclid.smaller.bitLength() > margin) {
        return euclid.smallerFactor.abs();
      }
      euclid.advance();
    }
    return null;
  }

  private void advance() {
    int shift = Math.max(0, larger.bitLength() - LEADING_BITS);
    long high = larger.shiftRight(shift).longValue();
    long low = smaller.shiftRight(shift).longValue();
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    while (low + c > 0 && low + d > 0) {
      long quotient = (high + a) / (low + c);
      if (quotient != (high + b) / (low + d)) {
        break;
      }
      long nextC = a - quotient * c;
      long nextD = b - quotient * d;
      long nextLow = high - quotient * low;
      a = c;
      b = d;
      high = low;
      c = nextC;
      d = nextD;
      low = nextLow;
    }
    if (b == 0) {
      apply(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE, larger.divide(smaller).negate());
    } else {
      apply(
          BigInteger.valueOf(a),
          BigInteger.valueOf(b),
          BigInteger.valueOf(c),
          BigInteger.valueOf(d));
    }
  }

  /** Multiplies both pairs by the matrix with the rows (a, b) and (c, d). */
  private void apply(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
    BigInteger next = larger.multiply(c).add(smaller.multiply(d));
    larger = larger.multiply(a).add(smaller.multiply(b));
    smaller = next;
    next = largerFactor.multiply(c).add(smallerFactor.multiply(d));
    largerFactor = largerFactor.multiply(a).add(smallerFactor.multiply(b));
    smallerFactor = next;
  }
}
