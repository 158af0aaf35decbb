package dev.modeler.core.mip.symmetry;

import java.util.Arrays;

/** A permutation of the columns, by those that it moves. Read only. */
final class Permutation {
  final int[] moved;

  /** The image of each. */
  final int[] images;

  /** Whether it only exchanges pairs. */
  final boolean involution;

  /** Takes the columns that move, and the image of every column. */
  Permutation(int[] moved, int[] allImages) {
    this.moved = moved;
    images = Arrays.stream(moved).map(column -> allImages[column]).toArray();
    involution = Arrays.stream(moved).allMatch(column -> allImages[allImages[column]] == column);
  }
}
