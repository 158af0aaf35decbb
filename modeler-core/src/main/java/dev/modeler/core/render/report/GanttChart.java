package dev.modeler.core.render.report;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.internal.Resource;
import dev.modeler.internal.Timetable;
import dev.modeler.internal.Timetable.Booking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A lane for each noOverlap and cumulative constraint, with a bar for each task. Tasks whose labels
 * begin alike, such as the steps of a job, have one colour.
 */
final class GanttChart {
  private static final int MOST_LANES = 100;
  private static final int MOST_BARS = 2000;
  private static final int TINTS = 12;

  /** In pixels. */
  private static final int ROW = 28;

  private static final int LOAD = 44;

  /** The letters that fit across a lane, on a desk and on a phone. */
  private static final int WIDE = 96;

  private static final int NARROW = 42;

  /** All from the first comma or, without one, the last word. */
  private static final Pattern STEP = Pattern.compile("(?s)(?<=.)(,(?! ).*|[ /.:#-][^ /.:#,-]+$)");

  private record Bar(String lane, Booking task) {}

  private final ReportedPlan plan;
  private final Schedule schedule;
  private final Ruler time;
  private final UnaryOperator<String> jobOf;
  private final List<String> jobs;
  private final Map<String, Integer> tints = new HashMap<>();

  private GanttChart(ReportedPlan plan) {
    this.plan = plan;
    schedule = plan.schedule;
    time = Ruler.around(schedule.start, schedule.end, 7);
    List<String> labels =
        schedule.rows.stream()
            .flatMap(row -> schedule.of(row).resource().labels().stream())
            .distinct()
            .toList();
    UnaryOperator<String> stem = label -> STEP.matcher(label).replaceFirst("");
    Multiset<String> stems = HashMultiset.create(labels.stream().map(stem).toList());
    // Words are dropped only for the sake of a colour that several tasks share.
    jobOf =
        label -> {
          String job = stem.apply(label);
          boolean shortened = stems.count(job) > 1 || label.startsWith(job + ",");
          return shortened && stems.elementSet().size() > 1 ? job : label;
        };
    jobs =
        labels.stream()
            .map(jobOf)
            .distinct()
            .sorted(
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
            .toList();
    jobs.forEach(job -> tints.put(job, tints.size() % TINTS));
  }

  /** Empty if no task takes any time. */
  static Html of(ReportedPlan plan) {
    return plan.schedule.end > plan.schedule.start ? new GanttChart(plan).html() : Html.EMPTY;
  }

  private Html html() {
    List<Html> lanes = new ArrayList<>();
    List<Bar> bars = new ArrayList<>();
    for (int row : schedule.rows) {
      Timetable timetable = schedule.of(row);
      if (lanes.size() < MOST_LANES && bars.size() + timetable.tasks().size() <= MOST_BARS) {
        String name = plan.conditions.get(row).name();
        timetable.tasks().forEach(task -> bars.add(new Bar(name, task)));
        lanes.add(
            Html.of(
                "<div class=\"lane\"><p><b>{}</b> <small>{}</small></p>{}</div>",
                Html.name(Html.shortened(name, 60)),
                schedule.use(row).words(),
                lane(name, timetable)));
      }
    }
    int omitted = schedule.rows.size() - lanes.size();
    Html note =
        omitted == 0
            ? Html.EMPTY
            : Html.note(
                "The chart has no room for {}. The starts are in the CSV report.",
                ReportNumbers.count(omitted, "resource"));
    if (bars.isEmpty()) {
      return note;
    }
    return Html.join(
        Html.of(
            """
            <figure class="gantt">{}
            {}
            <div class="lane"><p></p><svg width="100%" height="1" aria-hidden="true">{}</svg></div>
            </figure>""",
            key(), Html.join(lanes), feet()),
        schedule.rows.stream()
                .anyMatch(row -> schedule.of(row).resource().kind() == Resource.Kind.CUMULATIVE)
            ? Html.note(
                "The grey area is the load of the tasks above it, and the dashed line its limit.")
            : Html.EMPTY,
        note,
        Folding.fold(
            Html.of("The chart as a table"),
            new ReportTable<Bar>("Task", bar -> bar.task.label())
                .number("Start", bar -> shown(bar.task.start()))
                .number("End", bar -> shown(bar.task.end()))
                .word("On", bar -> Html.name(Html.shortened(bar.lane, 60)))
                .table("tasks", bars)));
  }

  private Html key() {
    List<Html> keys =
        jobs.stream()
            .map(
                job ->
                    Html.of(
                        "<span class=\"tint c{}\">{}</span>",
                        tint(job),
                        Html.name(Html.shortened(job, 30))))
            .toList();
    return jobs.size() > TINTS
        ? Html.EMPTY
        : Html.of("<figcaption>{}</figcaption>", Html.join(keys));
  }

  /** Long numbers get every other tick, so that they fit a phone. */
  private Html feet() {
    double[] ticks = time.ticks();
    int step = (ticks.length * (time.letters() + 1) + NARROW - 1) / NARROW;
    List<Html> feet = new ArrayList<>();
    for (int tick = 0; tick < ticks.length; tick += step) {
      feet.add(Ruler.foot(time.share(ticks[tick]), ReportNumbers.exact(ticks[tick])));
    }
    return Html.join(feet);
  }

  /** A task takes the first row that is free. Below a shared resource runs its load. */
  private Html lane(String name, Timetable timetable) {
    boolean shared = timetable.resource().kind() == Resource.Kind.CUMULATIVE;
    List<Html> marks = new ArrayList<>();
    for (double tick : time.ticks()) {
      marks.add(Html.of("<line x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/>", time.x(tick), time.x(tick)));
    }
    List<Double> freeFrom = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
    for (Booking task : timetable.tasks()) {
      int row = 0;
      while (shared && row < freeFrom.size() && freeFrom.get(row) > task.start()) {
        row++;
      }
      if (row == freeFrom.size()) {
        freeFrom.add(task.release());
      }
      freeFrom.set(row, task.release());
      marks.add(bar(task, ROW * row + 4, shared));
    }
    int height = ROW * freeFrom.size() + 6;
    if (shared && timetable.peak() > 0) {
      marks.add(load(timetable, height));
      height += LOAD + 6;
    }
    return Html.of(
        "<svg width=\"100%\" height=\"{}\" role=\"img\" aria-label=\"The tasks of {}. A table follows.\">{}</svg>",
        String.valueOf(height), Html.shortened(name, 60), Html.join(marks));
  }

  private Html bar(Booking task, int top, boolean shared) {
    double left = time.share(task.start());
    double width = time.share(task.end()) - left;
    String job = jobOf.apply(task.label());
    // What follows the commas of a record is its data, and says less than the job alone.
    String label = task.label().startsWith(job + ",") ? job : task.label();
    String wide = fitting(width * WIDE, label, job);
    String narrow = fitting(width * NARROW, label, job);
    List<Html> texts = new ArrayList<>();
    for (String style : wide.equals(narrow) ? List.of("") : List.of("desk", "phone")) {
      String text = style.equals("phone") ? narrow : wide;
      if (!text.isEmpty()) {
        texts.add(
            Html.of(
                "<text class=\"{}\" x=\"{}%\" y=\"{}\">{}</text>",
                style, Ruler.percent(left + width / 2), String.valueOf(top + 17), text));
      }
    }
    return Html.of(
        "<g class=\"c{}\"><title>{}: {} to {}{}</title><rect x=\"{}%\" y=\"{}\" width=\"{}%\" height=\"{}\" rx=\"2\"/>{}</g>",
        tint(job),
        Html.shortened(task.label(), 60),
        shown(task.start()),
        shown(task.end()),
        shared ? ", using " + ReportNumbers.of(task.demand()) : "",
        Ruler.percent(left),
        String.valueOf(top),
        Ruler.percent(Math.max(width, 0.001)),
        ROW - 3,
        Html.join("", texts));
  }

  private Html load(Timetable timetable, int top) {
    double capacity = timetable.resource().capacity();
    StringBuilder path = new StringBuilder("M0 100");
    timetable
        .loads()
        .forEach(
            (from, load) ->
                path.append(
                    Html.of("H{}V{}", time.x(from), Ruler.percent(1 - load / capacity)).markup()));
    return Html.of(
        "<svg class=\"load\" y=\"{}\" height=\"{}\" viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\">"
            + "<title>The load, below its limit of {}</title><path d=\"{}\"/><path class=\"cap\" d=\"M0 0H100\"/></svg>",
        String.valueOf(top),
        LOAD,
        capacity,
        new Html(path.toString()));
  }

  private static String fitting(double letters, String label, String shorter) {
    return label.length() + 0.3 <= letters
        ? label
        : shorter.length() + 0.3 <= letters ? shorter : "";
  }

  private int tint(String job) {
    return tints.getOrDefault(job, 0);
  }

  private double shown(double moment) {
    return Noise.without(moment, schedule.end - schedule.start);
  }
}
