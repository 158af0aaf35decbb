package dev.modeler.core.rational.lifting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.support.Stopped;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RegularSubmatrixTest {
  private static RegularSubmatrix whole(IntegerMatrix matrix) {
    return RegularSubmatrix.of(
        matrix, row -> true, column -> true, new SplittableRandom(0), Stopped.NEVER);
  }

  private static IntegerMatrix dense(int height, BigInteger... byColumns) {
    return new IntegerMatrix(
        height,
        IntStream.rangeClosed(0, byColumns.length / height).map(at -> at * height).toArray(),
        IntStream.range(0, byColumns.length).map(at -> at % height).toArray(),
        byColumns);
  }

  private static BigInteger[] numbers(Random random, int count, int bits) {
    BigInteger[] numbers = new BigInteger[count];
    Arrays.setAll(
        numbers,
        at -> new BigInteger(bits, random).multiply(BigInteger.valueOf(random.nextInt(-1, 2))));
    return numbers;
  }

  @Test
  void solvesBothWaysForAnyShapeRankAndLength() {
    int longest = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      int height = random.nextInt(1, 20);
      int width = random.nextInt(1, 20);
      int bits = new int[] {1, 12, 31, 150}[seed % 4];
      IntegerMatrix matrix = dense(height, numbers(random, height * width, bits));
      RegularSubmatrix system = whole(matrix);
      BigInteger[] right = numbers(random, height, random.nextInt(200));
      RationalVector x = system.solve(right, BigInteger.ONE);
      BigInteger[] sums = numbers(random, height, 0);
      for (int column = 0; column < width; column++) {
        matrix.addColumn(column, x.numerators().get(column), sums);
      }
      for (int row = 0; row < height; row++) {
        if (system.hasRow(row)) {
          assertEquals(right[row].multiply(x.denominator()), sums[row], "seed " + seed);
        }
      }
      BigInteger[] costs = numbers(random, width, 40);
      RationalVector y = system.solveTransposed(costs, x.denominator());
      for (int column = 0; column < width; column++) {
        if (system.hasColumn(column)) {
          assertEquals(
              costs[column].multiply(y.denominator()),
              matrix.dot(column, y.numerators().toArray(BigInteger[]::new)),
              "seed " + seed);
        }
      }
      longest = Math.max(longest, x.denominator().bitLength());
    }
    assertThat(longest).isGreaterThan(2000);
  }

  @Test
  void aDependentColumnIsLeftOut() {
    RegularSubmatrix system =
        whole(
            dense(
                2,
                IntStream.of(1, 2, 3, 6).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new)));
    assertThat(system.hasColumn(0)).isNotEqualTo(system.hasColumn(1));
    assertThat(system.hasRow(0)).isNotEqualTo(system.hasRow(1));
  }

  @Test
  void aPrimeThatDividesTheDeterminantIsReplaced() {
    int first = RegularSubmatrix.prime(new SplittableRandom(0));
    RegularSubmatrix system = whole(dense(1, BigInteger.valueOf(first)));
    RationalVector x = system.solve(new BigInteger[] {BigInteger.TEN}, BigInteger.ONE);
    assertEquals(BigFraction.of(10, first), x.get(0).reduced());
  }
}
