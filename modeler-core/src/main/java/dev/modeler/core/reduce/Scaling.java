package dev.modeler.core.reduce;

import dev.modeler.core.verify.BlockMagnitudes;
import dev.modeler.core.verify.Units;
import dev.modeler.spi.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * Puts a program into its natural {@link Units}, where a backend's absolute tolerances mean the
 * same in every row and column. All factors are powers of two, so no digit changes.
 *
 * <p>With diagonal R and C and a number s, the new program has the matrix RAC and the costs sCc.
 * Then x = Cx′ and y = Ry′/s. Each block's free factor brings its bounds into a sane range, and s
 * does so for the costs.
 */
final class Scaling implements Step {
  /** A few pivots lose too few digits for scaling to pay, unless the entries are far from 1. */
  private static final int FEW_ENTRIES = 64;

  private static final int FEW_ROWS = 16;

  private static final double NEAR_ONE_FOR_FEW = 256;

  /** Bounds and costs between these are left alone when the entries are. */
  private static final double TINY = 0x1p-10;

  private static final double HUGE = 0x1p24;

  /** The sane range of a typical bound or cost, and the least for any, as binary exponents. */
  private static final int LOW = 0;

  private static final int HIGH = 10;
  private static final int LEAST = -14;

  /** No product of three factors overflows. */
  private static final int MOST = 330;

  private final double[] lines;
  private final int columns;
  private final double objective;

  private Scaling(double[] lines, int columns, double objective) {
    this.lines = lines;
    this.columns = columns;
    this.objective = objective;
  }

  static boolean isNeeded(LinearProgram program) {
    boolean sane = true;
    for (int column = 0; sane && column < program.columnCount(); column++) {
      sane =
          isSane(program.cost(column))
              && isSane(program.columnLower(column))
              && isSane(program.columnUpper(column));
    }
    for (int row = 0; sane && row < program.rowCount(); row++) {
      sane = isSane(program.rowLower(row)) && isSane(program.rowUpper(row));
    }
    boolean few = program.entryCount() <= FEW_ENTRIES || program.rowCount() <= FEW_ROWS;
    return !sane || !Units.entriesWithin(program, few ? NEAR_ONE_FOR_FEW : Units.NEAR_ONE);
  }

  /** Returns null if all factors turn out to be 1. The constant must have been dropped. */
  static @Nullable Step apply(Factors factors, Units units) {
    LinearProgram program = factors.source;
    int columns = program.columnCount();
    int[] lifts = new int[units.blockCount()];
    BlockMagnitudes bounds = units.bounds();
    for (int block = 0; block < lifts.length && !program.hasIntegers(); block++) {
      lifts[block] = lift(bounds, block);
    }
    BlockMagnitudes costs = new BlockMagnitudes(1);
    for (int column = 0; column < columns; column++) {
      int block = units.block(column);
      if (program.hasIntegers() || !bounds.isEmpty(block)) {
        costs.add(0, program.cost(column), units.exponent(column) - lifts[block]);
      }
    }
    int objective = lift(costs, 0);
    for (int block = 0; block < lifts.length && !program.hasIntegers(); block++) {
      // A cone has no bounds to keep sane, so its factor can serve its costs.
      if (bounds.isEmpty(block) && !units.costs().isEmpty(block)) {
        lifts[block] = objective - lift(units.costs(), block);
      }
    }
    double[] lines = new double[columns + program.rowCount()];
    boolean changes = objective != 0;
    for (int line = 0; line < lines.length; line++) {
      // With its largest entry near 1, a big-M row would fall within a search's tolerance.
      int exponent = program.hasIntegers() ? 0 : units.exponent(line) - lifts[units.block(line)];
      lines[line] = power(line < columns ? exponent : -exponent);
      changes |= exponent != 0;
    }
    if (!changes) {
      return null;
    }
    factors.lines = lines;
    factors.objective *= power(objective);
    return new Scaling(lines, columns, power(objective));
  }

  private static boolean isSane(double number) {
    double size = Math.abs(number);
    return size == 0 || (size >= TINY && size <= HUGE) || Double.isInfinite(size);
  }

  /**
   * The exponent of the factor that makes a block's numbers sane. They shrink only as far as the
   * smallest allows: a huge one is often a stand-in for infinity, and must not drown the others.
   */
  private static int lift(BlockMagnitudes spread, int block) {
    int typical = spread.typical(block);
    int smallest = spread.smallest(block);
    if (smallest > HIGH) {
      return HIGH - smallest;
    }
    return Math.max(0, Math.max(LOW - typical, Math.min(LEAST - smallest, HIGH - typical)));
  }

  private static double power(int exponent) {
    return Units.power(Math.max(-MOST, Math.min(MOST, exponent)));
  }

  @Override
  public double[] direction(double[] direction) {
    for (int column = 0; column < columns; column++) {
      direction[column] *= lines[column];
    }
    return direction;
  }

  /** A Farkas ray may have any positive scale, so it can share the duals' division by s. */
  @Override
  public double[] multipliers(double[] multipliers) {
    for (int row = 0; row < multipliers.length; row++) {
      multipliers[row] *= lines[columns + row] / objective;
    }
    return multipliers;
  }

  @Override
  public double objective(double scaled) {
    return scaled / objective;
  }

  @Override
  public double reducedObjective(double original) {
    return original * objective;
  }
}
