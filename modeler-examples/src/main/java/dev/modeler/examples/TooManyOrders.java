package dev.modeler.examples;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.Conflict;
import dev.modeler.analysis.NearestPlan;
import dev.modeler.analysis.Weights;

/** The farm is asked for more than it can grow: which demands clash, and the cheapest way out. */
public final class TooManyOrders {

  private TooManyOrders() {}

  /**
   * Solves the model and explains why it has no plan.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("farm");
    Var potatoes = model.var("potatoes").min(0);
    Var grain = model.var("grain").min(0);

    model.constraint("money", potatoes.times(10).plus(grain.times(20))).le(1100);
    Constraint labour = model.constraint("labour", potatoes.plus(grain.times(4))).le(160);
    model.constraint("land", potatoes.plus(grain)).le(100);
    Constraint market = model.constraint("market order", potatoes).ge(30);
    Constraint mill = model.constraint("mill order", grain).ge(35);
    model.maximize(potatoes.times(40).plus(grain.times(120)));

    Solution solution = model.solve();
    if (solution.status() == Status.INFEASIBLE) {
      System.out.println(Conflict.of(solution));

      // The price of a hired day, and the fines for each hectare that an order falls short.
      Weights prices = Weights.holdingAll().with(labour, 50).with(market, 60).with(mill, 160);
      NearestPlan nearest = NearestPlan.find(model, prices);
      System.out.println("\n" + nearest);
      System.out.println("The way out costs " + Math.round(nearest.cost()) + ".\n");
      solution = nearest.plan();
    }
    System.out.println(solution);
  }
}
