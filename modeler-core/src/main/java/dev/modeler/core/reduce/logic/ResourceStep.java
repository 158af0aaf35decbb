package dev.modeler.core.reduce.logic;

import dev.modeler.core.domain.Task;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Resource;
import java.util.ArrayList;
import java.util.List;

/**
 * An allDifferent, a noOverlap or a cumulative. Its column is zero, and its tasks are kept apart by
 * {@link ValueRows}, by {@link OrderRows}, or by a search that is told of them.
 */
final class ResourceStep implements LogicStep {
  private final Declared.Function function;
  private final Resource resource;
  private final boolean required;

  /** Those that load the resource, in their order. */
  private final List<Task> tasks = new ArrayList<>();

  ResourceStep(Declared.Function function, Resource resource, ConvexityAnalysis convexity) {
    this.function = function;
    this.resource = resource;
    // An analysis drops the constraint by freeing its row.
    required = convexity.isDown(function.column());
    List<Linear> arguments = function.arguments();
    for (int task = 0; required && task < resource.size(); task++) {
      Linear start = arguments.get(task);
      Linear present =
          arguments.size() > resource.size() ? arguments.get(resource.size() + task) : Task.ALWAYS;
      double duration = resource.durations().get(task);
      double demand = resource.demands().get(task);
      if (duration > 0 && demand > 0 && !present.equals(Task.ALWAYS.times(0))) {
        tasks.add(new Task(start, duration, demand, present));
        convexity.passOn(function.column(), start);
        convexity.passOn(function.column(), start.times(-1));
      }
    }
  }

  @Override
  public void relax(ProgramDraft draft) {
    draft.setBounds(function.column(), 0, 0);
  }

  @Override
  public boolean isConvex() {
    return !required;
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    List<Task> fitting = fitting(draft);
    if (fitting.stream().mapToDouble(Task::demand).sum() <= resource.limit()
        || (resource.kind() == Resource.Kind.ALL_DIFFERENT
            && ValueRows.add(draft, bounds, fitting.stream().map(Task::start).toList()))) {
      return;
    }
    if (draft.resources != null) {
      draft.resources.add(new Task.Group(fitting, resource.limit()));
    } else {
      new OrderRows(draft, bounds, function, fitting).add();
    }
  }

  @Override
  public void pin(ProgramDraft draft, double[] point) {
    Task.forEachOrder(
        fitting(draft).stream()
            .filter(task -> task.isPresent(point))
            .map(task -> new Task.Span(task, task.start().at(point), task.roundedEnd(point), false))
            .toList(),
        (one, other) -> draft.addAtMostZero(one.end().minus(other.start())));
  }

  /** Rules out each task that needs more than there is, and returns the others. */
  private List<Task> fitting(ProgramDraft draft) {
    draft.serveRow(draft.source.entryRow(draft.source.columnStart(function.column())));
    List<Task> fitting = new ArrayList<>();
    for (Task task : tasks) {
      if (task.demand() > resource.limit()) {
        draft.addAtMostZero(task.present());
      } else {
        fitting.add(task);
      }
    }
    return fitting;
  }
}
