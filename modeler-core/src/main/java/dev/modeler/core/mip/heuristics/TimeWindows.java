package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Task;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a schedule in a window of time. The tasks that touch the window may change their order
 * and their resource. All others keep their order but not their times (Godard, Laborie and Nuijten,
 * 2005). The window grows after a complete search, and shrinks after one that was cut short.
 */
public final class TimeWindows {
  private static final int MOST_CONFLICTS = 100;

  private final LinearProgram given;
  private final List<Task.Group> groups;
  private final WorkMeter meter;
  private final SplittableRandom random;

  /** How many tasks start in a window. */
  private double width = 10;

  /** Prepares for a minimisation without declarations. */
  public TimeWindows(LinearProgram given, List<Task.Group> groups, WorkMeter meter, long seed) {
    this.given = given;
    this.groups = groups;
    this.meter = meter;
    random = new SplittableRandom(seed);
  }

  /** {@return a better solution from one window, or null} */
  public double @Nullable [] improve(double[] best, double objective) {
    double[] starts =
        groups.stream()
            .flatMap(group -> group.tasks().stream())
            .filter(task -> task.isPresent(best))
            .mapToDouble(task -> task.start().at(best))
            .sorted()
            .toArray();
    meter.spend(1000 + 100 * given.entryCount());
    if (starts.length == 0) {
      return null;
    }
    int half = (int) width / 2;
    int middle = random.nextInt(starts.length);
    double from = starts[Math.max(0, middle - half)];
    double to = starts[Math.min(starts.length - 1, middle + half)];
    LinearProgram.Builder builder = new ProgramCopy(given).extend();
    List<Task.Group> parts = new ArrayList<>();
    for (Task.Group group : groups) {
      List<Task> free = restrict(builder, group, best, from, to);
      if (free.size() > 1) {
        parts.add(new Task.Group(free, group.limit()));
      }
    }
    ScheduleSolver search =
        new ScheduleSolver(builder.build(), parts, StoppingRule.EXACT, meter, random.nextLong());
    search.startFrom(best, objective);
    double[] better = null;
    long endWork = meter.work() + 20_000L * (MOST_CONFLICTS + starts.length);
    for (double[] point;
        (point = search.next(endWork, MOST_CONFLICTS - search.conflictCount())) != null; ) {
      better = point;
    }
    width = Math.max(3, Math.min(starts.length, width * (search.isFinished() ? 1.1 : 0.85)));
    return better;
  }

  /** Adds the rows that keep the tasks outside a window in order, and returns those inside. */
  private static List<Task> restrict(
      LinearProgram.Builder builder, Task.Group group, double[] best, double from, double to) {
    List<Task.Span> spans = new ArrayList<>();
    double first = from;
    double last = to;
    for (Task task : group.tasks()) {
      double start = task.start().at(best);
      double end = task.roundedEnd(best);
      boolean free = start <= to && end > from;
      if (task.isOptional() && !free) {
        addRow(builder, task.isPresent(best) ? Task.ALWAYS.minus(task.present()) : task.present());
      }
      if (task.isPresent(best)) {
        spans.add(new Task.Span(task, start, end, free));
      } else if (free) {
        spans.add(new Task.Span(task, from, Math.nextUp(to), true));
      }
      first = Math.min(first, start);
      last = Math.max(last, start + task.duration());
    }
    // It may be too small for some better solution, which is then not found.
    double bigM = Math.ceil(4 * (last - first));
    Task.forEachOrder(
        spans,
        (one, other) -> {
          Linear absences = Task.ALWAYS.times(2).minus(one.present()).minus(other.present());
          addRow(builder, one.end().minus(other.start()).plus(-bigM, absences));
        });
    return spans.stream().filter(Task.Span::free).map(Task.Span::task).toList();
  }

  private static void addRow(LinearProgram.Builder builder, Linear atMostZero) {
    int row = builder.addRow(Double.NEGATIVE_INFINITY, -atMostZero.constant());
    for (int term = 0; term < atMostZero.size(); term++) {
      builder.addEntry(row, atMostZero.column(term), atMostZero.coefficient(term));
    }
  }
}
