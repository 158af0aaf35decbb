package dev.modeler.core.explain.iis;

import dev.modeler.internal.Linear;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A program with other bounds or costs, or with more rows. Without those, it shares its entries.
 */
final class ProgramVariant {
  /** The demand lower ≤ sum ≤ upper. */
  record Range(double lower, Linear sum, double upper) {
    static Range atMost(Linear sum, double upper) {
      return new Range(Double.NEGATIVE_INFINITY, sum, upper);
    }

    static Range atLeast(Linear sum, double lower) {
      return new Range(lower, sum, Double.POSITIVE_INFINITY);
    }

    static Range equal(Linear sum, double value) {
      return new Range(value, sum, value);
    }

    /** Adds this as a row, and returns its index. */
    int addTo(LinearProgram.Builder builder) {
      int row = builder.addRow(lower - sum.constant(), upper - sum.constant());
      for (int term = 0; term < sum.size(); term++) {
        builder.addEntry(row, sum.column(term), sum.coefficient(term));
      }
      return row;
    }
  }

  /** For each column and then each row. */
  final double[] lowers;

  final double[] uppers;
  final double[] costs;
  final List<Range> addedRows = new ArrayList<>();
  private final LinearProgram source;
  private Sense sense;
  private double offset;
  private List<Declaration> declarations;
  private boolean keepsIntegers = true;

  ProgramVariant(LinearProgram source) {
    this.source = source;
    sense = source.sense();
    offset = source.offset();
    declarations = source.declarations();
    int columns = source.columnCount();
    costs = new double[columns];
    lowers = new double[columns + source.rowCount()];
    uppers = new double[lowers.length];
    Arrays.setAll(costs, source::cost);
    Arrays.setAll(
        lowers, at -> at < columns ? source.columnLower(at) : source.rowLower(at - columns));
    Arrays.setAll(
        uppers, at -> at < columns ? source.columnUpper(at) : source.rowUpper(at - columns));
  }

  /** Makes all costs zero. */
  ProgramVariant withObjective(Sense newSense, double newOffset) {
    Arrays.fill(costs, 0);
    sense = newSense;
    offset = newOffset;
    return this;
  }

  ProgramVariant withoutObjective() {
    return withObjective(Sense.MINIMIZE, 0);
  }

  ProgramVariant withoutDeclarations() {
    declarations = List.of();
    return this;
  }

  ProgramVariant withoutIntegers() {
    keepsIntegers = false;
    return this;
  }

  void setBound(int member, double value) {
    (Members.part(member) == Members.LOWER ? lowers : uppers)[Members.line(member)] = value;
  }

  /** Adds a demand: to the bounds of its column if it is on one alone, so that it holds exactly. */
  void impose(Range range) {
    Linear sum = range.sum();
    if (sum.size() == 1 && sum.coefficient(0) == 1 && sum.constant() == 0) {
      lowers[sum.column(0)] = Math.max(lowers[sum.column(0)], range.lower());
      uppers[sum.column(0)] = Math.min(uppers[sum.column(0)], range.upper());
    } else {
      addedRows.add(range);
    }
  }

  LinearProgram build() {
    int columns = costs.length;
    int rows = source.rowCount();
    LinearProgram named = source;
    LinearProgram.Builder builder =
        LinearProgram.builder(rows, columns, addedRows.isEmpty() ? 0 : source.entryCount())
            .objective(sense, offset)
            .names(named::columnName, row -> row < rows ? named.rowName(row) : "added");
    for (int line = 0; line < lowers.length; line++) {
      if (line >= columns) {
        builder.addRow(lowers[line], uppers[line]);
      } else {
        builder.addColumn(costs[line], lowers[line], uppers[line]);
        if (keepsIntegers && source.isInteger(line)) {
          builder.markInteger(line);
        }
      }
    }
    declarations.forEach(builder::declare);
    if (addedRows.isEmpty()) {
      return builder.buildWithEntriesOf(source);
    }
    for (int column = 0; column < columns; column++) {
      for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
        builder.addEntry(source.entryRow(entry), column, source.entryValue(entry));
      }
    }
    addedRows.forEach(range -> range.addTo(builder));
    return builder.build();
  }
}
