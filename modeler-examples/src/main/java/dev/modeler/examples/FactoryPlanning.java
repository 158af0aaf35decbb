package dev.modeler.examples;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Periods;
import dev.modeler.VarMap;
import java.util.List;

/**
 * What each plant makes, stores and sells in each month, for the most profit. Demand rises towards
 * the summer, and each plant closes for a month, so stock is built up early. The figures are made
 * up.
 */
public final class FactoryPlanning {

  private enum Month {
    JAN,
    FEB,
    MAR,
    APR,
    MAY,
    JUN
  }

  private record Plant(String name, double hours, double wage, double room, Month closed) {
    double hoursIn(Month month) {
      return month == closed ? 0 : hours;
    }
  }

  private record Product(String name, double price, double hours, List<Integer> demand) {
    double demandIn(Month month) {
      return demand.get(MONTHS.indexOf(month));
    }
  }

  /** The three indices of every variable. */
  private record Slot(Plant plant, Product product, Month month) {
    Slot in(Month other) {
      return new Slot(plant, product, other);
    }

    double hours() {
      return product.hours();
    }
  }

  private static final Periods<Month> MONTHS = Periods.of(List.of(Month.values()));

  private static final List<Plant> PLANTS =
      List.of(
          new Plant("Leeds", 600, 20, 150, Month.MAR), new Plant("York", 480, 24, 250, Month.MAY));

  private static final List<Product> PRODUCTS =
      List.of(
          new Product("bench", 130, 3, List.of(40, 50, 90, 120, 140, 110)),
          new Product("chair", 55, 1, List.of(100, 120, 200, 260, 320, 280)),
          new Product("table", 150, 4, List.of(30, 30, 60, 80, 100, 90)));

  /** Each plant starts with this much of each product, and must end with as much. */
  private static final double OPENING_STOCK = 20;

  private static final double HOLDING_COST = 2;

  private FactoryPlanning() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    List<Slot> slots = Indices.product(PLANTS, PRODUCTS, MONTHS, Slot::new);

    Model model = Model.named("factory planning");
    VarMap<Slot> make = model.vars("make", slots).min(0);
    VarMap<Slot> sell = model.vars("sell", slots).min(0);
    VarMap<Slot> stock =
        model.vars("stock", slots).min(s -> s.month() == Month.JUN ? OPENING_STOCK : 0);

    var worked = make.weightedSumBy(Slot::hours, Slot::plant, Slot::month);
    var stored = stock.sumBy(Slot::plant, Slot::month);
    var sold = sell.sumBy(Slot::product, Slot::month);

    model.constraints("hours", PLANTS, MONTHS, worked::get).le(Plant::hoursIn);
    model.constraints("room", PLANTS, MONTHS, stored::get).le((plant, month) -> plant.room());
    model.constraints("demand", PRODUCTS, MONTHS, sold::get).le(Product::demandIn);
    model
        .constraints("balance", slots, s -> stock.get(s).plus(sell.get(s)).minus(make.get(s)))
        .equalTo(s -> MONTHS.previous(s.month(), m -> stock.get(s.in(m)), OPENING_STOCK));

    Expr revenue = sell.weightedSum(s -> s.product().price());
    Expr wages = make.weightedSum(s -> s.hours() * s.plant().wage());
    Expr holding = Expr.sum(stock).times(HOLDING_COST);
    model.maximize(revenue.minus(wages).minus(holding));

    System.out.println(model.solve());
  }
}
