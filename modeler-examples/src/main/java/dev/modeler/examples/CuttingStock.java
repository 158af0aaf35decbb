package dev.modeler.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Comparator.reverseOrder;
import static java.util.Locale.ROOT;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.ConstraintMap;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Var;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * The fewest rolls from which to cut the ordered widths, by column generation (Gilmore and Gomory,
 * "A linear programming approach to the cutting-stock problem", 1961).
 *
 * <p>There is a variable for each pattern of cuts, and too many patterns to list. So the duals put
 * a price on each width, and the pattern worth most is added while it is worth more than the one
 * roll that it uses. Each solve continues from the basis of the last.
 */
public final class CuttingStock {

  private record Order(int width, int pieces) {
    Order {
      checkArgument(0 < width && width <= ROLL_WIDTH, "No roll holds a width of %s.", width);
    }
  }

  /** The pieces that one roll is cut into. */
  private record Pattern(ImmutableMultiset<Order> pieces) {
    double worth(ToDoubleFunction<Order> price) {
      return pieces.stream().mapToDouble(price).sum();
    }

    Pattern plus(Order piece) {
      return new Pattern(ImmutableMultiset.<Order>builder().addAll(pieces).add(piece).build());
    }

    @Override
    public String toString() {
      return pieces.stream()
          .map(Order::width)
          .sorted(reverseOrder())
          .map(String::valueOf)
          .collect(joining(" + "));
    }
  }

  private static final int ROLL_WIDTH = 250;
  private static final double TOLERANCE = 1e-6;

  private static final List<Order> ORDERS =
      List.of(
          new Order(112, 41),
          new Order(93, 58),
          new Order(71, 77),
          new Order(54, 36),
          new Order(38, 95));

  private CuttingStock() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("cutting-stock");
    ConstraintMap<Order> demand =
        model.constraints("demand", ORDERS, o -> Expr.constant(0)).ge(Order::pieces);
    Map<Pattern, Var> rolls = new LinkedHashMap<>();
    Consumer<Pattern> addColumn =
        pattern -> {
          Var cut = model.var(pattern.toString()).min(0);
          model.setObjectiveCoefficient(cut, 1);
          pattern.pieces().forEachEntry((o, count) -> demand.get(o).setCoefficient(cut, count));
          rolls.put(pattern, cut);
        };
    ORDERS.forEach(o -> addColumn.accept(new Pattern(ImmutableMultiset.of(o))));

    while (true) {
      Solution relaxed = model.solve();
      ToDoubleFunction<Order> price = o -> relaxed.dual(demand.get(o));
      Pattern best = bestPattern(price, Order::pieces);
      if (best.worth(price) <= 1 + TOLERANCE) {
        print(wholeRolls(rolls, relaxed), relaxed.objective() / best.worth(price));
        return;
      }
      addColumn.accept(best);
    }
  }

  /** The knapsack problem, by dynamic programming over the width that a pattern may use. */
  private static Pattern bestPattern(ToDoubleFunction<Order> price, ToIntFunction<Order> most) {
    Pattern[] best = new Pattern[ROLL_WIDTH + 1];
    Arrays.fill(best, new Pattern(ImmutableMultiset.of()));
    for (Order o : ORDERS) {
      for (int piece = Math.min(most.applyAsInt(o), ROLL_WIDTH / o.width()); piece > 0; piece--) {
        for (int width = ROLL_WIDTH; width >= o.width(); width--) {
          Pattern longer = best[width - o.width()].plus(o);
          if (longer.worth(price) > best[width].worth(price)) {
            best[width] = longer;
          }
        }
      }
    }
    return best[ROLL_WIDTH];
  }

  /** Rounds down, then cuts what is missing from rolls that are each as full as can be. */
  private static Multiset<Pattern> wholeRolls(Map<Pattern, Var> rolls, Solution relaxed) {
    Multiset<Pattern> plan = LinkedHashMultiset.create();
    rolls.forEach((pattern, cut) -> plan.add(pattern, (int) (relaxed.value(cut) + TOLERANCE)));
    ToIntFunction<Order> missing =
        o -> o.pieces() - plan.stream().mapToInt(p -> p.pieces().count(o)).sum();
    while (ORDERS.stream().anyMatch(o -> missing.applyAsInt(o) > 0)) {
      plan.add(bestPattern(Order::width, missing));
    }
    return plan;
  }

  /** Rounding is a heuristic, so the plan is called optimal only if it meets the bound. */
  private static void print(Multiset<Pattern> plan, double bound) {
    int fewest = (int) Math.ceil(bound - TOLERANCE);
    System.out.printf(ROOT, "Cut %d rolls of %d cm:%n", plan.size(), ROLL_WIDTH);
    plan.forEachEntry((pattern, count) -> System.out.printf(ROOT, "%5d x  %s%n", count, pattern));
    System.out.printf(
        ROOT,
        "Fractions of rolls would need %.3f, so no plan has fewer than %d. %s%n",
        bound,
        fewest,
        plan.size() == fewest ? "This one is optimal." : "This one may not be optimal.");
  }
}
