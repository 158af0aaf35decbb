package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;

/**
 * A row that holds only while its condition does. The row itself becomes free. Each of its bounds
 * gets a row that gives way, while the condition is false, by the most that the activity can exceed
 * that bound.
 */
final class IndicatorStep implements LogicStep {
  final Declared.Indicator indicator;
  private final LinearProgram source;

  IndicatorStep(Declared.Indicator indicator, LinearProgram source) {
    this.indicator = indicator;
    this.source = source;
  }

  @Override
  public void relax(ProgramDraft draft) {
    if (!isAlways(indicator.value())) {
      draft.setRowBounds(indicator.row(), -INFINITY, INFINITY);
    }
  }

  /** Whether the bounds of the condition's variable leave nothing to decide. */
  @Override
  public boolean isConvex() {
    return isAlways(0) || isAlways(1);
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    int row = indicator.row();
    draft.serveRow(row);
    Linear activity = draft.rows.get(row).terms();
    if (source.rowUpper(row) < INFINITY) {
      add(draft, bounds, activity.plus(-source.rowUpper(row)));
    }
    if (source.rowLower(row) > -INFINITY) {
      add(draft, bounds, activity.times(-1).plus(source.rowLower(row)));
    }
  }

  @Override
  public void pin(ProgramDraft draft, double[] point) {
    int row = indicator.row();
    if (point[indicator.column()] == indicator.value()) {
      draft.setRowBounds(row, source.rowLower(row), source.rowUpper(row));
    }
  }

  private void add(ProgramDraft draft, ExpressionBounds bounds, Linear excess) {
    Linear column = Linear.of(indicator.column());
    Linear off = indicator.value() == 1 ? ProgramDraft.not(column) : column;
    draft.addUnless(off, excess, bounds.bigM(excess, indicator));
  }

  private boolean isAlways(int value) {
    return source.columnLower(indicator.column()) > value - 1
        && source.columnUpper(indicator.column()) < value + 1;
  }
}
