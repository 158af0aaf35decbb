package dev.modeler.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of declaration, as the user stated them. */
public sealed interface Declared extends Declaration {
  /**
   * A column that is zero or within its bounds.
   *
   * @param column the column
   */
  record SemiContinuous(int column) implements Declared {
    @Override
    public String describe(LinearProgram program) {
      return "Variable '" + program.columnName(column) + "' is semi-continuous";
    }
  }

  /**
   * A row that holds only while a binary column has one of its two values.
   *
   * @param row the row
   * @param column a variable or a logical function
   * @param value 0 or 1
   */
  record Indicator(int row, int column, int value) implements Declared {
    @Override
    public String describe(LinearProgram program) {
      return "Constraint '" + program.rowName(row) + "' is conditional";
    }
  }

  /**
   * Columns that are zero but for some neighbours.
   *
   * @param row the free row that stands for the set among the constraints
   * @param width how many neighbours may be non-zero: 1 or 2
   * @param columns the members in their order
   */
  record OrderedSet(int row, int width, ImmutableIntArray columns) implements Declared {
    @Override
    public String describe(LinearProgram program) {
      return "Constraint '" + program.rowName(row) + "' is a special ordered set";
    }
  }

  /**
   * A column that equals a function of earlier columns. These columns follow the variables, and are
   * declared in their order.
   *
   * @param column the column, which is named as the function prints
   * @param operator what is computed
   * @param arguments what it is computed from
   */
  record Function(int column, Operator operator, ImmutableList<Linear> arguments)
      implements Declared {
    @Override
    public String describe(LinearProgram program) {
      if (operator instanceof Operator.Factor) {
        return "The objective is quadratic";
      }
      if (operator instanceof Resource resource) {
        int row = program.entryRow(program.columnStart(column));
        return "Constraint '" + program.rowName(row) + "' is a call of " + resource.kind().word;
      }
      return operator instanceof Operator.Products
          ? "The product '" + program.columnName(column) + "' has a binary factor"
          : "The function '" + program.columnName(column) + "' is not linear";
    }

    /**
     * {@return the value of the function}
     *
     * @param values a value for each earlier column
     */
    public double at(double[] values) {
      double[] inputs = new double[arguments.size()];
      for (int index = 0; index < inputs.length; index++) {
        inputs[index] = arguments.get(index).at(values);
      }
      return operator.apply(inputs);
    }
  }

  /**
   * The quadratic part of the objective, in the program's own sense: the objective gains value ·
   * x[first] · x[second] for each entry. There is no factor of ½. A program has at most one, as its
   * last declaration.
   *
   * <p>There is at least one entry. The entries rise by first and then by second, no pair occurs
   * twice, and first ≤ second.
   *
   * @param first the lesser column of each entry
   * @param second the greater column of each entry, or the same for a square
   * @param values the finite, non-zero coefficient of each entry
   */
  record Quadratic(ImmutableIntArray first, ImmutableIntArray second, ImmutableDoubleArray values)
      implements Declared {
    /**
     * {@return the quadratic part of a program's objective, or null if the objective is linear}
     *
     * @param program any program
     */
    public static @Nullable Quadratic of(LinearProgram program) {
      List<Declaration> all = program.declarations();
      return !all.isEmpty() && all.get(all.size() - 1) instanceof Quadratic last ? last : null;
    }

    @Override
    public String describe(LinearProgram program) {
      return "The objective is quadratic";
    }

    /**
     * {@return whether a declaration only serves a quadratic objective, and so limits no point}
     *
     * @param declaration any declaration
     */
    public static boolean isPart(Declaration declaration) {
      return declaration instanceof Quadratic
          || (declaration instanceof Function function
              && function.operator() instanceof Operator.Factor);
    }

    /** {@return the number of entries} */
    public int size() {
      return values.length();
    }

    /**
     * {@return the value at a point}
     *
     * @param point a value for each column
     */
    public double at(double[] point) {
      double sum = 0;
      for (int entry = 0; entry < size(); entry++) {
        sum += values.get(entry) * point[first.get(entry)] * point[second.get(entry)];
      }
      return sum;
    }

    /**
     * Adds the gradient at a point.
     *
     * @param point a value for each column
     * @param gradient a number for each column, which gains the derivative by that column
     */
    public void addGradient(double[] point, double[] gradient) {
      for (int entry = 0; entry < size(); entry++) {
        gradient[first.get(entry)] += values.get(entry) * point[second.get(entry)];
        gradient[second.get(entry)] += values.get(entry) * point[first.get(entry)];
      }
    }
  }
}
