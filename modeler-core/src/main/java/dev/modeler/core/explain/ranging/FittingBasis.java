package dev.modeler.core.explain.ranging;

import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import java.util.function.IntPredicate;

/**
 * Finds a basis for an optimal point without moving the point, by the exchanges of Megiddo's "On
 * finding primal- and dual-optimal bases". Lines between their bounds enter wherever they can, and
 * then lines with a reduced cost leave wherever they can. If the values and the duals are both
 * vertices, the basis yields exactly them. A basis that does so already is kept.
 */
final class FittingBasis {
  /** A basis that fits the point less well is better than one that is nearly singular. */
  private static final double LEAST_PIVOT = 1e-7;

  private static final int NONE = -1;

  private FittingBasis() {}

  /** Starts from the lines that are said to be basic, however many they are. */
  static BasisTableau basisFor(
      ScaledProgram program, PrimalDualPoint point, IntPredicate saidBasic) {
    int[] heading = guess(program, saidBasic);
    BasisTableau tableau = new BasisTableau(program, heading, new WorkMeter(Stopped.NEVER));
    boolean changed = false;
    for (int line = 0; line < program.lines; line++) {
      // The second try follows a fresh factorisation.
      for (int tries = 0; tries < 2 && fitsIn(tableau, point, line); tries++) {
        tableau.loadColumn(line);
        int position = largest(tableau.column, at -> !point.isBetweenBounds(heading[at]));
        if (position == NONE) {
          break;
        }
        tableau.loadRow(heading[position]);
        changed |= exchange(tableau, heading[position], line);
      }
    }
    for (int line = 0; line < program.lines; line++) {
      for (int tries = 0; tries < 2 && fitsOut(tableau, point, line); tries++) {
        tableau.loadRow(line);
        int entering = largest(tableau.row, other -> point.reducedCosts[other] == 0);
        if (entering == NONE) {
          break;
        }
        tableau.loadColumn(entering);
        changed |= exchange(tableau, line, entering);
      }
    }
    if (changed) {
      tableau.factorize();
    }
    return tableau;
  }

  private static boolean fitsIn(BasisTableau tableau, PrimalDualPoint point, int line) {
    return !tableau.isBasic(line) && point.isBetweenBounds(line);
  }

  private static boolean fitsOut(BasisTableau tableau, PrimalDualPoint point, int line) {
    return tableau.isBasic(line) && point.reducedCosts[line] != 0;
  }

  private static boolean exchange(BasisTableau tableau, int leaving, int entering) {
    boolean confirmed = tableau.confirms(leaving, entering);
    if (confirmed) {
      tableau.exchange(leaving, entering);
    }
    return confirmed;
  }

  /** Each row that is not basic yields its position to a column, for as long as there are any. */
  private static int[] guess(ScaledProgram program, IntPredicate saidBasic) {
    int[] heading = new int[program.rows];
    int column = 0;
    for (int row = 0; row < program.rows; row++) {
      while (column < program.columns && !saidBasic.test(column)) {
        column++;
      }
      int logical = program.columns + row;
      heading[row] = saidBasic.test(logical) || column == program.columns ? logical : column++;
    }
    return heading;
  }

  private static int largest(SparseVector vector, IntPredicate eligible) {
    int best = NONE;
    double bestSize = LEAST_PIVOT;
    for (int place = 0; place < vector.count; place++) {
      int index = vector.indices[place];
      if (Math.abs(vector.values[index]) > bestSize && eligible.test(index)) {
        best = index;
        bestSize = Math.abs(vector.values[index]);
      }
    }
    return best;
  }
}
