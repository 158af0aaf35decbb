package dev.modeler.core.linalg.sparse;

import dev.modeler.internal.Declared;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one way to derive a program from another. A copy carries every part of its source that the
 * stage does not change or leave out by name. A stage that renumbers or rescales starts from {@link
 * #reshape}, which refuses the parts that it could not carry.
 */
public class ProgramCopy {
  /** The cost of each column. */
  public final double[] costs;

  /** The lower bound of each column and then of each row. */
  public final double[] lowers;

  /** The upper bounds, likewise. */
  public final double[] uppers;

  /** The integer columns. */
  public final BitSet integers = new BitSet();

  private final LinearProgram source;
  private Sense sense;
  private double offset;
  private List<Declaration> declarations;

  /** Starts from all of a program. */
  public ProgramCopy(LinearProgram source) {
    this.source = source;
    sense = source.sense();
    offset = source.offset();
    declarations = source.declarations();
    costs = new double[source.columnCount()];
    lowers = new double[costs.length + source.rowCount()];
    uppers = new double[lowers.length];
    for (int column = 0; column < costs.length; column++) {
      costs[column] = source.cost(column);
      setBounds(column, source.columnLower(column), source.columnUpper(column));
      integers.set(column, source.isInteger(column));
    }
    for (int row = 0; row < source.rowCount(); row++) {
      setBounds(costs.length + row, source.rowLower(row), source.rowUpper(row));
    }
  }

  /**
   * Returns a builder with the source's sense and constant, for a stage that writes every line
   * anew.
   *
   * @throws UnsupportedOperationException naming a part of the source that is more than its lines
   */
  public static LinearProgram.Builder reshape(
      LinearProgram source, int rows, int columns, int entries) {
    if (!source.declarations().isEmpty()) {
      throw new UnsupportedOperationException(
          source.declarations().get(0).describe(source) + ", and this step takes only plain rows.");
    }
    return LinearProgram.builder(rows, columns, entries).objective(source.sense(), source.offset());
  }

  /** Sets the bounds of a column, or of a row counted after the columns. */
  public final void setBounds(int line, double lower, double upper) {
    lowers[line] = lower;
    uppers[line] = upper;
  }

  /** Sets the bounds of all columns. */
  public ProgramCopy withColumnBounds(double[] columnLowers, double[] columnUppers) {
    System.arraycopy(columnLowers, 0, lowers, 0, costs.length);
    System.arraycopy(columnUppers, 0, uppers, 0, costs.length);
    return this;
  }

  /** Replaces the objective by a constant. */
  public ProgramCopy withObjective(Sense newSense, double newOffset) {
    Arrays.fill(costs, 0);
    sense = newSense;
    offset = newOffset;
    return withQuadratic(null);
  }

  /** Replaces the quadratic part of the objective; null stands for none. */
  public ProgramCopy withQuadratic(Declared.@Nullable Quadratic terms) {
    int others = declarations.size();
    if (others > 0 && declarations.get(others - 1) instanceof Declared.Quadratic) {
      declarations = declarations.subList(0, others - 1);
    }
    if (terms != null) {
      declarations = new ArrayList<>(declarations);
      declarations.add(terms);
    }
    return this;
  }

  /** Adds a constant to the objective. */
  public ProgramCopy plusConstant(double constant) {
    offset += constant;
    return this;
  }

  /** Replaces the objective by zero. */
  public ProgramCopy withoutObjective() {
    return withObjective(Sense.MINIMIZE, 0);
  }

  /** Leaves out the declarations, and so the quadratic part of the objective too. */
  public ProgramCopy withoutDeclarations() {
    declarations = List.of();
    return this;
  }

  /** Makes all columns continuous. */
  public ProgramCopy withoutIntegers() {
    integers.clear();
    return this;
  }

  /** Returns the copy, which shares the source's entries. */
  public LinearProgram build() {
    return lines(0).buildWithEntriesOf(source);
  }

  /** Returns the copy with more rows after its own. */
  public LinearProgram buildWith(List<SparseRow> addedRows) {
    if (addedRows.isEmpty()) {
      return build();
    }
    LinearProgram.Builder builder = extend();
    addedRows.forEach(row -> row.addTo(builder));
    return builder.build();
  }

  /** Returns a builder that holds the copy, for more columns, rows and entries. */
  public LinearProgram.Builder extend() {
    LinearProgram.Builder builder = lines(source.entryCount());
    for (int column = 0; column < costs.length; column++) {
      for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
        builder.addEntry(source.entryRow(entry), column, source.entryValue(entry));
      }
    }
    return builder;
  }

  private LinearProgram.Builder lines(int entries) {
    LinearProgram named = source;
    LinearProgram.Builder builder =
        LinearProgram.builder(source.rowCount(), costs.length, entries)
            .objective(sense, offset)
            .names(
                column -> column < named.columnCount() ? named.columnName(column) : "added",
                row -> row < named.rowCount() ? named.rowName(row) : "added");
    for (int column = 0; column < costs.length; column++) {
      builder.addColumn(costs[column], lowers[column], uppers[column]);
    }
    for (int line = costs.length; line < lowers.length; line++) {
      builder.addRow(lowers[line], uppers[line]);
    }
    integers.stream().forEach(builder::markInteger);
    declarations.forEach(builder::declare);
    return builder;
  }
}
