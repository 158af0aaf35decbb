package dev.modeler.parse;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbers distinct names from 0, and finds one from a part of a line without copying it. The table
 * probes linearly and is at most half full. Its hash has a random seed, so no file can make its
 * names collide; nothing that a caller sees depends on the seed.
 */
public final class NameTable {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long seed = ThreadLocalRandom.current().nextLong();
  private String[] names = new String[16];

  /** The hash in the high half and one more than the number in the low half; 0 if empty. */
  private long[] slots = new long[32];

  private int size;

  /** The number of a name, or −1. */
  public int find(String name) {
    return find(name, 0, name.length());
  }

  /** The number of the name between two places of a text, or −1. */
  public int find(String text, int start, int end) {
    return find(text, start, end, hash(text, start, end));
  }

  private int find(String text, int start, int end, int hash) {
    int mask = slots.length - 1;
    for (int place = hash & mask; slots[place] != 0; place = (place + 1) & mask) {
      if ((int) (slots[place] >>> 32) == hash) {
        int number = (int) slots[place] - 1;
        if (names[number].length() == end - start && text.startsWith(names[number], start)) {
          return number;
        }
      }
    }
    return -1;
  }

  /** Gives the next number to a name, or returns false if it has one. */
  public boolean add(String name) {
    int hash = hash(name, 0, name.length());
    if (find(name, 0, name.length(), hash) >= 0) {
      return false;
    }
    if (size == names.length) {
      names = Arrays.copyOf(names, 2 * size);
      long[] old = slots;
      slots = new long[4 * size];
      for (long slot : old) {
        if (slot != 0) {
          insert(slot);
        }
      }
    }
    names[size++] = name;
    insert((long) hash << 32 | size);
    return true;
  }

  private void insert(long slot) {
    int mask = slots.length - 1;
    int place = (int) (slot >>> 32) & mask;
    while (slots[place] != 0) {
      place = (place + 1) & mask;
    }
    slots[place] = slot;
  }

  private int hash(String text, int start, int end) {
    long hash = seed;
    for (int index = start; index < end; index++) {
      hash = Long.rotateLeft((hash ^ text.charAt(index)) * GOLDEN_RATIO, 29);
    }
    return (int) ((hash * GOLDEN_RATIO) >>> 32);
  }
}
