package dev.modeler.core.domain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that follow by propagation from one value of a binary (Savelsbergh, 1994). Read only.
 */
public final class Probe {
  final int binary;
  final boolean value;

  /** The sides that moved, each once. */
  public final int[] sides;

  /** The bound of each. */
  public final double[] bounds;

  private Probe(int binary, boolean value, int[] sides, double[] bounds) {
    this.binary = binary;
    this.value = value;
    this.sides = sides;
    this.bounds = bounds;
  }

  /**
   * Probes a domain at level zero, and leaves it at level one with the consequences. If the value
   * is impossible, fixes the other one at level zero instead, and returns null; a propagation must
   * follow.
   */
  public static @Nullable Probe of(Domain domain, int binary, boolean value) {
    Trail trail = domain.trail;
    int first = trail.size + 1;
    domain.push();
    if (!(domain.fix(binary, value ? 1 : 0) && domain.propagate())) {
      domain.backtrack(0);
      domain.fix(binary, value ? 0 : 1);
      return null;
    }
    int[] sides = new int[trail.size - first];
    double[] bounds = new double[sides.length];
    int count = 0;
    for (int change = first; change < trail.size; change++) {
      if (trail.latest[trail.sides[change]] == change) {
        sides[count] = trail.sides[change];
        bounds[count++] = trail.bounds[change];
      }
    }
    return new Probe(binary, value, Arrays.copyOf(sides, count), Arrays.copyOf(bounds, count));
  }

  /**
   * Returns the probe under new indices of the columns, −1 for one that is gone; null if its own
   * is.
   */
  public @Nullable Probe renumbered(int[] columns) {
    int[] keptSides = new int[sides.length];
    double[] keptBounds = new double[sides.length];
    int count = 0;
    for (int place = 0; place < sides.length; place++) {
      keptSides[count] = 2 * columns[sides[place] >> 1] + (sides[place] & 1);
      keptBounds[count] = bounds[place];
      count += keptSides[count] >= 0 ? 1 : 0;
    }
    return columns[binary] < 0
        ? null
        : new Probe(
            columns[binary],
            value,
            Arrays.copyOf(keptSides, count),
            Arrays.copyOf(keptBounds, count));
  }
}
