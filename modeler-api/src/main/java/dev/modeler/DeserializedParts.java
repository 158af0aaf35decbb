package dev.modeler;

import dev.modeler.internal.Declared;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;

/**
 * Gives a solution that was read from a stream the variables and constraints that {@link Evidence}
 * lists. They have the names, numbers and lineage of those that were solved. Their model is out of
 * the user's reach and is never solved, so a function is just a variable with its name.
 */
final class DeserializedParts {
  private DeserializedParts() {}

  static Constraint[] fill(
      Model model, LinearProgram program, int[] serials, double[] leftConstants) {
    Terms[] terms = new Terms[program.rowCount()];
    for (int row = 0; row < terms.length; row++) {
      terms[row] = new Terms(0);
    }
    Columns columns = model.columns();
    for (int column = 0; column < program.columnCount(); column++) {
      columns.append(model, 1, program.columnName(column));
      columns.setLower(column, program.columnLower(column));
      columns.setUpper(column, program.columnUpper(column));
      if (program.isInteger(column)) {
        columns.markInteger(column);
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        terms[program.entryRow(entry)].append(column, program.entryValue(entry));
      }
    }
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.OrderedSet set) {
        terms[set.row()] = new Terms(0);
        set.columns().forEach(column -> terms[set.row()].append(column, 1));
      }
    }
    Constraint[] rows = new Constraint[terms.length];
    for (int row = 0; row < rows.length; row++) {
      double constant = leftConstants[row];
      double lower = program.rowLower(row) + constant;
      double upper = program.rowUpper(row) + constant;
      rows[row] = new Constraint(model, program.rowName(row), serials[row], terms[row], constant);
      rows[row].relate(relation(lower, upper), lower, upper);
      model.rows().restore(rows[row]);
    }
    program.declarations().forEach(declaration -> declare(declaration, columns, rows));
    return rows;
  }

  private static void declare(Declaration declaration, Columns columns, Constraint[] rows) {
    if (declaration instanceof Declared.SemiContinuous variable) {
      columns.markSemiContinuous(variable.column());
    } else if (declaration instanceof Declared.OrderedSet set) {
      rows[set.row()].orderedWidth = (byte) set.width();
    } else if (declaration instanceof Declared.Indicator indicator) {
      Var atom = columns.variable(indicator.column());
      rows[indicator.row()].condition = indicator.value() == 1 ? atom : new Affine(atom, -1, 1);
    }
  }

  private static Relation relation(double lower, double upper) {
    if (lower == upper) {
      return Relation.EQUAL;
    }
    if (Double.isInfinite(lower)) {
      return Relation.AT_MOST;
    }
    return Double.isInfinite(upper) ? Relation.AT_LEAST : Relation.BETWEEN;
  }
}
