package dev.modeler.core.reduce;

import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;

/** Negates the rows that face the wrong way for a form, and so their duals. */
final class RowSigns extends Reshape {
  private final Form form;

  RowSigns(Form form) {
    super(true);
    this.form = form;
  }

  @Override
  boolean applies(double lower, double upper) {
    return switch (form) {
      case INEQUALITY_MAX -> upper == INFINITY;
      case INEQUALITY_MIN -> lower == -INFINITY;
      case EQUALITY -> upper < 0;
      case BOUNDED -> false;
    };
  }

  @Override
  void replace(LinearProgram program, int row, Rewrite rewrite) {
    rewrite.rows.copy(row, -1, -program.rowUpper(row), -program.rowLower(row), "");
  }
}
