package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;

/** x = 0 or l ≤ x ≤ u, where 0 lies outside [l, u]: l z ≤ x ≤ u z for a binary z. */
final class SemiContinuousStep implements LogicStep {
  private final Declared.SemiContinuous declaration;
  private final int column;
  private final double lower;
  private final double upper;
  private int on = -1;

  SemiContinuousStep(Declared.SemiContinuous declaration, LinearProgram source) {
    this.declaration = declaration;
    column = declaration.column();
    boolean whole = source.isInteger(column);
    double least = whole ? Math.ceil(source.columnLower(column)) : source.columnLower(column);
    double most = whole ? Math.floor(source.columnUpper(column)) : source.columnUpper(column);
    lower = least > most ? 0 : least;
    upper = least > most ? 0 : most;
  }

  @Override
  public void relax(ProgramDraft draft) {
    draft.setBounds(column, Math.min(0, lower), Math.max(0, upper));
  }

  @Override
  public boolean isConvex() {
    return lower <= 0 && upper >= 0;
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    draft.serveColumn(column);
    Linear size = Linear.of(column).times(Math.signum(lower));
    double least = lower > 0 ? lower : -upper;
    on = draft.addBinary(point -> point[column] != 0);
    draft.addAtMostZero(Linear.of(on).times(least).minus(size));
    draft.addUnless(Linear.of(on), size, Math.max(least, bounds.bigM(size, declaration)));
  }

  @Override
  public void pin(ProgramDraft draft, double[] point) {
    if (point[column] == 0) {
      draft.fix(column, 0);
    } else {
      draft.setBounds(
          column, Math.max(lower, draft.lower(column)), Math.min(upper, draft.upper(column)));
    }
  }

  @Override
  public void undo(double[] values) {
    if (on >= 0) {
      values[column] = values[on] < 0.5 ? 0 : Math.max(lower, Math.min(upper, values[column]));
    }
  }
}
