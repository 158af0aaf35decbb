package dev.modeler.examples;

import static dev.modeler.Expr.square;
import static dev.modeler.Expr.sum;
import static java.util.Locale.ROOT;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;

/**
 * Which oils are in a blend, judged by its fatty acids: a least-squares fit whose shares are not
 * negative and add up to one. The figures are made up.
 */
public final class LeastSquares {

  private enum Oil {
    OLIVE,
    SUNFLOWER,
    RAPESEED,
    PALM
  }

  /** The percentage of an acid in the blend, and in each pure oil. */
  private record Acid(
      String name, double measured, double olive, double sunflower, double rapeseed, double palm) {
    double in(Oil oil) {
      return switch (oil) {
        case OLIVE -> olive;
        case SUNFLOWER -> sunflower;
        case RAPESEED -> rapeseed;
        case PALM -> palm;
      };
    }
  }

  private static final List<Acid> ACIDS =
      List.of(
          new Acid("palmitic", 8.2, 12, 6, 4, 44),
          new Acid("stearic", 3.1, 3, 4, 2, 5),
          new Acid("oleic", 58.9, 74, 25, 62, 39),
          new Acid("linoleic", 26.4, 9, 63, 20, 10),
          new Acid("linolenic", 1.6, 0.7, 0.2, 9, 0.3));

  private LeastSquares() {}

  /**
   * Solves the model and prints the shares and the residuals.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("blend");
    VarMap<Oil> share = model.vars("share", List.of(Oil.values())).min(0);
    model.constraint("whole", sum(share)).eq(1);
    model.minimize(sum(ACIDS, acid -> square(residual(share, acid))));

    Solution fit = model.solve();
    System.out.printf(ROOT, "%s, sum of squares %.4f%n", fit.status(), fit.objective());
    fit.values(share)
        .forEach((oil, part) -> System.out.printf(ROOT, "  %s: %.1f%%%n", oil, 100 * part));
    System.out.println("The fit is off by:");
    for (Acid acid : ACIDS) {
      System.out.printf(ROOT, "  %s: %+.2f%n", acid.name(), fit.value(residual(share, acid)));
    }
  }

  private static Expr residual(VarMap<Oil> share, Acid acid) {
    return share.weightedSum(acid::in).minus(acid.measured());
  }
}
