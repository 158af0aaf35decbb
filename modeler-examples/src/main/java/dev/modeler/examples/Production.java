package dev.modeler.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.modeler.Expr.sum;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Periods;
import dev.modeler.VarTable;
import java.util.List;

/**
 * What to make, store and ship, week by week, at the least cost. Demand peaks above what the plants
 * can make, so they build up stock; demand that is not met is bought in at a high price.
 */
public final class Production {

  private record Plant(String name, double km, double hours, double wage, double storage) {}

  private record Product(String name, double hours, double holding, double price, int peakWeek) {}

  private record Market(String name, double km, double size) {}

  private record Line(Plant plant, Product product) {}

  private record Need(Market market, Product product) {
    /** A yearly wave, and a ripple whose period is no whole number so that no two years match. */
    double units(int week) {
      double season = StrictMath.cos(2 * Math.PI * (week - product.peakWeek()) / 52);
      double ripple = StrictMath.sin(week + market.km() + product.price());
      return Math.rint(market.size() * (1 + 0.5 * season + 0.2 * ripple));
    }
  }

  private record Route(Plant plant, Market market, Product product) {
    Line line() {
      return new Line(plant, product);
    }

    Need need() {
      return new Need(market, product);
    }

    /** All places lie along one railway. */
    double freight() {
      return 0.01 * Math.abs(plant.km() - market.km());
    }
  }

  private static final List<Plant> PLANTS =
      List.of(
          new Plant("west", 100, 700, 11, 900),
          new Plant("centre", 450, 900, 13, 600),
          new Plant("east", 900, 600, 10, 1200));

  private static final List<Product> PRODUCTS =
      List.of(
          new Product("chair", 1, 0.2, 30, 20),
          new Product("shelf", 1.5, 0.25, 42, 36),
          new Product("table", 2, 0.4, 60, 24),
          new Product("bed", 3, 0.7, 85, 30));

  private static final List<Market> MARKETS =
      List.of(
          new Market("coast", 0, 40),
          new Market("valley", 220, 30),
          new Market("capital", 480, 90),
          new Market("lakes", 640, 25),
          new Market("hills", 810, 35),
          new Market("border", 1000, 50));

  private Production() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args the number of weeks, or nothing for 52
   */
  public static void main(String[] args) {
    int weeks = args.length > 0 ? Integer.parseInt(args[0]) : 52;
    System.out.println(model(weeks).solve());
  }

  /**
   * {@return the model, with 120 variables, 42 constraints and about 230 entries for each week}
   *
   * @param size the number of weeks; one or more
   */
  public static Model model(int size) {
    checkArgument(size >= 1, "The number of weeks is %s. Use one or more.", size);
    Periods<Integer> weeks = Periods.of(Indices.range(1, size + 1));
    List<Line> lines = Indices.product(PLANTS, PRODUCTS, Line::new);
    List<Need> needs = Indices.product(MARKETS, PRODUCTS, Need::new);
    List<Route> routes = Indices.product(PLANTS, MARKETS, PRODUCTS, Route::new);

    Model model = Model.named("production");
    VarTable<Line, Integer> make = model.vars("make", lines, weeks).min(0);
    VarTable<Line, Integer> stock = model.vars("stock", lines, weeks).min(0);
    VarTable<Route, Integer> ship = model.vars("ship", routes, weeks).min(0);
    VarTable<Need, Integer> buy = model.vars("buy", needs, weeks).min(0);

    var shipped = ship.sumBy((route, t) -> route.line(), (route, t) -> t);
    var delivered = ship.sumBy((route, t) -> route.need(), (route, t) -> t);
    var stored = stock.sumBy((line, t) -> line.plant(), (line, t) -> t);
    var worked =
        make.weightedSumBy(
            (line, t) -> line.product().hours(), (line, t) -> line.plant(), (line, t) -> t);

    model
        .constraints(
            "balance",
            lines,
            weeks,
            (line, t) -> weeks.previous(t, w -> stock.get(line, w), 0).plus(make.get(line, t)))
        .equalTo((line, t) -> shipped.get(line, t).plus(stock.get(line, t)));
    model.constraints("hours", PLANTS, weeks, worked::get).le((p, t) -> p.hours());
    model.constraints("storage", PLANTS, weeks, stored::get).le((p, t) -> p.storage());
    model
        .constraints("demand", needs, weeks, (n, t) -> delivered.get(n, t).plus(buy.get(n, t)))
        .eq(Need::units);

    Expr wages = make.weightedSum((line, t) -> line.product().hours() * line.plant().wage());
    Expr holding = stock.weightedSum((line, t) -> line.product().holding());
    Expr freight = ship.weightedSum((route, t) -> route.freight());
    Expr purchases = buy.weightedSum((need, t) -> need.product().price());
    model.minimize(sum(wages, holding, freight, purchases));
    return model;
  }
}
