package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Mends a start that is not feasible. It frees the columns around the rows that the start breaks,
 * ever more of them, until the best choice for those gives a solution. So most of the start stays.
 */
public final class StartRepair {
  // Few tries reach the whole program, and the first keeps nearly all of the start.
  private static final int FIRST_SIZE = 30;
  private static final int GROWTH = 3;

  // About a tenth of a second for each try, and more on a large program.
  private static final long WORK = 100_000_000;
  private static final long WORK_PER_ENTRY = 500;

  private final PrimalView view;
  private final ConstraintGraph graph;
  private double size = FIRST_SIZE;

  private StartRepair(PrimalView view) {
    this.view = view;
    graph = new ConstraintGraph(view);
  }

  /** Offers a solution near a start, in which NaN is a gap, if a few short searches find one. */
  public static void run(PrimalView view, double[] start) {
    StartRepair repair = new StartRepair(view);
    long work = WORK + WORK_PER_ENTRY * view.program().source.entryCount();
    boolean again = true;
    while (again && view.best() == null) {
      again = repair.size < view.program().integerColumns.length;
      again &= repair.attempt(start, view.meter().work() + work);
    }
  }

  /** Searches once around a point, and returns whether that search was complete. */
  private boolean attempt(double[] start, long endWork) {
    if (!view.domain().propagate()) {
      return false;
    }
    IntPredicate integer = column -> view.program().integer[column];
    IntList seeds = troubled(view, start, endWork);
    BitSet free = new BitSet();
    graph.grow(
        free,
        seeds,
        (int) Math.min(start.length, size + seeds.size()),
        integer,
        ConstraintGraph.Metric.CHEAP,
        start);
    NeighbourhoodSearch.fixOthers(view, free, integer, start, endWork);
    boolean complete =
        Subproblem.solve(
            view, () -> Subproblem.ofDomain(view), part -> part.byTree(view, endWork), endWork);
    view.domain().backtrack(0);
    size *= GROWTH;
    return complete;
  }

  /** The columns that cannot keep their values, and those in use in a row that the start breaks. */
  private static IntList troubled(PrimalView view, double[] start, long endWork) {
    IntegerProgram program = view.program();
    Domain domain = view.domain();
    BitSet troubled = new BitSet();
    NeighbourhoodSearch.fixOthers(view, troubled, column -> true, start, endWork);
    for (int column : program.integerColumns) {
      troubled.set(
          column, !(domain.isFixed(column) && domain.lowers[column] == Math.rint(start[column])));
    }
    domain.backtrack(0);
    for (SparseRow row : view.rows()) {
      if (row.violation(start) > IntegerProgram.TOLERANCE) {
        Arrays.stream(row.columns)
            .filter(column -> start[column] != program.lowers[column])
            .forEach(troubled::set);
      }
    }
    IntList seeds = new IntList();
    troubled.stream().forEach(seeds::add);
    return seeds;
  }
}
