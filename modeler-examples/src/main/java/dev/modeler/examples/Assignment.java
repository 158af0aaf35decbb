package dev.modeler.examples;

import static dev.modeler.Expr.sum;
import static dev.modeler.Logic.exactlyOne;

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
    model.minimize(sum(CREWS, c -> sum(JOBS, j -> does.get(c, j).times(c.hoursFor(j)))));

    Solution plan = model.solve();
    System.out.println(plan.status() + ", " + Math.round(plan.objective()) + " hours");
    for (Crew crew : CREWS) {
      for (String job : JOBS) {
        if (plan.value(does.get(crew, job)) == 1) {
          System.out.println(crew.name() + ": " + job);
        }
      }
    }
  }
}
