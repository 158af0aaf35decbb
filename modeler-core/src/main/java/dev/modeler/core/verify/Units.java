package dev.modeler.core.verify;

import dev.modeler.core.support.DisjointSets;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The natural units of a program: a power of two for each column's value and each row's activity,
 * in which the entries are near 1. They give "small" a meaning that does not depend on whether the
 * user counts in grams or in tonnes.
 *
 * <p>A <em>line</em> is a column or a row; the columns are numbered first. Lines that entries
 * connect form a <em>block</em>. The matrix fixes the units of a block only up to a common factor,
 * so sizes compare only within a block, against its {@link #bounds()} and {@link #costs()}.
 */
public final class Units {
  /** A matrix with all entries within this factor of 1 is in its natural units already. */
  public static final double NEAR_ONE = 5;

  private final LinearProgram program;
  private final int[] exponents;
  private final int[] blocks;
  private final int blockCount;
  private final BlockMagnitudes bounds;
  private final BlockMagnitudes costs;

  /**
   * Measures a program in a few passes over its entries.
   *
   * @throws Stopped if the monitor says so
   */
  public Units(LinearProgram program, Monitor monitor) {
    this(program, monitor, null);
  }

  /** Takes over from earlier units what depends only on entries that have not changed. */
  Units(LinearProgram program, Monitor monitor, @Nullable Units earlier) {
    this.program = program;
    if (earlier != null && GeometricScaling.isSameFor(earlier.program, program)) {
      exponents = earlier.exponents;
      blocks = earlier.blocks;
      blockCount = earlier.blockCount;
    } else {
      exponents = GeometricScaling.exponents(program, monitor);
      blocks = new int[exponents.length];
      blockCount = numberBlocks(program, blocks, monitor);
    }
    bounds = new BlockMagnitudes(blockCount);
    costs = new BlockMagnitudes(blockCount);
    int columns = program.columnCount();
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor, column);
      bounds.add(blocks[column], program.columnLower(column), -exponents[column]);
      bounds.add(blocks[column], program.columnUpper(column), -exponents[column]);
      costs.add(blocks[column], program.cost(column), exponents[column]);
    }
    for (int line = columns; line < blocks.length; line++) {
      bounds.add(blocks[line], program.rowLower(line - columns), -exponents[line]);
      bounds.add(blocks[line], program.rowUpper(line - columns), -exponents[line]);
    }
    // A square counts as the cost that it has a smallest bound away from its least value.
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    for (int term = 0; terms != null && term < terms.size(); term++) {
      int column = terms.first().get(term);
      if (column == terms.second().get(term)) {
        int shift = 2 * exponents[column] + bounds.smallest(blocks[column]);
        costs.add(blocks[column], terms.values().get(term), shift);
      }
    }
  }

  /** {@return whether the magnitudes of all entries are within a factor of 1} */
  public static boolean entriesWithin(LinearProgram program, double factor) {
    for (int entry = 0; entry < program.entryCount(); entry++) {
      double size = Math.abs(program.entryValue(entry));
      if (size > factor || size * factor < 1) {
        return false;
      }
    }
    return true;
  }

  /** {@return the binary exponent of a line's unit} */
  public int exponent(int line) {
    return exponents[line];
  }

  /** {@return the block of a line} */
  public int block(int line) {
    return blocks[line];
  }

  /** {@return the number of blocks} */
  public int blockCount() {
    return blockCount;
  }

  /** {@return the sizes of the bounds of columns and rows, in these units} */
  public BlockMagnitudes bounds() {
    return bounds;
  }

  /** {@return the sizes of the costs, in these units} */
  public BlockMagnitudes costs() {
    return costs;
  }

  /**
   * {@return a power of two}
   *
   * @param exponent within the range of a normal double
   */
  public static double power(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  private static int numberBlocks(LinearProgram program, int[] blocks, Monitor monitor) {
    int columns = program.columnCount();
    DisjointSets rows = new DisjointSets(program.rowCount());
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor, column);
      int start = program.columnStart(column);
      for (int entry = start + 1; entry < program.columnEnd(column); entry++) {
        rows.join(program.entryRow(start), program.entryRow(entry));
      }
    }
    int count = 0;
    for (int row = 0; row < program.rowCount(); row++) {
      blocks[columns + row] = rows.find(row) == row ? count++ : blocks[columns + rows.find(row)];
    }
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor, column);
      int start = program.columnStart(column);
      boolean empty = start == program.columnEnd(column);
      blocks[column] = empty ? count++ : blocks[columns + program.entryRow(start)];
    }
    return count;
  }
}
