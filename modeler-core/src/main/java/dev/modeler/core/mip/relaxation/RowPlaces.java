package dev.modeler.core.mip.relaxation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the simplex holds each row of a relaxation. Its other places are spare: empty rows that
 * later cuts take. Like a list that grows, it needs new room only now and then.
 */
final class RowPlaces {
  static final int SPARE = -1;

  /** The share of the rows that is added as spare places. Twice as many may be idle. */
  private static final double SPARE_SHARE = 1.0 / 16;

  /** By place: its row, or {@link #SPARE}. */
  private final int[] rows;

  private int[] places;

  /** The longest idle come first, since the factors are the likeliest to have forgotten them. */
  private final ArrayDeque<Integer> spare = new ArrayDeque<>();

  /** Puts rows at their own indices. If some have just been added, as many may follow. */
  RowPlaces(int count, int added) {
    rows = new int[added == 0 ? count : count + added + (int) (SPARE_SHARE * count)];
    Arrays.setAll(rows, place -> place < count ? place : SPARE);
    places = Arrays.copyOf(rows, count);
    IntStream.range(count, rows.length).forEach(spare::add);
  }

  int capacity() {
    return rows.length;
  }

  int placeOf(int row) {
    return places[row];
  }

  int rowAt(int place) {
    return rows[place];
  }

  /** Whether a change fits, and leaves too few places idle to slow the solves. */
  boolean suits(int removed, int added) {
    int idle = spare.size() + removed - added;
    return idle >= 0 && idle <= 2 * (added + SPARE_SHARE * rows.length);
  }

  /** Frees places, closes the gaps among the rows, and returns the places of new last rows. */
  int[] change(int[] freed, int added) {
    for (int place : freed) {
      rows[place] = SPARE;
      spare.add(place);
    }
    int[] taken = IntStream.range(0, added).map(unused -> spare.remove()).toArray();
    places =
        IntStream.concat(
                Arrays.stream(places).filter(place -> rows[place] != SPARE), Arrays.stream(taken))
            .toArray();
    for (int row = 0; row < places.length; row++) {
      rows[places[row]] = row;
    }
    return taken;
  }
}
