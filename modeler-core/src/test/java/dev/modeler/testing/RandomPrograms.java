package dev.modeler.testing;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Seeded random programs with every kind of bound and row, both senses and constants. The numbers
 * are small multiples of a half, so ties and degenerate vertices are common, and every sum that
 * makes them is exact. See {@link Programs} for a {@code Model}, a shuffle or other units.
 */
public final class RandomPrograms {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private RandomPrograms() {}

  /** Up to 7 rows and 7 columns, perhaps none. Most have an optimum; many are not so lucky. */
  public static LinearProgram small(long seed) {
    Random random = generator(seed);
    return generate(random, random.nextInt(8), random.nextInt(8), random.nextInt(5) < 2);
  }

  /** A program of this size with any outcome. */
  public static LinearProgram any(long seed, int rows, int columns) {
    return generate(generator(seed), rows, columns, false);
  }

  /** A program of this size that has an optimum. A large one has about four entries a column. */
  public static LinearProgram solvable(long seed, int rows, int columns) {
    return generate(generator(seed), rows, columns, true);
  }

  /** A generator whose first draws differ between neighbouring seeds. */
  public static Random generator(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /**
   * Bounds drawn around a point make a program feasible. Costs c = Aᵀy + d, with y and d of the
   * signs that the finite bounds allow, keep it from being unbounded.
   */
  private static LinearProgram generate(Random random, int rows, int columns, boolean solvable) {
    boolean feasible = solvable || random.nextBoolean();
    boolean bounded = solvable || random.nextInt(4) == 0;
    double sign = random.nextBoolean() ? 1 : -1;
    double density = Math.min(0.2 + 0.7 * random.nextDouble(), 4.0 / Math.max(1, rows));
    double[] point = new double[columns];
    double[] activities = new double[rows];
    List<int[]> entries = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      point[column] = random.nextInt(3) == 0 ? 0 : random.nextInt(-6, 11) / 2.0;
      for (int row = skip(random, density); row < rows; row += 1 + skip(random, density)) {
        int value = random.nextInt(3) == 0 ? random.nextInt(-9, 10) : random.nextInt(-2, 3);
        entries.add(new int[] {row, column, value});
        activities[row] += value * point[column];
      }
    }

    LinearProgram.Builder builder = LinearProgram.builder(rows, columns, entries.size());
    builder.objective(
        sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE,
        random.nextBoolean() ? 0 : random.nextInt(-20, 21));
    double[] duals = new double[rows];
    for (int row = 0; row < rows; row++) {
      double[] bounds = around(random, activities[row] + (feasible ? 0 : random.nextInt(-5, 6)));
      builder.addRow(bounds[0], bounds[1]);
      duals[row] = price(random, bounds);
    }
    double[] costs = new double[columns];
    for (int[] entry : entries) {
      costs[entry[1]] += entry[2] * duals[entry[0]];
    }
    for (int column = 0; column < columns; column++) {
      boolean plain = point[column] >= 0 && random.nextInt(3) == 0;
      double[] bounds = plain ? new double[] {0, INFINITY} : around(random, point[column]);
      double cost = bounded ? costs[column] + price(random, bounds) : random.nextInt(-5, 6);
      builder.addColumn(sign * cost, bounds[0], bounds[1]);
    }
    entries.forEach(entry -> builder.addEntry(entry[0], entry[1], entry[2]));
    return builder.build();
  }

  /** The number of misses before the next hit. */
  private static int skip(Random random, double density) {
    return (int) (Math.log(1 - random.nextDouble()) / Math.log(1 - density));
  }

  private static double[] around(Random random, double value) {
    double lower = value - (random.nextBoolean() ? 0 : random.nextInt(1, 6));
    double upper = value + (random.nextBoolean() ? 0 : random.nextInt(1, 6));
    return switch (random.nextInt(10)) {
      case 0, 1, 2 -> new double[] {lower, INFINITY};
      case 3, 4, 5 -> new double[] {-INFINITY, upper};
      case 6, 7 -> new double[] {lower, upper};
      case 8 -> new double[] {value, value};
      default -> new double[] {-INFINITY, INFINITY};
    };
  }

  private static double price(Random random, double[] bounds) {
    return random.nextInt(bounds[1] < INFINITY ? -3 : 0, bounds[0] > -INFINITY ? 4 : 1);
  }
}
