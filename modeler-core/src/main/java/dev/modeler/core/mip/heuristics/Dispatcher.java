package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Task;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds a schedule greedily. First it admits optional tasks, always the one that leaves its
 * resource least loaded. Then it starts the task that can start first, and among those the one that
 * must (Kolisch, 1996), or whose delay costs most for its work (Vepsalainen and Morton, 1987).
 */
final class Dispatcher {
  private final Domain domain;
  private final WorkMeter meter;

  // By task. The presence is the side of its binary that is high if it runs, or −1.
  private final int[] resources;
  private final int[] columns;
  private final int[] presences;
  private final double[] offsets;
  private final double[] works;

  // By task: the logarithm of what a late step costs for a unit of its work, and when it is late.
  private final double[] rates;
  private final double[] dues;

  /** A task is less urgent by a factor of e for this much time that it has to spare. */
  private final double patience;

  /** By resource: the work of the tasks that are sure to run. */
  private final double[] loads;

  Dispatcher(Domain domain, List<Task.Group> groups, WorkMeter meter) {
    this.domain = domain;
    this.meter = meter;
    List<Task> tasks = groups.stream().flatMap(group -> group.tasks().stream()).toList();
    resources =
        IntStream.range(0, groups.size())
            .flatMap(index -> groups.get(index).tasks().stream().mapToInt(task -> index))
            .toArray();
    columns = tasks.stream().mapToInt(task -> task.start().column(0)).toArray();
    presences = tasks.stream().mapToInt(Task::presentSide).toArray();
    offsets = tasks.stream().mapToDouble(task -> task.start().constant()).toArray();
    works = tasks.stream().mapToDouble(task -> task.duration() * task.demand()).toArray();
    Arrays.setAll(works, task -> works[task] / groups.get(resources[task]).limit());
    loads = new double[groups.size()];
    rates = new double[works.length];
    dues = new double[works.length];
    Arrays.fill(rates, Double.NEGATIVE_INFINITY);
    patience = 2 * tasks.stream().mapToDouble(Task::duration).average().orElse(1);
  }

  /** Fits a line to the least objective that the rows allow after two long delays of each task. */
  void weigh(IntegerProgram program, int[] costly) {
    Domain rows = new Domain(program, program.lowers, program.uppers, meter);
    if (!rows.propagate()) {
      return;
    }
    double least = cost(rows, program, costly);
    double longest = patience * works.length / loads.length;
    for (int task = 0; task < works.length; task++) {
      int column = columns[task];
      double earliest = rows.lowers[column];
      double delay = Math.floor(Math.min(longest, (rows.uppers[column] - earliest) / 2));
      rows.push();
      if (delay > 0 && rows.tighten(column, false, earliest + delay) && rows.propagate()) {
        double near = cost(rows, program, costly);
        if (rows.tighten(column, false, earliest + 2 * delay) && rows.propagate()) {
          double slope = (cost(rows, program, costly) - near) / delay;
          rates[task] = Math.log(slope / works[task]);
          dues[task] = slope > 0 ? earliest + delay - (near - least) / slope : 0;
        }
      }
      rows.backtrack(0);
    }
  }

  private double cost(Domain rows, IntegerProgram program, int[] costly) {
    double sum = 0;
    for (int column : costly) {
      double cost = program.costs[column];
      sum += cost * (cost > 0 ? rows.lowers : rows.uppers)[column];
    }
    meter.spend(costly.length);
    return sum;
  }

  /** Opens a level with one decision, and returns false if all tasks have started. */
  boolean decide() {
    meter.add(6L * columns.length);
    Arrays.fill(loads, 0);
    int next = -1;
    boolean admits = false;
    for (int task = 0; task < columns.length; task++) {
      if (isUndecided(task)) {
        admits = true;
      } else if (!isAbsent(task)) {
        loads[resources[task]] += works[task];
        if (!domain.isFixed(columns[task]) && (next < 0 || isMoreUrgent(task, next))) {
          next = task;
        }
      }
    }
    if (admits) {
      int presence = presences[lightest()];
      domain.push();
      return domain.fix(presence >> 1, 1 - (presence & 1));
    } else if (next >= 0) {
      domain.push();
      return domain.tighten(columns[next], true, domain.lowers[columns[next]]);
    }
    return false;
  }

  private int lightest() {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int task = 0; task < columns.length; task++) {
      if (isUndecided(task) && loads[resources[task]] + works[task] < least) {
        least = loads[resources[task]] + works[task];
        best = task;
      }
    }
    return best;
  }

  private boolean isMoreUrgent(int task, int other) {
    double lead = start(domain.lowers, other) - start(domain.lowers, task);
    if (lead != 0) {
      return lead > 0;
    }
    return priority(task) != priority(other)
        ? priority(task) > priority(other)
        : start(domain.uppers, task) < start(domain.uppers, other);
  }

  private double priority(int task) {
    return rates[task] - Math.max(0, dues[task] - domain.lowers[columns[task]]) / patience;
  }

  private double start(double[] bounds, int task) {
    return bounds[columns[task]] + offsets[task];
  }

  private boolean isUndecided(int task) {
    return presences[task] >= 0 && !domain.isFixed(presences[task] >> 1);
  }

  private boolean isAbsent(int task) {
    return presences[task] >= 0 && domain.bounds[presences[task] ^ 1] == (presences[task] & 1);
  }
}
