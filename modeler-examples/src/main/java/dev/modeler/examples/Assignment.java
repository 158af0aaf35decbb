package dev.modeler.examples;

import static dev.modeler.Logic.exactlyOne;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarTable;
import java.util.List;

/** One job for each crew, so that all are done in the fewest hours. */
public final class Assignment {

  private static final List<String> JOBS = List.of("roof", "wiring", "plumbing", "paint");

  private record Crew(String name, List<Integer> hours) {
    int hoursFor(String job) {
      return hours.get(JOBS.indexOf(job));
    }
  }

  private static final List<Crew> CREWS =
      List.of(
          new Crew("north", List.of(14, 5, 8, 7)),
          new Crew("east", List.of(2, 12, 6, 5)),
          new Crew("south", List.of(7, 8, 3, 9)),
          new Crew("west", List.of(2, 4, 6, 10)));

  private Assignment() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("assignment");
    VarTable<Crew, String> does = model.vars("does", CREWS, JOBS).binary();

    model.require("one job", CREWS, crew -> exactlyOne(does.row(crew)));
    model.require("one crew", JOBS, job -> exactlyOne(does.column(job)));
    Expr hours = does.weightedSum(Crew::hoursFor);
    model.minimize(hours);

    Solution plan = model.solve();
    System.out.println(plan.status() + ", " + plan.wholeValue(hours) + " hours");
    plan.chosen(does).forEach((crew, job) -> System.out.println(crew.name() + ": " + job));
  }
}
