package dev.modeler.examples;

import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.minOf;
import static dev.modeler.Expr.sum;
import static dev.modeler.Logic.and;
import static dev.modeler.Logic.atMost;
import static dev.modeler.Logic.exactlyOne;
import static dev.modeler.Logic.implies;
import static dev.modeler.Logic.not;
import static dev.modeler.Logic.or;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarTable;
import java.time.DayOfWeek;
import java.util.List;

/** A week of day and night shifts on a ward, with an even load and few spoilt weekends. */
public final class Roster {

  private static final List<String> NURSES = List.of("A", "B", "C", "D", "E");
  private static final List<DayOfWeek> WEEK = List.of(DayOfWeek.values());

  private Roster() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Model model = Model.named("roster");
    VarTable<String, DayOfWeek> day = model.vars("day", NURSES, WEEK).binary();
    VarTable<String, DayOfWeek> night = model.vars("night", NURSES, WEEK).binary();

    model.constraints("two by day", WEEK, d -> sum(day.column(d))).eq(2);
    model.require("one at night", WEEK, d -> exactlyOne(night.column(d)));
    model.require("one shift", NURSES, WEEK, (n, d) -> atMost(1, day.get(n, d), night.get(n, d)));
    model.require(
        "rest", NURSES, WEEK, (n, d) -> implies(night.get(n, d), not(day.get(n, d.plus(1)))));
    model.require("two nights", NURSES, n -> atMost(2, night.row(n)));
    model.require("day off", and(not(day.get("A", SATURDAY)), not(night.get("A", SATURDAY))));

    List<Expr> loads = NURSES.stream().map(n -> sum(day.row(n)).plus(sum(night.row(n)))).toList();
    Expr spread = maxOf(loads).minus(minOf(loads));
    Expr weekends =
        sum(
            NURSES,
            n ->
                or(
                    day.get(n, SATURDAY),
                    night.get(n, SATURDAY),
                    day.get(n, SUNDAY),
                    night.get(n, SUNDAY)));
    model.minimize(spread.times(10).plus(weekends));

    Solution plan = model.solve();
    System.out.printf(
        "%s, loads differ by %s, %s work at the weekend%n",
        plan.status(), plan.wholeValue(spread), plan.wholeValue(weekends));
    var days = plan.chosen(day);
    var nights = plan.chosen(night);
    System.out.println("   M T W T F S S");
    for (String nurse : NURSES) {
      StringBuilder line = new StringBuilder(nurse + ":");
      for (DayOfWeek d : WEEK) {
        line.append(
            days.containsEntry(nurse, d) ? " d" : nights.containsEntry(nurse, d) ? " n" : " -");
      }
      System.out.println(line);
    }
  }
}
