package dev.modeler.core.rational.lifting;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Whole numbers in an odd base p, with digits between −p/2 and p/2, the lowest first. */
final class Radix {
  final int base;

  /** The base to the powers 1, 2, 4, 8 and so on. */
  private final List<BigInteger> squares = new ArrayList<>();

  Radix(int base) {
    this.base = base;
    squares.add(BigInteger.valueOf(base));
  }

  /** Returns the digit that is congruent to a residue from 0 to p − 1. */
  int balanced(int residue) {
    return residue > base / 2 ? residue - base : residue;
  }

  int[] digits(BigInteger number) {
    IntStream.Builder digits = IntStream.builder();
    for (BigInteger rest = number.abs(); rest.signum() != 0; ) {
      BigInteger[] parts = rest.divideAndRemainder(squares.get(0));
      int digit = balanced(parts[1].intValue());
      digits.add(number.signum() * digit);
      rest = digit < 0 ? parts[0].add(BigInteger.ONE) : parts[0];
    }
    return digits.build().toArray();
  }

  BigInteger power(int exponent) {
    return squares.get(0).pow(exponent);
  }

  /** Returns the number with some digits of any size, by halves, so that fast products apply. */
  BigInteger number(long[] digits, int count) {
    int end = count;
    while (end > 0 && digits[end - 1] == 0) {
      end--;
    }
    return end == 0 ? BigInteger.ZERO : number(digits, 0, end);
  }

  private BigInteger number(long[] digits, int from, int to) {
    if (to - from == 1) {
      return BigInteger.valueOf(digits[from]);
    }
    int level = 31 - Integer.numberOfLeadingZeros(to - from - 1);
    while (squares.size() <= level) {
      squares.add(squares.get(squares.size() - 1).pow(2));
    }
    int middle = from + (1 << level);
    return number(digits, middle, to)
        .multiply(squares.get(level))
        .add(number(digits, from, middle));
  }
}
