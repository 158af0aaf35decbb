package dev.modeler.examples;

import static dev.modeler.Logic.implies;

import dev.modeler.Model;
import dev.modeler.VarMap;
import java.util.List;

/** The most valuable load that fits in a rucksack. */
public final class Knapsack {

  private record Item(String name, double kilos, double worth) {}

  private static final Item STOVE = new Item("stove", 2, 45);
  private static final Item FUEL = new Item("fuel", 3, 10);
  private static final List<Item> ITEMS =
      List.of(
          new Item("tent", 7, 70),
          new Item("sleeping bag", 4, 60),
          new Item("camera", 3, 35),
          new Item("rope", 5, 40),
          new Item("book", 1, 8),
          STOVE,
          FUEL);

  private Knapsack() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("knapsack");
    VarMap<Item> take = model.vars("take", ITEMS).binary();

    model.constraint("weight", take.weightedSum(Item::kilos)).atMost(16);
    model.require("stove needs fuel", implies(take.get(STOVE), take.get(FUEL)));
    model.maximize(take.weightedSum(Item::worth));

    System.out.println(model.solve());
  }
}
