package dev.modeler.core.mip.cuts;

import static dev.modeler.core.mip.cuts.SmallProgram.INFINITY;

import dev.modeler.core.domain.IntegerProgram;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Small programs with knapsacks, packing rows, variable bounds and all kinds of simple bounds. */
final class RandomMixedPrograms {
  private final SplittableRandom random;
  private final SmallProgram program = new SmallProgram();
  private final int binaries;
  private final int integers;

  /** A point that satisfies every row. */
  private final double[] witness;

  private RandomMixedPrograms(SplittableRandom random) {
    this.random = random;
    boolean pure = random.nextInt(3) == 0;
    binaries = pure ? random.nextInt(5, 10) : random.nextInt(1, 5);
    integers = binaries + (pure ? 0 : random.nextInt(3));
    witness = new double[integers + (pure ? 0 : random.nextInt(4 - (integers - binaries)))];
  }

  static IntegerProgram next(SplittableRandom random) {
    RandomMixedPrograms maker = new RandomMixedPrograms(random);
    for (int column = 0; column < maker.witness.length; column++) {
      maker.addColumn(column);
    }
    if (random.nextInt(5) == 0) {
      return network(random);
    }
    for (int rows = random.nextInt(2, 7); rows > 0; rows--) {
      maker.addRow();
    }
    return maker.program.build();
  }

  /**
   * Four arcs with setups, some of them negated or measured from a lower bound, in two or three
   * balances.
   */
  private static IntegerProgram network(SplittableRandom random) {
    int arcs = 4;
    SmallProgram program = new SmallProgram();
    for (int arc = 0; arc < arcs; arc++) {
      program.integer(random.nextDouble(2), 0, 1);
    }
    int[] lowers = random.ints(arcs, -1, 2).toArray();
    Arrays.stream(lowers)
        .forEach(lower -> program.continuous(random.nextDouble(-0.3, 0.5), lower, lower + 12));
    for (int arc = random.nextInt(2); arc < arcs; arc++) {
      double[] link = new double[2 * arcs];
      boolean negated = random.nextInt(5) == 0;
      link[arc] = negated ? 12 : -12;
      link[arcs + arc] = 1;
      program.atMost(lowers[arc] + (negated ? 12 : 0), link);
    }
    int[] flows = random.ints(arcs, 0, 5).toArray();
    for (int node = random.nextInt(2, 4); node > 0; node--) {
      double[] balance = new double[2 * arcs];
      double demand = 0;
      for (int arc = 0; arc < arcs; arc++) {
        balance[arcs + arc] = random.nextInt(-1, 2) * (random.nextInt(6) == 0 ? 1.5 : 1);
        demand += balance[arcs + arc] * (lowers[arc] + flows[arc]);
      }
      program.row(demand, random.nextInt(3) == 0 ? INFINITY : demand, balance);
    }
    return program.build();
  }

  private void addColumn(int column) {
    double cost = random.nextDouble(-1, 1);
    if (column < binaries) {
      witness[column] = random.nextInt(2);
      program.integer(cost, 0, 1);
      return;
    }
    witness[column] = random.nextInt(-2, 3);
    double step = column < integers ? 1 : 1.7;
    double lower = random.nextInt(5) == 0 ? -INFINITY : witness[column] - step * random.nextInt(3);
    double upper = random.nextInt(3) == 0 ? INFINITY : witness[column] + step * random.nextInt(4);
    if (column < integers) {
      program.integer(cost, lower, upper);
    } else {
      program.continuous(cost, lower, upper);
    }
  }

  private void addRow() {
    double[] coefficients = new double[witness.length];
    int kind = random.nextInt(5);
    if (kind == 0) {
      coefficients[random.nextInt(binaries)] = random.nextInt(-8, 9);
      coefficients[witness.length - 1 - random.nextInt(Math.min(3, witness.length))] = 1;
    } else {
      for (int column = 0; column < (kind == 1 ? binaries : witness.length); column++) {
        double size =
            switch (kind) {
              case 1 -> 1;
              case 2 -> random.nextInt(1, 200) / 10.0;
              default -> random.nextInt(1, 12);
            };
        coefficients[column] = random.nextInt(3) == 0 ? 0 : random.nextInt(4) == 0 ? -size : size;
      }
    }
    double scale = random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(-2, 4)) : 1;
    double activity = 0;
    for (int column = 0; column < witness.length; column++) {
      coefficients[column] *= scale;
      activity += coefficients[column] * witness[column];
    }
    double room = scale * random.nextInt(kind == 1 ? 2 : 6) * (random.nextInt(4) == 0 ? 0.7 : 1);
    switch (random.nextInt(8)) {
      case 0 -> program.row(activity, activity, coefficients);
      case 1 -> program.row(activity - 3 * scale, activity + room, coefficients);
      case 2, 3 -> program.row(activity - room, INFINITY, coefficients);
      default -> program.atMost(activity + room, coefficients);
    }
  }
}
