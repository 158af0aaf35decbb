package dev.modeler;

import dev.modeler.spi.LinearProgram;
import java.util.function.IntFunction;

/** A model at one moment: its sparse program, and the constraint behind each row. */
final class Compilation {
  private final LinearProgram program;
  private final Constraint[] constraints;

  private Compilation(LinearProgram program, Constraint[] constraints) {
    this.program = program;
    this.constraints = constraints;
  }

  static Compilation of(Model model) {
    model.rows().checkNoDrafts();
    Columns columns = model.columns();
    Constraint[] constraints = model.rows().snapshot();
    int entries = 0;
    for (Constraint constraint : constraints) {
      entries = Math.addExact(entries, constraint.terms.size());
    }
    LinearProgram.Builder builder =
        LinearProgram.builder(constraints.length, columns.count(), entries)
            .objective(model.sense(), model.offset())
            .names(columns.names(), rowNames(constraints));
    for (int column = 0; column < columns.count(); column++) {
      builder.addColumn(columns.cost(column), columns.lower(column), columns.upper(column));
      if (columns.isInteger(column)) {
        builder.markInteger(column);
      }
    }
    for (Constraint constraint : constraints) {
      int row = builder.addRow(constraint.lower(), constraint.upper());
      Terms terms = constraint.terms;
      for (int term = 0; term < terms.size(); term++) {
        builder.addEntry(row, terms.column(term), terms.coefficient(term));
      }
    }
    return new Compilation(builder.build(), constraints);
  }

  private static IntFunction<String> rowNames(Constraint[] constraints) {
    return new IntFunction<>() {
      @Override
      public String apply(int row) {
        return constraints[row].name();
      }
    };
  }

  /** Finds a constraint in an array in order of creation; −1 if it is not there. */
  static int rowOf(Constraint constraint, Constraint[] constraints) {
    int low = 0;
    int high = Math.min(constraint.serial, constraints.length - 1);
    // Unless something was removed, the first guess is right.
    for (int row = high; low <= high; row = (low + high) >>> 1) {
      int serial = constraints[row].serial;
      if (serial == constraint.serial) {
        return row;
      } else if (serial < constraint.serial) {
        low = row + 1;
      } else {
        high = row - 1;
      }
    }
    return -1;
  }

  LinearProgram program() {
    return program;
  }

  Constraint[] constraints() {
    return constraints;
  }
}
