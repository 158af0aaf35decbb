package dev.modeler.core.render.report;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.render.report.Utilization.State;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Resource;
import dev.modeler.internal.Timetable;
import dev.modeler.internal.Timetable.Booking;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The resources of a plan, on one span of time: from the first start to the last end. */
final class Schedule {
  /** By row, with those of allDifferent. */
  final Map<Integer, Timetable> timetables;

  /** The rows of the noOverlap and cumulative constraints. */
  final List<Integer> rows;

  final List<Booking> tasks;
  final double start;
  final double end;

  /** The columns that starts are made of. */
  final BitSet startColumns = new BitSet();

  /**
   * Whether all continuous columns are times: starts, or tied to starts in every row. Prices then
   * hold only while no two tasks change places, and tell a planner nothing.
   */
  final boolean isWholePlan;

  Schedule(LinearProgram program, double[] values) {
    timetables = Timetable.allOf(program, values);
    rows = timetables.keySet().stream().filter(row -> of(row).isSchedule()).toList();
    tasks = rows.stream().flatMap(row -> of(row).tasks().stream()).toList();
    start = tasks.stream().mapToDouble(Booking::start).min().orElse(0);
    end = tasks.stream().mapToDouble(Booking::end).max().orElse(0);
    Timetable.rowsOf(program).values().stream()
        .flatMap(function -> function.arguments().stream())
        .flatMapToInt(sum -> IntStream.range(0, sum.size()).map(sum::column))
        .forEach(startColumns::set);
    isWholePlan = !rows.isEmpty() && hasOnlyTimes(program);
  }

  private boolean hasOnlyTimes(LinearProgram program) {
    BitSet timed = new BitSet();
    startColumns.stream().flatMap(column -> rowsOf(program, column)).forEach(timed::set);
    BitSet functions = new BitSet();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function) {
        functions.set(function.column());
      }
    }
    return IntStream.range(0, program.columnCount())
        .filter(column -> !program.isInteger(column) && !functions.get(column))
        .allMatch(column -> rowsOf(program, column).allMatch(timed::get));
  }

  private static IntStream rowsOf(LinearProgram program, int column) {
    return IntStream.range(program.columnStart(column), program.columnEnd(column))
        .map(program::entryRow);
  }

  /** As in "50 tasks, from 0 to 745". A task that uses several resources counts once. */
  Html summary() {
    long count =
        tasks.stream()
            .map(task -> List.of(task.label(), task.start(), task.end()))
            .distinct()
            .count();
    return Html.of(
        "<a href=\"#schedule\">{}</a>, the first starting at {} and the last ending at {}",
        ReportNumbers.count(count, "task"),
        Noise.without(start, end - start),
        Noise.without(end, end - start));
  }

  Timetable of(int row) {
    return requireNonNull(timetables.get(row));
  }

  /** The bar of a resource is the share of its capacity over the whole span that tasks take. */
  Utilization use(int row) {
    Timetable timetable = of(row);
    if (!timetable.isSchedule()) {
      return new Utilization(State.DIFFERENT, 0, "No value is taken twice");
    }
    double work =
        timetable.tasks().stream()
            .mapToDouble(task -> task.demand() * (task.end() - task.start()))
            .sum();
    double share = work == 0 ? 0 : work / (timetable.resource().capacity() * (end - start));
    share = share > 1 - 1e-9 ? 1 : share;
    return new Utilization(
        State.BOOKED,
        share,
        timetable.resource().kind() == Resource.Kind.NO_OVERLAP
            ? ReportNumbers.percent(share) + " busy"
            : ReportNumbers.percent(share) + " used, peak " + ReportNumbers.of(timetable.peak()));
  }

  /** What a resource allows. */
  String limit(int row) {
    Resource resource = of(row).resource();
    return switch (resource.kind()) {
      case ALL_DIFFERENT -> "all different";
      case NO_OVERLAP -> "one at a time";
      case CUMULATIVE -> ReportNumbers.of(resource.capacity()) + " at a time";
    };
  }
}
