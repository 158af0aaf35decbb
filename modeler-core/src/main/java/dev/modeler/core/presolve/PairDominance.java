package dev.modeler.core.presolve;

/**
 * Fixes a column whose job another can take over, unit for unit, at no cost and with no row the
 * worse for it (Gamrath et al., 2015).
 *
 * <p>The giver moves to a bound, and the taker as far in its own direction. The taker's bound must
 * not stand in the way. It does not if the rows imply it; if the two are binaries, and the taker
 * cannot be at it while the giver has yet to move; or if it is so good that the giver is not
 * needed.
 */
final class PairDominance {
  // Comparing pairs can take quadratic time.
  private static final int WORK_PER_ENTRY = 20;
  private static final int WORK = 2_000_000;

  /**
   * Takers are sought in the shortest row that blocks the giver, or in its shortest row if none
   * does, unless that is longer than this.
   */
  private static final int LONGEST_ROW = 1000;

  private final WorkingProgram problem;
  private final MatrixLines columns;

  /**
   * For column j moving down (slot 2j) or up (2j + 1), a bit for each row and direction in which it
   * pushes. In {@code blocked} only those that the row limits.
   */
  private final long[] pushes;

  private final long[] blocked;

  /** The change of each row per unit of the giver's move. */
  private final double[] changes;

  private int giver;
  private int direction;
  private int blockingRows;

  private PairDominance(WorkingProgram problem) {
    this.problem = problem;
    columns = problem.columns;
    pushes = new long[2 * columns.count()];
    blocked = new long[pushes.length];
    changes = new double[problem.rows.count()];
    for (int column = 0; column < columns.count(); column++) {
      problem.meter.spend(columns.length(column));
      for (int entry = columns.start(column); entry < columns.end(column); entry++) {
        int row = columns.index(entry);
        for (int side = -1; side <= 1; side += 2) {
          int slot = slot(column, side * columns.value(entry));
          long bit = 1L << slot(row, side);
          pushes[slot] |= bit;
          blocked[slot] |= problem.blocks(row, side) ? bit : 0;
        }
      }
    }
  }

  static void sweep(WorkingProgram problem) {
    if (problem.hasInequality()) {
      new PairDominance(problem).search();
    }
  }

  private static int slot(int index, double direction) {
    return direction > 0 ? 2 * index + 1 : 2 * index;
  }

  private void search() {
    long limit = problem.meter.work() + Math.min(WORK, WORK_PER_ENTRY * problem.size());
    for (giver = 0; giver < columns.count() && problem.meter.work() < limit; giver++) {
      for (direction = -1; direction <= 1; direction += 2) {
        if (columns.length(giver) > 0
            && Double.isFinite(problem.bound(giver, direction))
            && isDominated()) {
          FixedColumn.fix(problem, giver, Bounds.side(direction));
        }
      }
    }
  }

  private boolean isDominated() {
    int shortest = -1;
    int shortestLength = Integer.MAX_VALUE;
    blockingRows = 0;
    for (int entry = columns.start(giver); entry < columns.end(giver); entry++) {
      int row = columns.index(entry);
      changes[row] = direction * columns.value(entry);
      boolean blocks = problem.blocks(row, changes[row]);
      boolean shorter = problem.rows.length(row) < shortestLength;
      if (blocks ? blockingRows++ == 0 || shorter : blockingRows == 0 && shorter) {
        shortest = row;
        shortestLength = problem.rows.length(row);
      }
    }
    boolean dominated = shortestLength <= LONGEST_ROW && hasTaker(shortest);
    problem.meter.spend(columns.length(giver));
    for (int entry = columns.start(giver); entry < columns.end(giver); entry++) {
      changes[columns.index(entry)] = 0;
    }
    return dominated;
  }

  private boolean hasTaker(int row) {
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row) / 2);
    long needed = blocked[slot(giver, direction)];
    long spare = pushes[slot(giver, -direction)];
    double saving = -direction * problem.cost[giver];
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int taker = rows.index(entry);
      int way = rows.value(entry) * changes[row] > 0 ? -1 : 1;
      if ((needed & ~pushes[slot(taker, -way)]) == 0
          && (blocked[slot(taker, way)] & ~spare) == 0
          && way * problem.cost[taker] <= saving
          && taker != giver
          && (problem.integer[giver] || !problem.integer[taker])
          && harmsNoRow(taker, way)
          && (hasRoom(taker, way) || ImpliedBounds.isImplied(problem, taker, way))) {
        return true;
      }
    }
    return false;
  }

  private boolean harmsNoRow(int taker, int way) {
    int relieved = 0;
    for (int entry = columns.start(taker); entry < columns.end(taker); entry++) {
      int row = columns.index(entry);
      double change = changes[row] + way * columns.value(entry);
      if (change != 0 && problem.blocks(row, change)) {
        problem.meter.spend(entry - columns.start(taker));
        return false;
      }
      relieved += changes[row] != 0 && problem.blocks(row, changes[row]) ? 1 : 0;
    }
    problem.meter.spend(columns.length(taker));
    return relieved == blockingRows;
  }

  /** Whether the taker at its bound excludes the giver, or makes all the giver's rows hold. */
  private boolean hasRoom(int taker, int way) {
    boolean binaries = problem.isBinary(giver) && problem.isBinary(taker);
    boolean unneeded = direction * problem.cost[giver] <= 0;
    for (int entry = columns.start(taker); entry < columns.end(taker); entry++) {
      int row = columns.index(entry);
      double value = columns.value(entry);
      if (changes[row] * way * value >= 0) {
        continue;
      }
      int side = changes[row] > 0 ? 1 : -1;
      double limit = problem.side(row, side);
      if (problem.blocks(row, side)) {
        double worst =
            problem.activities.without(row, taker, value, side) + value * problem.bound(taker, way);
        unneeded &= side * (worst - limit) <= problem.tolerances.noise(row, limit);
      }
      if (binaries) {
        double other = problem.side(row, -side);
        double both = Math.abs(value) + Math.abs(changes[row]);
        double slack = problem.activities.slack(row, -side, other);
        if (both > slack + problem.tolerances.doubt(row, Math.abs(other) + both)) {
          return true;
        }
      }
    }
    return unneeded;
  }
}
