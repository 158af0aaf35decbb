package dev.modeler.core.format.write;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.format.notes.Note;
import dev.modeler.core.format.notes.Note.NoteType;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A model as a file will state it. What some reader would refuse or misread is restated with helper
 * rows and columns, which follow the user's, and a {@link Note} tells how to undo that. All that
 * can be refused is refused here, before a byte is written.
 */
public final class FileModel {

  /** The format. */
  public final Dialect dialect;

  /** The name of the model in the file. */
  public final String name;

  /** The name of the objective in the file. */
  public final String objectiveName;

  /** It has no constant, and the names of the file. The rows of sets are not to be written. */
  public final LinearProgram program;

  /** The semi-continuous columns. */
  public final BitSet semiContinuous = new BitSet();

  /** The conditions of rows. */
  public final Map<Integer, Declared.Indicator> indicatorsByRow;

  /** The sets, by the rows that stand for them. */
  public final SortedMap<Integer, Declared.OrderedSet> setsByRow;

  /** The rows that have an entry in RANGES. */
  public final Map<Integer, MpsRange> rangesByRow = new HashMap<>();

  private final boolean negated;
  private final List<Note> notes = new ArrayList<>();
  private final ExportedProgram source;
  private final LinearProgram plain;
  private final FileNumbers numbers;
  private final Namespace columns;
  private final Namespace rows;
  private final LinearProgram.Builder builder;

  /** For each row, the helper row that has its upper side, or 0. */
  private final int[] twins;

  /**
   * Prepares a model as it is now.
   *
   * @param minimizeOnly whether to negate an objective that is to be maximised
   * @param plainRows whether indicators, sets and semi-continuous variables become rows too
   * @throws UnsupportedOperationException naming what cannot be written
   */
  public FileModel(Model model, Dialect dialect, boolean minimizeOnly, boolean plainRows) {
    this.dialect = dialect;
    source = new ExportedProgram(model.compile(), plainRows);
    plain = source.plain;
    numbers = new FileNumbers(dialect);
    indicatorsByRow = new HashMap<>(source.indicatorsByRow);
    setsByRow = source.setsByRow;
    negated = minimizeOnly && plain.sense() == Sense.MAXIMIZE;
    name = dialect.cut(dialect.mend(model.name()), "");
    if (!name.equals(model.name())) {
      notes.add(new Note(NoteType.MODEL, name, model.name()));
    }
    columns = names(NoteType.VARIABLE, Lists.transform(model.variables(), Var::name));
    rows = names(NoteType.CONSTRAINT, Lists.transform(model.constraints(), Constraint::name));
    objectiveName = rows.reserve("obj");
    Map<String, String> products = source.purposesOfProducts();
    for (int column = model.variables().size(); column < plain.columnCount(); column++) {
      columns.addHelper(purposeOf(plain.columnName(column), products));
    }
    for (int row = source.stated.rowCount(); row < plain.rowCount(); row++) {
      rows.addHelper(purposeOf(plain.rowName(row), products));
    }
    builder =
        LinearProgram.builder(plain.rowCount(), plain.columnCount(), plain.entryCount())
            .objective(negated ? Sense.MINIMIZE : plain.sense(), 0)
            .names(columns::get, rows::get);
    twins = new int[plain.rowCount()];
    addRows();
    for (int column = 0; column < plain.columnCount(); column++) {
      addColumn(column);
    }
    addConstant();
    if (dialect == Dialect.LP && plain.rowCount() == setsByRow.size()) {
      // GLPK wants a row.
      builder.addRow(0, POSITIVE_INFINITY);
      notes.add(new Note(NoteType.FILLER, rows.addHelper("filler"), ""));
    }
    notePlacesOfSets();
    addQuadratic();
    program = builder.build();
    if (notes.isEmpty() && numbers.hasLargeBound()) {
      // Any note shows a reader that the file is ours, and so that its large bounds are meant.
      notes.add(new Note(NoteType.MODEL, name, name));
    }
  }

  /** {@return how the file differs from the model} */
  public List<String> warnings() {
    return numbers.warnings();
  }

  /** The comments, without the sign that starts one. Fixed MPS has 80 columns. */
  public Iterator<String> comments() {
    int width = dialect == Dialect.FIXED_MPS ? 78 : 250;
    String negation = "The objective is negated: the model's maximum is minus this minimum.";
    return Stream.concat(
            negated ? Stream.of(negation) : Stream.empty(),
            notes.stream().flatMap(note -> note.lines(width).stream()))
        .iterator();
  }

  /** Whether two numbers have the same bits, which tells the two zeros apart. */
  public static boolean same(double first, double second) {
    return Double.compare(first, second) == 0;
  }

  /** A function's helpers are named for the function alone, without its arguments. */
  private static String purposeOf(String owner, Map<String, String> products) {
    int arguments = owner.indexOf('(');
    return products.getOrDefault(owner, arguments > 0 ? owner.substring(0, arguments) : owner);
  }

  private Namespace names(NoteType kind, List<String> spelledOnDemand) {
    List<String> own = List.copyOf(spelledOnDemand);
    Namespace names = new Namespace(own, dialect);
    for (int index = 0; index < own.size(); index++) {
      if (!names.get(index).equals(own.get(index))) {
        notes.add(new Note(kind, names.get(index), own.get(index)));
      }
    }
    return names;
  }

  /** A row with two sides becomes two rows, unless an entry in RANGES states it exactly. */
  private void addRows() {
    Map<Integer, Double> uppers = new HashMap<>();
    for (int row = 0; row < plain.rowCount(); row++) {
      Supplier<String> owner = constraint(row);
      double lower = numbers.bound(source.boundsOfRow(row).rowLower(row) + 0.0, -1, owner);
      double upper = numbers.bound(source.boundsOfRow(row).rowUpper(row) + 0.0, 1, owner);
      if (Double.isFinite(lower) && Double.isFinite(upper) && !same(lower, upper)) {
        boolean ranged =
            dialect != Dialect.LP && lower <= upper && !indicatorsByRow.containsKey(row);
        MpsRange range = ranged ? MpsRange.between(lower, upper, dialect) : null;
        if (range != null) {
          rangesByRow.put(row, range);
        } else {
          uppers.put(row, upper);
          upper = POSITIVE_INFINITY;
        }
      }
      builder.addRow(lower, upper);
    }
    for (int row = 0; row < plain.rowCount(); row++) {
      Double upper = uppers.get(row);
      if (upper != null) {
        twins[row] = builder.addRow(NEGATIVE_INFINITY, upper);
        notes.add(new Note(NoteType.SIDE, rows.addHelper(rows.get(row) + ".max"), rows.get(row)));
        Declared.Indicator indicator = indicatorsByRow.get(row);
        if (indicator != null) {
          indicatorsByRow.put(twins[row], indicator);
        }
      }
    }
  }

  private void addColumn(int column) {
    Supplier<String> owner = () -> "variable '" + plain.columnName(column) + "'";
    double cost = cost(plain.cost(column), () -> "objective coefficient of " + owner.get());
    double lower = numbers.bound(source.boundsOfColumn(column).columnLower(column), -1, owner);
    double upper = numbers.bound(source.boundsOfColumn(column).columnUpper(column), 1, owner);
    boolean integer = plain.isInteger(column) || source.switches.get(column);
    if (source.semiContinuous.get(column)) {
      // Some programs take the bound SC 0 for none. With it, the values are an interval anyway.
      semiContinuous.set(column, upper != 0);
      builder.addColumn(cost, upper == 0 ? Math.min(lower, 0) : lower, upper);
    } else if (source.switches.get(column)) {
      addSwitch(column, cost, lower, upper);
    } else {
      addWithUsualBounds(column, cost, lower, upper, integer);
    }
    if (integer) {
      builder.markInteger(column);
    }
    for (int entry = plain.columnStart(column); entry < plain.columnEnd(column); entry++) {
      int row = plain.entryRow(entry);
      if (!setsByRow.containsKey(row)) {
        double value =
            numbers.finite(
                plain.entryValue(entry),
                () -> "coefficient of " + owner.get() + " in " + constraint(row).get());
        builder.addEntry(row, column, value);
        if (twins[row] > 0) {
          builder.addEntry(twins[row], column, value);
        }
      }
    }
  }

  /**
   * CBC and GLPK refuse crossed bounds, and GLPK a fractional bound on an integer. Such a bound is
   * widened, and stated by a row.
   */
  private void addWithUsualBounds(
      int column, double cost, double lower, double upper, boolean integer) {
    double least = integer ? Math.floor(lower) : lower;
    double most = integer && upper != Math.ceil(upper) ? Math.ceil(upper) + 0.0 : upper;
    builder.addColumn(cost, least, least > most ? least : most);
    if (least != lower) {
      addBoundRow(column, ".min", lower, POSITIVE_INFINITY);
    }
    if (most != upper || least > most) {
      addBoundRow(column, ".max", NEGATIVE_INFINITY, upper);
    }
  }

  /** In MPS, SCIP wants the bound BV on an indicator, so any tighter bound is stated by a row. */
  private void addSwitch(int column, double cost, double lower, double upper) {
    if (dialect == Dialect.LP) {
      builder.addColumn(cost, lower, upper);
      return;
    }
    builder.addColumn(cost, 0, 1);
    if (lower > 0) {
      addBoundRow(column, ".min", lower, POSITIVE_INFINITY);
    }
    if (upper < 1) {
      addBoundRow(column, ".max", NEGATIVE_INFINITY, upper);
    }
  }

  private void addBoundRow(int column, String side, double lower, double upper) {
    builder.addEntry(builder.addRow(lower, upper), column, 1);
    notes.add(new Note(NoteType.BOUND, rows.addHelper(columns.get(column) + side), ""));
  }

  /**
   * Programs disagree on the sign of a constant in MPS, and refuse or drop one in LP. All agree on
   * the cost of a column that is fixed at 1. It also serves those that want at least one column.
   */
  private void addConstant() {
    if (plain.offset() != 0 || plain.columnCount() == 0) {
      builder.addColumn(cost(plain.offset(), () -> "constant of the objective"), 1, 1);
      notes.add(new Note(NoteType.CONSTANT, columns.addHelper("one"), ""));
    }
  }

  /** It is the written number that must fit: LP doubles every coefficient, and MPS the squares. */
  private void addQuadratic() {
    Declared.Quadratic terms = Declared.Quadratic.of(plain);
    if (terms == null) {
      return;
    }
    ImmutableDoubleArray.Builder values = ImmutableDoubleArray.builder(terms.size());
    for (int entry = 0; entry < terms.size(); entry++) {
      int first = terms.first().get(entry);
      int second = terms.second().get(entry);
      double written = dialect == Dialect.LP || first == second ? 2 : 1;
      Supplier<String> role =
          () ->
              "objective coefficient of '%s' times '%s'"
                  .formatted(plain.columnName(first), plain.columnName(second));
      values.add(cost(written * terms.values().get(entry), role) / written);
    }
    builder.declare(new Declared.Quadratic(terms.first(), terms.second(), values.build()));
  }

  private double cost(double value, Supplier<String> role) {
    double cost = numbers.finite(value, role);
    return negated ? 0 - cost : cost + 0.0;
  }

  /** A file has its sets after all rows. */
  private void notePlacesOfSets() {
    if (!setsByRow.isEmpty() && setsByRow.firstKey() < plain.rowCount() - setsByRow.size()) {
      for (int row : setsByRow.keySet()) {
        notes.add(new Note(NoteType.PLACE, rows.get(row), Integer.toString(row + 1)));
      }
    }
  }

  private Supplier<String> constraint(int row) {
    return () -> "constraint '" + plain.rowName(row) + "'";
  }
}
