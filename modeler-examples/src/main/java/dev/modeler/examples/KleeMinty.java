package dev.modeler.examples;

import static java.util.Locale.ROOT;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.backend.Backends;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.TableauOptions;

/**
 * A squashed cube on which Dantzig's rule visits all 2ⁿ vertices (Klee and Minty, "How good is the
 * simplex algorithm?", 1972).
 */
public final class KleeMinty {
  /** Up to here, 5ⁿ and so every number of the model is a double. */
  public static final int MOST_DIMENSIONS = 22;

  private KleeMinty() {}

  /**
   * {@return the cube} It maximises Σ 2ⁿ⁻ʲ xⱼ subject to 2 Σ 2ⁱ⁻ʲ xⱼ + xᵢ ≤ 5ⁱ for each i, where
   * the sum is over j &lt; i. The optimum is 5ⁿ.
   *
   * @param dimensions n, from 1 to {@link #MOST_DIMENSIONS}
   */
  public static Model model(int dimensions) {
    Model model = Model.named("klee-minty");
    Expr weighted = Expr.constant(0);
    long bound = 1;
    for (int i = 1; i <= dimensions; i++) {
      Var x = model.var("x" + i).min(0);
      bound *= 5;
      model.constraint("r" + i, weighted.times(4).plus(x)).le((double) bound);
      weighted = weighted.times(2).plus(x);
    }
    model.maximize(weighted);
    return model;
  }

  /**
   * Counts the pivots of each rule on cubes of growing dimension.
   *
   * @param args the largest dimension; 10 by default
   */
  public static void main(String[] args) {
    int largest = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    String line = "%2s %9s %9s %9s %9s%n";
    System.out.printf(ROOT, line, "n", "2^n - 1", "Dantzig", "Bland", "random");
    for (int n = 1; n <= largest; n++) {
      System.out.printf(
          ROOT,
          line,
          n,
          (1L << n) - 1,
          pivots(n, PivotRule.DANTZIG),
          pivots(n, PivotRule.BLAND),
          pivots(n, PivotRule.RANDOM));
    }
  }

  private static long pivots(int dimensions, PivotRule rule) {
    TableauOptions options = TableauOptions.defaults().withRule(rule);
    return model(dimensions)
        .solve(SolveOptions.defaults().withBackend(Backends.tableau(options)))
        .iterations();
  }
}
