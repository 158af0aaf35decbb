package dev.modeler.core.teaching.polyhedron;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides what a set of conditions implies. By Farkas' lemma, if they can be met, they imply f ≥ 0
 * exactly if f is a non-negative sum of their functions and of the constant 1. They cannot be met
 * exactly if −1 is such a sum.
 */
final class RedundancyTest {
  private final List<HomogeneousVector> functions = new ArrayList<>();
  private final HomogeneousVector one;

  RedundancyTest(List<HalfSpace> conditions, int columns) {
    one = HomogeneousVector.unit(columns + 1, columns);
    functions.add(one);
    for (HalfSpace condition : conditions) {
      functions.add(condition.function());
      if (condition.side() == 0) {
        functions.add(condition.function().negate());
      }
    }
  }

  boolean isContradictory() {
    return isSum(one.negate());
  }

  /** Needs conditions that can be met. */
  boolean implies(HalfSpace condition) {
    HomogeneousVector function = condition.function();
    return isSum(function) && (condition.side() != 0 || isSum(function.negate()));
  }

  /**
   * Looks for the weights by phase one with Bland's rule. The last row is the sum of the artificial
   * variables. Entries stay whole, as each pivot divides by the one before (Edmonds, 1967).
   */
  private boolean isSum(HomogeneousVector target) {
    int height = target.size();
    int width = functions.size();
    BigInteger[][] table = new BigInteger[height + 1][width + 1];
    BigInteger[] shortfall = table[height];
    Arrays.fill(shortfall, BigInteger.ZERO);
    int[] basic = new int[height];
    for (int row = 0; row < height; row++) {
      basic[row] = row - height;
      for (int column = 0; column <= width; column++) {
        BigInteger entry = (column < width ? functions.get(column) : target).get(row);
        table[row][column] = target.get(row).signum() < 0 ? entry.negate() : entry;
        shortfall[column] = shortfall[column].add(table[row][column]);
      }
    }
    BigInteger divisor = BigInteger.ONE;
    while (shortfall[width].signum() > 0) {
      int entering = 0;
      while (shortfall[entering].signum() <= 0) {
        entering++;
      }
      if (entering == width) {
        return false;
      }
      int leaving = leavingRow(table, basic, entering);
      eliminate(table, leaving, entering, divisor);
      divisor = table[leaving][entering];
      basic[leaving] = entering;
    }
    return true;
  }

  private int leavingRow(BigInteger[][] table, int[] basic, int entering) {
    int last = functions.size();
    int best = -1;
    for (int row = 0; row < basic.length; row++) {
      if (table[row][entering].signum() > 0) {
        int order = best < 0 ? -1 : minor(table[row], table[best], last, entering).signum();
        best = order < 0 || (order == 0 && basic[row] < basic[best]) ? row : best;
      }
    }
    return best;
  }

  private static void eliminate(BigInteger[][] table, int pivot, int entering, BigInteger divisor) {
    for (int row = 0; row < table.length; row++) {
      if (row != pivot) {
        BigInteger[] old = table[row].clone();
        Arrays.setAll(table[row], at -> minor(old, table[pivot], at, entering).divide(divisor));
      }
    }
  }

  private static BigInteger minor(BigInteger[] top, BigInteger[] bottom, int left, int right) {
    return top[left].multiply(bottom[right]).subtract(top[right].multiply(bottom[left]));
  }
}
