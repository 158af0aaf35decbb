package dev.modeler.core.mip.tree;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import dev.modeler.testing.RandomPrograms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A small dense program with integer columns, and a box around their feasible values. */
final class Puzzle {
  /** The column is enumerated from first to last, unless it is left to the rows to place. */
  record Column(
      double cost, double lower, double upper, boolean integer, double first, double last) {
    boolean isEnumerated() {
      return integer && Double.isFinite(last - first);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Line(double[] values, double lower, double upper) {}

  private static final int WIDTH = 32;

  final List<Column> columns = new ArrayList<>();
  final List<Line> lines = new ArrayList<>();
  double offset;

  /** Mostly built around a feasible point, with rows that are tight enough to need a search. */
  static Puzzle random(long seed) {
    Random random = RandomPrograms.generator(seed);
    Puzzle puzzle = new Puzzle();
    boolean coupled = random.nextInt(12) == 0;
    boolean wholeCosts = random.nextBoolean();
    double[] anchor = new double[WIDTH];
    for (double points = 1; points < (coupled ? 12 : 1000); ) {
      points *= puzzle.addInteger(random, wholeCosts, anchor);
    }
    int integers = puzzle.columns.size();
    int others = coupled ? 3 : Math.max(0, random.nextInt(-2, 4));
    for (int count = 0; count < others; count++) {
      puzzle.addContinuous(random, integers, anchor);
    }
    for (int count = random.nextInt(12) == 0 ? 0 : random.nextInt(2, 7); count > 0; count--) {
      double[] values = new double[WIDTH];
      for (int column = 0; column < (coupled ? integers + others : integers); column++) {
        values[column] = random.nextInt(5) == 0 ? 0 : random.nextInt(-12, 30);
      }
      if (others > 0 && random.nextBoolean()) {
        values[integers + random.nextInt(others)] = random.nextInt(-8, 9);
      }
      puzzle.addAround(random, values, anchor);
    }
    for (int count = coupled || random.nextBoolean() ? 0 : 3; count > 0; count--) {
      double[] weights = random.ints(integers, -200, 200).asDoubleStream().toArray();
      double target = random.nextInt(-60, 60);
      for (int column = 0; column < integers; column++) {
        target += weights[column] * anchor[column];
      }
      puzzle.addTarget(weights, target);
    }
    if (random.nextInt(25) == 0) {
      puzzle.columns.add(new Column(-1, 0, POSITIVE_INFINITY, true, 0, POSITIVE_INFINITY));
    }
    puzzle.offset = random.nextInt(3) == 0 ? random.nextInt(-200, 200) / 4.0 : 0;
    return puzzle;
  }

  /** Splits items evenly by four weights at once: the relaxation says next to nothing. */
  static Puzzle evenSplit(long seed, int items) {
    Random random = RandomPrograms.generator(seed);
    Puzzle puzzle = new Puzzle();
    for (int item = 0; item < items; item++) {
      puzzle.columns.add(new Column(random.nextDouble() / 4, 0, 1, true, 0, 1));
    }
    for (int kind = 0; kind < 4; kind++) {
      double[] weights = random.ints(items, 1, 200).asDoubleStream().toArray();
      puzzle.addTarget(weights, Math.floor(Arrays.stream(weights).sum() / 2));
    }
    return puzzle;
  }

  LinearProgram program() {
    return program(lines, new Random(0), 0, 1);
  }

  /** With these rows alone, and each row and continuous column in a random power of ten. */
  LinearProgram program(List<Line> rows, Random random, int decades, double costFactor) {
    LinearProgram.Builder builder =
        LinearProgram.builder(rows.size(), columns.size(), 0)
            .objective(Sense.MINIMIZE, offset * costFactor);
    double[] factors = new double[rows.size()];
    for (int row = 0; row < factors.length; row++) {
      factors[row] = Math.pow(10, random.nextInt(-decades, decades + 1));
      builder.addRow(rows.get(row).lower * factors[row], rows.get(row).upper * factors[row]);
    }
    for (Column column : columns) {
      double unit = column.integer ? 1 : Math.pow(10, random.nextInt(-decades, decades + 1));
      int index =
          builder.addColumn(
              column.cost * unit * costFactor, column.lower / unit, column.upper / unit);
      if (column.integer) {
        builder.markInteger(index);
      }
      for (int row = 0; row < factors.length; row++) {
        if (rows.get(row).values[index] != 0) {
          builder.addEntry(row, index, rows.get(row).values[index] * unit * factors[row]);
        }
      }
    }
    return builder.build();
  }

  /** Charges the distance of a weighted sum from a target. */
  private void addTarget(double[] weights, double target) {
    double[] values = Arrays.copyOf(weights, WIDTH);
    values[columns.size()] = -1;
    lines.add(new Line(values.clone(), NEGATIVE_INFINITY, target));
    values[columns.size()] = 1;
    lines.add(new Line(values, target, POSITIVE_INFINITY));
    columns.add(new Column(1, 0, POSITIVE_INFINITY, false, 0, 0));
  }

  /** Returns the number of values that the new column can take. */
  private double addInteger(Random random, boolean wholeCost, double[] anchor) {
    int index = columns.size();
    double cost = random.nextInt(-30, 8) + (wholeCost ? 0 : random.nextDouble());
    boolean binary = index == 0 || random.nextInt(3) > 0;
    int first = binary ? 0 : random.nextInt(-4, 3);
    int last = first + (binary ? 1 : random.nextInt(5));
    anchor[index] = random.nextInt(first, last + 1);
    if (binary || random.nextInt(3) > 0) {
      double fraction = random.nextInt(8) == 0 ? 0.5 : 0;
      columns.add(new Column(cost, first - fraction, last + fraction, true, first, last));
      return last - first + 1;
    }
    // A free integer, which only a row with the first binary keeps in the box.
    double[] values = new double[WIDTH];
    values[0] = 1;
    values[index] = 1;
    lines.add(new Line(values, first, last + 1));
    columns.add(new Column(cost, NEGATIVE_INFINITY, POSITIVE_INFINITY, true, first - 1, last + 1));
    return last - first + 3;
  }

  private void addContinuous(Random random, int integers, double[] anchor) {
    int index = columns.size();
    double lower = random.nextInt(6) == 0 ? NEGATIVE_INFINITY : random.nextInt(-1, 1) * 3;
    double upper = random.nextInt(4) == 0 ? POSITIVE_INFINITY : random.nextInt(1, 40) / 4.0;
    columns.add(new Column(random.nextDouble(-12, 6), lower, upper, false, 0, 0));
    int gate = random.nextInt(integers);
    if (anchor[gate] >= 0 && random.nextBoolean()) {
      double[] values = new double[WIDTH];
      values[index] = 1;
      values[gate] = -Math.pow(10, random.nextInt(1, 7));
      lines.add(new Line(values, NEGATIVE_INFINITY, 0));
    }
  }

  private void addAround(Random random, double[] values, double[] anchor) {
    double activity = random.nextInt(12) == 0 ? random.nextInt(-25, 25) : 0;
    for (int column = 0; column < WIDTH; column++) {
      activity += values[column] * anchor[column];
    }
    int kind = random.nextInt(10);
    double below = kind == 0 ? 0 : kind < 4 ? random.nextInt(12) : POSITIVE_INFINITY;
    double above = kind == 0 ? 0 : kind == 1 ? POSITIVE_INFINITY : random.nextInt(30) / 2.0;
    lines.add(new Line(values, activity - below, activity + above));
  }
}
