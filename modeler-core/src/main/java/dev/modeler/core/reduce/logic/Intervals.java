package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An interval for each column that holds at every true point, narrowed by rules until none narrows
 * any further. A rule runs again when a column that it reads has narrowed.
 */
final class Intervals {
  /** Two rows can narrow each other for ever, so a finite bound moves only this often. */
  private static final int MOST_MOVES = 8;

  /** A bound this much smaller than the terms that it is the sum of is a rounded zero. */
  private static final double ROUNDING = 1e-13;

  /** Receives the finding that sign · column is at most a number. */
  interface Tightenings {
    void atMost(int column, double sign, double most);
  }

  private final LinearProgram source;
  private final Monitor monitor;

  /** An upper bound from this size on counts as none. */
  private final double huge;

  /** The upper bound of column c at 2c, and that of its negative at 2c + 1. */
  private final double[] most;

  private final byte[] moves;
  private final List<Runnable> rules = new ArrayList<>();
  private final Map<Integer, List<Integer>> readers = new HashMap<>();
  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final BitSet queued = new BitSet();

  Intervals(ProgramDraft draft, double huge, Monitor monitor) {
    this.huge = huge;
    source = draft.source;
    this.monitor = monitor;
    most = new double[2 * source.columnCount()];
    moves = new byte[most.length];
    for (int column = 0; column < source.columnCount(); column++) {
      most[slot(column, 1)] = unlessHuge(draft.upper(column));
      most[slot(column, -1)] = unlessHuge(-draft.lower(column));
    }
  }

  static int slot(int column, double sign) {
    return 2 * column + (sign > 0 ? 0 : 1);
  }

  /** The upper bound of sign · column. */
  double most(int column, double sign) {
    return most[slot(column, sign)];
  }

  double upper(Linear expression) {
    double sum = expression.constant();
    double size = Math.abs(sum);
    for (int term = 0; term < expression.size(); term++) {
      double addend = termUpper(expression, term, 1);
      sum += addend;
      size += Math.abs(addend);
    }
    return unlessHuge(denoise(sum, size));
  }

  double unlessHuge(double upper) {
    return upper >= huge ? INFINITY : upper;
  }

  static double denoise(double sum, double size) {
    return Math.abs(sum) < ROUNDING * size ? 0 : sum;
  }

  /** Adds a rule, which reads the columns of some expressions. */
  void addRule(List<Linear> inputs, Runnable rule) {
    Integer index = rules.size();
    rules.add(rule);
    for (Linear input : inputs) {
      for (int term = 0; term < input.size(); term++) {
        readers.computeIfAbsent(input.column(term), unused -> new ArrayList<>()).add(index);
      }
    }
    enqueue(index);
  }

  void propagate() {
    for (int turn = 0; !queue.isEmpty(); turn++) {
      Stopped.poll(monitor, turn);
      int rule = queue.remove();
      queued.clear(rule);
      rules.get(rule).run();
    }
  }

  /** Reports what lower ≤ expression ≤ upper says about each of its columns. */
  void deduce(double lower, Linear expression, double upper, Tightenings findings) {
    deduce(expression, 1, upper, findings);
    deduce(expression, -1, -lower, findings);
  }

  /**
   * Takes in a finding. Bounds never cross: whether the program is infeasible is for the solver to
   * say, and for such a program every interval holds.
   */
  void narrow(int column, double sign, double found) {
    int slot = slot(column, sign);
    double bound = source.isInteger(column) ? Math.floor(found + 1e-6) : found;
    bound = Math.max(bound, -most(column, -sign));
    boolean worthwhile =
        most[slot] == INFINITY
            ? bound < INFINITY
            : moves[slot] < MOST_MOVES && bound < most[slot] - 1e-3 * Math.abs(most[slot]);
    if (worthwhile && Double.isFinite(unlessHuge(bound))) {
      most[slot] = bound;
      moves[slot]++;
      readers.getOrDefault(column, List.of()).forEach(this::enqueue);
    }
  }

  private void deduce(Linear expression, double sign, double limit, Tightenings findings) {
    if (limit == INFINITY) {
      return;
    }
    // Sums from both ends, since taking a huge term out of a total would leave its rounding error.
    int count = expression.size();
    double[] after = new double[count + 1];
    double[] sizeAfter = new double[count + 1];
    for (int term = count - 1; term >= 0; term--) {
      double addend = termUpper(expression, term, -sign);
      after[term] = after[term + 1] + addend;
      sizeAfter[term] = sizeAfter[term + 1] + Math.abs(addend);
    }
    double room = limit - sign * expression.constant();
    double size = Math.abs(room);
    for (int term = 0; term < count && room < INFINITY; term++) {
      double addend = termUpper(expression, term, -sign);
      double coefficient = sign * expression.coefficient(term);
      double bound = denoise(room + after[term + 1], size + sizeAfter[term + 1]);
      findings.atMost(
          expression.column(term), Math.signum(coefficient), bound / Math.abs(coefficient));
      room += addend;
      size += Math.abs(addend);
    }
  }

  private double termUpper(Linear expression, int term, double sign) {
    double coefficient = sign * expression.coefficient(term);
    return coefficient == 0
        ? 0
        : Math.abs(coefficient) * most(expression.column(term), coefficient);
  }

  private void enqueue(int rule) {
    if (!queued.get(rule)) {
      queued.set(rule);
      queue.add(rule);
    }
  }
}
