package dev.modeler.core.domain;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A task surely runs from its latest start to its earliest end. These parts add up to a profile of
 * the load, and a task moves past each segment of it where it does not fit. The premises speak of
 * that segment alone (Schutt, Feydy, Stuckey and Wallace, 2011).
 */
final class Timetable {
  private final Domain domain;
  private final ResourceTasks tasks;

  /** For each direction, the events in order. The sure part of task k is from event 2k to 2k + 1. */
  private final int[][] orders;

  private final double[] times;

  /** Segment s has a load from its border s to border s + 1. */
  private final double[] borders;

  private final double[] loads;
  private int segments;

  /** The tasks whose sure parts cover one segment, the greatest demand first. */
  private final int[] covering;

  private final int[] byDemand;
  private int coveredSegment;

  Timetable(Domain domain, ResourceTasks tasks) {
    this.domain = domain;
    this.tasks = tasks;
    int events = 2 * tasks.count;
    orders =
        new int[][] {IntStream.range(0, events).toArray(), IntStream.range(0, events).toArray()};
    times = new double[events];
    borders = new double[events + 1];
    loads = new double[events + 1];
    covering = new int[tasks.count];
    byDemand = IntStream.range(0, tasks.count).toArray();
    ResourceTasks.sort(byDemand, Arrays.stream(tasks.demands).map(demand -> -demand).toArray());
  }

  boolean propagate() {
    return propagate(0) && propagate(1);
  }

  private boolean propagate(int direction) {
    double peak = buildProfile(direction);
    for (int segment = 0; peak > tasks.limit && segment < segments; segment++) {
      if (loads[segment] > tasks.limit) {
        double middle = Math.floor((borders[segment] + borders[segment + 1] - 1) / 2);
        givenLoad(direction, segment, middle, middle + 1, 0);
        return tasks.fail();
      }
    }
    for (int task = 0; task < tasks.count; task++) {
      int view = 2 * task + direction;
      if (peak + tasks.demands[task] > tasks.limit && !tasks.isAbsent(view) && !sweep(view)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the greatest load. */
  private double buildProfile(int direction) {
    for (int task = 0; task < tasks.count; task++) {
      int view = 2 * task + direction;
      double end = tasks.earliestStart(view) + tasks.duration(view);
      double start = tasks.latestStart(view);
      times[2 * task] = tasks.isPresent(view) ? Math.min(start, end) : end;
      times[2 * task + 1] = end;
    }
    ResourceTasks.sort(orders[direction], times);
    double load = 0;
    double peak = 0;
    int running = 0;
    segments = -1;
    coveredSegment = -1;
    for (int event : orders[direction]) {
      if (times[event] != times[event ^ 1]) {
        if (segments < 0 || times[event] > borders[segments]) {
          peak = Math.max(peak, load);
          borders[++segments] = times[event];
        }
        int sign = 1 - 2 * (event & 1);
        running += sign;
        load = running == 0 ? 0 : load + sign * tasks.demands[event >> 1];
        loads[segments] = load;
      }
    }
    domain.meter.add(20L * tasks.count);
    return peak;
  }

  private boolean sweep(int view) {
    int task = view >> 1;
    double duration = tasks.duration(view);
    double start = tasks.earliestStart(view);
    if (tasks.isPresent(view) && times[2 * task + 1] - times[2 * task] == duration) {
      return true;
    }
    int found = Arrays.binarySearch(borders, 0, segments + 1, start);
    int first = Math.max(0, found >= 0 ? found : -found - 2);
    domain.meter.add(15);
    // An optional task is only ruled out, and only by one segment that it cannot pass.
    for (int segment = first; segment < segments && borders[segment] < start + duration; segment++) {
      double end = borders[segment + 1];
      domain.meter.add(3);
      if (loads[segment] + tasks.demands[task] > tasks.limit
          && !covers(task, segment)
          && tasks.mayDelay(view, end)) {
        double met = Math.min(end, start + duration) - 1;
        tasks.givenStart(view, met + 1 - duration);
        givenLoad(view & 1, segment, met, end, tasks.demands[task]);
        if (!tasks.delay(view, end, false)) {
          return false;
        }
        start = tasks.earliestStart(view);
      }
    }
    return true;
  }

  private boolean covers(int task, int segment) {
    return times[2 * task] <= borders[segment] && times[2 * task + 1] >= borders[segment + 1];
  }

  /** Notes that enough tasks run from one time to another to leave no room for a demand. */
  private void givenLoad(int direction, int segment, double from, double to, double demand) {
    if (coveredSegment != segment) {
      coveredSegment = segment;
      int count = 0;
      for (int task : byDemand) {
        if (covers(task, segment)) {
          covering[count++] = task;
        }
      }
      Arrays.fill(covering, count, Math.min(count + 1, covering.length), -1);
      domain.meter.add(2L * tasks.count);
    }
    double load = demand;
    for (int place = 0;
        load <= tasks.limit && place < covering.length && covering[place] >= 0;
        place++) {
      int view = 2 * covering[place] + direction;
      tasks.givenStart(view, to - tasks.duration(view));
      tasks.givenEnd(view, from + tasks.duration(view));
      tasks.givenPresent(view);
      load += tasks.demands[covering[place]];
    }
  }
}
