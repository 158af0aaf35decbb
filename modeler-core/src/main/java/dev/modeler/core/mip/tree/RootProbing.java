package dev.modeler.core.mip.tree;

import dev.modeler.core.mip.cuts.Separation;

/**
 * Tries both values of binary columns at the root. A value that propagation refutes fixes the
 * column; the bounds that the others imply are the raw material of clique and implied-bound cuts.
 */
final class RootProbing {
  private static final int WORK_PER_ENTRY = 200;

  private RootProbing() {}

  /** Returns false if no point is left. */
  static boolean run(NodeSolver nodeSolver, Separation separation) {
    Domain domain = nodeSolver.domain;
    long end =
        nodeSolver.meter.work() + (long) WORK_PER_ENTRY * nodeSolver.program.source.entryCount();
    int[] fractionals = new int[nodeSolver.program.integerColumns.length];
    int count = nodeSolver.fractionals(fractionals);
    for (int place = 0;
        place < count + fractionals.length && nodeSolver.meter.work() < end;
        place++) {
      int column =
          place < count ? fractionals[place] : nodeSolver.program.integerColumns[place - count];
      for (int value = 0;
          value <= 1 && domain.lowers[column] == 0 && domain.uppers[column] == 1;
          value++) {
        if (!probe(domain, separation, column, value)
            && !(domain.fix(column, 1 - value) && domain.propagate())) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean probe(Domain domain, Separation separation, int column, int value) {
    domain.push();
    boolean possible = domain.fix(column, value) && domain.propagate();
    for (int change = 1; possible && change < domain.changes(); change++) {
      int implied = domain.changedColumn(change);
      boolean upper = domain.changedUpper(change);
      double bound = (upper ? domain.uppers : domain.lowers)[implied];
      separation.addImplication(column, value == 1, implied, upper, bound);
    }
    domain.backtrack(0);
    return possible;
  }
}
