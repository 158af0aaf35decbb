package dev.modeler;

import static dev.modeler.StoredExpressions.readFlat;
import static dev.modeler.StoredExpressions.writeFlat;

import dev.modeler.Flattening.Flat;
import dev.modeler.Flattening.FlatFunction;
import dev.modeler.Flattening.FlatRow;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model in a {@link SerialForm}: its name, lineage, variables, functions, constraints, objective,
 * penalties and warm start. It has the labels of the user's keys, and not the keys.
 */
final class StoredModel {
  private enum Naming {
    SINGLE,
    BY_KEY,
    BY_PAIR
  }

  private StoredModel() {}

  static void write(Encoder out, Model model) {
    Rows rows = model.rows();
    rows.checkNoDrafts();
    model.lineage().write(out.text(model.name()), model.columns().count(), rows.nextSerial());
    writeVariables(out, model.columns());

    Flattening flattening = new Flattening();
    List<FlatRow> flatRows = Arrays.stream(rows.snapshot()).map(flattening::row).toList();
    Terms objective = flattening.calls(model.objectiveCalls());
    StoredExpressions.writeFunctions(out, flattening.functions());
    out.natural(flatRows.size());
    flatRows.forEach(row -> writeRow(out, row));
    out.natural(rows.nextSerial());
    out.constant(model.sense()).number(model.offset()).terms(objective);
    out.flag(model.hasPenalties());
    if (model.hasPenalties()) {
      model.penalties().write(out);
    }
    LostBounds lost = model.columns().lostBounds();
    model.warmStart().write(out.since(lost == null ? 1 : 2));
    LostBounds.write(out, lost);
  }

  static Model read(Decoder in) {
    Model model = new Model(Names.checkUsable(in.text()), CopyHistory.read(in));
    readVariables(in, model);
    int columns = model.columns().count();

    List<FlatFunction> functions = StoredExpressions.readFunctions(in, columns);
    Rebuilding rebuilding = Rebuilding.in(model, functions);
    int[] lastSeenIn = new int[columns];
    for (int left = in.count(); left > 0; left--) {
      FlatRow row = readRow(in, columns, functions.size());
      Terms terms = row.left().variables();
      for (int term = 0; term < terms.size(); term++) {
        Decoder.check(lastSeenIn[terms.column(term)] != left, "a constraint repeats a variable");
        lastSeenIn[terms.column(term)] = left;
      }
      Decoder.check(row.serial() >= model.rows().nextSerial(), "constraints are out of order");
      Constraint constraint = rebuilding.constraint(model, row);
      checkShape(constraint.condition);
      model.rows().restore(constraint);
    }
    int nextSerial = in.natural();
    Decoder.check(nextSerial >= model.rows().nextSerial(), "constraints are out of order");
    model.rows().claimRestored(nextSerial);
    model.restoreObjective(
        in.constant(Sense.class),
        in.finite(),
        rebuilding.compiledCalls(model, in.terms(functions.size())));
    if (in.flag()) {
      model.penalties().read(in);
    }
    model.warmStart().read(in, columns);
    model.columns().restore(LostBounds.read(in, columns));
    return model;
  }

  private static void writeVariables(Encoder out, Columns columns) {
    out.natural(columns.count());
    for (int column = 0; column < columns.count(); ) {
      VarRange range = columns.variable(column).range();
      if (range == null) {
        out.constant(Naming.SINGLE).text(columns.variable(column).name());
      } else {
        out.constant(range.family instanceof Keys<?> ? Naming.BY_KEY : Naming.BY_PAIR);
        range.family.write(out, false);
      }
      column += range == null ? 1 : range.size();
    }
    for (int column = 0; column < columns.count(); column++) {
      out.number(columns.lower(column)).number(columns.upper(column)).number(columns.cost(column));
      out.flag(columns.isInteger(column)).flag(columns.isSemiContinuous(column));
    }
  }

  private static void readVariables(Decoder in, Model model) {
    Columns columns = model.columns();
    int count = in.count();
    while (columns.count() < count) {
      Naming naming = in.constant(Naming.class);
      if (naming == Naming.SINGLE) {
        model.var(in.text());
      } else {
        Family family = naming == Naming.BY_KEY ? Keys.read(in, false) : Cells.read(in, false);
        Decoder.check(family.size() <= count - columns.count(), "a family is too large");
        model.addVariables(family);
      }
    }
    for (int column = 0; column < count; column++) {
      Var variable = columns.variable(column).min(in.number()).max(in.number());
      columns.setCost(column, in.finite());
      if (in.flag()) {
        variable.integer();
      }
      if (in.flag()) {
        variable.orZero();
      }
    }
  }

  private static void writeRow(Encoder out, FlatRow row) {
    out.text(row.name() == null ? "" : row.name()).natural(row.serial());
    writeFlat(out, row.left());
    out.constant(row.relation()).number(row.lower()).number(row.upper());
    out.natural(row.orderedWidth());
    writeOptional(out, row.condition());
    writeOptional(out, row.requirement());
  }

  private static FlatRow readRow(Decoder in, int columns, int functions) {
    String name = in.text();
    return new FlatRow(
        name.isEmpty() ? null : name,
        in.index(Integer.MAX_VALUE),
        readFlat(in, columns, functions),
        in.constant(Relation.class),
        in.number(),
        in.number(),
        in.index(3),
        in.flag() ? readFlat(in, columns, functions) : null,
        in.flag() ? readFlat(in, columns, functions) : null);
  }

  private static void writeOptional(Encoder out, @Nullable Flat flat) {
    out.flag(flat != null);
    if (flat != null) {
      writeFlat(out, flat);
    }
  }

  /** Whether a variable is still binary is for compiling to say, as in the model that was sent. */
  private static void checkShape(@Nullable Expr condition) {
    if (condition != null) {
      Expr opposite = Logic.negated(condition);
      Expr atom = opposite != null ? opposite : condition;
      Decoder.check(
          atom instanceof Var || Logic.countOf(atom) != null, "a condition is not a truth value");
    }
  }
}
