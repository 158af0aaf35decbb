package dev.modeler.bench;

import static dev.modeler.Expr.sum;

import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.VarMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.jspecify.annotations.Nullable;

/** The cheapest basket of foods that gives at least the minimum of each nutrient. */
final class Diet {
  private record Nutrient(String name, int index, double minimum) {}

  /** A class, so that a key hashes by identity and not by its amounts. */
  private static final class Food {
    final double price;
    final double[] amounts;
    private final @Nullable String name;

    Food(double price, double... amounts) {
      this(null, price, amounts);
    }

    Food(@Nullable String name, double price, double[] amounts) {
      this.name = name;
      this.price = price;
      this.amounts = amounts;
    }

    @Override
    public String toString() {
      return name != null ? name : "food" + Arrays.toString(amounts);
    }
  }

  private final List<Food> foods;
  private final List<Nutrient> nutrients;

  private Diet(List<Food> foods, double... minimums) {
    this.foods = foods;
    nutrients =
        IntStream.range(0, minimums.length)
            .mapToObj(index -> new Nutrient("nutrient" + index, index, minimums[index]))
            .toList();
  }

  /** Bread, sausage and milk for protein, fat, carbohydrate and water. */
  static Diet textbook() {
    return new Diet(
        List.of(new Food(10, 8, 1, 49, 42), new Food(80, 12, 20, 0, 68), new Food(7, 3, 3, 5, 89)),
        90,
        80,
        500,
        2500);
  }

  /** Seeded data in the shape of Stigler's diet: 9 nutrients, 77 foods, a fifth of it zeros. */
  static Diet generated() {
    Random random = new Random(1);
    double[] minimums = random.ints(9, 500, 5000).asDoubleStream().toArray();
    List<Food> foods = new ArrayList<>();
    for (int food = 0; food < 77; food++) {
      double[] amounts = new double[minimums.length];
      Arrays.setAll(amounts, nutrient -> random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(200));
      foods.add(new Food(20 + random.nextInt(80), amounts));
    }
    return new Diet(foods, minimums);
  }

  /**
   * The same data with a name for each food. Without one, a food spells out its amounts whenever
   * Modeler asks for its label, and that work, which no peer does, is on Modeler's clock.
   */
  Diet named() {
    List<Food> named = new ArrayList<>();
    for (Food food : foods) {
      named.add(new Food("food" + named.size(), food.price, food.amounts));
    }
    return new Diet(named, nutrients.stream().mapToDouble(Nutrient::minimum).toArray());
  }

  /** Writes the model as a user would, with keys and names. */
  Model toModel() {
    Model model = Model.named("diet");
    VarMap<Food> buy = model.vars("buy", foods).min(0);
    for (Nutrient nutrient : nutrients) {
      model
          .constraint(
              nutrient.name(),
              sum(foods, food -> buy.get(food).times(food.amounts[nutrient.index()])))
          .ge(nutrient.minimum());
    }
    model.minimize(sum(foods, food -> buy.get(food).times(food.price)));
    return model;
  }

  Answer solveWithCommonsMath() {
    List<LinearConstraint> rows = new ArrayList<>(nutrients.size());
    for (Nutrient nutrient : nutrients) {
      rows.add(
          new LinearConstraint(
              perFood(food -> food.amounts[nutrient.index()]),
              Relationship.GEQ,
              nutrient.minimum()));
    }
    SimplexSolver solver = new SimplexSolver();
    double[] point =
        solver
            .optimize(
                new LinearObjectiveFunction(perFood(food -> food.price), 0),
                new LinearConstraintSet(rows),
                new NonNegativeConstraint(true))
            .getPointRef();
    return Answer.of(Status.OPTIMAL, point.length, food -> point[food], solver.getIterations());
  }

  private double[] perFood(ToDoubleFunction<Food> figure) {
    double[] figures = new double[foods.size()];
    Arrays.setAll(figures, food -> figure.applyAsDouble(foods.get(food)));
    return figures;
  }
}
