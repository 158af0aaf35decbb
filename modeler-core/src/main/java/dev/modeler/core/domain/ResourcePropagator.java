package dev.modeler.core.domain;

import dev.modeler.core.support.IndexQueue;
import dev.modeler.core.support.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Propagates resources, the cheapest rule first: {@link TaskOrders}, {@link Timetable} and {@link
 * EdgeFinding}. It yields to the rows as soon as a rule has found something.
 */
public final class ResourcePropagator implements Propagator {
  /** Quadratic time is too much below the first level for a resource with more tasks. */
  private static final int MOST_IN_WINDOWS = 100;

  /** Each failure of edge finding makes it skip one more turn for this many tasks. */
  private static final int TASKS_PER_WAIT = 40;

  private record Rules(
      ResourceTasks tasks,
      @Nullable TaskOrders orders,
      @Nullable Timetable timetable,
      EdgeFinding edges) {}

  private final Domain domain;
  private final Premises premises;
  private final List<Rules> resources = new ArrayList<>();

  /** By side: pairs of a resource and one of its views, or −1 for one of its orders. */
  private final @Nullable IntList[] readers;

  private final IndexQueue dueTimetables;
  private final IndexQueue dueEdges;

  // By resource: how often edge finding has failed in a row, and how many turns it skips for that.
  private final long[] misses;
  private final long[] waits;

  private int head;
  private boolean started;

  /** Plugs itself into a domain, with room for a number of resources. */
  public ResourcePropagator(Domain domain, int count) {
    this.domain = domain;
    premises = new Premises(domain);
    readers = new IntList[domain.bounds.length];
    dueTimetables = new IndexQueue(count);
    dueEdges = new IndexQueue(count);
    misses = new long[count];
    waits = new long[count];
    domain.add(this);
  }

  /**
   * Adds a resource before the first propagation. Each task starts at an integer column plus a
   * whole offset, and lasts a whole time.
   *
   * @param pairs the two tasks of each binary that orders them; for none or all that clash
   * @param firstBinary the column of the first such binary, which the others follow
   */
  public void add(Task.Group group, int[] pairs, int firstBinary) {
    ResourceTasks tasks = new ResourceTasks(domain, premises, group);
    for (int view = 0; view < 2 * tasks.count; view++) {
      read(tasks.side(view), view);
      if (tasks.presences[view >> 1] != ResourceTasks.ALWAYS) {
        read(tasks.presences[view >> 1], view);
      }
    }
    for (int place = 0; place < pairs.length; place++) {
      read(2 * firstBinary + place, -1);
    }
    boolean ordered = pairs.length > 0;
    resources.add(
        new Rules(
            tasks,
            ordered ? new TaskOrders(tasks, pairs, firstBinary) : null,
            ordered && group.isUnary() ? null : new Timetable(domain, tasks),
            new EdgeFinding(tasks, group.isUnary())));
  }

  @Override
  public boolean propagate() {
    Trail trail = domain.trail;
    int before = trail.size;
    for (int side = 0; !started && side < readers.length; side++) {
      if (!notice(side)) {
        return false;
      }
    }
    started = true;
    for (; head < before; head++) {
      if (trail.latest[trail.sides[head]] == head && !notice(trail.sides[head])) {
        return false;
      }
    }
    while (trail.size == before && !dueTimetables.isEmpty()) {
      Timetable timetable = resources.get(dueTimetables.remove()).timetable;
      if (timetable != null && !timetable.propagate()) {
        return false;
      }
    }
    while (trail.size == before && !dueEdges.isEmpty()) {
      int resource = dueEdges.remove();
      Rules rules = resources.get(resource);
      long count = rules.tasks.count;
      if (domain.level() <= 1 || (count <= MOST_IN_WINDOWS && --waits[resource] < 0)) {
        domain.meter.add(10 * count + 3 * count * count);
        boolean fits = rules.edges.propagate();
        misses[resource] = fits && trail.size == before ? misses[resource] + 1 : 0;
        waits[resource] = Math.min(count * count, misses[resource] * count / TASKS_PER_WAIT);
        if (!fits) {
          return false;
        }
      }
    }
    domain.meter.poll();
    return true;
  }

  @Override
  public void backtrack(int firstChange) {
    head = Math.min(head, firstChange);
    premises.backtrack(firstChange);
    while (!dueTimetables.isEmpty()) {
      dueTimetables.remove();
    }
    while (!dueEdges.isEmpty()) {
      dueEdges.remove();
    }
  }

  private boolean notice(int side) {
    IntList pairs = readers[side];
    for (int place = 0; pairs != null && place < pairs.size(); place += 2) {
      int resource = pairs.get(place);
      int view = pairs.get(place + 1);
      Rules rules = resources.get(resource);
      if (view >= 0) {
        dueTimetables.add(resource);
        dueEdges.add(resource);
      }
      TaskOrders orders = rules.orders;
      if (orders != null) {
        domain.meter.add(view < 0 ? 10 : 3L * rules.tasks.count);
        if (!(view < 0 ? orders.afterOrder(side) : orders.afterDelay(view))) {
          return false;
        }
      }
    }
    return true;
  }

  private void read(int side, int view) {
    IntList pairs = readers[side];
    if (pairs == null) {
      pairs = new IntList();
      readers[side] = pairs;
    }
    pairs.add(resources.size());
    pairs.add(view);
  }
}
