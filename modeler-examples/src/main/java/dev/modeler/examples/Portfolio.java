package dev.modeler.examples;

import static dev.modeler.Expr.sum;
import static java.util.Locale.ROOT;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;

/**
 * The least risky portfolio for each expected return (Markowitz, 1952), and then the best one with
 * few holdings. The figures are made up.
 */
public final class Portfolio {

  /** All in percent a year. Beta is how far the asset follows the market; own risk is the rest. */
  private record Asset(String name, double expectedReturn, double beta, double ownRisk) {}

  private static final double MARKET_RISK = 15;

  private static final List<Asset> ASSETS =
      List.of(
          new Asset("bonds", 3, 0.1, 4),
          new Asset("gold", 3.5, -0.1, 15),
          new Asset("property", 6, 0.6, 10),
          new Asset("shares", 8, 1, 6),
          new Asset("startups", 11, 1.4, 22));

  private Portfolio() {}

  /**
   * Solves the model for several returns and prints the efficient frontier.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("portfolio");
    VarMap<Asset> share = model.vars("share", ASSETS).min(0);
    model.constraint("budget", sum(share)).eq(1);
    Constraint target = model.constraint("return", share.weightedSum(Asset::expectedReturn)).ge(0);
    model.minimize(share.quadraticForm(Portfolio::covariance));

    System.out.printf(ROOT, "%9s%9s", "return", "risk");
    ASSETS.forEach(asset -> System.out.printf(ROOT, "%9s", asset.name()));
    System.out.println();
    for (int percent = 4; percent <= 10; percent++) {
      target.setRhs(percent);
      print(model.solve(), share);
    }

    System.out.println("With at most two holdings, of at least a fifth each:");
    VarMap<Asset> held = model.vars("held", ASSETS).binary();
    model.constraints("least", ASSETS, share::get).atLeast(asset -> held.get(asset).times(0.2));
    model.constraints("most", ASSETS, share::get).atMost(held::get);
    model.constraint("holdings", sum(held)).le(2);
    target.setRhs(6);
    print(model.solve(), share);
  }

  private static double covariance(Asset one, Asset other) {
    double shared = one.beta() * other.beta() * MARKET_RISK * MARKET_RISK;
    return one.equals(other) ? shared + one.ownRisk() * one.ownRisk() : shared;
  }

  /** The objective is the variance, and the risk is its root. */
  private static void print(Solution plan, VarMap<Asset> share) {
    double expected = plan.value(share.weightedSum(Asset::expectedReturn));
    System.out.printf(ROOT, "%8.1f%%%8.2f%%", expected, Math.sqrt(plan.objective()));
    plan.values(share).values().forEach(part -> System.out.printf(ROOT, "%8.0f%%", 100 * part));
    System.out.println();
  }
}
