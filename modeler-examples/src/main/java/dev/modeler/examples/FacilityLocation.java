package dev.modeler.examples;

import static dev.modeler.Expr.sum;

import dev.modeler.ConstraintMap;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import java.util.List;
import java.util.Locale;

/** Which depots to open along a motorway, and what one more pallet then costs in each town. */
public final class FacilityLocation {

  private record Town(String name, double kilometre, double demand) {}

  private record Depot(String name, double kilometre, double rent, double capacity) {
    double freightTo(Town town) {
      return Math.abs(kilometre - town.kilometre()) / 10;
    }
  }

  private static final List<Town> TOWNS =
      List.of(
          new Town("Hamburg", 0, 90),
          new Town("Hanover", 150, 60),
          new Town("Kassel", 310, 40),
          new Town("Frankfurt", 490, 110),
          new Town("Basel", 820, 70));

  private static final List<Depot> DEPOTS =
      List.of(
          new Depot("north", 40, 1500, 200),
          new Depot("centre", 300, 1000, 250),
          new Depot("main", 500, 1800, 240),
          new Depot("south", 760, 2200, 150));

  /** A depot handles its first 100 pallets for 6 each, and the rest for 4. */
  private static final Piecewise HANDLING = Piecewise.rate(6).above(100, 4);

  private FacilityLocation() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("facility location");
    VarMap<Depot> open = model.vars("open", DEPOTS).binary();
    // A route is served with at least 20 pallets, or not at all.
    VarTable<Depot, Town> ship = model.vars("ship", DEPOTS, TOWNS).min(20).orZero();

    ConstraintMap<Town> demand =
        model.constraints("demand", TOWNS, t -> sum(ship.column(t))).ge(Town::demand);
    model.constraints("capacity", DEPOTS, d -> sum(ship.row(d))).le(Depot::capacity);
    model.constraints("closed", DEPOTS, d -> sum(ship.row(d))).eq(0).unless(open::get);

    Expr rent = open.weightedSum(Depot::rent);
    Expr handling = sum(DEPOTS, d -> HANDLING.of(sum(ship.row(d))));
    Expr freight = ship.weightedSum(Depot::freightTo);
    model.minimize(sum(rent, handling, freight));

    Solution plan = model.solve();
    print("%s, cost %.0f", plan.status(), plan.objective());
    for (Depot depot : plan.chosen(open)) {
      print("open %s for %.0f pallets", depot.name(), plan.value(sum(ship.row(depot))));
    }
    Solution prices = plan.solveWithIntegersFixed();
    for (Town town : TOWNS) {
      print("one more pallet in %s costs %.0f", town.name(), prices.dual(demand.get(town)));
    }
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation is in a library that nothing else needs.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
