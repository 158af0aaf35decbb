package dev.modeler.bench;

import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** {@link FirstWithModeler}, written for ojAlgo. */
final class FirstWithOjAlgo {
  private FirstWithOjAlgo() {}

  public static void main(String[] arguments) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable bread = model.addVariable("bread").lower(0).weight(10);
    Variable sausage = model.addVariable("sausage").lower(0).weight(80);
    Variable milk = model.addVariable("milk").lower(0).weight(7);
    model.addExpression("protein").set(bread, 8).set(sausage, 12).set(milk, 3).lower(90);
    model.addExpression("fat").set(bread, 1).set(sausage, 20).set(milk, 3).lower(80);
    model.addExpression("carbohydrate").set(bread, 49).set(milk, 5).lower(500);
    model.addExpression("water").set(bread, 42).set(sausage, 68).set(milk, 89).lower(2500);
    System.out.println(model.minimise().getValue());
  }
}
