package dev.modeler.core.render.report;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.render.report.Utilization.State;
import dev.modeler.internal.Resource;
import dev.modeler.internal.Timetable;
import dev.modeler.internal.Timetable.Booking;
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
