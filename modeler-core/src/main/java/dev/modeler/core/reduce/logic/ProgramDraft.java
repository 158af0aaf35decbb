package dev.modeler.core.reduce.logic;

import dev.modeler.core.domain.Task;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A program under construction, by rows. It starts as the source without its declarations. A helper
 * column or row takes the name of the source's line that it serves, so no message shows another.
 */
final class ProgramDraft {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The row lower ≤ terms ≤ upper, where the terms have no constant. */
  record DraftRow(Linear terms, double lower, double upper, int owner) {}

  private static final class DraftColumn {
    double lower;
    double upper;
    boolean integer;
    int owner;
  }

  final LinearProgram source;
  final List<DraftRow> rows = new ArrayList<>();

  /** Those with a row that lacks a big-M, by their first binary. */
  final SortedMap<Integer, Disjunction> open = new TreeMap<>();

  /** The resources that are left to a search, or null if they become rows. */
  @Nullable List<Task.Group> resources;

  /** The binaries that choose the value of a sum without a constant. */
  final Map<Linear, ValueRows.ValueBinaries> valueBinaries = new HashMap<>();

  /** The choice that each binary of {@link #addChoice} belongs to. */
  private final Map<Integer, Disjunction> choices = new HashMap<>();

  private final List<DraftColumn> columns = new ArrayList<>();
  private final List<Consumer<double[]>> helperValues = new ArrayList<>();

  /** The source's column, or its row after the columns, that is being replaced; −1 for none. */
  private int owner;

  ProgramDraft(LinearProgram source) {
    this.source = source;

    for (int column = 0; column < source.columnCount(); column++) {
      owner = column;
      add(source.columnLower(column), source.columnUpper(column), source.isInteger(column));
    }
    SparseMatrix byRows = SparseMatrix.of(source).transpose();
    for (int row = 0; row < source.rowCount(); row++) {
      Linear terms = Linear.of(byRows.indicesOf(row), byRows.valuesOf(row));
      rows.add(
          new DraftRow(terms, source.rowLower(row), source.rowUpper(row), columns.size() + row));
    }
  }

  void serveColumn(int column) {
    owner = column;
  }

  void serveRow(int row) {
    owner = source.columnCount() + row;
  }

  void serveLazyRows() {
    owner = -1;
  }

  double lower(int column) {
    return columns.get(column).lower;
  }

  double upper(int column) {
    return columns.get(column).upper;
  }

  void setBounds(int column, double lower, double upper) {
    columns.get(column).lower = lower;
    columns.get(column).upper = upper;
  }

  void markInteger(int column) {
    columns.get(column).integer = true;
  }

  /** Whether an expression is whole wherever the integer columns are. */
  boolean isWhole(Linear expression) {
    boolean whole = expression.constant() == Math.rint(expression.constant());
    for (int term = 0; whole && term < expression.size(); term++) {
      double coefficient = expression.coefficient(term);
      whole = columns.get(expression.column(term)).integer && coefficient == Math.rint(coefficient);
    }
    return whole;
  }

  /** Makes a column a continuous one with one value. */
  void fix(int column, double value) {
    setBounds(column, value, value);
    columns.get(column).integer = false;
  }

  void setRowBounds(int row, double lower, double upper) {
    DraftRow old = rows.get(row);
    rows.set(row, new DraftRow(old.terms(), lower, upper, old.owner()));
  }

  /** Adds a helper column, with the rule for its value at a true point. */
  int addColumn(double lower, double upper, ToDoubleFunction<double[]> value) {
    int column = add(lower, upper, false);
    helperValues.add(values -> values[column] = value.applyAsDouble(values));
    return column;
  }

  /** Adds a rule that sets some helper columns at a true point, after their own rules. */
  void addHelperRule(Consumer<double[]> rule) {
    helperValues.add(rule);
  }

  /** Adds a binary helper column, with the rule for when it is 1 at a true point. */
  int addBinary(Predicate<double[]> on) {
    int column = addColumn(0, 1, point -> on.test(point) ? 1 : 0);
    markInteger(column);
    return column;
  }

  /** Adds binaries of which exactly one is 1, and returns the first. */
  int addChoice(int count, ToIntFunction<double[]> chosen) {
    int first = columns.size();
    Disjunction choice = new Disjunction(first, count, new ArrayList<>());
    for (int option = 0; option < count; option++) {
      choices.put(add(0, 1, true), choice);
    }
    helperValues.add(values -> values[first + chosen.applyAsInt(values)] = 1);
    addRow(1, sum(count, option -> first + option), 1);
    return first;
  }

  void addRow(double lower, Linear expression, double upper) {
    double constant = expression.constant();
    rows.add(new DraftRow(expression.plus(-constant), lower - constant, upper - constant, owner));
  }

  /** Adds expression ≤ 0. */
  void addAtMostZero(Linear expression) {
    addRow(-INFINITY, expression, 0);
  }

  /**
   * Adds the row that means expression ≤ 0 while {@code off} is 0, given expression ≤ most. If that
   * is infinite, the row is free and joins an open disjunction.
   *
   * @param off is 0 or 1, and has one binary or those of one choice
   */
  void addUnless(Linear off, Linear expression, double most) {
    if (most < INFINITY) {
      addAtMostZero(expression.plus(-Math.max(0, most), off));
      return;
    }
    int binary = off.column(0);
    Disjunction own = choices.getOrDefault(binary, new Disjunction(binary, 1, new ArrayList<>()));
    Disjunction choice = open.computeIfAbsent(own.first(), unused -> own);
    choice.rows().add(new Disjunction.Row(rows.size(), expression, choice.zerosOf(off)));
    addRow(-INFINITY, expression, INFINITY);
  }

  /** The sum of some columns, which must rise. */
  static Linear sum(int count, IntUnaryOperator column) {
    int[] indices = new int[count];
    double[] ones = new double[count];
    Arrays.setAll(indices, column);
    Arrays.fill(ones, 1);
    return Linear.of(indices, ones);
  }

  /** The sum of any expressions. */
  static Linear sum(List<Linear> addends) {
    SortedMap<Integer, Double> terms = new TreeMap<>();
    double constant = 0;
    for (Linear addend : addends) {
      constant += addend.constant();
      for (int term = 0; term < addend.size(); term++) {
        terms.merge(addend.column(term), addend.coefficient(term), Double::sum);
      }
    }
    terms.values().removeIf(coefficient -> coefficient == 0);
    return Linear.of(terms, constant);
  }

  /** 1 − expression. */
  static Linear not(Linear expression) {
    return expression.times(-1).plus(1);
  }

  /** Extends a true point by its helper values or, if it has gaps, by NaN. */
  double[] extend(double[] point) {
    double[] values = Arrays.copyOf(point, columns.size());
    if (Arrays.stream(point).anyMatch(Double::isNaN)) {
      Arrays.fill(values, point.length, values.length, Double.NaN);
    } else {
      helperValues.forEach(helper -> helper.accept(values));
    }
    return values;
  }

  LinearProgram build() {
    LinearProgram.Builder builder = lines(columns.size(), rows);
    Declared.Quadratic quadratic = Declared.Quadratic.of(source);
    if (quadratic != null) {
      builder.declare(quadratic);
    }
    return builder.build();
  }

  /** The first columns of the draft, with their linear costs and some rows over them. */
  LinearProgram.Builder lines(int columnCount, List<DraftRow> rows) {
    int entries = rows.stream().mapToInt(row -> row.terms().size()).sum();
    int[] columnOwners = columns.stream().mapToInt(column -> column.owner).toArray();
    int[] rowOwners = rows.stream().mapToInt(DraftRow::owner).toArray();
    LinearProgram named = source;
    LinearProgram.Builder builder =
        ProgramCopy.reshape(
                new ProgramCopy(source).withoutDeclarations().build(),
                rows.size(),
                columnCount,
                entries)
            .names(at -> name(named, columnOwners[at]), at -> name(named, rowOwners[at]));
    for (int index = 0; index < columnCount; index++) {
      DraftColumn column = columns.get(index);
      double cost = index < source.columnCount() ? source.cost(index) : 0;
      builder.addColumn(cost, column.lower, column.upper);
      if (column.integer) {
        builder.markInteger(index);
      }
    }

    for (DraftRow row : rows) {
      int index = builder.addRow(row.lower(), row.upper());
      for (int term = 0; term < row.terms().size(); term++) {
        builder.addEntry(index, row.terms().column(term), row.terms().coefficient(term));
      }
    }
    return builder;
  }

  private static String name(LinearProgram source, int line) {
    if (line < 0) {
      return "lazy";
    }
    int row = line - source.columnCount();
    return row < 0 ? source.columnName(line) : source.rowName(row);
  }

  private int add(double lower, double upper, boolean integer) {
    DraftColumn column = new DraftColumn();
    column.lower = lower;
    column.upper = upper;
    column.integer = integer;
    column.owner = owner;
    columns.add(column);
    return columns.size() - 1;
  }
}
