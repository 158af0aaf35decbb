package dev.modeler.core.domain;

import dev.modeler.internal.Linear;
import dev.modeler.internal.Resource;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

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

  /**
   * The time that a task takes in a schedule.
   *
   * @param free whether it may change places with other free tasks, or be left out
   */
  public record Span(Task task, double start, double end, boolean free) {}

  /**
   * Passes on the pairs in which one task ends before the other starts, unless both are free or
   * other pairs imply it. While these orders hold, only the free tasks can overload their resource:
   * any others that can meet have met in pairs, and so all at once (Helly's theorem on a line).
   */
  public static void forEachOrder(List<Span> spans, BiConsumer<Task, Task> action) {
    List<Span> order = spans.stream().sorted(Comparator.comparingDouble(Span::start)).toList();
    for (int first = 0; first < order.size(); first++) {
      Span span = order.get(first);
      double implied = Double.POSITIVE_INFINITY;
      for (int next = first + 1; next < order.size() && order.get(next).start < implied; next++) {
        Span later = order.get(next);
        if (span.end <= later.start && !(span.free && later.free)) {
          action.accept(span.task, later.task);
          implied = later.free ? implied : Math.min(implied, later.end);
        }
      }
    }
  }

  /** {@return whether it takes place at a point} */
  public boolean isPresent(double[] point) {
    return present.at(point) > 0.5;
  }

  /** {@return when it ends} */
  public Linear end() {
    return start.plus(duration);
  }

  /** {@return whether it takes place only under a condition} */
  public boolean isOptional() {
    return present.size() > 0;
  }

  /** {@return the side in a {@link Domain} that is high if it takes place, or −1 if it must} */
  public int presentSide() {
    return isOptional() ? Domain.sideOf(present.column(0), present.coefficient(0)) : -1;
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
