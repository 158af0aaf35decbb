package dev.modeler.internal;

import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a {@link Resource} does in a plan. The value and the slack of its row mean nothing to a
 * reader, so this is shown in their place.
 *
 * @param tasks those that take place, by their starts
 */
public record Timetable(Resource resource, List<Booking> tasks) {
  /** A task with its times. */
  public record Booking(String label, double start, double end, double demand) {
    /** Returns the end, less what rounding may have added. */
    public double release() {
      return Resource.roundedEnd(start, end - start);
    }
  }

  /** Returns the function of each row that states a resource, by row. */
  public static Map<Integer, Declared.Function> rowsOf(LinearProgram program) {
    Map<Integer, Declared.Function> rows = new TreeMap<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function
          && function.operator() instanceof Resource) {
        rows.put(program.entryRow(program.columnStart(function.column())), function);
      }
    }
    return rows;
  }

  /** Returns the timetable of each row that states a resource, by row. */
  public static Map<Integer, Timetable> allOf(LinearProgram program, double[] values) {
    Map<Integer, Timetable> timetables = new LinkedHashMap<>();
    rowsOf(program).forEach((row, function) -> timetables.put(row, of(function, values)));
    return timetables;
  }

  private static Timetable of(Declared.Function function, double[] values) {
    Resource resource = (Resource) function.operator();
    List<Linear> arguments = function.arguments();
    int count = resource.size();
    List<Booking> tasks = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      if (arguments.size() == count || arguments.get(count + task).at(values) > 0.5) {
        double start = arguments.get(task).at(values) + 0.0;
        double end = start + resource.durations().get(task);
        tasks.add(
            new Booking(resource.labels().get(task), start, end, resource.demands().get(task)));
      }
    }
    tasks.sort(Comparator.comparingDouble(Booking::start));
    return new Timetable(resource, tasks);
  }

  /** Returns whether it is about time, as an allDifferent is not. */
  public boolean isSchedule() {
    return resource.kind() != Resource.Kind.ALL_DIFFERENT;
  }

  /** Returns the load from each time on at which it may change. */
  public NavigableMap<Double, Double> loads() {
    NavigableMap<Double, Double> loads = new TreeMap<>();
    for (Booking task : tasks) {
      loads.merge(task.start, task.demand, Double::sum);
      loads.merge(task.release(), -task.demand, Double::sum);
    }
    double load = 0;
    for (Map.Entry<Double, Double> change : loads.entrySet()) {
      load += change.getValue();
      change.setValue(load);
    }
    return loads;
  }

  /** Returns the highest load. */
  public double peak() {
    return loads().values().stream().reduce(0.0, Math::max);
  }

  /** Returns a few words for a table, such as "cumulative, peak 4 of 5". */
  public String summary() {
    return resource.kind().word
        + ", "
        + switch (resource.kind()) {
          case ALL_DIFFERENT -> tasks.size() + (tasks.size() == 1 ? " value" : " values");
          case NO_OVERLAP -> tasks.size() + (tasks.size() == 1 ? " task" : " tasks");
          case CUMULATIVE ->
              "peak " + Text.rounded(peak()) + " of " + Text.exact(resource.capacity());
        };
  }

  /**
   * {@return words on the tasks that must take place and alone exceed the capacity, if any do}
   *
   * @param function that of a resource
   */
  public static Optional<String> oversizedTasks(Declared.Function function) {
    Resource resource = (Resource) function.operator();
    List<Linear> conditions =
        function.arguments().subList(resource.size(), function.arguments().size());
    int[] tasks =
        IntStream.range(0, resource.size())
            .filter(at -> resource.demands().get(at) > resource.limit())
            .filter(at -> resource.durations().get(at) > 0)
            .filter(
                at ->
                    conditions.isEmpty()
                        || (conditions.get(at).size() == 0 && conditions.get(at).constant() == 1))
            .toArray();
    if (tasks.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "task '%s' needs %s, but the capacity is %s%s"
            .formatted(
                Text.oneLine(resource.labels().get(tasks[0])),
                Text.exact(resource.demands().get(tasks[0])),
                Text.exact(resource.capacity()),
                tasks.length == 1 ? "" : " (" + tasks.length + " tasks need too much)"));
  }
}
