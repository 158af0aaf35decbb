package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.Constraint;
import dev.modeler.ConstraintDraft;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.Refusal;

/** A row of an MPS file, as the sections ROWS, RHS and RANGES describe it. */
final class MpsRow {
  final String name;

  /** N, L, G or E. */
  final char type;

  final int index;
  final long line;

  private double rightSide;
  private long rightSideLine;
  private double range;
  private long rangeLine;

  /** A column's entries are together, so remembering the last entry finds every repeat. */
  private int lastColumn = -1;

  private long lastEntryLine;

  MpsRow(String name, char type, int index, long line) {
    this.name = name;
    this.type = type;
    this.index = index;
    this.line = line;
  }

  boolean isConstraint() {
    return type != 'N';
  }

  double rightSide() {
    return rightSide;
  }

  void noteEntry(MpsColumn column, long entryLine) throws Refusal {
    if (lastColumn == column.index) {
      throw Refusal.repeated(
          entryLine,
          "The entry of column " + quote(column.name) + " in row " + quote(name),
          lastEntryLine);
    }
    lastColumn = column.index;
    lastEntryLine = entryLine;
  }

  void setRightSide(double value, long valueLine) throws Refusal {
    if (rightSideLine > 0) {
      throw Refusal.repeated(valueLine, "The right-hand side of " + quote(name), rightSideLine);
    }
    if (Double.isInfinite(value) && type != (value > 0 ? 'L' : 'G')) {
      throw new Refusal(
          valueLine,
          "The "
              + type
              + " row "
              + quote(name)
              + " cannot have the right-hand side "
              + value
              + "."
              + (isConstraint() ? LargeBounds.HINT : ""));
    }
    rightSide = value;
    rightSideLine = valueLine;
  }

  void setRange(double value, long valueLine) throws Refusal {
    if (rangeLine > 0) {
      throw Refusal.repeated(valueLine, "The range of " + quote(name), rangeLine);
    }
    range = value;
    rangeLine = valueLine;
  }

  /** Adds the constraint on a sum. */
  Constraint addTo(Model model, Expr sum) throws Refusal {
    ConstraintDraft draft = model.constraint(name, sum);
    if (rangeLine == 0) {
      return switch (type) {
        case 'L' -> draft.le(rightSide);
        case 'G' -> draft.ge(rightSide);
        default -> draft.eq(rightSide);
      };
    }
    if (Double.isInfinite(rightSide)) {
      throw new Refusal(
          rangeLine, "Row " + quote(name) + " has a range but an infinite right-hand side.");
    }
    return type == 'L' || (type == 'E' && range < 0)
        ? draft.between(rightSide - Math.abs(range), rightSide)
        : draft.between(rightSide, rightSide + Math.abs(range));
  }
}
