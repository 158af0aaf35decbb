package dev.modeler.core.format.notes;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.modeler.Constraint;
import dev.modeler.ConstraintDraft;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.format.notes.Notes.FoundNote;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a model anew without the writer's helper rows and columns, and with its own names. */
final class ModelRestoration {
  private final LinearProgram program;
  private final SparseMatrix byRow;
  private final NotedAxis columns;
  private final NotedAxis rows;
  private final Map<Integer, Declared.OrderedSet> setsByRow = new HashMap<>();
  private final Map<Integer, RestoredCondition> conditionsByRow = new HashMap<>();
  private final BitSet semiContinuous = new BitSet();

  /** The columns that a declaration mentions. */
  private final BitSet declared = new BitSet();

  private final Map<Integer, Integer> setsByPlace = new TreeMap<>();
  private final BitSet placed = new BitSet();
  private String name;
  private double offset;

  private record RestoredCondition(int column, int value) {}

  /** Tells {@code skip} the line of each note that does not fit the model. */
  ModelRestoration(Model read, List<FoundNote> notes, LongConsumer skip) {
    program = read.compile();
    byRow = SparseMatrix.of(program).transpose();
    name = read.name();
    offset = program.offset();
    columns =
        new NotedAxis(
            program.columnCount(), program::columnName, program::columnLower, program::columnUpper);
    rows =
        new NotedAxis(program.rowCount(), program::rowName, program::rowLower, program::rowUpper);
    program.declarations().forEach(this::index);
    notes.stream().filter(note -> !apply(note)).forEach(note -> skip.accept(note.line()));
    columns.settleNames(skip);
    rows.settleNames(skip);
  }

  Model build() {
    Model model = Model.named(name);
    @Nullable Var[] variables = new Var[program.columnCount()];
    for (int column = 0; column < variables.length; column++) {
      if (!columns.dropped.get(column)) {
        variables[column] = addVariable(model, column);
      }
    }
    IntFunction<Var> variable = column -> requireNonNull(variables[column]);
    setObjective(model, variable);
    Iterator<Integer> others =
        IntStream.range(0, program.rowCount())
            .filter(row -> !rows.dropped.get(row) && !placed.get(row))
            .iterator();
    int count = 0;
    for (Map.Entry<Integer, Integer> set : setsByPlace.entrySet()) {
      for (count++; count < set.getKey() && others.hasNext(); count++) {
        addConstraint(model, others.next(), variable);
      }
      addConstraint(model, set.getValue(), variable);
    }
    others.forEachRemaining(row -> addConstraint(model, row, variable));
    return model;
  }

  private void setObjective(Model model, IntFunction<Var> variable) {
    ProductList products = new ProductList();
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    for (int entry = 0; quadratic != null && entry < quadratic.size(); entry++) {
      products.add(
          quadratic.first().get(entry),
          quadratic.second().get(entry),
          quadratic.values().get(entry));
    }
    Expr objective = ModelAccess.Opener.get().form(products, variable).plus(offset);
    if (program.sense() == Sense.MAXIMIZE) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
    for (int column = 0; column < program.columnCount(); column++) {
      if (!columns.dropped.get(column)) {
        model.setObjectiveCoefficient(variable.apply(column), program.cost(column));
      }
    }
  }

  private Var addVariable(Model model, int column) {
    Var variable =
        model.var(columns.names[column]).min(columns.lower[column]).max(columns.upper[column]);
    if (program.isInteger(column)) {
      variable.integer();
    }
    return semiContinuous.get(column) ? variable.orZero() : variable;
  }

  private void addConstraint(Model model, int row, IntFunction<Var> variable) {
    Declared.OrderedSet set = setsByRow.get(row);
    if (set != null) {
      List<Var> members = set.columns().stream().mapToObj(variable).toList();
      if (set.width() == 1) {
        model.sos1(rows.names[row], members);
      } else {
        model.sos2(rows.names[row], members);
      }
      return;
    }
    Constraint constraint =
        relate(
            model.constraint(rows.names[row], Expr.constant(0)), rows.lower[row], rows.upper[row]);
    for (int entry = byRow.starts[row]; entry < byRow.starts[row + 1]; entry++) {
      constraint.setCoefficient(variable.apply(byRow.indices[entry]), byRow.values[entry]);
    }
    RestoredCondition condition = conditionsByRow.get(row);
    if (condition != null) {
      Var binary = variable.apply(condition.column());
      constraint.when(condition.value() == 1 ? binary : Logic.not(binary));
    }
  }

  /** The relation decides which side {@link Constraint#setRhs} moves. */
  private static Constraint relate(ConstraintDraft draft, double lower, double upper) {
    if (lower == Double.NEGATIVE_INFINITY) {
      return draft.le(upper);
    } else if (upper == Double.POSITIVE_INFINITY) {
      return draft.ge(lower);
    }
    return Double.compare(lower, upper) == 0 ? draft.eq(lower) : draft.between(lower, upper);
  }

  private void index(Declaration declaration) {
    if (declaration instanceof Declared.SemiContinuous semi) {
      semiContinuous.set(semi.column());
      declared.set(semi.column());
    } else if (declaration instanceof Declared.Indicator indicator) {
      conditionsByRow.put(
          indicator.row(), new RestoredCondition(indicator.column(), indicator.value()));
      declared.set(indicator.column());
    } else if (declaration instanceof Declared.OrderedSet set) {
      setsByRow.put(set.row(), set);
      set.columns().forEach(declared::set);
    } else if (declaration instanceof Declared.Quadratic quadratic) {
      quadratic.first().forEach(declared::set);
      quadratic.second().forEach(declared::set);
    }
  }

  /** Returns whether the note fits. */
  private boolean apply(FoundNote note) {
    String text = note.text().toString();
    int column = columns.find(note.subject());
    int row = rows.find(note.subject());
    boolean isRow = row >= 0 && !setsByRow.containsKey(row);
    return switch (note.kind()) {
      case MODEL -> rename(text);
      case VARIABLE -> columns.rename(column, text, note.line());
      case CONSTRAINT -> rows.rename(row, text, note.line());
      case CONSTANT -> column >= 0 && foldConstant(column);
      case SIDE -> isRow && foldSide(row, rows.find(text));
      case BOUND -> isRow && foldBound(row);
      case FILLER -> isRow && dropFiller(row);
      case PLACE -> row >= 0 && !isRow && place(row, Ints.tryParse(text));
    };
  }

  private boolean rename(String text) {
    name = text.isBlank() ? name : text;
    return !text.isBlank();
  }

  private boolean foldConstant(int column) {
    if (columns.lower[column] != 1
        || columns.upper[column] != 1
        || declared.get(column)
        || program.columnStart(column) < program.columnEnd(column)) {
      return false;
    }
    offset += program.cost(column);
    columns.dropped.set(column);
    return true;
  }

  private boolean foldSide(int row, int kept) {
    if (kept < 0
        || kept == row
        || setsByRow.containsKey(kept)
        || !Objects.equals(conditionsByRow.get(row), conditionsByRow.get(kept))
        || !Arrays.equals(byRow.indicesOf(row), byRow.indicesOf(kept))
        || !Arrays.equals(byRow.valuesOf(row), byRow.valuesOf(kept))) {
      return false;
    }
    rows.moveBounds(row, rows, kept);
    return true;
  }

  private boolean foldBound(int row) {
    int entry = byRow.starts[row];
    if (byRow.length(row) != 1
        || byRow.values[entry] != 1
        || conditionsByRow.containsKey(row)
        || semiContinuous.get(byRow.indices[entry])) {
      return false;
    }
    rows.moveBounds(row, columns, byRow.indices[entry]);
    return true;
  }

  private boolean dropFiller(int row) {
    rows.dropped.set(row, byRow.length(row) == 0 && rows.lower[row] <= 0 && rows.upper[row] >= 0);
    return rows.dropped.get(row);
  }

  private boolean place(int row, @Nullable Integer place) {
    if (place == null || placed.get(row) || setsByPlace.putIfAbsent(place, row) != null) {
      return false;
    }
    placed.set(row);
    return true;
  }
}
