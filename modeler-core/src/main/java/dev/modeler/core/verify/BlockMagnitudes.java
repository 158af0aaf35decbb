package dev.modeler.core.verify;

/**
 * How large the bounds, or the costs, of each block of a program are, as binary exponents. A block
 * without any has a size of 1.
 */
public final class BlockMagnitudes {
  /** What is left of 0.1 + 0.2 − 0.3 lies below this, and says nothing about a model's units. */
  private static final double RESIDUE = 1e-15;

  private final int[] counts;
  private final long[] sums;
  private final int[] smallest;
  private final boolean[] onlyResidues;

  /** Starts with no numbers. */
  public BlockMagnitudes(int blocks) {
    counts = new int[blocks];
    sums = new long[blocks];
    smallest = new int[blocks];
    onlyResidues = new boolean[blocks];
  }

  /**
   * Counts a number, unless it is zero, infinite, or a rounding residue beside real numbers.
   *
   * @param shift the binary exponent of the factor that brings it into the block's units
   */
  public void add(int block, double number, int shift) {
    if (number == 0 || Double.isInfinite(number)) {
      return;
    }
    boolean residue = Math.abs(number) < RESIDUE;
    int exponent = Math.getExponent(number) + shift;
    if (counts[block] == 0 || (onlyResidues[block] && !residue)) {
      counts[block] = 1;
      sums[block] = exponent;
      smallest[block] = exponent;
      onlyResidues[block] = residue;
    } else if (residue == onlyResidues[block]) {
      counts[block]++;
      sums[block] += exponent;
      smallest[block] = Math.min(smallest[block], exponent);
    }
  }

  /** {@return whether a block has no numbers} */
  public boolean isEmpty(int block) {
    return counts[block] == 0;
  }

  /** {@return the exponent of a block's smallest number} */
  public int smallest(int block) {
    return smallest[block];
  }

  /** {@return the exponent of the geometric mean of a block's numbers} */
  public int typical(int block) {
    return counts[block] == 0 ? 0 : (int) (sums[block] / counts[block]);
  }
}
