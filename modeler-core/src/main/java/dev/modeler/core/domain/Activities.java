package dev.modeler.core.domain;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/**
 * Sums of terms that come and go: in each slot, the least or the most activity of a row.
 *
 * <p>The sums do not drift, because each is kept with its rounding error (Knuth's two-sum) and a
 * term leaves as exactly the number that entered. Infinite terms are counted apart, and so are huge
 * ones, which only weakens the bound.
 */
public final class Activities {
  private static final double HUGE = 1e14;
  private static final int ERROR = 1;
  private static final int INFINITIES = 2;
  private static final int WIDTH = 3;

  /**
   * A sum, its error and its infinite terms lie side by side, so a slot costs one trip to memory.
   */
  private double[] cells;

  /** Starts with this many empty slots. */
  public Activities(int slots) {
    cells = new double[WIDTH * slots];
  }

  /** Returns whether a term is summed, and not counted among the infinite ones. */
  public static boolean isFinite(double term) {
    return Math.abs(term) < HUGE;
  }

  /** Empties a slot, which may be a new one. */
  void reset(int slot) {
    cells = Doubles.ensureCapacity(cells, WIDTH * (slot + 1), cells.length);
    Arrays.fill(cells, WIDTH * slot, WIDTH * (slot + 1), 0);
  }

  /** Returns the sum of the finite terms. */
  public double finitePart(int slot) {
    return cells[WIDTH * slot] + cells[WIDTH * slot + ERROR];
  }

  /** Returns the number of the other terms. */
  public int infiniteTerms(int slot) {
    return (int) cells[WIDTH * slot + INFINITIES];
  }

  /**
   * Returns the sum without one of its terms or zero; or the given infinity if another is infinite.
   */
  public double without(int slot, double term, double infinity) {
    boolean finite = isFinite(term);
    return cells[WIDTH * slot + INFINITIES] > (finite ? 0 : 1)
        ? infinity
        : (cells[WIDTH * slot] - (finite ? term : 0)) + cells[WIDTH * slot + ERROR];
  }

  /** Adds (sign 1) or removes (sign −1) a term. */
  public void count(int slot, double term, int sign) {
    if (!isFinite(term)) {
      cells[WIDTH * slot + INFINITIES] += sign;
    } else if (term != 0) {
      double addend = sign * term;
      double before = cells[WIDTH * slot];
      double after = before + addend;
      double taken = after - before;
      cells[WIDTH * slot + ERROR] += (before - (after - taken)) + (addend - taken);
      cells[WIDTH * slot] = after;
    }
  }

  /** Moves a finite term to another, quickly. This may drift by rounding errors. */
  void shift(int slot, double change) {
    cells[WIDTH * slot] += change;
  }
}
