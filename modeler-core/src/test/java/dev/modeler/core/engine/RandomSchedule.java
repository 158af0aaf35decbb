package dev.modeler.core.engine;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.VarMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A random model with resources, and the same with a binary for each task and start. All data are
 * whole numbers of a step, so some best schedule is too.
 */
final class RandomSchedule {
  private static final double[] STEPS = {1, 1, 1, 0.5, 0.1, 1.0 / 3, 60};

  /** What a step and a unit of demand are worth in the model with resources. */
  final double step;

  final boolean maximizes;
  private final double share;
  private final int count;
  private final int horizon;
  private final boolean whole;
  private final boolean boundsAsRows;
  private final int[] earliest;
  private final int[] latest;
  private final int[] weights;
  private final int[] rewards;
  private final int spanWeight;
  private final List<int[]> lags = new ArrayList<>();
  private final List<Usage> usages = new ArrayList<>();

  /** A condition is 0 for none, 1 for the task's binary, and −1 for its opposite. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Usage(int[] offsets, int[] durations, int[] demands, int[] conditions, int most) {}

  RandomSchedule(int seed, int count) {
    Random random = new Random(seed * 7919L);
    this.count = count;
    horizon = count + random.nextInt(count + 2);
    step = STEPS[random.nextInt(STEPS.length)];
    share = random.nextInt(3) == 0 ? 0.1 : 1;
    whole = step == 1 && random.nextBoolean();
    maximizes = random.nextBoolean();
    boundsAsRows = random.nextInt(4) == 0;
    earliest = random.ints(count, -1, 3).toArray();
    latest = random.ints(count, horizon / 2, horizon + 1).toArray();
    spanWeight = random.nextInt(3);
    weights = spanWeight == 2 ? new int[count] : random.ints(count, -1, 4).toArray();
    rewards = spanWeight == 2 ? new int[count] : random.ints(count, -5, 6).toArray();
    for (int left = random.nextInt(count / 2 + 1); left > 0; left--) {
      lags.add(new int[] {random.nextInt(count), random.nextInt(count), random.nextInt(4) - 1});
    }
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      int most = random.nextBoolean() ? 1 : 3 + random.nextInt(3);
      usages.add(
          new Usage(
              random.nextInt(3) == 0 ? random.ints(count, -1, 2).toArray() : new int[count],
              random.ints(count, 0, most == 1 ? 4 : 5).toArray(),
              random.ints(count, most == 1 ? 1 : 0, most == 1 ? 2 : 4).toArray(),
              random.nextBoolean() ? random.ints(count, -1, 2).toArray() : new int[count],
              most));
    }
  }

  /** Its objective is that of {@link #timeIndexed} times the step. Times count from an origin. */
  Model withResources(double origin) {
    Model model = Model.named("resources");
    List<Integer> tasks = Indices.range(count);
    VarMap<Integer> start = model.vars("start", tasks).min(at -> origin + step * earliest[at]);
    VarMap<Integer> use = model.vars("use", tasks).binary();
    if (whole) {
      start.integer();
    }
    if (boundsAsRows) {
      model.constraints("latest", tasks, start::get).le(task -> origin + step * latest[task]);
    } else {
      start.max(task -> origin + step * latest[task]);
    }
    for (Usage usage : usages) {
      String name = "resource " + model.constraints().size();
      if (usage.most == 1) {
        model.noOverlap(
            name,
            tasks,
            task -> start.get(task).plus(step * usage.offsets[task]),
            task -> step * usage.durations[task],
            task -> condition(usage, task, use));
      } else {
        model.cumulative(
            name,
            tasks,
            task -> start.get(task).plus(step * usage.offsets[task]),
            task -> step * usage.durations[task],
            task -> share * usage.demands[task],
            share * usage.most,
            task -> condition(usage, task, use));
      }
    }
    complete(model, tasks.stream().map(task -> start.get(task).minus(origin)).toList(), use, step);
    return model;
  }

  Model timeIndexed() {
    Model model = Model.named("time-indexed");
    List<Integer> tasks = Indices.range(count);
    List<Integer> times = Indices.range(-1, horizon + 1);
    VarMap<Integer> use = model.vars("use", tasks).binary();
    var at = model.vars("at", tasks, times).binary();
    at.max((task, time) -> time >= earliest[task] && time <= latest[task] ? 1 : 0);
    model.constraints("once", tasks, task -> Expr.sum(at.row(task))).eq(1);
    for (Usage usage : usages) {
      for (int now : Indices.range(-2, horizon + 6)) {
        List<Expr> loads = new ArrayList<>();
        for (int task : tasks) {
          int since = now - usage.offsets[task];
          Expr runs =
              Expr.sum(
                  times,
                  time -> time <= since && since < time + usage.durations[task],
                  time -> at.get(task, time));
          Expr both = runs.plus(condition(usage, task, use)).minus(1);
          loads.add(Expr.maxOf(both, 0).times(usage.demands[task]));
        }
        model.constraint(Expr.sum(loads)).le(usage.most);
      }
    }
    List<Expr> starts =
        tasks.stream().map(task -> Expr.sum(times, t -> at.get(task, t).times(t))).toList();
    complete(model, starts, use, 1);
    return model;
  }

  private static Expr condition(Usage usage, int task, VarMap<Integer> use) {
    int kind = usage.conditions[task];
    return kind == 0 ? Expr.constant(1) : kind > 0 ? use.get(task) : Logic.not(use.get(task));
  }

  private void complete(Model model, List<Expr> starts, VarMap<Integer> use, double unit) {
    for (int[] lag : lags) {
      if (lag[0] != lag[1]) {
        model.constraint(starts.get(lag[0]).minus(starts.get(lag[1]))).ge(unit * lag[2]);
      }
    }
    Expr cost =
        Expr.sum(
                Indices.range(count),
                task ->
                    starts
                        .get(task)
                        .times(weights[task])
                        .plus(use.get(task).times(unit * rewards[task])))
            .plus(Expr.maxOf(starts).times(spanWeight))
            .plus(unit * Arrays.stream(earliest).sum());
    if (maximizes) {
      model.maximize(cost.negate());
    } else {
      model.minimize(cost);
    }
  }
}
