package dev.modeler.core.domain;

import java.util.Arrays;

/**
 * Binaries that order the pairs of tasks that do not fit beside each other. A search that branches
 * on them, and learns clauses over them, is strong on job shops (Grimes and Hebrard, 2015). A binary
 * says nothing unless both tasks are present.
 */
final class TaskOrders {
  private static final int NONE = -2;

  private final ResourceTasks tasks;
  private final int firstColumn;

  /** For two tasks: the literal that the first comes before the second, or {@link #NONE}. */
  private final int[][] before;

  /** The two tasks of each binary. */
  private final int[] pairs;

  /** Takes the binaries from a column on, one for each pair of tasks. */
  TaskOrders(ResourceTasks tasks, int[] pairs, int firstColumn) {
    this.tasks = tasks;
    this.pairs = pairs;
    this.firstColumn = firstColumn;
    before = new int[tasks.count][tasks.count];
    Arrays.stream(before).forEach(row -> Arrays.fill(row, NONE));
    for (int pair = 0; 2 * pair < pairs.length; pair++) {
      before[pairs[2 * pair]][pairs[2 * pair + 1]] = 2 * (firstColumn + pair);
      before[pairs[2 * pair + 1]][pairs[2 * pair]] = 2 * (firstColumn + pair) + 1;
    }
  }

  /** Draws the consequences of a later start of a view. */
  boolean afterDelay(int view) {
    if (tasks.isAbsent(view)) {
      return true;
    }
    int[] literals = before[view >> 1];
    int direction = view & 1;
    for (int other = 0; other < literals.length; other++) {
      if (literals[other] != NONE
          && !examine(view, 2 * other + direction, literals[other] ^ direction)) {
        return false;
      }
    }
    return true;
  }

  /** Draws the consequences of an order that has come to hold. */
  boolean afterOrder(int literal) {
    int place = literal - 2 * firstColumn;
    int first = 2 * pairs[place];
    int second = 2 * pairs[place ^ 1];
    return examine(first, second, literal) && examine(second + 1, first + 1, literal);
  }

  /** Enforces: if the literal holds and both are present, the second view follows the first. */
  private boolean examine(int first, int second, int literal) {
    double end = tasks.earliestStart(first) + tasks.duration(first);
    if (end <= tasks.earliestStart(second) || tasks.isFalse(literal)) {
      return true;
    }
    boolean ordered = tasks.isTrue(literal);
    double latest = tasks.latestStart(second);
    if (ordered && tasks.isPresent(first) && end <= latest) {
      if (!tasks.isPresent(second)) {
        return true;
      }
      tasks.givenStart(first, end - tasks.duration(first));
      tasks.given(literal);
      tasks.givenPresent(first);
      return tasks.delay(second, end, true);
    }
    if (end <= latest || tasks.isAbsent(first) || tasks.isAbsent(second)) {
      return true;
    }
    int one = tasks.presences[first >> 1];
    int other = tasks.presences[second >> 1];
    // Of the three literals, all but this one must be true.
    int open = !ordered ? literal : tasks.isTrue(one) ? other : one;
    int rest = open == literal ? one : literal;
    int last = open == other && ordered ? one : other;
    if (!tasks.isTrue(rest) || !tasks.isTrue(last)) {
      return true;
    }
    double meeting = latest + Math.floor((end - latest - 1) / 2);
    tasks.givenStart(first, meeting + 1 - tasks.duration(first));
    tasks.givenEnd(second, meeting + tasks.duration(second));
    tasks.given(rest);
    tasks.given(last);
    return tasks.refute(open);
  }
}
