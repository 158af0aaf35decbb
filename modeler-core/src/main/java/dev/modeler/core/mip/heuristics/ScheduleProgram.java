package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Task;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.IntList;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A program with resources as the clause search needs it. Each task starts at a column plus an
 * offset, all on one grid for a resource, and two tasks that clash have a binary for their order.
 */
final class ScheduleProgram {
  /** With more pairs of tasks in all, the search decides the start times alone. */
  private static final long MOST_PAIRS = 40_000;

  /**
   * A resource in the steps of the grid.
   *
   * @param pairs the two tasks of each binary, which is 1 if the first comes first
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Stepped(Task.Group group, int[] pairs, int firstBinary) {}

  /** The given program with the new columns after its own. */
  final LinearProgram source;

  final Grid grid;
  final List<Stepped> resources = new ArrayList<>();

  /** The columns of the starts. */
  final BitSet times = new BitSet();

  private final LinearProgram given;
  private final LinearProgram.Builder builder;

  /** The expression of each new column for a start. */
  private final Map<Integer, Linear> definitions = new LinkedHashMap<>();

  ScheduleProgram(LinearProgram given, List<Task.Group> groups) {
    this.given = given;
    builder = new ProgramCopy(given).extend();
    List<Task.Group> onColumns = groups.stream().map(this::onColumns).toList();
    boolean orders = groups.stream().mapToLong(Task.Group::pairs).sum() <= MOST_PAIRS;
    List<int[]> pairs =
        onColumns.stream().map(each -> orders ? clashes(each) : new int[0]).toList();
    int firstBinary = given.columnCount() + definitions.size();
    for (int left = pairs.stream().mapToInt(each -> each.length / 2).sum(); left > 0; left--) {
      builder.markInteger(builder.addColumn(0, 0, 1));
    }
    source = builder.build();
    List<Task> all = onColumns.stream().flatMap(group -> group.tasks().stream()).toList();
    double[] lags =
        all.stream()
            .filter(task -> !source.isInteger(task.start().column(0)))
            .flatMapToDouble(task -> DoubleStream.of(task.duration(), task.start().constant()))
            .toArray();
    double span =
        all.stream().mapToDouble(task -> task.duration() + Math.abs(task.start().constant())).sum();
    grid = new Grid(source, times, lags, span);
    for (int index = 0; index < onColumns.size(); index++) {
      Task.Group group = onColumns.get(index);
      List<Task> tasks = group.tasks().stream().map(this::inSteps).toList();
      resources.add(
          new Stepped(new Task.Group(tasks, group.limit()), pairs.get(index), firstBinary));
      firstBinary += pairs.get(index).length / 2;
    }
  }

  /** Extends a point of the given program, in which NaN is a gap. */
  double[] extend(double[] point) {
    double[] values = Arrays.copyOf(point, source.columnCount());
    definitions.forEach((column, start) -> values[column] = start.at(point));
    for (Stepped resource : resources) {
      List<Task> tasks = resource.group.tasks();
      for (int place = 0; place < resource.pairs.length; place += 2) {
        double lead =
            stepsAt(tasks.get(resource.pairs[place + 1]), values)
                - stepsAt(tasks.get(resource.pairs[place]), values);
        values[resource.firstBinary + place / 2] = Math.max(0, Math.signum(lead));
      }
    }
    return values;
  }

  private double stepsAt(Task task, double[] values) {
    int column = task.start().column(0);
    return values[column] / grid.units[column] + task.start().constant();
  }

  private Task.Group onColumns(Task.Group group) {
    boolean whole = group.tasks().stream().allMatch(this::isWhole);
    List<Task> tasks = new ArrayList<>();
    for (Task task : group.tasks()) {
      Linear start = task.start();
      if (start.size() != 1
          || start.coefficient(0) != 1
          || given.isInteger(start.column(0)) != whole) {
        start = Linear.of(define(start, whole));
      }
      times.set(start.column(0));
      tasks.add(new Task(start, task.duration(), task.demand(), task.present()));
    }
    return new Task.Group(tasks, group.limit());
  }

  private boolean isWhole(Task task) {
    Linear start = task.start();
    return task.duration() % 1 == 0
        && start.constant() % 1 == 0
        && IntStream.range(0, start.size())
            .allMatch(at -> given.isInteger(start.column(at)) && start.coefficient(at) % 1 == 0);
  }

  private int define(Linear start, boolean whole) {
    int column = builder.addColumn(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    if (whole) {
      builder.markInteger(column);
    }
    int row = builder.addRow(start.constant(), start.constant());
    builder.addEntry(row, column, 1);
    for (int term = 0; term < start.size(); term++) {
      builder.addEntry(row, start.column(term), -start.coefficient(term));
    }
    definitions.put(column, start);
    return column;
  }

  /** A task that is off the grid takes all the steps that it touches. */
  private Task inSteps(Task task) {
    int column = task.start().column(0);
    double offset = grid.inSteps(task.start().constant(), column);
    double start = Math.floor(offset);
    double end = Math.ceil(offset + grid.inSteps(task.duration(), column));
    return new Task(
        Linear.of(column).plus(start), Math.max(1, end - start), task.demand(), task.present());
  }

  private static int[] clashes(Task.Group group) {
    List<Task> tasks = group.tasks();
    IntList pairs = new IntList();
    for (int first = 0; first < tasks.size(); first++) {
      for (int second = first + 1; second < tasks.size(); second++) {
        if (tasks.get(first).demand() + tasks.get(second).demand() > group.limit()) {
          pairs.add(first);
          pairs.add(second);
        }
      }
    }
    return pairs.toArray();
  }
}
