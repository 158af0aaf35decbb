package dev.modeler.core.teaching.polyhedron;

import java.util.Arrays;

/** An immutable set of small numbers. Unlike a BitSet, it compares with another without a copy. */
final class Bits {
  private final long[] words;

  private Bits(long[] words) {
    this.words = words;
  }

  static Bits none(int capacity) {
    return new Bits(new long[capacity / Long.SIZE + 1]);
  }

  Bits with(int number) {
    long[] more = words.clone();
    more[number / Long.SIZE] |= 1L << number;
    return new Bits(more);
  }

  Bits and(Bits other) {
    long[] common = new long[words.length];
    Arrays.setAll(common, word -> words[word] & other.words[word]);
    return new Bits(common);
  }

  boolean contains(int number) {
    return (words[number / Long.SIZE] & (1L << number)) != 0;
  }

  boolean containsAll(Bits other) {
    for (int word = 0; word < words.length; word++) {
      if ((other.words[word] & ~words[word]) != 0) {
        return false;
      }
    }
    return true;
  }

  int countCommon(Bits other) {
    int count = 0;
    for (int word = 0; word < words.length; word++) {
      count += Long.bitCount(words[word] & other.words[word]);
    }
    return count;
  }
}
