package dev.modeler.bench;

import static dev.modeler.Expr.sum;

import dev.modeler.Model;
import dev.modeler.Var;

/** A whole program that prints the cost of the textbook diet. It uses no other class here. */
final class FirstWithModeler {
  private FirstWithModeler() {}

  public static void main(String[] arguments) {
    Model model = Model.named("diet");
    Var bread = model.var("bread").min(0);
    Var sausage = model.var("sausage").min(0);
    Var milk = model.var("milk").min(0);
    model.constraint("protein", sum(bread.times(8), sausage.times(12), milk.times(3))).ge(90);
    model.constraint("fat", sum(bread, sausage.times(20), milk.times(3))).ge(80);
    model.constraint("carbohydrate", sum(bread.times(49), milk.times(5))).ge(500);
    model.constraint("water", sum(bread.times(42), sausage.times(68), milk.times(89))).ge(2500);
    model.minimize(sum(bread.times(10), sausage.times(80), milk.times(7)));
    System.out.println(model.solve().objective());
  }
}
