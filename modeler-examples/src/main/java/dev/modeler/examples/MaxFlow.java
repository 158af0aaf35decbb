package dev.modeler.examples;

import static java.util.Locale.ROOT;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;

/**
 * The most water that a network of pipes carries from a spring to a town. The pipes with a reduced
 * cost of 1 are the bottleneck: a minimum cut.
 */
public final class MaxFlow {

  private record Pipe(String from, String to, double capacity) {}

  private static final List<String> JUNCTIONS = List.of("north", "south", "east", "west");

  private static final List<Pipe> PIPES =
      List.of(
          new Pipe("spring", "north", 14),
          new Pipe("spring", "south", 12),
          new Pipe("north", "south", 5),
          new Pipe("north", "east", 8),
          new Pipe("south", "west", 11),
          new Pipe("west", "east", 6),
          new Pipe("east", "town", 15),
          new Pipe("west", "town", 9));

  private MaxFlow() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("max-flow");
    VarMap<Pipe> flow = model.vars("flow", PIPES).min(0).max(Pipe::capacity);
    var leaving = flow.sumBy(Pipe::from);
    var entering = flow.sumBy(Pipe::to);

    model.constraints("balance", JUNCTIONS, leaving::get).equalTo(entering::get);
    model.maximize(leaving.get("spring"));

    Solution best = model.solve();
    System.out.printf(
        ROOT, "At most %.0f litres a second reach the town, limited by:%n", best.objective());
    for (Pipe p : PIPES) {
      if (best.reducedCost(flow.get(p)) > 0.5) {
        System.out.printf(ROOT, "  %s -> %s: %.0f%n", p.from(), p.to(), p.capacity());
      }
    }
  }
}
