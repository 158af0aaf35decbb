package dev.modeler.core.explain.iis;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A program as a set of numbered demands, each of which can be dropped alone. Every line (the
 * columns, then the rows) has up to three: its lower bound, its upper bound, and that a column is
 * whole or that a row's ordered set holds.
 *
 * <p>Dropping a member never removes a point. So a bound of a semi-continuous column means "within
 * this bound or zero", a function's definition is no member, and a row that uses a variable as a
 * condition, or as the binary factor of a product, makes it binary.
 */
public final class Members {
  /** The part of a line that is its lower bound. */
  public static final int LOWER = 0;

  /** The part of a line that is its upper bound. */
  public static final int UPPER = 1;

  /** The part of a line that is its integrality or its ordered set. */
  public static final int DISCRETE = 2;

  private static final int PARTS = 3;

  final LinearProgram program;
  final int columns;

  /** The columns before those of the functions. */
  final int variables;

  final BitSet semiContinuous = new BitSet();
  final Map<Integer, Declared.Indicator> indicators = new HashMap<>();
  private final Map<Integer, Declared.OrderedSet> sets = new HashMap<>();
  private final Map<Integer, Declared.Function> functions = new HashMap<>();
  private final Linear[] rows;

  /** Numbers the demands of a program, in time linear in its size. */
  public Members(LinearProgram program) {
    this.program = program;
    columns = program.columnCount();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.SemiContinuous variable) {
        semiContinuous.set(variable.column());
      } else if (declaration instanceof Declared.Indicator indicator) {
        indicators.put(indicator.row(), indicator);
      } else if (declaration instanceof Declared.OrderedSet set) {
        sets.put(set.row(), set);
      } else if (declaration instanceof Declared.Function function) {
        functions.put(function.column(), function);
      }
    }
    variables = columns - functions.size();
    SparseMatrix byRows = SparseMatrix.of(program).transpose();
    rows = new Linear[program.rowCount()];
    Arrays.setAll(rows, row -> Linear.of(byRows.indicesOf(row), byRows.valuesOf(row)));
  }

  /** Returns the number of a part of a line. */
  public static int of(int line, int part) {
    return PARTS * line + part;
  }

  /** Returns the line of a member. */
  public static int line(int member) {
    return member / PARTS;
  }

  /** Returns which part of its line a member is. */
  public static int part(int member) {
    return member % PARTS;
  }

  /** Returns −1 for a lower bound and 1 for an upper: the way in which it gives. */
  public static int outward(int member) {
    return part(member) == LOWER ? -1 : 1;
  }

  /** Returns the program. */
  public LinearProgram program() {
    return program;
  }

  /** Returns the row of a member, or a negative number if it belongs to a column. */
  public int row(int member) {
    return line(member) - columns;
  }

  /** Returns the terms of a row. */
  public Linear terms(int row) {
    return rows[row];
  }

  /** Returns the value of a member that is a bound. */
  public double bound(int member) {
    int row = row(member);
    if (part(member) == LOWER) {
      return row < 0 ? program.columnLower(line(member)) : program.rowLower(row);
    }
    return row < 0 ? program.columnUpper(line(member)) : program.rowUpper(row);
  }

  /** Returns whether a line is a column that may be zero outside its bounds. */
  public boolean isSemiContinuous(int line) {
    return semiContinuous.get(line);
  }

  /** Returns the condition of a row, if it has one. */
  public Optional<Declared.Indicator> indicator(int row) {
    return Optional.ofNullable(indicators.get(row));
  }

  /** Returns the ordered set that a row stands for, if any. */
  public Optional<Declared.OrderedSet> orderedSet(int row) {
    return Optional.ofNullable(sets.get(row));
  }

  /** Returns all members of the program. */
  public BitSet all() {
    BitSet all = new BitSet();
    for (int line = 0; line < columns + rows.length; line++) {
      if (line < variables || line >= columns) {
        all.set(of(line, LOWER), Double.isFinite(bound(of(line, LOWER))));
        all.set(of(line, UPPER), Double.isFinite(bound(of(line, UPPER))));
        all.set(
            of(line, DISCRETE),
            line < variables ? program.isInteger(line) : sets.containsKey(line - columns));
      }
    }
    return all;
  }

  /** Returns the largest magnitude in a row, or 1 for an empty row or a column. */
  public double largestCoefficient(int member) {
    double largest = 0;
    for (int term = 0, row = row(member); row >= 0 && term < rows[row].size(); term++) {
      largest = Math.max(largest, Math.abs(rows[row].coefficient(term)));
    }
    return largest == 0 ? 1 : largest;
  }

  Declared.@Nullable Function function(int column) {
    return column < variables ? null : functions.get(column);
  }

  boolean hasResources() {
    return functions.values().stream().anyMatch(each -> each.operator() instanceof Resource);
  }

  /** Whether a row is linear in the variables and always holds. */
  boolean isPlain(int row) {
    int size = rows[row].size();
    return (size == 0 || rows[row].column(size - 1) < variables)
        && !indicators.containsKey(row)
        && !sets.containsKey(row);
  }

  /** The rows that have a member in a set, in order. */
  int[] rowsOf(BitSet set) {
    return set.stream().map(this::row).filter(row -> row >= 0).distinct().toArray();
  }

  /** The columns that rows read, also by way of functions and conditions; reports the latter. */
  BitSet columnsOf(int[] someRows, IntConsumer conditions) {
    BitSet used = new BitSet();
    for (int row : someRows) {
      forColumns(rows[row], used::set);
      Declared.Indicator indicator = indicators.get(row);
      if (indicator != null) {
        used.set(indicator.column());
        conditions.accept(indicator.column());
      }
    }
    for (int column = used.length() - 1;
        column >= variables;
        column = used.previousSetBit(column - 1)) {
      readArguments(column, used::set, conditions);
    }
    return used;
  }

  /** The columns that any constraint or the objective reads as conditions. */
  BitSet conditions() {
    BitSet conditions = new BitSet();
    indicators.values().forEach(indicator -> conditions.set(indicator.column()));
    functions.keySet().forEach(column -> readArguments(column, unused -> {}, conditions::set));
    return conditions;
  }

  /** The condition or the ordered set of a row, for its place among renumbered columns. */
  Optional<Declared> declarationOf(int row, int newRow, IntUnaryOperator place) {
    Declared.OrderedSet set = sets.get(row);
    if (set != null) {
      ImmutableIntArray places = ImmutableIntArray.copyOf(set.columns().stream().map(place));
      return Optional.of(new Declared.OrderedSet(newRow, set.width(), places));
    }
    return indicator(row)
        .map(own -> new Declared.Indicator(newRow, place.applyAsInt(own.column()), own.value()));
  }

  /** A function with its columns renumbered, in the same order. */
  static Declared.Function renumbered(Declared.Function function, IntUnaryOperator place) {
    return new Declared.Function(
        place.applyAsInt(function.column()),
        function.operator(),
        function.arguments().stream()
            .map(argument -> renumbered(argument, place))
            .collect(toImmutableList()));
  }

  static Linear renumbered(Linear sum, IntUnaryOperator place) {
    int[] places = new int[sum.size()];
    double[] coefficients = new double[places.length];
    Arrays.setAll(places, term -> place.applyAsInt(sum.column(term)));
    Arrays.setAll(coefficients, sum::coefficient);
    return Linear.of(places, coefficients).plus(sum.constant());
  }

  private void readArguments(int column, IntConsumer used, IntConsumer conditions) {
    Declared.Function function = requireNonNull(function(column));
    boolean counts = function.operator() instanceof Operator.Count;
    for (Linear argument : function.arguments()) {
      forColumns(argument, counts ? used.andThen(conditions) : used);
    }
    if (function.operator() instanceof Operator.Products products) {
      products.first().forEach(factor -> forColumns(function.arguments().get(factor), conditions));
    } else if (function.operator() instanceof Resource resource) {
      function.arguments().stream()
          .skip(resource.size())
          .forEach(present -> forColumns(present, conditions));
    }
  }

  private static void forColumns(Linear sum, IntConsumer action) {
    for (int term = 0; term < sum.size(); term++) {
      action.accept(sum.column(term));
    }
  }
}
