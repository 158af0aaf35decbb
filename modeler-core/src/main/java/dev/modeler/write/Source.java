package dev.modeler.write;

import dev.modeler.engine.CheckedEngine;
import dev.modeler.internal.Declared;
import dev.modeler.reduce.logic.Lowering;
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

/** A model as rows and columns, and the declarations for which the formats have sections. */
final class Source {
  /** The model's own program, whose rows and columns come first in {@link #plain}. */
  final LinearProgram stated;

  /** The program with its functions as rows. Ask this class for its bounds. */
  final LinearProgram plain;

  final BitSet semiContinuous = new BitSet();
  final BitSet switches = new BitSet();
  final Map<Integer, Declared.Indicator> indicatorsByRow = new HashMap<>();
  final SortedMap<Integer, Declared.OrderedSet> setsByRow = new TreeMap<>();

  /** With {@code plainRows}, every declaration becomes rows and binaries. */
  Source(LinearProgram stated, boolean plainRows) {
    this.stated = stated;
    boolean lowers = false;
    for (Declaration declaration : stated.declarations()) {
      if (plainRows || declaration instanceof Declared.Function) {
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
    plain = lowers ? lower(stated, plainRows) : stated;
  }

  /** The program that has a column's bounds: lowering relaxes those of a semi-continuous one. */
  LinearProgram boundsOfColumn(int column) {
    return semiContinuous.get(column) ? stated : plain;
  }

  /** The program that has a row's bounds: lowering frees a conditional one. */
  LinearProgram boundsOfRow(int row) {
    return indicatorsByRow.containsKey(row) ? stated : plain;
  }

  private static LinearProgram lower(LinearProgram stated, boolean all) {
    try {
      return Lowering.exact(
              stated,
              declared -> all || declared instanceof Declared.Function,
              () -> false,
              Source::solve)
          .build();
    } catch (Lowering.Ended ended) {
      throw new UnsupportedOperationException(
          "Writing the model's functions and conditions as rows needs bounds, and "
              + (ended.outcome() == Outcome.INFEASIBLE
                  ? "none can be derived because the model is infeasible."
                  : "the solve to derive them failed.")
              + " Give their variables a min() and a max().",
          ended);
    }
  }

  private static Result solve(Request request) {
    return new CheckedEngine().solve(request, null, false);
  }
}
