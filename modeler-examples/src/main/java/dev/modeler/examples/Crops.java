package dev.modeler.examples;

import static dev.modeler.Expr.sum;

import dev.modeler.Model;
import dev.modeler.VarMap;
import java.util.List;

/** What to plant for the most profit, with limited money, labour and land. */
public final class Crops {

  /** The numbers are for one hectare. */
  private record Crop(String name, double profit, double cost, double days) {}

  private static final List<Crop> CROPS =
      List.of(new Crop("potatoes", 40, 10, 1), new Crop("grain", 120, 20, 4));

  private Crops() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("crops");
    VarMap<Crop> hectares = model.vars("hectares", CROPS).min(0);

    model.constraint("money", hectares.weightedSum(Crop::cost)).le(1100);
    model.constraint("labour", hectares.weightedSum(Crop::days)).le(160);
    model.constraint("land", sum(hectares)).le(100);
    model.maximize(hectares.weightedSum(Crop::profit));

    System.out.println(model.solve());
  }
}
