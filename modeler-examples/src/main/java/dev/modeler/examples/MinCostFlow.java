package dev.modeler.examples;

import static java.util.Locale.ROOT;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;

/** The cheapest way to move freight through a network whose links have capacities. */
public final class MinCostFlow {

  /** A negative supply is a demand. */
  private record Site(String name, double supply) {}

  private record Link(Site from, Site to, double capacity, double cost) {}

  private static final Site MINE = new Site("mine", 20);
  private static final Site RAIL = new Site("rail", 0);
  private static final Site RIVER = new Site("river", 0);
  private static final Site PORT = new Site("port", -20);
  private static final List<Site> SITES = List.of(MINE, RAIL, RIVER, PORT);

  private static final List<Link> LINKS =
      List.of(
          new Link(MINE, RAIL, 15, 2),
          new Link(MINE, RIVER, 8, 5),
          new Link(RAIL, RIVER, 6, 1),
          new Link(RAIL, PORT, 12, 7),
          new Link(RIVER, PORT, 13, 2));

  private MinCostFlow() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("min-cost-flow");
    VarMap<Link> flow = model.vars("flow", LINKS).min(0).max(Link::capacity);
    var leaving = flow.sumBy(Link::from);
    var entering = flow.sumBy(Link::to);

    model
        .constraints("balance", SITES, s -> leaving.get(s).minus(entering.get(s)))
        .eq(Site::supply);
    model.minimize(flow.weightedSum(Link::cost));

    Solution plan = model.solve();
    System.out.printf(ROOT, "The cheapest flow costs %.0f.%n", plan.objective());
    plan.values(flow)
        .forEach(
            (link, tonnes) ->
                System.out.printf(
                    ROOT, "  %s -> %s: %.0f t%n", link.from().name(), link.to().name(), tonnes));
  }
}
