package dev.modeler.core.render.report;

import dev.modeler.core.render.report.Findings.Clash;
import dev.modeler.core.render.report.Findings.Demand;
import dev.modeler.core.render.report.Findings.DirectionStep;
import dev.modeler.core.render.report.Findings.Escape;
import dev.modeler.core.render.report.Findings.LimitMove;
import dev.modeler.core.render.report.Findings.WayOut;
import dev.modeler.core.render.report.Findings.Wording;
import java.math.RoundingMode;
import java.util.function.Function;

/** Why a model has no plan or no best one, and what would mend it. */
final class Diagnosis {
  private static final int SHOWN = 20;

  private Diagnosis() {}

  static Html clash(Clash clash) {
    ReportTable<Demand> grid = new ReportTable<>("Name", Demand::name);
    if (clash.demands().stream().anyMatch(demand -> demand.wording() != Wording.RULE)) {
      grid.word("Must be", Diagnosis::demand);
    }
    grid.wide("In full", demand -> Html.of("<code>{}</code>", Html.sentence(demand.formula())));
    String lead =
        clash.demands().size() == 1
            ? "This cannot hold."
            : clash.minimal()
                ? "These cannot all hold. Without any one of them, the rest can."
                : "These cannot all hold. The search ended early, so some may play no part.";
    return Html.join(
        Html.paragraph("{} The model may have other clashes besides.", lead),
        Folding.plain(grid, "limit", clash.demands(), SHOWN));
  }

  static Html wayOut(WayOut wayOut, ReportSettings settings) {
    ReportTable<LimitMove> grid =
        new ReportTable<LimitMove>("Limit", move -> move.demand().name())
            .word("Change", Diagnosis::change);
    if (wayOut.moves().stream().anyMatch(move -> move.demand().hasNumber())) {
      grid.figure("From", ifNumber(move -> ReportNumbers.of(move.from())))
          .figure("To", ifNumber(Diagnosis::target))
          .figure("By", ifNumber(move -> ReportNumbers.signed(move.to() - move.from())));
    }
    return Html.join(
        Html.paragraph(
            "With {}, there is a plan, and its {} is <b>{}</b>. {}",
            wayOut.moves().size() == 1 ? "this change" : "all of these changes",
            settings.objectiveName(),
            settings.amount(wayOut.plan().objective()),
            wayOut.caveat()),
        Folding.plain(grid, "change", wayOut.moves(), SHOWN),
        Html.note(
            "Changes are weighed as shares of their limits, so 10% more of one counts as much"
                + " as 10% more of another."));
  }

  static Html escape(Escape escape, ReportSettings settings) {
    ReportTable<DirectionStep> grid =
        new ReportTable<>("Variable", DirectionStep::name)
            .figure("Each step", step -> ReportNumbers.signed(step.change()))
            .wide(
                "What would stop it",
                step ->
                    Html.of(
                        "{}, as in <code>{}</code>{}",
                        step.change() < 0 ? "A minimum" : "A maximum",
                        Html.sentence(step.call()),
                        step.sufficient() ? Html.of(" <b class=\"tag\">Enough alone</b>") : ""));
    return Html.join(
        Html.paragraph(
            "This step breaks no limit, however often it is taken, and each time it {}.{}",
            settings.change(escape.rate()),
            escape.steps().size() > 1 ? " The likeliest mistake comes first." : ""),
        Folding.plain(grid, "step", escape.steps(), SHOWN));
  }

  /** Rounded outwards, so that the number is enough if it is typed in. */
  static String target(LimitMove move) {
    return ReportNumbers.of(move.to(), move.isDown() ? RoundingMode.FLOOR : RoundingMode.CEILING);
  }

  private static Function<LimitMove, String> ifNumber(Function<LimitMove, String> figure) {
    return move -> move.demand().hasNumber() ? figure.apply(move) : "–";
  }

  private static Html change(LimitMove move) {
    return Html.of(
        switch (move.demand().wording()) {
          case NUMBER -> move.isDown() ? "lower the minimum" : "raise the maximum";
          case RULE -> "make an exception";
          case UNCOVERED -> "leave it uncovered, or give it somebody to choose from";
        });
  }

  private static Html demand(Demand demand) {
    if (demand.wording() != Wording.NUMBER) {
      return Html.of(demand.wording() == Wording.RULE ? "–" : "covered");
    }
    if (Double.isInfinite(demand.lower()) && Double.isInfinite(demand.upper())) {
      return Html.of(demand.ofVariable() ? "a whole number" : "an ordered set");
    }
    return Html.of("{}", ReportNumbers.span(demand.lower(), demand.upper()));
  }
}
