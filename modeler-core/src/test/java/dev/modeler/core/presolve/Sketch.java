package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LinearProgram;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes a small program column by column and then row by row, and reads its rows back as text. */
final class Sketch {
  private final LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);

  Sketch continuous(double cost, double lower, double upper) {
    builder.addColumn(cost, lower, upper);
    return this;
  }

  Sketch integer(double cost, double lower, double upper) {
    builder.markInteger(builder.addColumn(cost, lower, upper));
    return this;
  }

  Sketch binaries(double... costs) {
    Arrays.stream(costs).forEach(cost -> integer(cost, 0, 1));
    return this;
  }

  Sketch row(double lower, double upper, double... entries) {
    int row = builder.addRow(lower, upper);
    for (int column = 0; column < entries.length; column++) {
      builder.addEntry(row, column, entries[column]);
    }
    return this;
  }

  Sketch atMost(double upper, double... entries) {
    return row(NEGATIVE_INFINITY, upper, entries);
  }

  Sketch atLeast(double lower, double... entries) {
    return row(lower, POSITIVE_INFINITY, entries);
  }

  LinearProgram build() {
    return builder.build();
  }

  IntegerPresolve reduce(Consumer<WorkingProgram> rule) {
    return IntegerPresolve.run(build(), () -> false, rule);
  }

  IntegerPresolve presolve() {
    return IntegerPresolve.run(build(), () -> false, Techniques.UNCOUNTED);
  }

  /** Each row as {@code 1 <= 2 a -3 b <= 6}, with the columns named a, b, c… in their order. */
  static List<String> rows(LinearProgram program) {
    String[] rows = new String[program.rowCount()];
    Arrays.setAll(
        rows,
        row -> Double.isFinite(program.rowLower(row)) ? text(program.rowLower(row)) + " <=" : "");
    for (int column = 0; column < program.columnCount(); column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rows[program.entryRow(entry)] +=
            " " + text(program.entryValue(entry)) + " " + (char) ('a' + column);
      }
    }
    for (int row = 0; row < rows.length; row++) {
      rows[row] +=
          Double.isFinite(program.rowUpper(row)) ? " <= " + text(program.rowUpper(row)) : "";
    }
    return Arrays.stream(rows).map(String::strip).toList();
  }

  private static String text(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
