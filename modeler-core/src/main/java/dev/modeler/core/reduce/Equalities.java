package dev.modeler.core.reduce;

/** Writes an equality as two inequalities: it is a range of width zero. */
final class Equalities extends Ranges {
  @Override
  boolean applies(double lower, double upper) {
    return lower == upper;
  }
}
