package dev.modeler.testing;

import dev.modeler.spi.Backend;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A whole backend for max c·x, Ax ≤ b, x ≥ 0: a dense dictionary and Bland's rule. Row i reads
 * "basic[i] + table[i]·nonbasic = table[i][n]", and the last row holds −c.
 */
public final class PlainBackend implements Backend {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public Form form() {
    return Form.INEQUALITY_MAX;
  }

  @Override
  public Result solve(Request request) {
    LinearProgram program = request.program();
    int m = program.rowCount();
    int n = program.columnCount();
    double zero = request.tolerance();
    double[][] table = new double[m + 1][n + 1];
    int[] basic = IntStream.range(n, n + m).toArray();
    int[] nonbasic = IntStream.range(0, n).toArray();
    for (int j = 0; j < n; j++) {
      table[m][j] = -program.cost(j);
      for (int entry = program.columnStart(j); entry < program.columnEnd(j); entry++) {
        table[program.entryRow(entry)][j] = program.entryValue(entry);
      }
    }
    IntStream.range(0, m).forEach(i -> table[i][n] = program.rowUpper(i));
    for (long pivots = 0; ; pivots++) {
      int broken = least(basic, i -> table[i][n] < -zero);
      double[] goal = table[broken < 0 ? m : broken];
      int column = least(nonbasic, j -> goal[j] < -zero);
      double[] values = spread(basic, i -> table[i][n], 0, n);
      if (column < 0) {
        double[] duals = spread(nonbasic, j -> goal[j], n, m);
        Result optimum = Result.of(Outcome.OPTIMAL).withValues(values).withDuals(duals);
        return broken < 0 ? optimum : Result.of(Outcome.INFEASIBLE);
      } else if (pivots >= request.iterationLimit() || request.monitor().shouldStop()) {
        return Result.of(Outcome.STOPPED).withValues(values);
      }
      IntPredicate limits = i -> table[i][column] > zero;
      IntToDoubleFunction ratio = i -> table[i][n] / table[i][column];
      double step = IntStream.range(0, m).filter(limits).mapToDouble(ratio).min().orElse(0) + zero;
      int row =
          broken >= 0 ? broken : least(basic, limits.and(i -> ratio.applyAsDouble(i) <= step));
      if (row < 0) {
        return Result.of(Outcome.UNBOUNDED);
      }
      pivot(table, row, column);
      int entering = nonbasic[column];
      nonbasic[column] = basic[row];
      basic[row] = entering;
    }
  }

  private static void pivot(double[][] table, int row, int column) {
    double[] solved = table[row];
    double pivot = solved[column];
    Arrays.setAll(solved, j -> (j == column ? 1 : solved[j]) / pivot);
    for (int i = 0; i < table.length; i++) {
      double[] other = table[i];
      double factor = other[column];
      if (i != row) {
        Arrays.setAll(other, j -> (j == column ? 0 : other[j]) - factor * solved[j]);
      }
    }
  }

  /** The place of the smallest label among the places that pass a test, or −1. */
  private static int least(int[] labels, IntPredicate test) {
    IntStream places = IntStream.range(0, labels.length).filter(test);
    return places.reduce((a, b) -> labels[a] < labels[b] ? a : b).orElse(-1);
  }

  /** Puts a number for each place at its label, for {@code count} labels from {@code first}. */
  private static double[] spread(int[] labels, IntToDoubleFunction at, int first, int count) {
    double[] numbers = new double[count];
    IntStream.range(0, labels.length)
        .filter(place -> labels[place] >= first && labels[place] < first + count)
        .forEach(place -> numbers[labels[place] - first] = at.applyAsDouble(place));
    return numbers;
  }
}
