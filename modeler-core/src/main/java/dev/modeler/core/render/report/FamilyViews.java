package dev.modeler.core.render.report;

import dev.modeler.core.render.report.ReportedPlan.Amount;
import dev.modeler.internal.FamilyGrid;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.KeyAxis;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Decides which families of a plan are drawn as grids or lines, and which are only listed. */
final class FamilyViews {
  /** About a megabyte. A family that no longer fits is listed. */
  private static final int MOST_CELLS = 40_000;

  private static final int MOST_CHARTED_FAMILIES = 12;

  /** The variables that no grid shows. */
  final List<Amount> listed = new ArrayList<>();

  final List<Amount> inGrids = new ArrayList<>();

  private final List<Html> views = new ArrayList<>();

  FamilyViews(ReportedPlan plan, ReportSettings settings) {
    int cellsLeft = MOST_CELLS;
    int chartsLeft = MOST_CHARTED_FAMILIES;
    for (IndexedFamily family : settings.shown(plan)) {
      FamilyGrid grid = FamilyGrid.of(family, cellsLeft);
      family.lines().forEach(line -> (grid == null ? listed : inGrids).add(plan.amounts.get(line)));
      // Numbered jobs look like periods, but a line through their starts would mean nothing.
      boolean charted = chartsLeft > 0 && !plan.schedule.startColumns.get(family.lines().get(0));
      Html charts = charted ? LineCharts.of(family, plan) : Html.EMPTY;
      chartsLeft -= charts.isEmpty() ? 0 : 1;
      if (grid != null) {
        cellsLeft -= grid.cells();
        views.add(heading(family, plan));
        views.add(Html.join(charts, new GridTables(grid, plan).html(!charts.isEmpty())));
      } else if (!charts.isEmpty()) {
        views.add(Html.join(heading(family, plan), charts));
      }
    }
  }

  /** A few words on the values of a family, as in "14 of 35 chosen". */
  static String summary(IndexedFamily family, ReportedPlan plan) {
    DoubleSummaryStatistics values = plan.statistics(family);
    if (plan.isYesOrNo(family)) {
      return ReportNumbers.of(values.getSum())
          + " of "
          + ReportNumbers.of((double) family.size())
          + " chosen";
    } else if (values.getMin() == values.getMax()) {
      return "all " + ReportNumbers.of(values.getMin());
    }
    return values.getMin() == 0
        ? "up to " + ReportNumbers.of(values.getMax())
        : "from " + ReportNumbers.span(values.getMin(), values.getMax());
  }

  Html html() {
    return Html.join(views);
  }

  private static Html heading(IndexedFamily family, ReportedPlan plan) {
    List<Html> indices =
        FamilyGrid.identifying(family).stream()
            .map(KeyAxis::name)
            .filter(name -> !name.isEmpty())
            .map(Html::name)
            .toList();
    return Html.of(
        "<h3 class=\"family\">{} <small>{}{}</small></h3>",
        Html.name(family.name()),
        indices.isEmpty() ? "" : Html.of("by {}, ", Html.series(indices, indices.size())),
        summary(family, plan));
  }
}
