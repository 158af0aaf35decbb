package dev.modeler.examples;

import static java.util.Locale.ROOT;

import dev.modeler.ConstraintMap;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;

/**
 * The shortest way through a network of one-way roads. Think of each road as a string of its length
 * and pull the two ends apart: the strings that go taut, those with a dual of 1, are the path.
 */
public final class ShortestPath {

  private record Road(String from, String to, double length) {}

  private static final List<String> PLACES =
      List.of("home", "mill", "bridge", "church", "farm", "harbour");

  private static final List<Road> ROADS =
      List.of(
          new Road("home", "mill", 4),
          new Road("home", "bridge", 9),
          new Road("mill", "bridge", 3),
          new Road("mill", "church", 10),
          new Road("bridge", "church", 8),
          new Road("bridge", "farm", 2),
          new Road("farm", "church", 4),
          new Road("farm", "harbour", 11),
          new Road("church", "harbour", 5));

  private ShortestPath() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("shortest-path");
    VarMap<String> distance = model.vars("distance", PLACES);

    model.constraint("start", distance.get("home")).eq(0);
    ConstraintMap<Road> roads =
        model
            .constraints("road", ROADS, r -> distance.get(r.to()).minus(distance.get(r.from())))
            .le(Road::length);
    model.maximize(distance.get("harbour"));

    Solution path = model.solve();
    System.out.printf(ROOT, "The shortest path is %.0f km long.%n", path.objective());
    for (Road r : ROADS) {
      if (path.dual(roads.get(r)) > 0.5) {
        System.out.printf(ROOT, "  %s -> %s: %.0f km%n", r.from(), r.to(), r.length());
      }
    }
  }
}
