package dev.modeler.core.domain;

import dev.modeler.internal.Linear;
import dev.modeler.internal.Resource;
import java.util.List;

/**
 * A task on a resource, over the columns of a program.
 *
 * @param duration more than zero, like the demand
 * @param present {@link #ALWAYS}, or x or 1 − x for a binary column x
 */
public record Task(Linear start, double duration, double demand, Linear present) {
  /** The condition of a task that is not optional. */
  public static final Linear ALWAYS = Linear.of(new int[0], new double[0]).plus(1);

  /**
   * The tasks of one resource.
   *
   * @param limit the most that their demands may add up to at any time, and no less than any one
   */
  public record Group(List<Task> tasks, double limit) {
    /** {@return whether no two tasks fit beside each other} */
    public boolean isUnary() {
      return tasks.stream().mapToDouble(Task::demand).sorted().limit(2).sum() > limit;
    }

    /** {@return the number of pairs of tasks} */
    public long pairs() {
      return tasks.size() * (tasks.size() - 1L) / 2;
    }
  }

  /** {@return when it ends} */
  public Linear end() {
    return start.plus(duration);
  }

  /** {@return whether it takes place only under a condition} */
  public boolean isOptional() {
    return present.size() > 0;
  }

  /** {@return the earliest time that counts as its end at a point} */
  public double roundedEnd(double[] point) {
    return Resource.roundedEnd(start.at(point), duration);
  }

  /** {@return whether it has ended, at a point, when another starts} */
  public boolean endsBefore(Task other, double[] point) {
    return roundedEnd(point) <= other.start.at(point);
  }
}
