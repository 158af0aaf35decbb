package dev.modeler.examples;

import static dev.modeler.Expr.sum;
import static java.util.Objects.requireNonNull;

import dev.modeler.Model;
import dev.modeler.VarTable;
import java.util.List;
import java.util.Map;

/** The cheapest way to ship pallets from plants to markets. */
public final class Transport {

  private record Market(String name, double demand) {}

  private record Plant(String name, double supply, Map<Market, Integer> freight) {
    double freightTo(Market market) {
      return requireNonNull(freight.get(market));
    }
  }

  private static final Market ROME = new Market("Rome", 300);
  private static final Market PARIS = new Market("Paris", 350);
  private static final Market WARSAW = new Market("Warsaw", 200);
  private static final List<Market> MARKETS = List.of(ROME, PARIS, WARSAW);

  private static final List<Plant> PLANTS =
      List.of(
          new Plant("Berlin", 500, Map.of(ROME, 15, PARIS, 10, WARSAW, 6)),
          new Plant("Lyon", 400, Map.of(ROME, 9, PARIS, 5, WARSAW, 16)));

  private Transport() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("transport");
    VarTable<Plant, Market> ship = model.vars("ship", PLANTS, MARKETS).min(0);

    model.constraints("supply", PLANTS, p -> sum(ship.row(p))).le(Plant::supply);
    model.constraints("demand", MARKETS, m -> sum(ship.column(m))).ge(Market::demand);
    model.minimize(ship.weightedSum(Plant::freightTo));

    System.out.println(model.solve());
  }
}
