package dev.modeler.testing;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** Seeded convex quadratic programs in small whole numbers. Most have a singular Hessian. */
public final class RandomQuadratics {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A program, its least objective, and the magnitude of the terms of that. */
  public record PlantedOptimum(LinearProgram program, double objective, double size) {}

  private RandomQuadratics() {}

  /** A program for the {@link QuadraticOracle}, of either sense and with any outcome. */
  public static LinearProgram tiny(long seed, boolean withIntegers) {
    SplittableRandom random = new SplittableRandom(seed);
    int columns = random.nextInt(1, 5);
    int rows = random.nextInt(4);
    int sign = random.nextBoolean() ? 1 : -1;
    LinearProgram.Builder builder =
        LinearProgram.builder(rows, columns, 0)
            .objective(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, random.nextInt(-3, 4));
    for (int column = 0; column < columns; column++) {
      double lower = random.nextBoolean() ? 0 : random.nextInt(-3, 3);
      double upper = lower + random.nextInt(withIntegers ? 1 : 0, 6);
      boolean integer = withIntegers && (column == 0 || random.nextBoolean());
      builder.addColumn(
          random.nextInt(-5, 6),
          integer || random.nextInt(3) > 0 ? lower : -INFINITY,
          integer || random.nextBoolean() ? upper : INFINITY);
      if (integer) {
        builder.markInteger(column);
      }
    }
    for (int row = 0; row < rows; row++) {
      double side = random.nextInt(-3, 4);
      int kind = random.nextInt(6);
      builder.addRow(kind < 2 ? -INFINITY : side, kind > 3 ? INFINITY : side + 3 * (kind % 2));
      double[] entries = sparse(random, columns, 0.7);
      for (int column = 0; column < columns; column++) {
        builder.addEntry(row, column, entries[column]);
      }
    }
    double[] units = new double[columns];
    Arrays.fill(units, 1);
    declare(builder, gram(random, columns, random.nextInt(1, columns + 2), 0.7), units, sign);
    return builder.build();
  }

  /**
   * A program around an optimum that is degenerate in every way: bounds hold without a price, rows
   * repeat, and the optimum is seldom unique.
   *
   * @param spread each line and the objective gets a unit of up to this many powers of ten from 1
   */
  public static PlantedOptimum planted(long seed, int mostColumns, int spread) {
    SplittableRandom random = new SplittableRandom(seed);
    int columns = random.nextInt(2, mostColumns + 1);
    int rows = random.nextInt(columns + 1);
    double density = Math.min(0.7, random.nextDouble(2, 8) / columns);
    double[][] hessian = gram(random, columns, random.nextInt(1, 3 * columns / 2), density);
    double[] point = sparse(random, columns, 0.6);
    double[] units =
        random.ints(columns, -spread, spread + 1).mapToDouble(RandomQuadratics::ten).toArray();
    double scale = ten(random.nextInt(-spread, spread + 1));
    double[] costs = new double[columns];
    double[][] matrix = new double[rows][];
    double[] rowUnits =
        random.ints(rows, -spread, spread + 1).mapToDouble(RandomQuadratics::ten).toArray();
    LinearProgram.Builder builder = LinearProgram.builder(rows, columns, 0);
    for (int row = 0; row < rows; row++) {
      matrix[row] =
          row > 0 && random.nextInt(10) == 0 ? matrix[row - 1] : sparse(random, columns, density);
      double[] side = around(random, Vectors.dot(matrix[row], point));
      builder.addRow(side[0] * rowUnits[row], side[1] * rowUnits[row]);
      Vectors.addTo(costs, side[2], matrix[row]);
    }
    double objective = 0;
    double size = 1;
    for (int column = 0; column < columns; column++) {
      double[] side = around(random, point[column]);
      double slope = Vectors.dot(hessian[column], point);
      double cost = costs[column] + side[2] - slope;
      objective += (cost + slope / 2) * point[column];
      size += Math.abs(cost * point[column]);
      builder.addColumn(
          scale * cost * units[column], side[0] / units[column], side[1] / units[column]);
      for (int row = 0; row < rows; row++) {
        builder.addEntry(row, column, matrix[row][column] * rowUnits[row] * units[column]);
      }
    }
    declare(builder, hessian, units, scale);
    return new PlantedOptimum(builder.build(), scale * objective, scale * size);
  }

  /** A power of two near a power of ten, so that no number is rounded. */
  private static double ten(int exponent) {
    return Math.scalb(1.0, exponent * 10 / 3);
  }

  /** A lower and an upper bound around a value, and a price that suits them. */
  private static double[] around(SplittableRandom random, double value) {
    double room = random.nextBoolean() ? INFINITY : random.nextInt(1, 9);
    return switch (random.nextInt(7)) {
      case 0 -> new double[] {value, value, random.nextInt(-3, 4)};
      case 1, 2 -> new double[] {value, value + room, random.nextInt(4)};
      case 3 -> new double[] {value - room, value, -random.nextInt(4)};
      case 4 -> new double[] {value - random.nextInt(1, 9), value + room, 0};
      default -> new double[] {value - room, value + room, 0};
    };
  }

  private static double[] sparse(SplittableRandom random, int length, double density) {
    double[] vector = new double[length];
    Arrays.setAll(vector, unused -> random.nextDouble() < density ? random.nextInt(-3, 4) : 0);
    return vector;
  }

  private static double[][] gram(SplittableRandom random, int size, int rank, double density) {
    double[][] matrix = new double[size][size];
    for (int square = 0; square < rank; square++) {
      double[] form = sparse(random, size, density);
      for (int column = 0; column < size; column++) {
        Vectors.addTo(matrix[column], form[column], form);
      }
    }
    return matrix;
  }

  private static void declare(
      LinearProgram.Builder builder, double[][] hessian, double[] units, double scale) {
    ProductList products = new ProductList();
    for (int one = 0; one < units.length; one++) {
      for (int other = 0; other < units.length; other++) {
        products.add(one, other, scale * hessian[one][other] * units[one] * units[other] / 2);
      }
    }
    Optional.ofNullable(products.sum()).ifPresent(builder::declare);
  }
}
