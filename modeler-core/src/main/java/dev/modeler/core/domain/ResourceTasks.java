package dev.modeler.core.domain;

/**
 * The tasks of a resource in a {@link Domain}, on whole times.
 *
 * <p>Every rule about schedules holds with time reversed too. So task k has two <em>views</em>: 2k
 * in forward time, and 2k + 1 in reversed time, where it starts at minus its end. A rule is written
 * once, over the views of one direction.
 */
final class ResourceTasks {
  /** The literal of a task that is not optional. Any other is a side that is true at its top. */
  static final int ALWAYS = -1;

  final int count;
  final int[] columns;
  final double[] durations;
  final double[] demands;
  final double limit;
  final int[] presences;

  /** By view: its start less the value of its side. */
  private final double[] shifts;

  private final double[] bounds;
  private final Premises premises;

  /** Each task must start at an integer column plus a whole offset, and last a whole time. */
  ResourceTasks(Domain domain, Premises premises, Task.Group group) {
    this.premises = premises;
    bounds = domain.bounds;
    count = group.tasks().size();
    limit = group.limit();
    columns = new int[count];
    durations = new double[count];
    demands = new double[count];
    presences = new int[count];
    shifts = new double[2 * count];
    for (int index = 0; index < count; index++) {
      Task task = group.tasks().get(index);
      columns[index] = task.start().column(0);
      durations[index] = task.duration();
      demands[index] = task.demand();
      presences[index] = task.presentSide();
      shifts[2 * index] = task.start().constant();
      shifts[2 * index + 1] = -task.end().constant();
    }
  }

  int side(int view) {
    return 2 * columns[view >> 1] + (view & 1);
  }

  double duration(int view) {
    return durations[view >> 1];
  }

  double earliestStart(int view) {
    return bounds[side(view)] + shifts[view];
  }

  double latestEnd(int view) {
    return -earliestStart(view ^ 1);
  }

  double latestStart(int view) {
    return latestEnd(view) - duration(view);
  }

  /** A binary's side is 1 or 0 when it is true, as it stands for x or for −x. */
  boolean isTrue(int literal) {
    return literal == ALWAYS || bounds[literal] == 1 - (literal & 1);
  }

  boolean isFalse(int literal) {
    return literal != ALWAYS && bounds[literal ^ 1] == (literal & 1);
  }

  boolean isPresent(int view) {
    return isTrue(presences[view >> 1]);
  }

  boolean isAbsent(int view) {
    return isFalse(presences[view >> 1]);
  }

  /** Notes the premise that a view starts at a time or later. */
  void givenStart(int view, double time) {
    premises.add(side(view), time - shifts[view]);
  }

  /** Notes the premise that a view ends at a time or earlier. */
  void givenEnd(int view, double time) {
    givenStart(view ^ 1, -time);
  }

  void given(int literal) {
    if (literal != ALWAYS) {
      premises.add(literal, 1 - (literal & 1));
    }
  }

  void givenPresent(int view) {
    given(presences[view >> 1]);
  }

  /** Concludes that a literal, which is not yet false, is; returns false if it is true. */
  boolean refute(int literal) {
    if (isTrue(literal)) {
      given(literal);
      return premises.fail();
    }
    premises.conclude(literal ^ 1, literal & 1, false);
    return true;
  }

  /** Whether anything follows if a view cannot start before a time. */
  boolean mayDelay(int view, double time) {
    return isPresent(view)
        ? time > earliestStart(view)
        : time > latestStart(view) && !isAbsent(view);
  }

  /** Concludes that a view, if present, starts no earlier than a time that {@link #mayDelay} it. */
  boolean delay(int view, double time, boolean firstGivesWay) {
    if (time > latestStart(view)) {
      givenEnd(view, time + duration(view) - 1);
      return refute(presences[view >> 1]);
    }
    givenPresent(view);
    premises.conclude(side(view), time - shifts[view], firstGivesWay);
    return true;
  }

  boolean fail() {
    return premises.fail();
  }

  /** Sorts items by their keys, in linear time if they are nearly in order. */
  static void sort(int[] items, double[] keys) {
    for (int next = 1; next < items.length; next++) {
      int item = items[next];
      int place = next;
      for (; place > 0 && keys[items[place - 1]] > keys[item]; place--) {
        items[place] = items[place - 1];
      }
      items[place] = item;
    }
  }
}
