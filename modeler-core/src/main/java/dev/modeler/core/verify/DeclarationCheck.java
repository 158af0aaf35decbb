package dev.modeler.core.verify;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Judges a point by what a program's declarations mean. It knows nothing of the rows and bounds
 * that replace them in a solve.
 */
public final class DeclarationCheck {
  /** How far a function's column may be from the function, relative to its arguments' terms. */
  private static final double ROUNDING = 1e-9;

  private DeclarationCheck() {}

  /** Gives each function's column the value of its function, in place. NaN spreads. */
  public static void computeFunctions(LinearProgram program, double[] values) {
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function) {
        boolean known = !Double.isNaN(magnitude(function, values));
        values[function.column()] = known ? function.at(values) : Double.NaN;
      }
    }
  }

  /**
   * {@return why a point is not feasible, or null}
   *
   * @param values one for each column. That of a function counts only if it is the function's value
   *     up to rounding, and spares a row such as abs(x − 3) ≤ 0 from being judged on noise alone.
   * @param monitor as for a {@link AnswerCheck}
   */
  public static @Nullable String flawInPoint(
      LinearProgram program, double[] values, Monitor monitor) {
    double[] exact = values.clone();
    computeFunctions(program, exact);
    double[] point = exact.clone();
    BitSet zeros = new BitSet();
    BitSet switchedOff = new BitSet();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function) {
        int column = function.column();
        double noise = ROUNDING * Math.max(1, magnitude(function, exact));
        if (Math.abs(values[column] - exact[column]) <= noise
            && !(function.operator() instanceof Operator.Count)
            && !(function.operator() instanceof Resource)) {
          point[column] = values[column];
        }
      } else if (declaration instanceof Declared.Indicator indicator) {
        switchedOff.set(indicator.row(), Math.rint(exact[indicator.column()]) != indicator.value());
      } else if (declaration instanceof Declared.SemiContinuous variable) {
        zeros.set(variable.column(), exact[variable.column()] == 0);
      } else if (declaration instanceof Declared.OrderedSet set && !holds(set, exact)) {
        return "too many members of '" + program.rowName(set.row()) + "' are not zero";
      }
    }
    LinearProgram decided =
        program.declarations().isEmpty() ? program : decided(program, zeros, switchedOff);
    return new AnswerCheck(decided, monitor).flawInPoint(point);
  }

  private static double magnitude(Declared.Function function, double[] values) {
    double magnitude = 0;
    for (Linear argument : function.arguments()) {
      magnitude = Math.max(magnitude, argument.magnitudeAt(values));
    }
    return magnitude;
  }

  private static boolean holds(Declared.OrderedSet set, double[] values) {
    int first = -1;
    for (int member = 0; member < set.columns().length(); member++) {
      if (values[set.columns().get(member)] != 0) {
        first = first < 0 ? member : first;
        if (member - first >= set.width()) {
          return false;
        }
      }
    }
    return true;
  }

  /** The plain program in which some columns are zero and some rows are free. */
  private static LinearProgram decided(LinearProgram program, BitSet zeros, BitSet free) {
    ProgramCopy copy = new ProgramCopy(program).withoutObjective().withoutDeclarations();
    zeros.stream().forEach(column -> copy.setBounds(column, 0, 0));
    free.stream()
        .map(row -> program.columnCount() + row)
        .forEach(line -> copy.setBounds(line, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    return copy.build();
  }
}
