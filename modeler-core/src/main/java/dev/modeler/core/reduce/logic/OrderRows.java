package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.core.domain.Task;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A resource as rows. A binary for two tasks says that the one ends before the other starts, and
 * two that do not fit beside each other come in one of their orders (Manne, 1960). Where several
 * fit, each task gets its demand from the capacity or from tasks that have ended (Artigues,
 * Michelon and Reusser, 2003). Both are exact for continuous times.
 */
final class OrderRows {
  /** The rows of more tasks would fill the heap, and no search could use them. */
  private static final int MOST_TASKS = 1000;

  private static final Linear NEVER = Task.ALWAYS.times(0);

  private final ProgramDraft draft;
  private final ExpressionBounds bounds;
  private final Declared.Function function;
  private final Resource resource;
  private final List<Task> tasks;

  /** For two tasks, a sum that is 1 only if the first ends before the second starts. */
  private final Linear[][] before;

  OrderRows(
      ProgramDraft draft, ExpressionBounds bounds, Declared.Function function, List<Task> tasks) {
    if (tasks.size() > MOST_TASKS) {
      throw new UnsupportedOperationException(
          "%s with %s tasks, but at most %s can be stated as rows. Split it by periods of time."
              .formatted(function.describe(draft.source), tasks.size(), MOST_TASKS));
    }
    this.draft = draft;
    this.bounds = bounds;
    this.function = function;
    this.tasks = tasks;
    resource = (Resource) function.operator();
    before = new Linear[tasks.size()][tasks.size()];
  }

  void add() {
    for (int first = 0; first < tasks.size(); first++) {
      bounds.poll();
      before[first][first] = NEVER;
      for (int second = first + 1; second < tasks.size(); second++) {
        addPair(first, second);
      }
    }
    if (!new Task.Group(tasks, resource.limit()).isUnary()) {
      addFlows();
    } else if (tasks.stream().noneMatch(Task::isOptional)) {
      addQueues();
    }
  }

  private void addPair(int first, int second) {
    Task one = tasks.get(first);
    Task other = tasks.get(second);
    boolean clash = one.demand() + other.demand() > resource.limit();
    if (isSurelyBefore(one, other) || isSurelyBefore(other, one)) {
      before[first][second] = isSurelyBefore(one, other) ? Task.ALWAYS : NEVER;
      before[second][first] = ProgramDraft.not(before[first][second]);
      return;
    }
    before[first][second] = binary(one, other);
    if (clash && !one.isOptional() && !other.isOptional()) {
      before[second][first] = ProgramDraft.not(before[first][second]);
    } else {
      before[second][first] = binary(other, one);
      Linear either = before[first][second].plus(1, before[second][first]);
      draft.addRow(-INFINITY, either, 1);
      if (clash) {
        draft.addRow(-INFINITY, one.present().plus(1, other.present()).minus(either), 1);
      }
    }
    addOrder(before[first][second], one, other);
    addOrder(before[second][first], other, one);
  }

  private boolean isSurelyBefore(Task one, Task other) {
    return bounds.quickUpper(one.end().minus(other.start())) <= 0;
  }

  private Linear binary(Task one, Task other) {
    return Linear.of(draft.addBinary(point -> one.endsBefore(other, point)));
  }

  private void addOrder(Linear holds, Task one, Task other) {
    Linear excess = one.end().minus(other.start());
    draft.addUnless(ProgramDraft.not(holds), excess, bounds.bigM(excess, function));
  }

  /**
   * A task starts no earlier than the first of all could, plus the durations before it (Dyer and
   * Wolsey, 1990). This has no big-M, and gives the relaxation its strength.
   */
  private void addQueues() {
    double earliest =
        -tasks.stream()
            .mapToDouble(task -> bounds.quickUpper(task.start().times(-1)))
            .max()
            .orElseThrow();
    for (int task = 0; earliest > -INFINITY && task < tasks.size(); task++) {
      List<Linear> waits = new ArrayList<>();
      for (int other = 0; other < tasks.size(); other++) {
        waits.add(before[other][task].times(tasks.get(other).duration()));
      }
      draft.addRow(earliest, tasks.get(task).start().minus(ProgramDraft.sum(waits)), INFINITY);
    }
  }

  private void addFlows() {
    int count = tasks.size();
    int[][] flows = new int[count][count];
    List<List<Linear>> given = new ArrayList<>();
    List<List<Linear>> received = new ArrayList<>();
    List<Linear> fresh = new ArrayList<>();
    for (Task task : tasks) {
      Linear demand = task.present().times(task.demand());
      given.add(new ArrayList<>(List.of(demand)));
      received.add(new ArrayList<>(List.of(demand)));
      fresh.add(demand);
    }
    for (int from = 0; from < count; from++) {
      bounds.poll();
      Arrays.fill(flows[from], -1);
      for (int to = 0; to < count; to++) {
        if (!before[from][to].equals(NEVER)) {
          double most = Math.min(tasks.get(from).demand(), tasks.get(to).demand());
          flows[from][to] = draft.addColumn(0, most, point -> 0);
          Linear less = Linear.of(flows[from][to]).times(-1);
          draft.addRow(0, less.plus(most, before[from][to]), INFINITY);
          given.get(from).add(less);
          received.get(to).add(less);
          fresh.add(less);
        }
      }
    }
    given.forEach(terms -> draft.addRow(0, ProgramDraft.sum(terms), INFINITY));
    received.forEach(terms -> draft.addRow(0, ProgramDraft.sum(terms), INFINITY));
    draft.addRow(-INFINITY, ProgramDraft.sum(fresh), resource.capacity());
    List<Task> all = tasks;
    draft.addHelperRule(point -> route(all, flows, point));
  }

  /** Each task, in the order of the starts, takes over all that it can from those that ended. */
  private static void route(List<Task> tasks, int[][] flows, double[] point) {
    List<Integer> order =
        IntStream.range(0, tasks.size())
            .filter(task -> tasks.get(task).isPresent(point))
            .boxed()
            .sorted(Comparator.comparingDouble(task -> tasks.get(task).start().at(point)))
            .toList();
    double[] held = tasks.stream().mapToDouble(Task::demand).toArray();
    for (int to : order) {
      double needed = tasks.get(to).demand();
      for (int from : order) {
        if (flows[from][to] >= 0 && tasks.get(from).endsBefore(tasks.get(to), point)) {
          double flow = Math.min(needed, held[from]);
          point[flows[from][to]] = flow;
          needed -= flow;
          held[from] -= flow;
        }
      }
    }
  }
}
