package dev.modeler.core.explain.ranging;

import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.BitSet;

/**
 * The linear program that is left of a model's program when its choices are held, with its optimum.
 * The first columns and rows are those of the source.
 */
public final class RangedProgram {
  private final LinearProgram plain;
  private final Optimum optimum;
  private final BitSet heldColumns = new BitSet();
  private final BitSet heldRows = new BitSet();
  private final BitSet rowsWithFunctions = new BitSet();

  /** Holds the choices of a feasible point, given the optimum with them in the source's terms. */
  public RangedProgram(LinearProgram source, double[] point, Result result) {
    boolean declares = !source.declarations().isEmpty();
    plain =
        declares || source.hasIntegers()
            ? Lowering.around(source, point, /* prefersLinear= */ true, Stopped.NEVER).build()
            : source;
    Result whole = declares ? withHiddenRows(result) : result;
    Basis basis = whole.basis().filter(this::fits).orElse(null);
    optimum = new Optimum(plain, whole.values().orElseThrow(), whole.duals().orElseThrow(), basis);
    for (int column = 0; column < source.columnCount(); column++) {
      heldColumns.set(
          column,
          source.isInteger(column)
              || source.columnLower(column) != plain.columnLower(column)
              || source.columnUpper(column) != plain.columnUpper(column));
    }
    for (Declaration declaration : source.declarations()) {
      if (declaration instanceof Declared.SemiContinuous variable) {
        heldColumns.set(variable.column());
      } else if (declaration instanceof Declared.OrderedSet set) {
        heldRows.set(set.row());
      } else if (declaration instanceof Declared.Indicator rule) {
        heldRows.set(rule.row(), point[rule.column()] != rule.value());
      } else if (declaration instanceof Declared.Function function) {
        int column = function.column();
        for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
          rowsWithFunctions.set(source.entryRow(entry));
        }
      }
    }
    rowsWithFunctions.stream()
        .filter(row -> source.rowUpper(row) == Double.POSITIVE_INFINITY)
        .filter(row -> source.rowLower(row) == Double.NEGATIVE_INFINITY)
        .forEach(heldRows::set);
  }

  /** Returns the optimum. */
  public Optimum optimum() {
    return optimum;
  }

  /** Returns the line of a row. */
  public int lineOf(int row) {
    return plain.columnCount() + row;
  }

  /** Returns whether a choice sets the bounds of a column. */
  public boolean holdsColumn(int column) {
    return heldColumns.get(column);
  }

  /** Returns whether a row has a function, which is then modelled only for the bounds it has. */
  public boolean boundsFunction(int row) {
    return rowsWithFunctions.get(row);
  }

  /** Returns whether a row is switched off, stands for a set, or has a function and no bound. */
  public boolean holdsRow(int row) {
    return heldRows.get(row);
  }

  /** A result lacks the duals of the rows that stand for functions. Its basis yields them. */
  private Result withHiddenRows(Result result) {
    Request request = Request.of(plain);
    request = result.basis().filter(this::fits).map(request::withStart).orElse(request);
    Result whole = new CheckedEngine().solve(request, null, true);
    if (whole.outcome() != Outcome.OPTIMAL) {
      throw new IllegalStateException(
          "Rounding errors keep the ranges from being found. Look at ModelCheck.of(model).");
    }
    return whole;
  }

  private boolean fits(Basis basis) {
    return basis.columnCount() == plain.columnCount() && basis.rowCount() == plain.rowCount();
  }
}
