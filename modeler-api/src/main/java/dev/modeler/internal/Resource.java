package dev.modeler.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How far some tasks overload a resource: the integral over time of their load beyond its capacity.
 * A task loads it with its demand from its start until just before its end.
 *
 * <p>The arguments are the start of each task and then, if tasks are optional, a condition for each
 * that says whether it takes place. The function stands in one row alone, which holds it at zero.
 *
 * @param kind how the user stated it
 * @param labels what each task is called; empty texts for {@link Kind#ALL_DIFFERENT}
 * @param durations zero or more for each task
 * @param demands zero or more for each task
 * @param capacity zero or more
 */
public record Resource(
    Kind kind,
    ImmutableList<String> labels,
    ImmutableDoubleArray durations,
    ImmutableDoubleArray demands,
    double capacity)
    implements Operator {
  /** The constraints that are a resource. */
  public enum Kind {
    /** Whole numbers differ: durations, demands and the capacity are 1. */
    ALL_DIFFERENT("allDifferent"),
    /** One task at a time: demands and the capacity are 1. */
    NO_OVERLAP("noOverlap"),
    /** Any demands. */
    CUMULATIVE("cumulative");

    /** The name of the method that states it. */
    public final String word;

    Kind(String word) {
      this.word = word;
    }
  }

  /** {@return the number of tasks} */
  public int size() {
    return labels.size();
  }

  /** {@return the capacity, and what rounding adds to a sum of demands that just meets it} */
  public double limit() {
    return capacity + Math.min(0.25, 1e-12 * capacity);
  }

  /**
   * {@return the earliest time that counts as the end of a task} It allows for the error of a
   * continuous start, and never for a whole unit.
   *
   * @param start when it starts
   * @param duration how long it lasts
   */
  public static double roundedEnd(double start, double duration) {
    double unit = Math.min(1, duration);
    double end = start + duration;
    return end - Math.min(unit / 4, 1e-7 * unit + 1.4e-14 * (Math.abs(start) + Math.abs(end)));
  }

  /** An overload that comes from rounding alone is zero. */
  @Override
  public double apply(double[] arguments) {
    return overload(arguments, true) == 0 ? 0 : overload(arguments, false);
  }

  private double overload(double[] arguments, boolean rounded) {
    // Event 2k is the end of task k, and 2k + 1 is its start.
    double[] times = new double[2 * size()];
    for (int task = 0; task < size(); task++) {
      double start = arguments[task] + 0.0;
      double duration = durations.get(task);
      times[2 * task] = rounded ? roundedEnd(start, duration) : start + duration;
      times[2 * task + 1] = start;
    }
    Integer[] events =
        IntStream.range(0, times.length)
            .filter(event -> arguments.length == size() || arguments[size() + event / 2] > 0.5)
            .boxed()
            .toArray(Integer[]::new);
    Arrays.sort(events, Comparator.comparingDouble(event -> times[event]));
    double overload = 0;
    double load = 0;
    for (int place = 0; place + 1 < events.length; place++) {
      int event = events[place];
      load += (event % 2 == 0 ? -1 : 1) * demands.get(event / 2);
      if (load > limit()) {
        overload += (load - capacity) * (times[events[place + 1]] - times[event]);
      }
    }
    return overload;
  }
}
