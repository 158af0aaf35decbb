package dev.modeler.core.domain;

import java.util.stream.IntStream;

/**
 * Compares the work of the tasks that lie within a window of time with its length, in quadratic
 * time (Carlier and Pinson, 1989; Nuijten, 1994). Too much work is a conflict. On a resource for one
 * task at a time, a task that does not fit into the window as well comes after all of them.
 */
final class EdgeFinding {
  private final ResourceTasks tasks;
  private final boolean unary;

  /** For each direction, the tasks by their earliest start. */
  private final int[][] orders;

  // By task, as at the start of a pass. A task that may be absent has no end.
  private final double[] starts;
  private final double[] ends;

  /** By task: the time that the whole resource would need for it. */
  private final double[] works;

  // By place in the order, for the tasks from there on that end within the window: their work,
  // the time before which they cannot all end, and the place from which that follows.
  private final double[] suffixWorks;
  private final double[] suffixEnds;
  private final int[] suffixCauses;

  EdgeFinding(ResourceTasks tasks, boolean unary) {
    this.tasks = tasks;
    this.unary = unary;
    int count = tasks.count;
    orders = new int[][] {IntStream.range(0, count).toArray(), IntStream.range(0, count).toArray()};
    starts = new double[count];
    ends = new double[count];
    works = new double[count];
    for (int task = 0; task < count; task++) {
      double share = unary ? 1 : tasks.demands[task] / tasks.limit * (1 - 1e-9);
      works[task] = share * tasks.durations[task];
    }
    suffixWorks = new double[count];
    suffixEnds = new double[count];
    suffixCauses = new int[count];
  }

  boolean propagate() {
    return propagate(0) && (!unary || propagate(1));
  }

  private boolean propagate(int direction) {
    for (int task = 0; task < tasks.count; task++) {
      int view = 2 * task + direction;
      starts[task] = tasks.earliestStart(view);
      ends[task] = tasks.isPresent(view) ? tasks.latestEnd(view) : Double.POSITIVE_INFINITY;
    }
    ResourceTasks.sort(orders[direction], starts);
    for (double end : ends) {
      if (end < Double.POSITIVE_INFINITY
          && !(fits(direction, end) && (!unary || delaysOthers(direction, end)))) {
        return false;
      }
    }
    return true;
  }

  /** Fills the suffixes for the windows up to an end, and returns false if one is overloaded. */
  private boolean fits(int direction, double end) {
    int[] order = orders[direction];
    double work = 0;
    double earliestEnd = Double.NEGATIVE_INFINITY;
    int cause = -1;
    for (int place = order.length - 1; place >= 0; place--) {
      int task = order[place];
      if (ends[task] <= end) {
        work += works[task];
        if (work > end - starts[task]) {
          givenWindow(direction, place, end, starts[task] + Math.ceil(work) - 1, order.length);
          return tasks.fail();
        } else if (starts[task] + work > earliestEnd) {
          earliestEnd = starts[task] + work;
          cause = place;
        }
      }
      suffixWorks[place] = work;
      suffixEnds[place] = earliestEnd;
      suffixCauses[place] = cause;
    }
    return true;
  }

  private boolean delaysOthers(int direction, double end) {
    int[] order = orders[direction];
    // The window that starts at this place is the fullest of those that hold the next task's start.
    int fullest = 0;
    double fullestEnd = Double.NEGATIVE_INFINITY;
    for (int place = 0; place < order.length; place++) {
      int task = order[place];
      double ownEnd = starts[task] + suffixWorks[place];
      if (ends[task] <= end) {
        fullest = ownEnd > fullestEnd ? place : fullest;
        fullestEnd = Math.max(fullestEnd, ownEnd);
        continue;
      }
      int from = fullestEnd + works[task] > end ? fullest : place;
      double jointEnd = starts[order[from]] + suffixWorks[from] + works[task];
      int view = 2 * task + direction;
      if (jointEnd > end && suffixCauses[from] >= 0 && tasks.mayDelay(view, suffixEnds[from])) {
        tasks.givenStart(view, starts[order[from]]);
        givenWindow(direction, from, end, jointEnd - 1, suffixCauses[from]);
        if (!tasks.delay(view, suffixEnds[from], false)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Notes that the tasks of a window lie between its start and a later end than its own. Those from
   * a later place on start no earlier than the task there.
   */
  private void givenWindow(int direction, int from, double end, double laterEnd, int later) {
    int[] order = orders[direction];
    for (int place = from; place < order.length; place++) {
      if (ends[order[place]] <= end) {
        int view = 2 * order[place] + direction;
        tasks.givenStart(view, starts[order[place < later ? from : later]]);
        tasks.givenEnd(view, laterEnd);
        tasks.givenPresent(view);
      }
    }
  }
}
