package dev.modeler;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that {@link Var#binary} replaced although they ruled out 0 or 1, and that were not set
 * again. That is nearly always a mistake in the order of calls, which the model check reports.
 */
final class LostBounds {
  /** At 2 · column for the lower bound, and at the next place for the upper. */
  private final BitSet lost = new BitSet(0);

  /** Whether a lower bound above 0 was replaced. */
  boolean lower(int column) {
    return lost.get(2 * column);
  }

  /** Whether an upper bound below 1 was replaced. */
  boolean upper(int column) {
    return lost.get(2 * column + 1);
  }

  void setLower(int column, boolean isLost) {
    lost.set(2 * column, isLost);
  }

  void setUpper(int column, boolean isLost) {
    lost.set(2 * column + 1, isLost);
  }

  boolean isEmpty() {
    return lost.isEmpty();
  }

  LostBounds copy() {
    LostBounds copy = new LostBounds();
    // BitSet.clone() may trim its source, which other threads are reading.
    copy.lost.or(lost);
    return copy;
  }

  /** Writes nothing in version 1, so the version must be settled by now. */
  static void write(Encoder out, @Nullable LostBounds bounds) {
    if (out.version() >= 2) {
      BitSet lost = bounds == null ? new BitSet() : bounds.lost;
      out.natural(lost.cardinality());
      lost.stream().forEach(out::natural);
    }
  }

  /** Returns null if there are none. */
  static @Nullable LostBounds read(Decoder in, int columns) {
    LostBounds bounds = new LostBounds();
    for (int left = in.version >= 2 ? in.count() : 0; left > 0; left--) {
      bounds.lost.set(in.index(2 * columns));
    }
    return bounds.isEmpty() ? null : bounds;
  }
}
