package dev.modeler.core.explain.lint;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Text;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.BitSet;

/** What several inspections need to know of a program. */
public final class ProgramStatistics {
  final LinearProgram program;

  /** The columns that a function, a condition, a set or a product uses or defines. */
  final BitSet declaredColumns = new BitSet();

  /** The rows that do not simply hold: conditional ones, and those that stand for sets. */
  final BitSet declaredRows = new BitSet();

  final BitSet semiContinuous = new BitSet();
  final int[] lengths;

  /** The least and the greatest activity of each row that the bounds of the columns allow. */
  final double[] least;

  final double[] most;

  /** For each row, the sum of the magnitudes of the finite terms of those. */
  final double[] sizes;

  /** Collects them for a program. */
  public ProgramStatistics(LinearProgram program) {
    this.program = program;
    program.declarations().forEach(this::note);
    lengths = new int[program.rowCount()];
    least = new double[lengths.length];
    most = new double[lengths.length];
    sizes = new double[lengths.length];
    for (int column = 0; column < program.columnCount(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      if (semiContinuous.get(column)) {
        lower = Math.min(0, lower);
        upper = Math.max(0, upper);
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        double first = program.entryValue(entry) * lower;
        double second = program.entryValue(entry) * upper;
        lengths[row]++;
        least[row] += Math.min(first, second);
        most[row] += Math.max(first, second);
        sizes[row] += finiteSize(first) + finiteSize(second);
      }
    }
  }

  String variable(int column) {
    return "'" + Text.oneLine(program.columnName(column)) + "'";
  }

  String constraint(int row) {
    return "'" + Text.oneLine(program.rowName(row)) + "'";
  }

  /** Whether a row always holds and has a bound. */
  boolean isPlain(int row) {
    return !declaredRows.get(row)
        && (Double.isFinite(program.rowLower(row)) || Double.isFinite(program.rowUpper(row)));
  }

  /** Whether one number is above another by more than a solve would forgive. */
  static boolean exceeds(double number, double other, double size) {
    return number - other > 1e-6 * Math.max(1, size + finiteSize(number) + finiteSize(other));
  }

  private static double finiteSize(double number) {
    return Double.isFinite(number) ? Math.abs(number) : 0;
  }

  private void note(Declaration declaration) {
    if (declaration instanceof Declared.SemiContinuous variable) {
      semiContinuous.set(variable.column());
    } else if (declaration instanceof Declared.Indicator indicator) {
      declaredColumns.set(indicator.column());
      declaredRows.set(indicator.row());
    } else if (declaration instanceof Declared.OrderedSet set) {
      set.columns().forEach(declaredColumns::set);
      declaredRows.set(set.row());
    } else if (declaration instanceof Declared.Quadratic quadratic) {
      quadratic.first().forEach(declaredColumns::set);
      quadratic.second().forEach(declaredColumns::set);
    } else if (declaration instanceof Declared.Function function) {
      declaredColumns.set(function.column());
      for (Linear argument : function.arguments()) {
        for (int term = 0; term < argument.size(); term++) {
          declaredColumns.set(argument.column(term));
        }
      }
    }
  }
}
