package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A model at one moment: its sparse program, and the constraint behind each row. */
final class Compilation {
  /** The variables and constraints that the user knows the columns and rows of a copy by. */
  record CompiledMembers(Columns columns, List<Constraint> constraints) {}

  private final LinearProgram program;
  private final Columns columns;
  private final Constraint[] constraints;

  /** The serial number of each row's constraint, rising. */
  private final int[] serials;

  /** As {@link Penalties#columnsByRow} gives them; null if no constraint is soft. */
  private final int @Nullable [] violationColumns;

  private final @Nullable LostBounds lostBounds;

  /** The columns that are variables; those of functions follow. */
  final int variableCount;

  /** The summaries that the model had, and that a solution may therefore use. */
  final long summaryCount;

  Compilation(
      LinearProgram program,
      Columns columns,
      Constraint[] constraints,
      int[] serials,
      int variableCount,
      long summaryCount,
      int @Nullable [] violationColumns,
      @Nullable LostBounds lostBounds) {
    this.lostBounds = lostBounds;
    this.violationColumns = violationColumns;
    this.variableCount = variableCount;
    this.summaryCount = summaryCount;
    this.program = program;
    this.columns = columns;
    this.constraints = constraints;
    this.serials = serials;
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
    int[] serials = new int[constraints.length];
    for (Constraint constraint : constraints) {
      int row = builder.addRow(constraint.lower(), constraint.upper());
      serials[row] = constraint.serial;
      Terms terms = constraint.terms;
      for (int term = 0; solved == null && term < terms.size(); term++) {
        if (stops(monitor, turn++)) {
          return null;
        }
        builder.addEntry(row, terms.column(term), terms.coefficient(term));
      }
    }
    if (model.declares()) {
      List<Expr> calls = Declarations.addTo(builder, model, constraints);
      builder.names(Declarations.names(columns, calls), rowNames(constraints));
    }
    return new Compilation(
        solved == null ? builder.build() : builder.buildWithEntriesOf(solved),
        columns,
        constraints,
        serials,
        columns.count(),
        model.rows().summaryCount(),
        model.hasPenalties() ? model.penalties().columnsByRow(constraints) : null,
        columns.lostBounds());
  }

  /** Stands in for a compilation that was stopped. */
  static Compilation empty() {
    return new Compilation(
        LinearProgram.builder(0, 0, 0).build(),
        new Columns(),
        new Constraint[0],
        new int[0],
        0,
        0,
        null,
        null);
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

  /** Finds a serial number among rising ones; negative if it is not there. */
  static int rowOf(int serial, int[] serials) {
    // Unless something was removed, the serial number is the row.
    return serial < serials.length && serials[serial] == serial
        ? serial
        : Arrays.binarySearch(serials, serial);
  }

  /** The same variables and constraints, behind a program with other bounds. */
  Compilation withProgram(LinearProgram variant) {
    return new Compilation(
        variant,
        columns,
        constraints,
        serials,
        variableCount,
        summaryCount,
        violationColumns,
        lostBounds);
  }

  LinearProgram program() {
    return program;
  }

  /** The same compilation for the original of the copy that was compiled. */
  Compilation knownBy(CompiledMembers originals) {
    return new Compilation(
        program,
        originals.columns,
        originals.constraints.toArray(new Constraint[0]),
        serials,
        variableCount,
        summaryCount,
        violationColumns,
        lostBounds);
  }

  Columns columns() {
    return columns;
  }

  /** As they were when the model was compiled; null if there were none. */
  @Nullable LostBounds lostBounds() {
    return lostBounds;
  }

  Constraint[] constraints() {
    return constraints;
  }

  int[] serials() {
    return serials;
  }

  /** The column of a soft row's shortfall, or −1. */
  int shortfallColumn(int row) {
    return violationColumns == null ? -1 : violationColumns[2 * row];
  }

  /** The column of a soft row's excess, or −1. */
  int excessColumn(int row) {
    return violationColumns == null ? -1 : violationColumns[2 * row + 1];
  }
}
