package dev.modeler.core.render.report;

import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.core.render.report.Findings.Attempt;
import dev.modeler.core.render.report.Findings.Demand;
import dev.modeler.core.render.report.Findings.DirectionStep;
import dev.modeler.core.render.report.Findings.LimitMove;
import dev.modeler.core.render.report.Findings.Price;
import dev.modeler.core.render.report.Findings.Prices;
import dev.modeler.core.render.report.ReportedPlan.Amount;
import dev.modeler.core.render.report.ReportedPlan.Condition;
import dev.modeler.core.support.Escapes;
import dev.modeler.internal.Text;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One table of RFC 4180 with the same columns for every outcome. A number has all its digits. One
 * that is infinite or unknown leaves its cell empty, as a spreadsheet takes "-inf" for a formula.
 */
public final class CsvReport {
  /** Without the byte-order mark, Excel reads UTF-8 as the system's code page. */
  private static final String HEAD =
      "\ufeffkind,name,status,value,lower,upper,slack,price,cost,range_from,range_to,note\r\n";

  private static final int NUMBERS = 8;
  private static final double NONE = Double.NaN;

  private final Appendable out;

  private CsvReport(Appendable out) {
    this.out = out;
  }

  /** Writes the table. */
  public static void write(Findings findings, Appendable out) throws IOException {
    CsvReport report = new CsvReport(out.append(HEAD));
    Solution solution = findings.solution();
    report.model(solution);
    if (ReportedPlan.exists(solution)) {
      Prices prices = report.orNote(findings.allPrices());
      report.plan("", findings.plan(), prices == null ? Prices.NONE : prices);
    } else if (solution.status() == Status.INFEASIBLE) {
      report.clash(findings);
      report.wayOut(findings);
    } else if (solution.status() == Status.UNBOUNDED) {
      report.escape(findings);
    }
  }

  private void model(Solution solution) throws IOException {
    boolean bounded = ReportedPlan.exists(solution) || solution.status() == Status.UNKNOWN;
    double bound = bounded ? solution.bestBound() : NONE;
    boolean maximizes = solution.evidence().program().sense() == Sense.MAXIMIZE;
    boolean stopped = FirstScreen.wasStopped(solution);
    line(
        "model",
        solution.evidence().modelName(),
        solution.status().name().toLowerCase(Locale.ROOT),
        stopped ? "The solve ended because " + FirstScreen.cause(solution.stopReason()) + "." : "",
        ReportedPlan.exists(solution) ? solution.objective() : NONE,
        maximizes ? NONE : bound,
        maximizes ? bound : NONE);
  }

  private void plan(String prefix, ReportedPlan plan, Prices prices) throws IOException {
    for (String note : prices.notes()) {
      note(note);
    }
    double[] reducedCosts = plan.reducedCosts();
    for (Amount amount : plan.amounts) {
      Price cost = prices.costs().get(amount.column());
      line(
          prefix + "variable",
          amount.name(),
          status(amount),
          remark(cost),
          amount.value(),
          amount.lower(),
          amount.upper(),
          NONE,
          prices
              .reducedCosts()
              .getOrDefault(
                  amount.column(), prefix.isEmpty() ? reducedCosts[amount.column()] : NONE),
          amount.cost(),
          cost == null ? NONE : cost.from(),
          cost == null ? NONE : cost.to());
    }
    for (Condition condition : plan.conditions) {
      Price price = prices.rows().get(condition.row());
      boolean set = !condition.isSum();
      line(
          prefix + "constraint",
          condition.name(),
          condition.status(),
          remark(price),
          set ? NONE : condition.value(),
          condition.lower(),
          condition.upper(),
          set ? NONE : condition.slack(),
          price != null ? price.more() : prefix.isEmpty() ? condition.price() : NONE,
          NONE,
          price == null ? NONE : price.from(),
          price == null ? NONE : price.to());
    }
  }

  /** Tells a range that is missing from one without ends. */
  private static String remark(@Nullable Price price) {
    return price == null || !price.hasRange()
        ? "no range"
        : price.unsure() ? "may be one-sided" : "";
  }

  private static String status(Amount amount) {
    if (amount.value() == amount.lower()) {
      return amount.lower() == amount.upper() ? "fixed" : "at lower";
    } else if (amount.value() == amount.upper()) {
      return "at upper";
    }
    return amount.orZero() && amount.value() == 0 ? "off" : "between";
  }

  private void clash(Findings findings) throws IOException {
    Findings.Clash clash = orNote(findings.clash());
    if (clash != null) {
      note(
          clash.minimal()
              ? ""
              : "The search for the conflict ended early, so some of its limits may play no part.");
      for (Demand demand : clash.demands()) {
        demand("conflict", demand, NONE);
      }
    }
  }

  private void wayOut(Findings findings) throws IOException {
    Findings.WayOut wayOut = orNote(findings.wayOut());
    if (wayOut != null) {
      for (LimitMove move : wayOut.moves()) {
        demand("move", move.demand(), move.to());
      }
      Solution plan = wayOut.plan().solution;
      line(
          "nearest model",
          plan.evidence().modelName(),
          "feasible",
          wayOut.caveat(),
          plan.objective());
      plan("nearest ", wayOut.plan(), Prices.NONE);
    }
  }

  private void demand(String kind, Demand demand, double value) throws IOException {
    String owner = demand.ofVariable() ? "variable" : "constraint";
    line(kind, demand.name(), owner, demand.formula(), value, demand.lower(), demand.upper());
  }

  private void escape(Findings findings) throws IOException {
    Findings.Escape escape = orNote(findings.escape());
    if (escape != null) {
      line("rate", "objective", "", "The change of the objective in one step.", escape.rate());
      for (DirectionStep step : escape.steps()) {
        String lack = step.change() < 0 ? "no lower" : "no upper";
        line("direction", step.name(), lack, "Stopped by " + step.call(), step.change());
      }
    }
  }

  private <T> @Nullable T orNote(Attempt<T> attempt) throws IOException {
    note(attempt.excuse());
    return attempt.value();
  }

  private void note(String note) throws IOException {
    if (!note.isEmpty()) {
      line("note", "", "", note);
    }
  }

  private void line(String kind, String name, String status, String note, double... numbers)
      throws IOException {
    StringBuilder line = new StringBuilder(kind).append(',').append(text(name));
    line.append(',').append(status).append(',');
    for (int index = 0; index < NUMBERS; index++) {
      boolean known = index < numbers.length && Double.isFinite(numbers[index]);
      line.append(known ? Text.exact(numbers[index]) : "").append(',');
    }
    out.append(line.append(text(note)).append("\r\n"));
  }

  private static String text(String text) {
    return text.isEmpty() ? "" : Escapes.csv(text);
  }
}
