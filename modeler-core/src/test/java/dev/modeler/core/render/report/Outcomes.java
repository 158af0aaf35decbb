package dev.modeler.core.render.report;

import static dev.modeler.Expr.sum;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A solution of every kind that a report must show. */
final class Outcomes {
  /** Names that would act if any format took them for its own syntax. */
  static final List<String> HOSTILE =
      List.of(
          "<script>document.title='ran'</script>",
          "\"'><img src=x onerror=\"document.title='ran'\">",
          "</title></style></svg><!--]]>&amp;",
          "=cmd()|' /C x'!A0",
          "+1",
          "-2,3",
          "@SUM(A1)",
          "\t=tab",
          "\r=return",
          "a;=b",
          "two\nlines\0\033[2J\u0085",
          "left\u202eright\u2066\u200f\ud800",
          "100%_{}$1%s\\input{x}#~^",
          "[link](x) *a* `b` |c| ",
          "Crème brûlée 小麦 שלום",
          "W".repeat(400));

  private Outcomes() {}

  static Map<String, Solution> all() {
    Map<String, Solution> all = new LinkedHashMap<>();
    all.put("optimal", farm().solve());
    all.put("infeasible", greedyFarm().solve());
    all.put("unbounded", openFarm().solve());
    all.put("signs", signs().solve());
    all.put("depots", depots().solve());
    all.put("integer", knapsacks().solve());
    all.put("stopped", knapsacks().solve(SolveOptions.defaults().withNodeLimit(20)));
    all.put("unknown", transport(6, 9).solve(SolveOptions.defaults().withIterationLimit(0)));
    all.put("families", transport(12, 40).solve());
    all.put("roster", roster().solve());
    all.put("periods", periods(26).solve());
    all.put("schedule", site(20).solve());
    all.put("late", site(6).solve());
    all.put("empty", Model.named("empty").solve());
    all.put("hostile", hostile().solve());
    all.put("hostile-infeasible", pair(HOSTILE.get(0), HOSTILE.get(1), -1).solve());
    return all;
  }

  static Model farm() {
    Model model = Model.named("farm");
    Var potatoes = model.var("potatoes").min(0);
    Var grain = model.var("grain").min(0);
    model.constraint("money", potatoes.times(10).plus(grain.times(20))).le(1100);
    model.constraint("labour", potatoes.plus(grain.times(4))).le(160);
    model.constraint("land", potatoes.plus(grain)).le(100);
    model.maximize(potatoes.times(40).plus(grain.times(120)));
    return model;
  }

  static Model greedyFarm() {
    Model model = farm();
    model.constraint("grain order", model.variableNamed("grain")).ge(50);
    return model;
  }

  static Model openFarm() {
    Model model = Model.named("farm");
    Var potatoes = model.var("potatoes");
    Var grain = model.var("grain").min(0);
    model.constraint("land", potatoes.plus(grain)).le(100);
    model.maximize(potatoes.times(40).plus(grain.times(120)));
    return model;
  }

  /** A constraint of each relation and each sign of its limit, at x = 8, y = 10 and z = 2.5. */
  static Model signs() {
    Model model = Model.named("signs");
    Var x = model.var("x").min(0).max(8);
    Var y = model.var("y");
    Var z = model.var("z").min(0);
    model.constraint("equal", y).eq(10);
    model.constraint("floor", z).ge(2.5);
    model.constraint("capacity", x).le(32);
    model.constraint("demand", y).ge(8);
    model.constraint("negative capacity", x.negate()).ge(-16);
    model.constraint("negative demand", y.negate()).le(-5);
    model.constraint("zero above", x).le(y);
    model.constraint("zero below", y).ge(z);
    model.constraint("positive", y).ge(0);
    model.constraint("other side", x.negate()).le(5);
    model.constraint("ranged", x).between(5, 17);
    model.constraint("constant", x.plus(12)).le(40);
    model.constraint("nearly", y).le(10.001);
    model.constraint("free", x).le(Double.POSITIVE_INFINITY);
    model.constraint("wish", x).ge(11).soft(0.5);
    model.maximize(x.minus(z).plus(100));
    return model;
  }

  /** Binaries, a condition, a function, a set and a semi-continuous variable. */
  static Model depots() {
    Model model = Model.named("depots");
    List<String> sites = List.of("Leeds", "York", "Hull");
    VarMap<String> open = model.vars("open", sites).binary();
    VarMap<String> ship = model.vars("ship", sites).min(0).max(70);
    Var hire = model.var("hire").min(20).max(50).orZero();
    for (String site : sites) {
      model.constraint("closed[" + site + "]", ship.get(site)).le(0).unless(open.get(site));
    }
    model.sos1("York or Hull", List.of(ship.get("York"), ship.get("Hull")));
    model.constraint("orders", sum(sites, ship::get).plus(hire)).ge(100);
    Expr imbalance = Expr.abs(ship.get("Leeds").minus(60));
    model.minimize(
        sum(sites, site -> open.get(site).times(90).plus(ship.get(site).times(site.charAt(0) - 68)))
            .plus(hire.times(30))
            .plus(imbalance));
    return model;
  }

  static Model knapsacks() {
    Random random = new Random(3);
    Model model = Model.named("cargo");
    List<Integer> items = range(30);
    VarMap<Integer> take = model.vars("take", items).binary();
    for (String limit : List.of("weight", "volume", "handling", "insurance")) {
      model
          .constraint(limit, sum(items, item -> take.get(item).times(20 + random.nextInt(80))))
          .le(800);
    }
    model.maximize(sum(items, item -> take.get(item).times(500 + random.nextInt(200))));
    return model;
  }

  static Model transport(int plants, int markets) {
    Random random = new Random(1);
    Model model = Model.named("Weekly shipping");
    List<String> from = range(plants).stream().map(plant -> "plant " + plant).toList();
    List<String> to = range(markets).stream().map(market -> "market " + market).toList();
    VarTable<String, String> ship = model.vars("ship", from, to).min(0);
    model
        .constraints("supply", from, plant -> sum(to, market -> ship.get(plant, market)))
        .le(70.0 * markets / plants);
    for (String market : to) {
      model
          .constraint("demand[" + market + "]", sum(from, plant -> ship.get(plant, market)))
          .ge(20 + random.nextInt(80));
    }
    model.minimize(
        sum(
            from,
            plant ->
                sum(
                    to,
                    market -> ship.get(plant, market).times((100 + random.nextInt(900)) / 100.0))));
    return model;
  }

  /** Four variables an item, of which three are not zero, and one constraint. */
  static Model stock(int count) {
    Random random = new Random(2);
    Model model = Model.named("A year of stock");
    List<Integer> items = range(count);
    List<VarMap<Integer>> families =
        List.of("make", "buy", "borrow", "rush").stream()
            .map(name -> model.vars(name, items).min(0).max(40))
            .toList();
    for (int item : items) {
      model
          .constraint("need[" + item + "]", sum(families, family -> family.get(item)))
          .ge(81 + random.nextInt(38));
    }
    model.minimize(
        sum(
            range(4),
            rank ->
                sum(
                    items,
                    item ->
                        families
                            .get(rank - 1)
                            .get(item)
                            .times(1 + rank + random.nextInt(90) / 100.0))));
    return model;
  }

  record Work(String nurse, DayOfWeek day, String shift) {}

  /** Three indices of yes or no. The first nurse is away on Monday. */
  static Model roster() {
    Model model = Model.named("ward");
    List<String> nurses = List.of("Ann", "Bilal", "Chloe");
    List<DayOfWeek> week = List.of(DayOfWeek.values());
    List<String> shifts = List.of("early", "late");
    List<Work> keys = new ArrayList<>(Indices.product(nurses, week, shifts, Work::new));
    keys.subList(0, 2).clear();
    VarMap<Work> work = model.vars("work", keys).binary();
    model.constraints("cover", week, shifts, work.sumBy(Work::day, Work::shift)::get).eq(1);
    model.constraints("one shift", nurses, week, work.sumBy(Work::nurse, Work::day)::get).le(1);
    model.minimize(
        work.weightedSum(
            key -> (1 + nurses.indexOf(key.nurse())) * (5 - key.shift().length() + 1)));
    return model;
  }

  /** Stock over weeks that is at least a wave for chairs, and its week for tables. */
  static Model periods(int weeks) {
    Model model = Model.named("periods");
    VarTable<Integer, String> stock =
        model
            .vars("stock", range(weeks), List.of("chairs", "tables"))
            .min((week, item) -> item.equals("tables") ? week : 40 * Math.sin(week / 4.0));
    model.minimize(sum(stock));
    return model;
  }

  record Step(String job, int step, int days) {}

  /** The only best plan: roof 0 to 2 and 2 to 8, and wall 2 to 5, where the crew is full. */
  static Model site(int due) {
    Model model = Model.named("site");
    List<Step> steps =
        List.of(new Step("roof", 1, 2), new Step("roof", 2, 6), new Step("wall", 1, 3));
    VarMap<Step> start = model.vars("start", steps).min(0).max(20).integer();
    Var last = start.get(steps.get(1));
    model.constraint("order", start.get(steps.get(0)).plus(2)).le(last);
    model.constraint("due", last.plus(6)).le(due);
    model.noOverlap("crane", List.of(steps.get(0), steps.get(2)), start::get, Step::days);
    model.cumulative("crew", steps, start::get, Step::days, step -> 2, 4);
    model.allDifferent("apart", List.of(start.get(steps.get(0)), last));
    model.minimize(sum(start));
    return model;
  }

  static Model hostile() {
    Model model = Model.named(HOSTILE.get(2) + HOSTILE.get(0) + "M".repeat(90));
    List<Var> variables = HOSTILE.stream().map(name -> model.var(name).min(0)).toList();
    for (Var variable : variables) {
      model.constraint(variable.name(), variable).le(variable.name().length() * 123456.789);
    }
    VarMap<String> family = model.vars(HOSTILE.get(0), HOSTILE).min(0).max(1);
    VarTable<String, String> grid = model.vars("grid", HOSTILE, HOSTILE).min(0).max(1);
    model.noOverlap(
        HOSTILE.get(1) + "!", HOSTILE, key -> Expr.constant(HOSTILE.indexOf(key)), key -> 1);
    model.maximize(sum(variables).plus(sum(HOSTILE, family::get)).plus(sum(grid)));
    return model;
  }

  /** Two variables and a constraint of the first's name: infeasible if the limit is negative. */
  static Model pair(String first, String second, double limit) {
    Model model = Model.named(first);
    Var x = model.var(first).min(0);
    Var y = model.var(second).min(0);
    model.constraint(first, x.times(2).plus(y)).le(limit);
    model.maximize(x.times(3).plus(y));
    return model;
  }

  private static List<Integer> range(int count) {
    return IntStream.rangeClosed(1, count).boxed().toList();
  }
}
