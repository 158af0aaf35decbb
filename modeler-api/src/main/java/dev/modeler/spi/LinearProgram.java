package dev.modeler.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Optimise c·x + offset subject to L ≤ Ax ≤ U and l ≤ x ≤ u. Immutable.
 *
 * <p>A is stored by columns (compressed sparse column). A column names a row at most once, in no
 * particular order:
 *
 * <pre>{@code
 * for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
 *   activity[program.entryRow(entry)] += program.entryValue(entry) * x[column];
 * }
 * }</pre>
 */
public final class LinearProgram {
  private final Sense sense;
  private final double offset;
  private final double[] costs;
  private final double[] columnLowers;
  private final double[] columnUppers;
  private final @Nullable BitSet integers;
  private final double[] rowLowers;
  private final double[] rowUppers;
  private final int[] starts;
  private final int[] entryRows;
  private final double[] entryValues;
  private final @Nullable IntFunction<String> columnNames;
  private final @Nullable IntFunction<String> rowNames;
  private final List<Declaration> declarations;

  private LinearProgram(Builder builder, int[] starts, int[] entryRows, double[] entryValues) {
    sense = builder.sense;
    offset = builder.offset;
    costs = Entries.trim(builder.costs, builder.columns);
    columnLowers = Entries.trim(builder.columnLowers, builder.columns);
    columnUppers = Entries.trim(builder.columnUppers, builder.columns);
    integers = builder.integers;
    rowLowers = Entries.trim(builder.rowLowers, builder.rows);
    rowUppers = Entries.trim(builder.rowUppers, builder.rows);
    this.starts = starts;
    this.entryRows = entryRows;
    this.entryValues = entryValues;
    columnNames = builder.columnNames;
    rowNames = builder.rowNames;
    declarations = builder.declarations == null ? List.of() : List.copyOf(builder.declarations);
  }

  /**
   * {@return a builder of an empty minimisation, with room for a program of this size} The program
   * may turn out larger or smaller.
   *
   * @param rows the expected number of rows
   * @param columns the expected number of columns
   * @param entries the expected number of entries
   */
  public static Builder builder(int rows, int columns, int entries) {
    if (rows < 0 || columns < 0 || entries < 0) {
      throw new IllegalArgumentException("An expected size is negative. If unknown, pass zero.");
    }
    return new Builder(rows, columns, entries);
  }

  /** {@return whether the objective is minimised or maximised} */
  public Sense sense() {
    return sense;
  }

  /** {@return the constant of the objective} */
  public double offset() {
    return offset;
  }

  /** {@return the number of columns} */
  public int columnCount() {
    return costs.length;
  }

  /** {@return the number of rows} */
  public int rowCount() {
    return rowLowers.length;
  }

  /** {@return the number of non-zero entries of A} */
  public int entryCount() {
    return entryValues.length;
  }

  /** {@return whether any column is integer} */
  public boolean hasIntegers() {
    return integers != null;
  }

  /**
   * What the model states beyond rows, bounds and whole numbers. Unless this is empty, the other
   * members do not tell the whole meaning: code that handles only plain rows must refuse the
   * program. It is always empty in a program that a backend is given.
   *
   * @return the declarations
   */
  public List<Declaration> declarations() {
    return declarations;
  }

  /**
   * {@return a column's coefficient in the objective}
   *
   * @param column its index
   */
  public double cost(int column) {
    return costs[column];
  }

  /**
   * {@return a column's lower bound, or −∞}
   *
   * @param column its index
   */
  public double columnLower(int column) {
    return columnLowers[column];
  }

  /**
   * {@return a column's upper bound, or +∞}
   *
   * @param column its index
   */
  public double columnUpper(int column) {
    return columnUppers[column];
  }

  /**
   * {@return whether a column must take a whole value}
   *
   * @param column its index
   */
  public boolean isInteger(int column) {
    return integers != null && integers.get(column);
  }

  /**
   * {@return a column's name}
   *
   * @param column its index
   */
  public String columnName(int column) {
    return columnNames == null ? "x" + (column + 1) : columnNames.apply(column);
  }

  /**
   * {@return the lower bound of a row's activity, or −∞}
   *
   * @param row its index
   */
  public double rowLower(int row) {
    return rowLowers[row];
  }

  /**
   * {@return the upper bound of a row's activity, or +∞}
   *
   * @param row its index
   */
  public double rowUpper(int row) {
    return rowUppers[row];
  }

  /**
   * {@return a row's name}
   *
   * @param row its index
   */
  public String rowName(int row) {
    return rowNames == null ? "r" + (row + 1) : rowNames.apply(row);
  }

  /**
   * {@return the index of a column's first entry}
   *
   * @param column its index
   */
  public int columnStart(int column) {
    return starts[column];
  }

  /**
   * {@return the index after a column's last entry}
   *
   * @param column its index
   */
  public int columnEnd(int column) {
    return starts[column + 1];
  }

  /**
   * {@return the row of an entry}
   *
   * @param entry its index
   */
  public int entryRow(int entry) {
    return entryRows[entry];
  }

  /**
   * {@return the value of an entry: finite and not zero}
   *
   * @param entry its index
   */
  public double entryValue(int entry) {
    return entryValues[entry];
  }

  /**
   * {@return whether both programs hold the very same A, by way of {@link
   * Builder#buildWithEntriesOf}} What was computed from the entries of one then holds for the
   * other.
   *
   * @param other any program
   */
  public boolean sharesEntriesWith(LinearProgram other) {
    return starts == other.starts;
  }

  @Override
  public String toString() {
    return rowCount() + " rows, " + columnCount() + " columns, " + entryCount() + " non-zeros";
  }

  /** Collects one program, in time linear in its size. */
  public static final class Builder {
    private Sense sense = Sense.MINIMIZE;
    private double offset;
    private int columns;
    private double[] costs;
    private double[] columnLowers;
    private double[] columnUppers;
    private @Nullable BitSet integers;
    private int rows;
    private double[] rowLowers;
    private double[] rowUppers;
    private final Entries entries;
    private @Nullable IntFunction<String> columnNames;
    private @Nullable IntFunction<String> rowNames;
    private @Nullable List<Declaration> declarations;
    private boolean built;

    private Builder(int expectedRows, int expectedColumns, int expectedEntries) {
      costs = new double[expectedColumns];
      columnLowers = new double[expectedColumns];
      columnUppers = new double[expectedColumns];
      rowLowers = new double[expectedRows];
      rowUppers = new double[expectedRows];
      entries = new Entries(expectedEntries, expectedColumns);
    }

    /**
     * Sets the objective's sense and constant.
     *
     * @param sense the direction of improvement
     * @param offset a finite constant
     * @return this builder
     */
    public Builder objective(Sense sense, double offset) {
      checkOpen();
      if (!Double.isFinite(offset)) {
        throw new IllegalArgumentException("The objective's constant is not finite.");
      }
      this.sense = Objects.requireNonNull(sense, "The sense is null.");
      this.offset = offset;
      return this;
    }

    /**
     * Sets the names, which are asked for only when needed. The default is x1, x2… and r1, r2….
     *
     * @param columnNames the name of each column, always the same for one index
     * @param rowNames the name of each row, likewise
     * @return this builder
     */
    public Builder names(IntFunction<String> columnNames, IntFunction<String> rowNames) {
      checkOpen();
      this.columnNames = columnNames;
      this.rowNames = rowNames;
      return this;
    }

    /**
     * Adds a column.
     *
     * @param cost its finite coefficient in the objective
     * @param lower its lower bound, or −∞
     * @param upper its upper bound, or +∞
     * @return its index
     */
    public int addColumn(double cost, double lower, double upper) {
      checkBounds("column", columns, lower, upper);
      if (!Double.isFinite(cost)) {
        throw new IllegalArgumentException("The cost of column " + columns + " is not finite.");
      }
      if (columns == costs.length) {
        costs = Arrays.copyOf(costs, Entries.grown(columns));
        columnLowers = Arrays.copyOf(columnLowers, costs.length);
        columnUppers = Arrays.copyOf(columnUppers, costs.length);
      }
      costs[columns] = cost;
      columnLowers[columns] = lower;
      columnUppers[columns] = upper;
      return columns++;
    }

    /**
     * Requires a column to take a whole value.
     *
     * @param column the index of a column already added
     */
    public void markInteger(int column) {
      checkOpen();
      Objects.checkIndex(column, columns);
      if (integers == null) {
        integers = new BitSet();
      }
      integers.set(column);
    }

    /**
     * Adds a declaration.
     *
     * @param declaration one about columns and rows already added
     */
    public void declare(Declaration declaration) {
      checkOpen();
      if (declarations == null) {
        declarations = new ArrayList<>();
      }
      declarations.add(declaration);
    }

    /**
     * Adds a row.
     *
     * @param lower the lower bound of its activity, or −∞
     * @param upper the upper bound of its activity, or +∞
     * @return its index
     */
    public int addRow(double lower, double upper) {
      checkBounds("row", rows, lower, upper);
      if (rows == rowLowers.length) {
        rowLowers = Arrays.copyOf(rowLowers, Entries.grown(rows));
        rowUppers = Arrays.copyOf(rowUppers, rowLowers.length);
      }
      rowLowers[rows] = lower;
      rowUppers[rows] = upper;
      return rows++;
    }

    /**
     * Adds an entry of A, in any order and each position at most once. A zero is left out.
     *
     * @param row the index of a row already added
     * @param column the index of a column already added
     * @param value a finite value
     */
    public void addEntry(int row, int column, double value) {
      checkOpen();
      Objects.checkIndex(row, rows);
      Objects.checkIndex(column, columns);
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "The entry (" + row + ", " + column + ") is not finite.");
      }
      if (value != 0) {
        entries.add(row, column, value);
      }
    }

    /** {@return the program} It takes over this builder's arrays, so a builder serves once. */
    public LinearProgram build() {
      checkOpen();
      built = true;
      int[] starts = entries.compress(rows, columns);
      return new LinearProgram(this, starts, entries.rows(), entries.values());
    }

    /**
     * {@return the program, with the entries of another} They are shared, not copied.
     *
     * @param other a program with as many rows and columns as this builder, which has no entries
     */
    public LinearProgram buildWithEntriesOf(LinearProgram other) {
      checkOpen();
      if (other.rowCount() != rows || other.columnCount() != columns || !entries.isEmpty()) {
        throw new IllegalArgumentException(
            "To share the entries of a program of %s, add as many rows and columns, and no entry."
                .formatted(other));
      }
      built = true;
      return new LinearProgram(this, other.starts, other.entryRows, other.entryValues);
    }

    private void checkOpen() {
      if (built) {
        throw new IllegalStateException("This builder has built its program. Start another.");
      }
    }

    private void checkBounds(String kind, int index, double lower, double upper) {
      checkOpen();
      if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "No value lies between the bounds %s and %s of %s %s."
                .formatted(lower, upper, kind, index));
      }
    }
  }
}
