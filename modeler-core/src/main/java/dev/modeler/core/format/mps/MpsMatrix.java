package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import com.google.common.collect.Lists;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.format.read.FileIndicator;
import dev.modeler.core.format.read.FileSos;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.NameTable;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.TermList;
import dev.modeler.core.format.read.Warnings;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.ProductList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows, columns and entries of an MPS file. They wait here because a constraint needs its
 * right-hand side and range, which come after its entries.
 */
final class MpsMatrix {
  /** The names that writers give to sets, such as RHS1, RHS_V, rng and BOUND. */
  private static final Pattern SET_NAME =
      Pattern.compile("(?i)(?:(rhs)|(rng|ranges?)|bnd|bounds?)(?:_v|_?\\d{1,2})?");

  private final NameTable rowNames = new NameTable();
  private final NameTable columnNames = new NameTable();
  private final List<MpsRow> rows = new ArrayList<>();
  private final List<MpsColumn> columns = new ArrayList<>();
  private final List<FileSos> sets = new ArrayList<>();
  private final Map<String, FileIndicator> indicators = new LinkedHashMap<>();
  private final MemoryEstimate footprint = new MemoryEstimate();
  private int[] entryRows = new int[64];
  private double[] entryValues = new double[64];
  private int entryCount;
  private @Nullable QuadraticSection quadratic;

  boolean hasRow(String name) {
    return rowNames.find(name) >= 0;
  }

  boolean hasColumn(String name) {
    return columnNames.find(name) >= 0;
  }

  boolean hasName(String name) {
    return hasRow(name) || hasColumn(name);
  }

  /**
   * A section that has lost its header line reads as one more column, named after its set. Warns of
   * each of the last columns that is named for a section which the file lacks.
   */
  void warnOfLostHeaders(Map<String, Long> headerLines, Warnings warnings) {
    for (MpsColumn column : Lists.reverse(columns)) {
      if (column.line > headerLines.getOrDefault("BOUNDS", Long.MAX_VALUE)) {
        continue;
      }
      Matcher name = SET_NAME.matcher(column.name);
      if (!name.matches()) {
        return;
      }
      String section = name.group(1) != null ? "RHS" : name.group(2) != null ? "RANGES" : "BOUNDS";
      if (headerLines.containsKey(section)) {
        return;
      }
      warnings.add(
          column.line,
          ("%s is read as a variable, and the file has no %s section. If that section starts"
                  + " here, add the line %s above.")
              .formatted(quote(column.name), section, section));
    }
  }

  MpsRow row(MpsLine line, int field) throws Refusal {
    int index = line.find(field, rowNames);
    return index >= 0 ? rows.get(index) : row(line.get(field), line.number());
  }

  MpsRow row(String name, long line) throws Refusal {
    if (!hasRow(name)) {
      throw new Refusal(line, "Row " + quote(name) + " is not declared in ROWS.");
    }
    return rows.get(rowNames.find(name));
  }

  MpsColumn column(MpsLine line, int field) throws Refusal {
    int index = line.find(field, columnNames);
    return index >= 0 ? columns.get(index) : column(line.get(field), line.number());
  }

  MpsColumn column(String name, long line) throws Refusal {
    if (!hasColumn(name)) {
      throw new Refusal(line, "Column " + quote(name) + " is not declared in COLUMNS.");
    }
    return columns.get(columnNames.find(name));
  }

  void addRow(String name, char type, long line) throws Refusal {
    footprint.addRow(name);
    footprint.addRecord();
    if (!rowNames.add(name)) {
      throw Refusal.repeated(line, "Row " + quote(name), row(name, line).line);
    }
    rows.add(new MpsRow(name, type, rows.size(), line));
  }

  MpsColumn addColumn(String name, boolean integer, long line) throws Refusal {
    footprint.addColumn(name);
    footprint.addRecord();
    if (!columnNames.add(name)) {
      throw new Refusal(
          line,
          "Column %s starts twice, on lines %s and %s. Keep the entries of a column together."
              .formatted(quote(name), column(name, line).line, line));
    }
    MpsColumn column = new MpsColumn(name, columns.size(), line, entryCount, integer);
    columns.add(column);
    return column;
  }

  FileSos addSet(String type, String name) throws Refusal {
    FileSos set = new FileSos(type, name, footprint);
    sets.add(set);
    return set;
  }

  QuadraticSection addQuadratic(boolean bothTriangles, MpsLine header) throws Refusal {
    if (quadratic != null) {
      throw header.refuse("The quadratic objective is given in two sections. Keep one.");
    }
    quadratic = new QuadraticSection(bothTriangles, this, footprint);
    return quadratic;
  }

  /** Whether a row is the first N row so far, which is the objective unless OBJNAME names one. */
  boolean isFirstFreeRow(String name) {
    return rows.stream()
        .filter(row -> !row.isConstraint())
        .limit(1)
        .anyMatch(row -> row.name.equals(name));
  }

  void addIndicator(FileIndicator indicator) throws Refusal {
    footprint.addRecord();
    FileIndicator earlier = indicators.putIfAbsent(indicator.row(), indicator);
    if (earlier != null) {
      throw Refusal.repeated(
          indicator.line(), "The indicator of row " + quote(indicator.row()), earlier.line());
    }
  }

  /** Adds an entry to the last column. */
  void addEntry(MpsRow row, double value) throws Refusal {
    footprint.addEntry();
    if (entryCount == entryRows.length) {
      entryRows = Arrays.copyOf(entryRows, entryCount + (entryCount >> 1));
      entryValues = Arrays.copyOf(entryValues, entryRows.length);
    }
    entryRows[entryCount] = row.index;
    entryValues[entryCount++] = value;
  }

  /** Fills an empty model. The objective is the chosen row or, if that is null, the first N row. */
  void addTo(Model model, @Nullable MpsRow chosen, boolean maximize, Warnings warnings)
      throws Refusal {
    Var[] variables = new Var[columns.size()];
    for (MpsColumn column : columns) {
      variables[column.index] = column.addTo(model, warnings);
    }
    IntFunction<Expr> sums = sumsOfRows(variables);
    MpsRow objective = chosen;
    List<MpsRow> leftOut = new ArrayList<>();
    for (MpsRow row : rows) {
      if (row.isConstraint()) {
        row.addTo(model, sums.apply(row.index));
      } else if (objective == null || objective.index == row.index) {
        objective = row;
      } else {
        leftOut.add(row);
      }
    }
    if (objective != null && !leftOut.isEmpty()) {
      MpsRow first = leftOut.get(0);
      String others = leftOut.size() == 1 ? "is" : "and " + (leftOut.size() - 1) + " more are";
      warnings.add(
          first.line,
          "The N row %s %s left out: the objective is %s."
              .formatted(quote(first.name), others, quote(objective.name)));
    }
    Expr goal =
        objective == null
            ? Expr.constant(0)
            : sums.apply(objective.index).plus(0 - objective.rightSide());
    if (quadratic != null) {
      ProductList products = quadratic.products(column -> columns.get(column).name);
      goal = goal.plus(ModelAccess.Opener.get().form(products, column -> variables[column]));
    }
    if (maximize) {
      model.maximize(goal);
    } else {
      model.minimize(goal);
    }
    for (FileIndicator indicator : indicators.values()) {
      indicator.addTo(model, "Give it the bound BV.");
    }
    FileSos.addAll(sets, model);
  }

  /** Sorts the entries by rows, by counting, and lets go of their order by columns. */
  private IntFunction<Expr> sumsOfRows(Var[] variables) {
    int[] starts = new int[rows.size() + 1];
    for (int entry = 0; entry < entryCount; entry++) {
      starts[entryRows[entry]]++;
    }
    for (int row = 0; row < rows.size(); row++) {
      starts[row + 1] += starts[row];
    }
    int[] sortedColumns = new int[entryCount];
    double[] sortedValues = new double[entryCount];
    int entry = entryCount;
    for (int column = columns.size() - 1; column >= 0; column--) {
      for (int first = columns.get(column).firstEntry; entry > first; ) {
        int place = --starts[entryRows[--entry]];
        sortedColumns[place] = column;
        sortedValues[place] = entryValues[entry];
      }
    }
    entryRows = new int[0];
    entryValues = new double[0];
    return row ->
        TermList.sum(
            starts[row],
            starts[row + 1],
            place -> variables[sortedColumns[place]].times(sortedValues[place]));
  }
}
