package dev.modeler.core.mip.tree;

import java.util.Arrays;

/** The inequalities whose least value depends on one bound, with their coefficients. */
final class Watchers {
  private static final Inequality[] NO_INEQUALITIES = {};
  private static final double[] NO_VALUES = {};

  Inequality[] inequalities = NO_INEQUALITIES;
  double[] values = NO_VALUES;
  int count;

  void add(Inequality inequality, double value) {
    if (count == values.length) {
      inequalities = Arrays.copyOf(inequalities, 2 * count + 2);
      values = Arrays.copyOf(values, inequalities.length);
    }
    inequalities[count] = inequality;
    values[count++] = value;
  }

  void remove(Inequality inequality) {
    int place = count - 1;
    while (!inequalities[place].equals(inequality)) {
      place--;
    }
    inequalities[place] = inequalities[--count];
    values[place] = values[count];
  }
}
