package dev.modeler.bench;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static dev.modeler.Expr.sum;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Planning models as a beginner would write them: keyed families, conditional constraints, and no
 * care for symmetry or for a tight relaxation. Each is feasible and drawn from a fixed seed.
 */
public final class WrittenModels {
  /** The word that stands for these models in place of a folder. */
  static final Path FOLDER = Path.of("written");

  private WrittenModels() {}

  /** {@return for each name, a way to build a new copy of that model} Every third is held out. */
  public static ImmutableMap<String, Supplier<Model>> byName() {
    return ImmutableMap.of(
        "exam-timetable", () -> examTimetable(70, 300, new Random(1)),
        "tardy-jobs", () -> tardyJobs(40, new Random(2)),
        "facility-location", () -> facilityLocation(100, 200, new Random(3)),
        "strip-packing", () -> stripPacking(30, new Random(4)),
        "project-schedule", () -> projectSchedule(45, new Random(5)),
        "league-fixtures", () -> leagueFixtures(14, new Random(6)));
  }

  /** The models as a folder's instances, with no known objective. */
  static ImmutableList<Instance> instances() {
    return byName().keySet().stream()
        .map(name -> new Instance(FOLDER.resolve(name), new Expected(Status.FEASIBLE, Double.NaN)))
        .collect(toImmutableList());
  }

  private record Pair<T>(T first, T second) {}

  private record Period(int day, int slot) {}

  /** No student sits two exams at once, and as few as possible sit two on one day. */
  private static Model examTimetable(int examCount, int students, Random random) {
    List<Integer> exams = range(examCount);
    List<Integer> days = range(4);
    List<Period> periods =
        days.stream().flatMap(day -> range(3).stream().map(slot -> new Period(day, slot))).toList();
    int[] candidates = new int[examCount];
    Map<Pair<Integer>, Integer> shared = new LinkedHashMap<>();
    // The timetable with exam e in period e mod 12 has no clash and sets the number of seats.
    int[] seated = new int[periods.size()];
    for (int student = 0; student < students; student++) {
      Map<Integer, Integer> taken = new TreeMap<>();
      while (taken.size() < 3) {
        int exam = random.nextInt(examCount);
        taken.put(exam % periods.size(), exam);
      }
      for (int exam : taken.values()) {
        candidates[exam]++;
        seated[exam % periods.size()]++;
      }
      pairs(taken.values().stream().sorted().toList())
          .forEach(pair -> shared.merge(pair, 1, Integer::sum));
    }

    Model model = Model.named("exam-timetable");
    VarTable<Integer, Period> sit = model.vars("sit", exams, periods).binary();
    VarMap<Pair<Integer>> sameDay = model.vars("sameDay", shared.keySet()).binary();
    model.constraints("once", exams, exam -> sum(sit.row(exam))).eq(1);
    model
        .constraints(
            "seats",
            periods,
            period -> sum(exams, exam -> sit.get(exam, period).times(candidates[exam])))
        .le(Ints.max(seated));
    model
        .constraints(
            "clash",
            shared.keySet(),
            periods,
            (pair, period) -> sit.get(pair.first(), period).plus(sit.get(pair.second(), period)))
        .le(1);
    model
        .constraints(
            "spread",
            shared.keySet(),
            days,
            (pair, day) ->
                sum(
                    periods.stream().filter(period -> period.day() == day).toList(),
                    period -> sit.get(pair.first(), period).plus(sit.get(pair.second(), period))))
        .atMost((pair, day) -> sameDay.get(pair).plus(1));
    model.minimize(
        sum(shared.entrySet(), pair -> sameDay.get(pair.getKey()).times(pair.getValue())));
    return model;
  }

  private record Job(String name, double hours, double release, double due, int weight) {}

  /** One machine, with release times, due dates and the least weighted tardiness. */
  private static Model tardyJobs(int count, Random random) {
    List<Job> jobs = new ArrayList<>();
    for (int job = 0; job < count; job++) {
      int release = random.nextInt(2 * count);
      jobs.add(
          new Job(
              "job" + job,
              random.nextInt(50, 950) / 100.0,
              release,
              release + random.nextInt(10, 2 * count),
              random.nextInt(1, 10)));
    }
    double horizon = 12.0 * count;

    Model model = Model.named("tardy-jobs");
    VarMap<Job> start = model.vars("start", jobs).min(Job::release).max(horizon);
    VarMap<Job> late = model.vars("late", jobs).min(0).max(horizon);
    VarTable<Job, Job> before = model.vars("before", jobs, jobs, (a, b) -> !a.equals(b)).binary();
    List<Pair<Job>> pairs = pairs(jobs);
    model
        .constraints(
            "order",
            pairs,
            pair ->
                before
                    .get(pair.first(), pair.second())
                    .plus(before.get(pair.second(), pair.first())))
        .eq(1);
    model
        .constraints(
            "wait", orderedPairs(jobs), pair -> start.get(pair.first()).plus(pair.first().hours()))
        .atMost(pair -> start.get(pair.second()))
        .when(pair -> before.get(pair.first(), pair.second()));
    model
        .constraints("due", jobs, job -> start.get(job).plus(job.hours() - job.due()))
        .atMost(late::get);
    model.minimize(late.weightedSum(Job::weight));
    return model;
  }

  /** The amount is a site's capacity or a customer's demand. */
  private record Place(String name, double x, double y, int amount) {}

  /** Capacitated facility location, where a customer may be served from several sites. */
  private static Model facilityLocation(int siteCount, int customerCount, Random random) {
    List<Place> sites =
        range(siteCount).stream()
            .map(
                site ->
                    new Place(
                        "site" + site,
                        random.nextDouble(),
                        random.nextDouble(),
                        random.nextInt(60, 340)))
            .toList();
    List<Place> customers =
        range(customerCount).stream()
            .map(
                customer ->
                    new Place(
                        "customer" + customer,
                        random.nextDouble(),
                        random.nextDouble(),
                        random.nextInt(5, 36)))
            .toList();

    Model model = Model.named("facility-location");
    VarMap<Place> open = model.vars("open", sites).binary();
    VarTable<Place, Place> ship = model.vars("ship", sites, customers).min(0);
    model
        .constraints("demand", customers, customer -> sum(ship.column(customer)))
        .eq(Place::amount);
    model
        .constraints("capacity", sites, site -> sum(ship.row(site)))
        .atMost(site -> open.get(site).times(site.amount()));
    Expr rent =
        open.weightedSum(
            site ->
                Math.rint(
                    random.nextInt(90) + random.nextInt(100, 110) * Math.sqrt(site.amount())));
    Expr freight =
        ship.weightedSum(
            (site, customer) ->
                Math.rint(1000 * Math.hypot(site.x() - customer.x(), site.y() - customer.y()))
                    / 100);
    model.minimize(rent.plus(freight));
    return model;
  }

  private record Piece(String name, int width, int height) {}

  /** Rectangles are cut without overlap from the shortest length of a roll. */
  private static Model stripPacking(int count, Random random) {
    List<Piece> pieces =
        range(count).stream()
            .map(piece -> new Piece("piece" + piece, random.nextInt(5, 45), random.nextInt(5, 45)))
            .toList();
    int rollWidth = 100;
    int stacked = pieces.stream().mapToInt(Piece::height).sum();
    List<Pair<Piece>> ordered = orderedPairs(pieces);

    Model model = Model.named("strip-packing");
    VarMap<Piece> x = model.vars("x", pieces).min(0).max(piece -> rollWidth - piece.width());
    VarMap<Piece> y = model.vars("y", pieces).min(0).max(stacked);
    Var length = model.var("length").min(0).max(stacked);
    VarMap<Pair<Piece>> left = model.vars("left", ordered).binary();
    VarMap<Pair<Piece>> below = model.vars("below", ordered).binary();
    model
        .constraints("beside", ordered, pair -> x.get(pair.first()).plus(pair.first().width()))
        .atMost(pair -> x.get(pair.second()))
        .when(left::get);
    model
        .constraints("under", ordered, pair -> y.get(pair.first()).plus(pair.first().height()))
        .atMost(pair -> y.get(pair.second()))
        .when(below::get);
    model
        .constraints(
            "apart",
            pairs(pieces),
            pair ->
                sum(
                    left.get(pair),
                    left.get(reversed(pair)),
                    below.get(pair),
                    below.get(reversed(pair))))
        .ge(1);
    model
        .constraints("fits", pieces, piece -> y.get(piece).plus(piece.height()))
        .atMost(piece -> length);
    model.minimize(length);
    return model;
  }

  private record Task(String name, int days, ImmutableIntArray needs) {}

  /** The shortest project under precedences and four crews, with a variable for each start day. */
  private static Model projectSchedule(int count, Random random) {
    List<Integer> crews = range(4);
    List<Task> tasks =
        range(count).stream()
            .map(
                task ->
                    new Task(
                        "task" + task,
                        random.nextInt(1, 7),
                        ImmutableIntArray.copyOf(random.ints(crews.size(), 0, 10))))
            .toList();
    List<Pair<Task>> precedences =
        pairs(tasks).stream().filter(pair -> random.nextInt(count) < 2).toList();
    List<Integer> days = range(tasks.stream().mapToInt(Task::days).sum());

    Model model = Model.named("project-schedule");
    VarTable<Task, Integer> begin = model.vars("begin", tasks, days).binary();
    Var end = model.var("end").min(0).max(days.size());
    Function<Task, Expr> start = task -> sum(days, day -> begin.get(task, day).times(day));
    model.constraints("once", tasks, task -> sum(begin.row(task))).eq(1);
    model
        .constraints(
            "after", precedences, pair -> start.apply(pair.first()).plus(pair.first().days()))
        .atMost(pair -> start.apply(pair.second()));
    model
        .constraints(
            "staff",
            crews,
            days,
            (crew, day) ->
                sum(
                    tasks,
                    task ->
                        sum(begin.row(task).subList(Math.max(0, day + 1 - task.days()), day + 1))
                            .times(task.needs().get(crew))))
        .le(16);
    model
        .constraints("done", tasks, task -> start.apply(task).plus(task.days()))
        .atMost(task -> end);
    model.minimize(end);
    return model;
  }

  /**
   * A round robin for an even number of teams, with the largest crowds. A team should not play two
   * rounds running at home, nor away.
   */
  private static Model leagueFixtures(int teamCount, Random random) {
    List<Integer> teams = range(teamCount);
    List<Integer> rounds = range(teamCount - 1);
    List<Pair<Integer>> matches = orderedPairs(teams);

    Model model = Model.named("league-fixtures");
    VarTable<Pair<Integer>, Integer> play = model.vars("play", matches, rounds).binary();
    BiFunction<Integer, Integer, Expr> atHome =
        (team, round) ->
            sum(
                matches.stream().filter(match -> match.first().equals(team)).toList(),
                match -> play.get(match, round));
    BiFunction<Integer, Integer, Expr> away =
        (team, round) ->
            sum(
                matches.stream().filter(match -> match.second().equals(team)).toList(),
                match -> play.get(match, round));
    model
        .constraints(
            "meet", pairs(teams), pair -> sum(play.row(pair)).plus(sum(play.row(reversed(pair)))))
        .eq(1);
    model
        .constraints(
            "busy",
            teams,
            rounds,
            (team, round) -> atHome.apply(team, round).plus(away.apply(team, round)))
        .eq(1);
    model
        .constraints(
            "alternate",
            teams,
            rounds.subList(1, rounds.size()),
            (team, round) -> atHome.apply(team, round - 1).plus(atHome.apply(team, round)))
        .eq(1)
        .soft(20);
    model.maximize(play.weightedSum((match, round) -> random.nextInt(10, 40)));
    return model;
  }

  private static List<Integer> range(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** Each two items once, in the order of the list. */
  private static <T> List<Pair<T>> pairs(List<T> items) {
    List<Pair<T>> pairs = new ArrayList<>();
    for (int first = 0; first < items.size(); first++) {
      for (T second : items.subList(first + 1, items.size())) {
        pairs.add(new Pair<>(items.get(first), second));
      }
    }
    return pairs;
  }

  private static <T> List<Pair<T>> orderedPairs(List<T> items) {
    return pairs(items).stream().flatMap(pair -> Stream.of(pair, reversed(pair))).toList();
  }

  private static <T> Pair<T> reversed(Pair<T> pair) {
    return new Pair<>(pair.second(), pair.first());
  }
}
