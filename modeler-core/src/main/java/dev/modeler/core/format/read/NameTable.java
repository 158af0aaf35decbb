package dev.modeler.core.format.read;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbers distinct names from 0, and finds one from a part of a line without copying it. The table
 * probes linearly and is at most half full. Its hash has a random seed, so no file can make its
 * names collide; nothing that a caller sees depends on the seed.
 */
public final class NameTable {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  /** So many ASCII characters fit in a key, as all names of fixed MPS do. */
  private static final int SHORT = 8;

  private final long seed = ThreadLocalRandom.current().nextLong();
  private String[] names = new String[16];

  /** A short name's characters, so that its text is never compared; or else a negative hash. */
  private long[] keys = new long[16];

  /** One more than the number of a name; 0 if empty. */
  private int[] slots = new int[32];

  private int size;

  /** The number of a name, or −1. */
  public int find(String name) {
    return find(name, 0, name.length());
  }

  /** The number of the name between two places of a text, or −1. */
  public int find(String text, int start, int end) {
    return slots[placeOf(key(text, start, end), text, start, end)] - 1;
  }

  /** Gives the next number to a name, or returns false if it has one. */
  public boolean add(String name) {
    if (size == names.length) {
      grow();
    }
    long key = key(name, 0, name.length());
    int place = placeOf(key, name, 0, name.length());
    if (slots[place] != 0) {
      return false;
    }
    names[size] = name;
    keys[size] = key;
    slots[place] = ++size;
    return true;
  }

  /** The slot that holds a name, or the empty one where it belongs. */
  private int placeOf(long key, String text, int start, int end) {
    int place = home(key);
    for (; slots[place] != 0; place = (place + 1) & (slots.length - 1)) {
      int number = slots[place] - 1;
      if (keys[number] == key
          && (key >= 0
              || (names[number].length() == end - start
                  && text.startsWith(names[number], start)))) {
        break;
      }
    }
    return place;
  }

  private void grow() {
    names = Arrays.copyOf(names, 2 * size);
    keys = Arrays.copyOf(keys, 2 * size);
    slots = new int[4 * size];
    for (int number = 0; number < size; number++) {
      int place = home(keys[number]);
      while (slots[place] != 0) {
        place = (place + 1) & (slots.length - 1);
      }
      slots[place] = number + 1;
    }
  }

  private int home(long key) {
    return (int) mix(mix(key ^ seed)) & (slots.length - 1);
  }

  private long key(String text, int start, int end) {
    if (end - start <= SHORT) {
      long packed = 1;
      int allBits = 0;
      for (int index = start; index < end; index++) {
        packed = packed << 7 | text.charAt(index);
        allBits |= text.charAt(index);
      }
      if (allBits < 0x80) {
        return packed;
      }
    }
    long hash = seed;
    for (int index = start; index < end; index++) {
      hash = mix(hash ^ text.charAt(index));
    }
    return hash | Long.MIN_VALUE;
  }

  private static long mix(long bits) {
    return Long.rotateLeft(bits * GOLDEN_RATIO, 29);
  }
}
