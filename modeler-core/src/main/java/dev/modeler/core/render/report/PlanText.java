package dev.modeler.core.render.report;

import dev.modeler.core.render.report.Findings.Remark;
import dev.modeler.internal.FamilyGrid;
import dev.modeler.internal.GridText;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.Text;
import java.util.List;
import java.util.StringJoiner;

/** A plan as plain text: the solution or the chosen families in full, and any doubts about it. */
public final class PlanText {
  private PlanText() {}

  /** Returns the text for findings that have a plan. */
  public static String of(Findings findings, ReportSettings settings) {
    String solution = findings.solution().toString();
    StringJoiner text = new StringJoiner("\n\n");
    if (settings.columns() == null) {
      text.add(solution);
    } else {
      text.add(solution.split("\n\n", 2)[0]);
      settings.shown(findings.plan()).forEach(family -> text.add(of(family, findings.plan())));
    }
    findings.doubts().stream().map(Remark::words).forEach(text::add);
    return text.toString();
  }

  private static String of(IndexedFamily family, ReportedPlan plan) {
    FamilyGrid grid = FamilyGrid.of(family, Integer.MAX_VALUE);
    if (grid != null) {
      return GridText.of(grid, plan::shown);
    }
    return Text.table(
        family.lines().stream()
            .mapToObj(plan.amounts::get)
            .map(amount -> List.of(Text.oneLine(amount.name()), Text.rounded(amount.shown())))
            .toList());
  }
}
