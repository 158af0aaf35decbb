package dev.modeler.conformance;

import static dev.modeler.testing.Sketch.named;

import dev.modeler.Model;
import java.util.List;

/** Small models on which backends often go wrong. */
final class Samples {
  private Samples() {}

  static List<Model> withoutOptimum() {
    return List.of(
        named("two rows conflict", "max 1 1; 1 1 <= 1; 1 1 >= 2"),
        named("a row conflicts with the bounds", "min 1 1; 1 2 <= -1"),
        named("three equations conflict", "free min 0 0; 1 1 = 1; 1 -1 = 1; 2 0 = 3"),
        named("a narrow conflict", "min 1; 1 >= 1; 1 <= 0.999"),
        named("the dual is infeasible too", "max 1 1; 1 -1 >= 1; -1 1 >= 1"),
        named("an open column beside a conflict", "max 1 0; 0 1 <= -1"),
        named("unbounded from the origin", "max 1 1; 1 -1 <= 1"),
        named("unbounded after phase one", "max 2 -1; 2 -2 <= 2; 1 -5 <= -3"),
        named("unbounded along an equation", "free min 1 0; 1 2 = 3"));
  }

  static List<Model> empty() {
    return List.of(
        named("nothing at all", "min"),
        named("no columns", "max; <= 1; = 0; >= -1"),
        named("no columns, and a row that fails", "max; >= 1"),
        named("no rows", "min 2 1"),
        named("no rows, and unbounded", "min -2 -1"),
        named("no rows and no objective", "free min 0 0"),
        named("no objective", "min 0 0; 1 1 >= 2; 1 -1 = 1"),
        named("an empty row", "max 1; 0 = 0; 1 <= 3"),
        named("an empty row that fails", "max 1; 0 = 1; 1 <= 3"),
        named("an empty column", "min 1 1; 1 0 >= 2"),
        named("an empty column that is unbounded", "min 1 -1; 1 0 >= 2"));
  }

  static List<Model> degenerate() {
    return List.of(
        named("three rows through a vertex", "min -1 -1; 1 3 <= 3; 3 1 <= 3; 1 1 <= 1.5"),
        named("one feasible point", "max 1 2; 1 1 <= 5; 1 0 >= 2; 0 1 >= 3"),
        named("an optimal edge", "max 1 2; 1 2 <= 8; 1 0 <= 6"),
        named("an optimal line", "free max 1 1; 1 1 <= 4"),
        named("equal rows and columns", "max 1 1; 1 1 <= 2; 1 1 <= 2; 2 2 <= 4"),
        named("dependent equations", "min 1 2 3; 1 1 0 = 1; 0 1 1 = 2; 1 2 1 = 3; 2 2 0 = 2"),
        named(
            "Beale's cycle",
            "min -0.75 20 -0.5 6; 0.25 -8 -1 9 <= 0; 0.5 -12 -0.5 3 <= 0; 0 0 1 0 <= 1"),
        named(
            "Hall and McKinnon's cycle",
            "max 2.3 2.15 -13.55 -0.4; 0.4 0.2 -1.4 -0.2 <= 0; -7.8 -1.4 7.8 0.4 <= 0"),
        named("a Klee-Minty cube", "max 4 2 1; 1 0 0 <= 5; 4 1 0 <= 25; 8 4 1 <= 125"));
  }
}
