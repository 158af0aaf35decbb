package dev.modeler.core.render.report;

import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.core.engine.SearchHistory;
import dev.modeler.core.render.plot.Drawing;
import dev.modeler.core.render.report.Findings.ProofVerdict;
import dev.modeler.core.render.report.Findings.WayOut;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;

/** One self-contained page: the first screen, and the sections that its outcome calls for. */
public final class HtmlReport {
  private static final int LEAST_LINES_TO_SEARCH = 40;
  private static final int SHOWN_REMARKS = 10;
  private static final int MOST_REMARKS = 200;

  private final Findings findings;
  private final ReportSettings settings;
  private final Solution solution;
  private final Evidence evidence;
  private final LinearProgram program;
  private final List<Html> links = new ArrayList<>();
  private final List<Html> sections = new ArrayList<>();
  private boolean searchable;

  private HtmlReport(Findings findings, ReportSettings settings) {
    this.settings = settings;
    this.findings = findings;
    solution = findings.solution();
    evidence = solution.evidence();
    program = evidence.program();
  }

  /** Returns the page. */
  public static String of(Findings findings, ReportSettings settings) {
    return new HtmlReport(findings, settings).page().markup();
  }

  private Html page() {
    // The checks are quick, so they go first and never find the time used up.
    Html checks = checks();
    if (ReportedPlan.exists(solution)) {
      ReportedPlan plan = findings.plan();
      plan(plan, "The plan", "How fully each limit is used");
      if (!plan.schedule.isWholePlan) {
        section(
            "prices",
            "What if",
            "What a change is worth",
            findings
                .leadingPrices()
                .html(prices -> new PriceTables(plan, prices, settings).html()));
      }
    } else if (solution.status() == Status.INFEASIBLE) {
      section("conflict", "Clash", "What clashes", findings.clash().html(Diagnosis::clash));
      section(
          "nearest",
          "Way out",
          "The nearest way out",
          findings.wayOut().html(moves -> Diagnosis.wayOut(moves, settings)));
      WayOut wayOut = findings.wayOut().value();
      if (wayOut != null) {
        plan(wayOut.plan(), "The plan after these changes", "The limits after these changes");
      }
    } else if (solution.status() == Status.UNBOUNDED) {
      section(
          "direction",
          "Direction",
          "What runs away",
          findings.escape().html(steps -> Diagnosis.escape(steps, settings)));
    }
    if (evidence.variables().size() == 2) {
      section("picture", "Picture", "The picture", picture());
    }
    progress();
    section("checks", "Checks", "Checks", checks);
    FirstScreen first = new FirstScreen(findings, settings);
    return Html.of(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{}: {}</title>
        <link rel="icon" href="data:,">
        <style>{}</style>
        </head>
        <body>
        {}
        <nav aria-label="Sections">{}{}</nav>
        <main>
        {}
        </main>
        <footer>{}</footer>
        {}</body>
        </html>
        """,
        new Html(Style.POLICY),
        Html.shortened(settings.title(), 80),
        first.title(),
        new Html(Style.SHEET),
        first.html(),
        links.size() > 1 ? Html.join(links) : Html.EMPTY,
        searchable
            ? Html.of(
                "<input id=\"find\" type=\"search\" placeholder=\"Find a name\" aria-label=\"Find a"
                    + " name\" hidden><p id=\"found\" role=\"status\"></p>")
            : Html.EMPTY,
        Html.join(sections),
        footer(),
        searchable ? Html.of("<script>{}</script>\n", new Html(Style.SCRIPT)) : Html.EMPTY);
  }

  private void plan(ReportedPlan plan, String variables, String constraints) {
    searchable = plan.amounts.size() + plan.conditions.size() >= LEAST_LINES_TO_SEARCH;
    Html gantt = GanttChart.of(plan);
    if (!gantt.isEmpty()) {
      section(
          "schedule",
          "Schedule",
          solution.hasPlan() ? "What happens when" : "The schedule after these changes",
          gantt);
    }
    FamilyViews views = new FamilyViews(plan, settings);
    Html drawn = views.html();
    Html listed = PlanTables.variables(plan, views, settings);
    if (drawn.isEmpty()) {
      section("plan", "Plan", variables, listed);
    } else {
      section("families", "Plan", variables, drawn);
      section("plan", "Values", "The values one by one", listed);
    }
    section("limits", "Limits", constraints, PlanTables.constraints(plan));
  }

  private Html picture() {
    if (Declared.Quadratic.of(program) != null) {
      return Html.note(
          "A picture is drawn only for a linear objective, and this one is quadratic.");
    } else if (program.hasIntegers()
        || !program.declarations().isEmpty()
        || evidence.hasLazyConstraints()) {
      return Html.note(
          "A picture is drawn only for plain linear limits, without whole numbers, functions or conditions.");
    } else if (program.rowCount() > Drawing.MOST_CONSTRAINTS) {
      return Html.note(
          "A picture is drawn only for up to {} constraints.", Drawing.MOST_CONSTRAINTS);
    }
    return Analyses.guarded(
            "The picture",
            () ->
                Findings.Attempt.of(
                    Drawing.svg(
                        evidence.modelName(),
                        new Polyhedron(program),
                        List.of(),
                        row -> evidence.leftConstant(evidence.constraints().get(row)))))
        .html(
            svg ->
                Html.of(
                    "<p>Each point is a plan and each line a limit. {}</p>\n"
                        + "<figure class=\"picture\" tabindex=\"0\">{}</figure>"
                        + "<p class=\"note narrow\">Swipe the picture sideways for its key.</p>",
                    solution.status() == Status.INFEASIBLE
                        ? "No point is on the allowed side of them all."
                        : "The plans in the shaded region keep them all.",
                    new Html(svg)));
  }

  private void progress() {
    SearchHistory history = evidence.result().attachment(SearchHistory.class).orElse(null);
    boolean settled =
        solution.status() == Status.INFEASIBLE || solution.status() == Status.UNBOUNDED;
    if (!settled && (history != null || program.hasIntegers())) {
      section(
          "progress",
          "Progress",
          "How the search went",
          history != null
              ? ProgressChart.html(history)
              : Html.note("This solution carries no record of its search."));
    }
  }

  private Html checks() {
    return Html.of(
        "<h3>The answer</h3>\n{}\n<h3>The model</h3>\n{}",
        findings.verdict().html(HtmlReport::verdict),
        findings
            .warnings()
            .html(
                warnings ->
                    warnings.isEmpty()
                        ? Html.paragraph(
                            isCompiled()
                                ? "The model check found nothing suspicious."
                                : "The solve stopped before it had read the model.")
                        : remarks(warnings.stream().map(Findings.Remark::words).toList())));
  }

  private static Html verdict(ProofVerdict verdict) {
    return Html.of(
        "<p>A checker that shares no code with the solver says: <q>{}</q></p>{}",
        Html.sentence(verdict.words()),
        remarks(verdict.flaws()));
  }

  private static Html remarks(List<String> remarks) {
    if (remarks.size() <= SHOWN_REMARKS) {
      return list(remarks);
    }
    int listed = Math.min(remarks.size(), MOST_REMARKS);
    return Html.join(
        list(remarks.subList(0, SHOWN_REMARKS)),
        Folding.fold(
            Html.of("{} more", listed - SHOWN_REMARKS),
            list(remarks.subList(SHOWN_REMARKS, listed))),
        listed < remarks.size()
            ? Html.note(
                "Another {} are not listed. ModelCheck has them all.", remarks.size() - listed)
            : Html.EMPTY);
  }

  private static Html list(List<String> remarks) {
    List<Html> items =
        remarks.stream().map(each -> Html.of("<li>{}</li>", Html.sentence(each))).toList();
    return items.isEmpty()
        ? Html.EMPTY
        : Html.of("<ul class=\"remarks\">{}</ul>", Html.join(items));
  }

  private Html footer() {
    return Html.of(
        "Status {}: {}{}{}. Numbers are rounded here; the CSV report has every digit and every row. Made by Modeler.",
        solution.status().name(),
        isCompiled()
            ? Html.of(
                "{}, {}, ",
                ReportNumbers.count(evidence.variables().size(), "variable"),
                ReportNumbers.count(program.rowCount(), "constraint"))
            : Html.EMPTY,
        ReportNumbers.count(solution.iterations(), "iteration"),
        solution.nodes() == 0 ? "" : ", " + ReportNumbers.count(solution.nodes(), "node"));
  }

  /** A solve that is stopped while it compiles knows nothing of its model. */
  private boolean isCompiled() {
    return solution.status() != Status.UNKNOWN || program.columnCount() > 0;
  }

  private void section(String id, String link, String title, Html content) {
    links.add(Html.of("<a href=\"#{}\">{}</a>", id, link));
    sections.add(Html.of("<section id=\"{}\">\n<h2>{}</h2>\n{}\n</section>", id, title, content));
  }
}
