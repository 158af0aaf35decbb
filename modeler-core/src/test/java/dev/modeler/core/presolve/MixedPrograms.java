package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Small programs with integer columns and the structures that the rules look for. Most rows hold at
 * a hidden point, so that most programs are feasible.
 */
final class MixedPrograms {
  @SuppressWarnings("ArrayRecordComponent")
  private record Row(double[] entries, double lower, double upper) {}

  private final Random random;
  private final int columns;
  private final double[] lowers;
  private final double[] uppers;
  private final double[] costs;
  private final double[] hidden;
  private final boolean[] integer;
  private final List<Row> rows = new ArrayList<>();

  /** The column that each one copies in most rows, or −1. */
  private final int[] twins;

  private final double[] twinScales;

  private MixedPrograms(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    columns = 2 + random.nextInt(11);
    lowers = new double[columns];
    uppers = new double[columns];
    costs = new double[columns];
    hidden = new double[columns];
    integer = new boolean[columns];
    twins = new int[columns];
    twinScales = new double[columns];
  }

  static LinearProgram of(long seed) {
    return new MixedPrograms(seed).generate();
  }

  private LinearProgram generate() {
    double binaryShare = columns > 8 ? pick(0.8, 1) : pick(0.2, 0.6, 1);
    double continuousShare = pick(0, 0.3, 0.7);
    boolean distinctCosts = random.nextBoolean();
    for (int column = 0; column < columns; column++) {
      addColumn(column, binaryShare, continuousShare);
      costs[column] += distinctCosts ? random.nextInt(64) / 128.0 : 0;
    }
    int favourite = random.nextInt(7);
    double loyalty = pick(0, 0.6, 0.95);
    double looseness = pick(1, 2, 4);
    for (int count = 1 + random.nextInt(2 * columns); count > 0; count--) {
      addRow(random.nextDouble() < loyalty ? favourite : random.nextInt(7), looseness);
    }
    if (random.nextInt(4) == 0) {
      addSwitches(pick(1e4, 1e6, 1e7, 1e9));
    }
    if (random.nextInt(8) == 0) {
      addEquationAndItsMultiple();
    }
    if (random.nextInt(8) == 0) {
      addAllOrNothing();
    }
    return build();
  }

  private void addEquationAndItsMultiple() {
    double[] equation = new double[columns];
    double[] other = new double[columns];
    double multiple = pick(1, -1, 2, 0.5);
    double side = 0;
    double limit = pick(0, 1);
    for (int column = 0; column < columns; column++) {
      equation[column] = pick(0, 1, 1, -2);
      other[column] = multiple * equation[column] + pick(0, 0, 0, 0, 1, -3);
      side += equation[column] * hidden[column];
      limit += other[column] * hidden[column];
    }
    rows.add(new Row(equation, side, side));
    rows.add(new Row(other, pick(limit, NEGATIVE_INFINITY), limit));
  }

  /** Columns that are at a bound all go to the other if a binary changes, or nearly so. */
  private void addAllOrNothing() {
    double[] entries = new double[columns];
    double width = 0;
    int binary = -1;
    for (int column = 0; column < columns; column++) {
      double range = uppers[column] - lowers[column];
      boolean low = hidden[column] == lowers[column];
      if (binary < 0 && integer[column] && lowers[column] == 0 && range == 1) {
        binary = column;
      } else if ((low || hidden[column] == uppers[column]) && range < 10 && random.nextBoolean()) {
        entries[column] = pick(1, 2) * (low ? 1 : -1);
        width += Math.abs(entries[column]) * range;
      }
    }
    if (binary >= 0) {
      entries[binary] = (width + pick(0, 0, 0, -1)) * (2 * hidden[binary] - 1);
      double side = 0;
      for (int column = 0; column < columns; column++) {
        side += entries[column] * hidden[column];
      }
      rows.add(new Row(entries, side, side));
    }
  }

  private void addColumn(int column, double binaryShare, double continuousShare) {
    boolean binary = random.nextDouble() < binaryShare;
    integer[column] = binary || random.nextDouble() >= continuousShare;
    int range = binary ? 1 : 1 + random.nextInt(integer[column] ? 4 : 9);
    lowers[column] = binary ? 0 : pick(0, 0, 0, -1, -3, 2);
    uppers[column] = lowers[column] + range;
    hidden[column] = lowers[column] + random.nextInt(range + 1);
    if (!binary) {
      lowers[column] -= pick(0, 0, 0, 0, 0, 0, 0.5, POSITIVE_INFINITY);
      uppers[column] += pick(0, 0, 0, 0, 0.75, POSITIVE_INFINITY, POSITIVE_INFINITY);
    }
    costs[column] = pick(0, 0, 1, 1, 2, 3, -1, -1, -2, -4);
    twins[column] = column > 0 && random.nextInt(5) == 0 ? random.nextInt(column) : -1;
    twinScales[column] = pick(1, 1, 1, -1, 2, 0.5);
    if (twins[column] >= 0 && random.nextBoolean()) {
      costs[column] = twinScales[column] * costs[twins[column]];
    }
  }

  private void addRow(int kind, double looseness) {
    double[] entries = new double[columns];
    int length = kind == 2 || kind == 3 ? 2 : 2 + random.nextInt(4);
    for (int count = 0; count < length; count++) {
      entries[random.nextInt(columns)] =
          switch (kind) {
            case 0, 1 -> pick(1, 1, 1, 1, -1);
            case 2 -> count == 0 ? pick(-1000, -20, -4, 30) : 1;
            case 3 -> pick(1, 1, -1, -1, 2, -3);
            case 4 -> pick(2, 4, 6, -2, 12, 3, 1);
            case 5 -> pick(0.5, 1.5, -0.25, 0.1, 0.3, 1, -1);
            default -> pick(1, -1) * (1 + random.nextInt(9));
          };
    }
    double activity = 0;
    double negatives = 0;
    for (int column = 0; column < columns; column++) {
      if (twins[column] >= 0 && random.nextInt(8) > 0) {
        entries[column] = twinScales[column] * entries[twins[column]];
      }
      activity += entries[column] * hidden[column];
      negatives += Math.min(0, entries[column]);
    }
    if (kind == 1 && activity >= negatives + 1) {
      rows.add(new Row(entries, negatives + 1, POSITIVE_INFINITY));
      return;
    }
    if (kind == 0 && activity <= negatives + 1) {
      boolean partition = activity == negatives + 1 && random.nextInt(3) == 0;
      rows.add(new Row(entries, partition ? activity : NEGATIVE_INFINITY, negatives + 1));
      return;
    }
    activity += random.nextInt(25) == 0 ? pick(1, -1, 0.5) : 0;
    double lower = activity - looseness * pick(0, 0, 0.5, 1, 3);
    double upper = activity + looseness * pick(0, 0, 0.5, 1, 3);
    rows.add(
        switch (random.nextInt(12)) {
          case 0 -> new Row(entries, activity, activity);
          case 1 -> new Row(entries, lower, upper);
          case 2, 3, 4, 5, 6 -> new Row(entries, lower, POSITIVE_INFINITY);
          default -> new Row(entries, NEGATIVE_INFINITY, upper);
        });
  }

  /** Lets a column be positive only if a binary is on. */
  private void addSwitches(double big) {
    for (int count = 0; count < 2 * columns; count++) {
      int binary = random.nextInt(columns);
      int column = random.nextInt(columns);
      if (integer[binary] && lowers[binary] == 0 && uppers[binary] == 1 && !integer[column]) {
        double[] entries = new double[columns];
        boolean on = hidden[column] <= 0 ? random.nextBoolean() : hidden[binary] == 1;
        entries[column] = 1;
        entries[binary] = on ? -big : big;
        uppers[column] = Math.min(uppers[column], big);
        rows.add(new Row(entries, NEGATIVE_INFINITY, on ? 0 : big));
      }
    }
  }

  private LinearProgram build() {
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0).objective(Sense.MINIMIZE, 3);
    for (int column = 0; column < columns; column++) {
      builder.addColumn(costs[column], lowers[column], uppers[column]);
      if (integer[column]) {
        builder.markInteger(column);
      }
    }
    for (Row row : rows) {
      int added = builder.addRow(row.lower, row.upper);
      for (int column = 0; column < columns; column++) {
        builder.addEntry(added, column, row.entries[column]);
      }
    }
    return builder.build();
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
