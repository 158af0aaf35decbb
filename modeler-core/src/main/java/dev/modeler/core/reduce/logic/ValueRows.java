package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Linear;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * An allDifferent as an assignment: a binary for each value of each expression, and each value is
 * taken at most once. Its relaxation is the convex hull (Williams and Yan, 2001). Expressions that
 * differ by a constant share their binaries, across constraints too.
 */
final class ValueRows {
  /** An expression may take this many values, or four times as many as there are expressions. */
  private static final int FEW_VALUES = 128;

  private static final int MOST_BINARIES = 1_000_000;

  /** Binary {@code first + k} says that a sum has the value {@code least + k}. */
  record ValueBinaries(int first, double least, int count) {}

  private ValueRows() {}

  /** Adds the rows and returns true, unless some expression has too many values. */
  static boolean add(ProgramDraft draft, ExpressionBounds bounds, List<Linear> expressions) {
    int count = expressions.size();
    double[] least = new double[count];
    double[] values = new double[count];
    double total = 0;
    for (int index = 0; index < count; index++) {
      Linear sum = withoutConstant(expressions.get(index));
      if (!draft.isWhole(expressions.get(index))) {
        return false;
      }
      least[index] = Math.ceil(-bounds.upper(sum.times(-1)) - 1e-6);
      values[index] = Math.max(1, Math.floor(bounds.upper(sum) + 1e-6) - least[index] + 1);
      total += values[index];
      if (values[index] > Math.max(FEW_VALUES, 4.0 * count) || total > MOST_BINARIES) {
        return false;
      }
    }
    SortedMap<Double, SortedMap<Integer, Double>> takers = new TreeMap<>();
    for (int index = 0; index < count; index++) {
      Linear sum = withoutConstant(expressions.get(index));
      ValueBinaries binaries = draft.valueBinaries.get(sum);
      if (binaries == null) {
        binaries = addBinaries(draft, sum, least[index], (int) values[index]);
        draft.valueBinaries.put(sum, binaries);
      }
      for (int step = 0; step < binaries.count; step++) {
        takers
            .computeIfAbsent(
                expressions.get(index).constant() + binaries.least + step, any -> new TreeMap<>())
            .merge(binaries.first + step, 1.0, Double::sum);
      }
    }
    // With no value to spare, each is taken.
    double lower = takers.size() <= count ? 1 : -ProgramDraft.INFINITY;
    takers.values().forEach(terms -> draft.addRow(lower, Linear.of(terms, 0), 1));
    return true;
  }

  private static ValueBinaries addBinaries(
      ProgramDraft draft, Linear sum, double least, int count) {
    int first =
        draft.addChoice(
            count,
            point -> (int) Math.max(0, Math.min(count - 1, Math.rint(sum.at(point) - least))));
    Linear steps =
        Linear.of(
            IntStream.range(first + 1, first + count).toArray(),
            IntStream.range(1, count).asDoubleStream().toArray());
    draft.addRow(least, sum.minus(steps), least);
    return new ValueBinaries(first, least, count);
  }

  private static Linear withoutConstant(Linear expression) {
    return expression.plus(-expression.constant());
  }
}
