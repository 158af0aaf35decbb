package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.Random;

/**
 * Small random programs that are full of what presolve looks for: short and parallel lines, sums of
 * rows, ties and every kind of bound. Most are built around an optimal solution. All numbers are
 * exact in binary, so an exact oracle sees the same ties.
 */
final class ReduciblePrograms {
  private static final double[] VALUES = {1, 1, 1, -1, -1, -1, 2, -2, 3, -3, 0.5, 5};

  private final Random random;
  private final int rows;
  private final int columns;
  private final double[][] matrix;

  private ReduciblePrograms(long seed, int size) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    rows = 1 + random.nextInt(size);
    columns = 1 + random.nextInt(size + size / 2);
    matrix = new double[rows][columns];
  }

  /** A minimisation with at most this many rows. */
  static LinearProgram of(long seed, int size) {
    ReduciblePrograms generator = new ReduciblePrograms(seed, size);
    generator.fill();
    return generator.build();
  }

  private void fill() {
    int longest = 2 + random.nextInt(4);
    for (int column = 0; column < columns; column++) {
      if (column > 0 && random.nextInt(7) == 0) {
        int model = random.nextInt(column);
        double scale = value();
        for (double[] row : matrix) {
          row[column] = scale * row[model];
        }
      } else {
        for (int count = 1 + random.nextInt(longest); count > 0; count--) {
          matrix[random.nextInt(rows)][column] = value();
        }
      }
    }
    for (int row = 1; row < rows; row++) {
      if (random.nextInt(6) == 0) {
        double[] first = matrix[random.nextInt(row)];
        double[] second = matrix[random.nextInt(row)];
        double scale = value();
        int weight = random.nextInt(2);
        Arrays.setAll(matrix[row], column -> scale * first[column] + weight * second[column]);
      }
    }
  }

  private LinearProgram build() {
    LinearProgram.Builder builder = LinearProgram.builder(rows, columns, 0);
    builder.objective(Sense.MINIMIZE, random.nextInt(3));
    boolean sabotaged = random.nextInt(5) == 0;
    int[] point = random.ints(columns, -1, 4).toArray();
    int[] duals = new int[rows];
    for (int row = 0; row < rows; row++) {
      double activity = sabotaged && random.nextInt(rows) == 0 ? value() : 0;
      for (int column = 0; column < columns; column++) {
        activity += matrix[row][column] * point[column];
      }
      duals[row] = dual();
      Bounds bounds = around(activity, duals[row], 3);
      builder.addRow(bounds.lower(), bounds.upper());
    }
    for (int column = 0; column < columns; column++) {
      int reducedCost = dual();
      double cost = reducedCost + (sabotaged && random.nextInt(columns) == 0 ? value() : 0);
      for (int row = 0; row < rows; row++) {
        cost += matrix[row][column] * duals[row];
      }
      Bounds bounds = around(point[column], reducedCost, 25);
      builder.addColumn(cost, bounds.lower(), bounds.upper());
      for (int row = 0; row < rows; row++) {
        builder.addEntry(row, column, matrix[row][column]);
      }
    }
    return builder.build();
  }

  /** Bounds under which a value goes with its dual; equal ones one time in so many. */
  private Bounds around(double value, int dual, int rarityOfEquality) {
    if (random.nextInt(rarityOfEquality) == 0) {
      return new Bounds(value, value);
    }
    return new Bounds(dual > 0 ? value : value - gap(), dual < 0 ? value : value + gap());
  }

  private double gap() {
    return random.nextInt(5) < 2 ? POSITIVE_INFINITY : random.nextInt(5);
  }

  private int dual() {
    return random.nextInt(3) == 0 ? 0 : random.nextInt(5) - 2;
  }

  private double value() {
    return VALUES[random.nextInt(VALUES.length)];
  }
}
