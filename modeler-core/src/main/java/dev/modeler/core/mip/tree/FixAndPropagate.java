package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.tree.NodeSolver.NodeStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Fixes the integer columns one by one near their relaxed values and propagates, so that later ones
 * make up for earlier ones (Gamrath, Berthold, Heinz and Winkler, 2019). One solve then settles the
 * continuous columns.
 */
final class FixAndPropagate implements Heuristic {
  private final NodeSolver nodeSolver;
  private final Domain domain;
  private final LockCounts locks;

  FixAndPropagate(NodeSolver nodeSolver, LockCounts locks) {
    this.nodeSolver = nodeSolver;
    this.locks = locks;
    domain = nodeSolver.domain;
  }

  @Override
  public boolean run(double[] point, long endWork) {
    IntegerProgram program = nodeSolver.program;
    int level = domain.level();
    nodeSolver.save();
    if (!fixAll(point, endWork)) {
      domain.backtrack(level);
    } else if (program.integerColumns.length == program.columnCount()) {
      nodeSolver.incumbent.offer(domain.lowers);
      domain.backtrack(level);
    } else {
      if (nodeSolver.solve(Diving.MOST_PIVOTS) == NodeStatus.SOLVED) {
        nodeSolver.incumbent.offer(nodeSolver.relaxation.values());
      }
      nodeSolver.returnTo(level);
    }
    return true;
  }

  /** Columns in use go first: a choice implies much, and a refusal little until it is too late. */
  private boolean fixAll(double[] point, long endWork) {
    int[] integers = nodeSolver.program.integerColumns;
    List<Integer> used = new ArrayList<>();
    for (int column : integers) {
      if (point[column] > domain.lowers[column] + IntegerProgram.TOLERANCE) {
        used.add(column);
      }
    }
    used.sort(Comparator.comparingDouble(column -> domain.lowers[column] - point[column]));
    nodeSolver.meter.add(2L * integers.length + 50L * used.size());
    for (int place = 0; place < used.size() + integers.length; place++) {
      int column = place < used.size() ? used.get(place) : integers[place - used.size()];
      if (!domain.isFixed(column)
          && (nodeSolver.meter.work() > endWork || !fixNear(column, point[column]))) {
        return false;
      }
    }
    return true;
  }

  private boolean fixNear(int column, double value) {
    double rounded =
        locks.favourUp(column, value)
            ? Math.ceil(value - IntegerProgram.TOLERANCE)
            : Math.floor(value + IntegerProgram.TOLERANCE);
    double whole = Math.max(domain.lowers[column], Math.min(domain.uppers[column], rounded));
    boolean below =
        whole == domain.uppers[column] || (value < whole && whole > domain.lowers[column]);
    return fix(column, whole) || fix(column, below ? whole - 1 : whole + 1);
  }

  private boolean fix(int column, double value) {
    domain.push();
    if (domain.fix(column, value) && domain.propagate()) {
      return true;
    }
    domain.backtrack(domain.level() - 1);
    return false;
  }
}
