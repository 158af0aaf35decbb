package com.example.bakery;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Var;
import java.util.Locale;

/** Shares a day's flour and oven time between bread and cake. */
public final class Bakery {
  private Bakery() {}

  public static void main(String[] args) {
    Model model = Model.named("bakery");
    Var bread = model.var("bread").min(0);
    Var cake = model.var("cake").min(0);
    Constraint oven = model.constraint("oven", bread.plus(cake.times(3))).le(90);
    model.constraint("flour", bread.times(2).plus(cake)).le(80);
    model.maximize(bread.times(4).plus(cake.times(7)));

    Solution plan = model.solve();
    System.out.printf(
        Locale.ROOT,
        "%s: %.0f loaves and %.0f cakes earn %.2f. Another oven hour is worth %.2f.%n",
        plan.status(),
        plan.value(bread),
        plan.value(cake),
        plan.objective(),
        plan.dual(oven));
  }
}
