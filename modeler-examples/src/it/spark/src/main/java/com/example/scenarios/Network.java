package com.example.scenarios;

import static dev.modeler.Expr.sum;

import dev.modeler.ConstraintMap;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.VarTable;
import java.io.Serializable;
import java.util.List;
import java.util.Random;

/** Plants of 100 units each that supply shops along one road. Both are known by their milestone. */
public record Network(Model base, VarTable<Integer, Integer> ship, ConstraintMap<Integer> demand)
    implements Serializable {
  private static final List<Integer> PLANTS = List.of(0, 40, 90);
  private static final List<Integer> SHOPS = List.of(10, 25, 30, 55, 70, 95);

  public static Network build() {
    Model base = Model.named("network");
    VarTable<Integer, Integer> ship = base.vars("ship", PLANTS, SHOPS).min(0);
    base.constraints("supply", PLANTS, plant -> sum(ship.row(plant))).le(100);
    ConstraintMap<Integer> demand =
        base.constraints("demand", SHOPS, shop -> sum(ship.column(shop))).ge(40);
    base.minimize(ship.weightedSum((plant, shop) -> Math.abs(plant - shop)));
    base.solve(); // Every copy starts from this optimum.
    return new Network(base, ship, demand);
  }

  /** Solves a copy with the demands that a scenario's number draws. */
  public Solution solve(int scenario) {
    Random random = new Random(scenario);
    Model whatIf = base.copy();
    whatIf.counterpart(demand).forEach(order -> order.setRhs(10 + random.nextInt(65)));
    return whatIf.solve();
  }

  /** Reads the solution of any copy, from any JVM, with the base's own variables. */
  public String describe(Solution plan) {
    return plan.status() == Status.OPTIMAL
        ? "costs "
            + plan.objective()
            + ", ships "
            + plan.values(ship)
            + ", prices "
            + plan.duals(demand)
        : plan.status().toString();
  }
}
