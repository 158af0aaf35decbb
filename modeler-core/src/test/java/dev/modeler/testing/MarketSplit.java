package dev.modeler.testing;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Cornuéjols and Dawande's market split, with a planted optimum. Every choice is feasible, and the
 * best is very hard to find: four rows take any search many thousands of nodes.
 *
 * @param model minimises the amount by which equations in binary variables are missed
 * @param plan an optimal value for every variable
 */
public record MarketSplit(Model model, Map<Var, Double> plan) {
  public static final double OPTIMUM = 0;

  public static MarketSplit of(int rows) {
    Random random = RandomPrograms.generator(rows);
    Model model = Model.named("market split");
    Map<Var, Double> plan = new LinkedHashMap<>();
    for (int column = 0; column < 10 * (rows - 1); column++) {
      plan.put(model.var("x" + column).min(0).max(1).integer(), (double) random.nextInt(2));
    }
    List<Var> choices = List.copyOf(plan.keySet());
    List<Var> misses = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      Var over = model.var("over" + row).min(0);
      Var under = model.var("under" + row).min(0);
      Expr share = under.minus(over);
      double target = 0;
      for (Var choice : choices) {
        int weight = random.nextInt(100);
        share = share.plus(choice.times(weight));
        target += weight * plan.get(choice);
      }
      model.constraint(share).eq(target);
      misses.addAll(List.of(over, under));
    }
    misses.forEach(miss -> plan.put(miss, 0.0));
    model.minimize(Expr.sum(misses));
    return new MarketSplit(model, plan);
  }
}
