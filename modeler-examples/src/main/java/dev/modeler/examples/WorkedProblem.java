package dev.modeler.examples;

import dev.modeler.Model;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.TableauOptions;
import java.util.List;
import java.util.Locale;

/** The classical problems of a first course, small enough to follow by hand. */
public enum WorkedProblem {
  /** The model of {@link Crops}, with short names. */
  CROPS("What to plant for the most profit."),
  /** The model of {@link Diet}, with short names. */
  DIET("The cheapest food with enough of each nutrient."),
  /** The optimum is 9, at (6, 1). */
  PLANE("Two variables and two rows."),
  /** The optimum is 28, at (8, 4, 0). */
  THREE("Three variables, where the pivot rules part ways."),
  /** The optimum is 16, at (0, 8, 8). */
  STALL("A pivot that gains nothing."),
  /** Unbounded. */
  CYCLE("Dantzig's rule goes round in a circle."),
  /** Unbounded. */
  AUXILIARY("Phase one with the auxiliary variable x0."),
  /** The optimum is −27/2, at (5/2, 11/2). */
  TWO_PHASE("Phase one with artificial variables."),
  /** The optimum is −3/2, at (3/4, 3/4). */
  DEGENERATE("Three rows meet in one vertex."),
  /** Unbounded for the first objective; the second has its optimum at the origin. */
  OPEN_REGION("No rows: one objective is unbounded, one is not.");

  private final String description;

  WorkedProblem(String description) {
    this.description = description;
  }

  /** {@return the name in the launcher, such as "two-phase"} */
  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** {@return what the problem shows, in one line} */
  public String description() {
    return description;
  }

  /** {@return the methods of the tableau simplex that the problem is meant to show} */
  public TableauOptions options() {
    TableauOptions defaults = TableauOptions.defaults();
    return switch (this) {
      case AUXILIARY -> defaults.withPhaseOne(PhaseOne.AUXILIARY);
      case STALL -> defaults.withRule(PivotRule.BLAND);
      default -> defaults;
    };
  }

  /** {@return a new model for each objective: two for the open region, and otherwise one} */
  public List<Model> models() {
    return switch (this) {
      case CROPS ->
          List.of(
              new Blackboard(title(), "potatoes", "grain")
                  .atMost("money", 1100, 10, 20)
                  .atMost("labour", 160, 1, 4)
                  .atMost("land", 100, 1, 1)
                  .maximize(40, 120));
      case DIET ->
          List.of(
              new Blackboard(title(), "bread", "sausage", "milk")
                  .atLeast("protein", 90, 8, 12, 3)
                  .atLeast("fat", 80, 1, 20, 3)
                  .atLeast("carbohydrate", 500, 49, 0, 5)
                  .atLeast("water", 2500, 42, 68, 89)
                  .minimize(10, 80, 7));
      case PLANE ->
          List.of(numbered(2).atMost("r1", 7, 1, 1).atMost("r2", 4, 1, -2).maximize(2, -3));
      case THREE ->
          List.of(
              numbered(3)
                  .atMost("r1", 30, 1, 1, 3)
                  .atMost("r2", 24, 2, 2, 5)
                  .atMost("r3", 36, 4, 1, 2)
                  .maximize(3, 1, 2));
      case STALL ->
          List.of(numbered(3).atMost("r1", 8, 1, 1, 0).atMost("r2", 0, 0, -1, 1).maximize(1, 1, 1));
      case CYCLE ->
          List.of(
              numbered(4)
                  .atMost("r1", 0, 0.4, 0.2, -1.4, -0.2)
                  .atMost("r2", 0, -7.8, -1.4, 7.8, 0.4)
                  .maximize(2.3, 2.15, -13.55, -0.4));
      case AUXILIARY ->
          List.of(numbered(2).atMost("r1", 2, 2, -2).atMost("r2", -3, 1, -5).maximize(2, -1));
      case TWO_PHASE ->
          List.of(
              numbered(2)
                  .atMost("r1", 8, 1, 1)
                  .atLeast("r2", 2, 2, 1)
                  .exactly("r3", -3, 1, -1)
                  .minimize(-1, -2));
      case DEGENERATE ->
          List.of(
              numbered(2)
                  .atMost("r1", 3, 1, 3)
                  .atMost("r2", 3, 3, 1)
                  .atMost("r3", 1.5, 1, 1)
                  .minimize(-1, -1));
      case OPEN_REGION -> List.of(numbered(2).minimize(-2, -1), numbered(2).minimize(2, 1));
    };
  }

  private Blackboard numbered(int variables) {
    return Blackboard.numbered(title(), variables);
  }
}
