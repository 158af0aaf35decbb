package dev.modeler.examples;

import static java.util.Locale.ROOT;

import dev.modeler.ConstraintMap;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The cheapest food for a day that gives enough of each nutrient. */
public final class Diet {

  /** The price in cents and the nutrients in grams are for a portion of 100 g. */
  private record Food(
      String name, double price, double protein, double fat, double carbohydrate, double water) {}

  private record Nutrient(String name, double minimum, ToDoubleFunction<Food> amount) {
    double in(Food food) {
      return amount.applyAsDouble(food);
    }
  }

  private static final List<Food> FOODS =
      List.of(
          new Food("bread", 10, 8, 1, 49, 42),
          new Food("sausage", 80, 12, 20, 0, 68),
          new Food("milk", 7, 3, 3, 5, 89));

  private static final List<Nutrient> NUTRIENTS =
      List.of(
          new Nutrient("protein", 90, Food::protein),
          new Nutrient("fat", 80, Food::fat),
          new Nutrient("carbohydrate", 500, Food::carbohydrate),
          new Nutrient("water", 2500, Food::water));

  private Diet() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("diet");
    VarMap<Food> buy = model.vars("buy", FOODS).min(0);

    ConstraintMap<Nutrient> needs =
        model.constraints("need", NUTRIENTS, n -> buy.weightedSum(n::in)).ge(Nutrient::minimum);
    model.minimize(buy.weightedSum(Food::price));

    Solution diet = model.solve();
    System.out.printf(ROOT, "The cheapest diet costs %.2f cents a day.%n", diet.objective());
    diet.values(buy)
        .forEach(
            (f, portions) -> System.out.printf(ROOT, "  %s: %.0f g%n", f.name(), 100 * portions));
    System.out.println("Needing one more gram would cost:");
    diet.duals(needs)
        .forEach((n, cents) -> System.out.printf(ROOT, "  %s: %.4f cents%n", n.name(), cents));
  }
}
