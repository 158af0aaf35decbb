package dev.modeler.core.linalg.lu;

/** The non-zeros of a vector, side by side with their indices. */
final class PackedVector {
  final int[] indices;
  final double[] values;
  int count;

  PackedVector(int size) {
    indices = new int[size + 1];
    values = new double[size + 1];
  }
}
