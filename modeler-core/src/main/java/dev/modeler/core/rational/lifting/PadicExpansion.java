package dev.modeler.core.rational.lifting;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The solution of B·x = k·b in base p, one digit of every unknown at a time (Dixon, "Exact solution
 * of linear equations using p-adic expansions", 1982).
 *
 * <p>It is long multiplication run backwards, in machine words alone. B and b are split into layers
 * of digits, and k is an unknown whose digits are known. At each place, all products but those of
 * the lowest layer with the new digits are known; one solve modulo p gives the new digits that make
 * each row's total a multiple of p, and the rest is carried.
 */
final class PadicExpansion {
  private final int size;
  private final Radix radix;
  private final List<ResidueTriplets> matrix;
  private final List<ResidueTriplets> right = new ArrayList<>();
  private final int[] multiplier;
  private final Consumer<int[]> modularSolve;

  /** For each place, the digit of each unknown and then that of k. */
  private final List<int[]> places = new ArrayList<>();

  /** Each row's total is high · 2³² + low. */
  private final long[] high;

  private final long[] low;

  PadicExpansion(
      Radix radix,
      List<ResidueTriplets> matrix,
      Consumer<int[]> modularSolve,
      BigInteger[] rightSide,
      BigInteger multiplier) {
    this.radix = radix;
    this.matrix = matrix;
    this.modularSolve = modularSolve;
    this.multiplier = radix.digits(multiplier.negate());
    size = rightSide.length;
    for (int row = 0; row < size; row++) {
      addToLayers(right, row, size, radix.digits(rightSide[row]));
    }
    high = new long[size];
    low = new long[size];
  }

  static void addToLayers(List<ResidueTriplets> layers, int row, int column, int[] digits) {
    for (int layer = 0; layer < digits.length; layer++) {
      if (layer == layers.size()) {
        layers.add(new ResidueTriplets());
      }
      if (digits[layer] != 0) {
        layers.get(layer).add(row, column, digits[layer]);
      }
    }
  }

  int length() {
    return places.size();
  }

  /** Computes the next digit of each unknown, and returns them. */
  int[] extend() {
    int place = places.size();
    int[] digits = new int[size + 1];
    digits[size] = place < multiplier.length ? multiplier[place] : 0;
    places.add(digits);
    for (int layer = Math.max(0, place - multiplier.length + 1);
        layer <= place && layer < right.size();
        layer++) {
      addProducts(right.get(layer), places.get(place - layer));
    }
    for (int layer = 1; layer <= place && layer < matrix.size(); layer++) {
      addProducts(matrix.get(layer), places.get(place - layer));
    }
    long prime = radix.base;
    for (int row = 0; row < size; row++) {
      digits[row] = (int) Math.floorMod(-(((high[row] % prime) << 32) + low[row]), prime);
    }
    modularSolve.accept(digits);
    for (int unknown = 0; unknown < size; unknown++) {
      digits[unknown] = radix.balanced(digits[unknown]);
    }
    addProducts(matrix.get(0), digits);
    for (int row = 0; row < size; row++) {
      long upper = high[row] / prime;
      low[row] = (upper << 32) + (((high[row] - upper * prime) << 32) + low[row]) / prime;
      high[row] = 0;
    }
    return digits;
  }

  /** Returns the number nearest to zero that is congruent to an unknown as far as it is known. */
  BigInteger residue(int unknown) {
    long[] digits = new long[places.size()];
    for (int place = 0; place < digits.length; place++) {
      digits[place] = places.get(place)[unknown];
    }
    return radix.number(digits, digits.length);
  }

  private void addProducts(ResidueTriplets layer, int[] digits) {
    for (int entry = 0; entry < layer.size; entry++) {
      long product = (long) layer.values[entry] * digits[layer.columns[entry]];
      high[layer.rows[entry]] += product >> 32;
      low[layer.rows[entry]] += product & 0xFFFFFFFFL;
    }
  }
}
