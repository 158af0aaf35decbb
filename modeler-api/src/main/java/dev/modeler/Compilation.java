package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A model at one moment: its sparse program, and the constraint behind each row. */
final class Compilation {
  private final LinearProgram program;
  private final Constraint[] constraints;

  /** The columns that are variables; those of functions follow. */
  final int variableCount;

  /** The summaries that the model had, and that a solution may therefore use. */
  final long summaryCount;

  private Compilation(
      LinearProgram program, Constraint[] constraints, int variableCount, long summaryCount) {
    this.variableCount = variableCount;
    this.summaryCount = summaryCount;
    this.program = program;
    this.constraints = constraints;
  }

  static Compilation of(Model model) {
    return requireNonNull(of(model, null));
  }

  /** Returns null if the monitor says stop. */
  static @Nullable Compilation of(Model model, @Nullable Monitor monitor) {
    model.rows().checkNoDrafts();
    Columns columns = model.columns();
    Constraint[] constraints = model.rows().snapshot();
    LinearProgram solved = model.rows().solved;
    if (solved != null && (solved.columnCount() != columns.count() || model.declares())) {
      solved = null;
    }
    int entries = solved == null ? model.rows().entryCount() : 0;
    LinearProgram.Builder builder =
        LinearProgram.builder(constraints.length, columns.count(), entries)
            .objective(model.sense(), model.offset())
            .names(columns.names(), rowNames(constraints));
    for (int column = 0; column < columns.count(); column++) {
      if (stops(monitor, column)) {
        return null;
      }
      builder.addColumn(columns.cost(column), columns.lower(column), columns.upper(column));
      if (columns.isInteger(column)) {
        builder.markInteger(column);
      }
    }
    int turn = 0;
    for (Constraint constraint : constraints) {
      int row = builder.addRow(constraint.lower(), constraint.upper());
      Terms terms = constraint.terms;
      for (int term = 0; solved == null && term < terms.size(); term++) {
        if (stops(monitor, turn++)) {
          return null;
        }
        builder.addEntry(row, terms.column(term), terms.coefficient(term));
      }
    }
    if (model.declares()) {
      List<Call> calls = Declarations.addTo(builder, model, constraints);
      builder.names(Declarations.names(columns, calls), rowNames(constraints));
    }
    return new Compilation(
        solved == null ? builder.build() : builder.buildWithEntriesOf(solved),
        constraints,
        columns.count(),
        model.rows().summaryCount());
  }

  /** Stands in for a compilation that was stopped. */
  static Compilation empty() {
    return new Compilation(LinearProgram.builder(0, 0, 0).build(), new Constraint[0], 0, 0);
  }

  private static boolean stops(@Nullable Monitor monitor, int turn) {
    return (turn & 4095) == 4095 && monitor != null && monitor.shouldStop();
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

  /** The same variables and constraints, behind a program with other bounds. */
  Compilation withProgram(LinearProgram variant) {
    return new Compilation(variant, constraints, variableCount, summaryCount);
  }

  LinearProgram program() {
    return program;
  }

  Constraint[] constraints() {
    return constraints;
  }
}
