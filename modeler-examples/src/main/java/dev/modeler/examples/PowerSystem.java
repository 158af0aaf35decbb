package dev.modeler.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.modeler.Expr.sum;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which power stations, batteries and lines to build, and how to run them hour by hour, at the
 * least cost. Each capacity limits every hour, and the batteries tie the hours together. That makes
 * a long period slow for the simplex, so {@code solve()} changes to the interior-point method by
 * itself.
 */
public final class PowerSystem {

  private record Region(String name, double load, double sun, double wind, double km) {
    /** In MW: a daily wave with its peak in the evening. */
    double demand(int hour) {
      return Math.rint(load * (1 + 0.25 * wave(hour - 12, 24) + 0.05 * wave(hour + km, 168)));
    }
  }

  /** The costs are for one MW of capacity for an hour, and for one MWh that is made. */
  private record Source(String name, double rent, double fuel) {}

  private record Station(Region region, Source source) {
    /**
     * The share of the capacity that the weather allows. Fronts move along the chain of regions.
     */
    double availability(int hour) {
      double front = wave(hour - region.km() / 40, 113) + 0.5 * wave(hour + region.km(), 31);
      double share =
          switch (source.name()) {
            case "solar" -> region.sun() * wave(hour - 6, 24) * (0.8 - 0.13 * front);
            case "wind" -> region.wind() * (1 + 0.7 * front);
            default -> 1;
          };
      return Math.max(0, Math.rint(1000 * share) / 1000);
    }
  }

  private record Line(Region from, Region to) {
    double rent() {
      return 0.004 * Math.abs(to.km() - from.km());
    }
  }

  private static final List<Region> REGIONS =
      List.of(
          new Region("coast", 900, 0.6, 0.45, 0),
          new Region("plain", 600, 0.7, 0.35, 250),
          new Region("capital", 2200, 0.7, 0.2, 430),
          new Region("hills", 500, 0.8, 0.3, 700),
          new Region("south", 1300, 1, 0.15, 1000));

  private static final List<Source> SOURCES =
      List.of(new Source("solar", 5, 0), new Source("wind", 14, 0), new Source("gas", 8, 110));

  private static final double BATTERY_RENT = 1.5;
  private static final double BATTERY_HOURS = 4;
  private static final double EFFICIENCY = 0.9;

  private PowerSystem() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args the number of hours, or nothing for 168
   */
  public static void main(String[] args) {
    int hours = args.length > 0 ? Integer.parseInt(args[0]) : 168;
    System.out.println(model(hours).solve());
  }

  /**
   * {@return the model, with 34 variables and 43 constraints for each hour}
   *
   * @param size the number of hours; one or more
   */
  public static Model model(int size) {
    checkArgument(size >= 1, "The number of hours is %s. Use one or more.", size);
    List<Integer> hours = Indices.range(size);
    List<Station> stations = Indices.product(REGIONS, SOURCES, Station::new);
    List<Line> lines =
        IntStream.range(1, REGIONS.size())
            .mapToObj(end -> new Line(REGIONS.get(end - 1), REGIONS.get(end)))
            .toList();

    Model model = Model.named("power-system");
    VarMap<Station> build = model.vars("build", stations).min(0);
    VarMap<Region> battery = model.vars("battery", REGIONS).min(0);
    VarMap<Line> cable = model.vars("cable", lines).min(0);
    VarTable<Station, Integer> make = model.vars("make", stations, hours).min(0);
    VarTable<Region, Integer> charge = model.vars("charge", REGIONS, hours).min(0);
    VarTable<Region, Integer> draw = model.vars("draw", REGIONS, hours).min(0);
    VarTable<Region, Integer> level = model.vars("level", REGIONS, hours).min(0);
    VarTable<Line, Integer> flow = model.vars("flow", lines, hours);

    model
        .constraints("weather", stations, hours, make::get)
        .atMost((s, t) -> build.get(s).times(s.availability(t)));
    model.constraints("ahead", lines, hours, (l, t) -> cable.get(l).minus(flow.get(l, t))).ge(0);
    model.constraints("back", lines, hours, (l, t) -> cable.get(l).plus(flow.get(l, t))).ge(0);
    model.constraints("full", REGIONS, hours, level::get).atMost((r, t) -> battery.get(r));
    model
        .constraints(
            "rate",
            REGIONS,
            hours,
            (r, t) ->
                charge.get(r, t).plus(draw.get(r, t)).times(BATTERY_HOURS).minus(battery.get(r)))
        .le(0);
    // The period repeats, so a battery ends as full as it began.
    model
        .constraints(
            "store",
            REGIONS,
            hours,
            (r, t) ->
                level
                    .get(r, t)
                    .plus(charge.get(r, t).times(EFFICIENCY))
                    .minus(draw.get(r, t))
                    .minus(level.get(r, (t + 1) % size)))
        .eq(0);
    var made = make.sumBy((s, t) -> s.region(), (s, t) -> t);
    var entering = flow.sumBy((l, t) -> l.to(), (l, t) -> t);
    var leaving = flow.sumBy((l, t) -> l.from(), (l, t) -> t);
    model
        .constraints(
            "demand",
            REGIONS,
            hours,
            (r, t) ->
                sum(made.get(r, t), entering.get(r, t), draw.get(r, t))
                    .minus(leaving.get(r, t).plus(charge.get(r, t))))
        .eq(Region::demand);

    Expr rents =
        sum(
            build.weightedSum(s -> s.source().rent()),
            sum(battery).times(BATTERY_RENT),
            cable.weightedSum(Line::rent));
    Expr fuel = make.weightedSum((s, t) -> s.source().fuel());
    model.minimize(rents.times(size).plus(fuel));
    return model;
  }

  private static double wave(double hour, double period) {
    return StrictMath.sin(2 * Math.PI * hour / period);
  }
}
