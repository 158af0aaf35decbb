package dev.modeler.core.format.write;

import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.reduce.logic.Expansion;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A model as rows and columns, and the declarations for which the formats have sections. */
final class ExportedProgram {
  /** The model's own program, whose rows and columns come first in {@link #plain}. */
  final LinearProgram stated;

  /** The program with its functions as rows. Ask this class for its bounds. */
  final LinearProgram plain;

  final BitSet semiContinuous = new BitSet();
  final BitSet switches = new BitSet();
  final Map<Integer, Declared.Indicator> indicatorsByRow = new HashMap<>();
  final SortedMap<Integer, Declared.OrderedSet> setsByRow = new TreeMap<>();

  /**
   * With {@code plainRows}, every declaration but a quadratic objective becomes rows and binaries.
   */
  ExportedProgram(LinearProgram compiled, boolean plainRows) {
    stated = Expansion.forFile(compiled);
    BitSet rowsWithFunctions = rowsWithFunctions(stated);
    // In a file a function is a column that may be bounded on one side only, so a reader could no
    // longer derive the bound that a conditional row needs.
    Predicate<Declaration> replaced =
        declaration ->
            plainRows
                || declaration instanceof Declared.Function
                || (declaration instanceof Declared.Indicator indicator
                    && rowsWithFunctions.get(indicator.row()));
    boolean lowers = false;
    for (Declaration declaration : stated.declarations()) {
      if (replaced.test(declaration) && !(declaration instanceof Declared.Quadratic)) {
        lowers = true;
      } else if (declaration instanceof Declared.SemiContinuous semi) {
        semiContinuous.set(semi.column());
      } else if (declaration instanceof Declared.Indicator indicator) {
        indicatorsByRow.put(indicator.row(), indicator);
        switches.set(indicator.column());
      } else if (declaration instanceof Declared.OrderedSet set) {
        setsByRow.put(set.row(), set);
      }
    }
    plain = lowers ? lower(stated, replaced) : stated;
  }

  /** The program that has a column's bounds: lowering relaxes those of a semi-continuous one. */
  LinearProgram boundsOfColumn(int column) {
    return semiContinuous.get(column) ? stated : plain;
  }

  /** The program that has a row's bounds: lowering frees a conditional one. */
  LinearProgram boundsOfRow(int row) {
    return indicatorsByRow.containsKey(row) ? stated : plain;
  }

  /** A word for each product, factor and resource, whose names are whole expressions. */
  Map<String, String> purposesOfProducts() {
    Map<String, String> words = new HashMap<>();
    for (Declaration declaration : stated.declarations()) {
      if (declaration instanceof Declared.Function function) {
        String name = stated.columnName(function.column());
        if (function.operator() instanceof Operator.Factor) {
          words.put(name, "factor");
        } else if (function.operator() instanceof Operator.Products) {
          words.put(name, "product");
        } else if (function.operator() instanceof Resource resource) {
          words.put(name, resource.kind().word);
        }
      }
    }
    return words;
  }

  private static BitSet rowsWithFunctions(LinearProgram program) {
    BitSet rows = new BitSet();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function) {
        int end = program.columnEnd(function.column());
        for (int entry = program.columnStart(function.column()); entry < end; entry++) {
          rows.set(program.entryRow(entry));
        }
      }
    }
    return rows;
  }

  private static LinearProgram lower(LinearProgram stated, Predicate<Declaration> replaced) {
    try {
      return Lowering.exact(stated, replaced, Stopped.NEVER, ExportedProgram::solve).build();
    } catch (Stopped ended) {
      throw new UnsupportedOperationException(
          "Writing the model's functions and conditions as rows needs bounds, and the solve to derive"
              + " them failed. Give their variables a min() and a max().",
          ended);
    }
  }

  /**
   * An infeasible model must be written too, for another program to examine. Every bound holds for
   * it, so the one at the origin will do, and the rows built on it cannot make it feasible.
   */
  private static Result solve(Request request) {
    Result result = new CheckedEngine().solve(request, null, false);
    return result.outcome() == Outcome.INFEASIBLE
        ? Result.of(Outcome.OPTIMAL).withValues(new double[request.program().columnCount()])
        : result;
  }
}
