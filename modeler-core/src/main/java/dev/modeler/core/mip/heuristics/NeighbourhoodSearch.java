package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Inequality;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.mip.heuristics.Neighbourhoods.Neighbourhood;
import dev.modeler.core.mip.heuristics.Neighbourhoods.Treatment;
import dev.modeler.core.support.IntList;
import dev.modeler.spi.LinearProgram;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Adaptive large-neighbourhood search (Hendel, 2022): fixes most columns at the best solution and
 * searches among the rest, by branch and cut or by clauses. A {@link Bandit} picks the kind of
 * neighbourhood. The share that a kind leaves free grows after a search that ran to its end, and
 * shrinks after one that did not.
 */
final class NeighbourhoodSearch implements Heuristic {
  // A first neighbourhood is small, since a search that is too easy costs little.
  private static final double FIRST_SHARE = 0.2;
  private static final double FIRST_SIZE = 200;

  /** A share changes by a factor that falls with its tries towards this. */
  private static final double LEAST_FACTOR = 1.15;

  // A search that ends within this part of its work was far too small.
  private static final double EASY = 0.15;
  private static final double FACTOR_IF_EASY = 1.7;

  /** If even so few free columns are too many, it is the continuous ones that need more work. */
  private static final int FEWEST_FREE = 10;

  /** A longer search would hold up the tree and the other heuristics. */
  private static final double MOST_PATIENCE = 20;

  private final PrimalView view;
  private final boolean byClauses;
  private final Neighbourhoods neighbourhoods;
  private final List<Neighbourhood> kinds;
  private final Bandit bandit;
  private final double[] shares;
  private final int[] tries;

  /** A kind starts from what the last one like it has learnt. */
  private final Map<Treatment, Double> lastShares = new EnumMap<>(Treatment.class);

  /** The multiple of a turn's work that a search may take. */
  private double patience;

  /** The work of the last search, without that of choosing, fixing and checking. */
  private long searchWork;

  NeighbourhoodSearch(PrimalView view, boolean byClauses) {
    this.view = view;
    this.byClauses = byClauses;
    neighbourhoods = new Neighbourhoods(view);
    kinds =
        neighbourhoods.all().stream()
            .filter(kind -> !byClauses || kind.treatment() != Treatment.PROXIMITY)
            .toList();
    bandit = new Bandit(kinds.stream().mapToDouble(Neighbourhood::weight).toArray());
    shares = new double[kinds.size()];
    tries = new int[kinds.size()];
    // Clauses need no presolve and no root, and settle a neighbourhood soon or never.
    patience = byClauses ? 0.5 : 1;
  }

  @Override
  public boolean run(double[] relaxed, long endWork) {
    long start = view.meter().work();
    long allowed = (long) (patience * (endWork - start));
    view.domain().setCutoff(view.cutoff());
    if (!view.domain().propagate() || view.program().integerColumns.length == 0) {
      return false;
    }
    neighbourhoods.relaxed = relaxed;
    for (int passes = 0; passes < 2 * kinds.size(); passes++) {
      int arm = bandit.choose();
      Neighbourhood kind = kinds.get(arm);
      double objective = view.bestObjective();
      String outer = view.workAs("");
      view.workAs(outer + " (" + kind.name() + ")");
      boolean tried = search(arm, kind, start + allowed);
      view.workAs(outer);
      if (tried) {
        bandit.record(
            arm,
            view.meter().work() - start,
            view.bestObjective() < objective ? objective - view.bestObjective() : 0);
        return true;
      }
      bandit.pass(arm, allowed / 4);
    }
    return false;
  }

  private boolean search(int arm, Neighbourhood kind, long endWork) {
    double[] centre =
        kind.treatment() == Treatment.FIX_RELAXED
            ? neighbourhoods.relaxed
            : view.guides().isEmpty() ? new double[0] : view.guides().get(0);
    if (centre.length == 0 || (kind.treatment() == Treatment.PROXIMITY && view.best() == null)) {
      return false;
    }
    long allowed = endWork - view.meter().work();
    neighbourhoods.centre = centre;
    IntPredicate fixable =
        kind.treatment() == Treatment.FIX_USED ? neighbourhoods::isUsed : neighbourhoods::isOpen;
    int count = neighbourhoods.count(fixable);
    if (tries[arm] == 0 && lastShares.containsKey(kind.treatment())) {
      shares[arm] = lastShares.get(kind.treatment());
    } else if (tries[arm] == 0) {
      shares[arm] =
          Math.min(
              FIRST_SHARE,
              FIRST_SIZE
                  / (neighbourhoods.count(neighbourhoods::isOpen) + 1.0)
                  * (kind.treatment() == Treatment.FIX_USED ? 3 : 1));
    }
    BitSet free = kind.choice().choose(shares[arm]);
    if (free == null) {
      return false;
    }
    fixOthers(view, free, fixable, centre, endWork);

    double objective = view.bestObjective();

    boolean complete =
        Subproblem.solve(
            view,
            () -> Subproblem.ofDomain(view),
            part -> counted(part, kind, centre, endWork),
            endWork);
    view.domain().backtrack(0);
    double factor = Math.max(LEAST_FACTOR, 1 + 0.8 / Math.sqrt(++tries[arm]));
    factor = complete && searchWork < EASY * allowed ? Math.max(factor, FACTOR_IF_EASY) : factor;
    if (complete) {
      shares[arm] = Math.min(shares[arm] * factor, (shares[arm] + (factor - 1)) / factor);
    } else if (view.bestObjective() == objective) {
      patience *=
          shares[arm] * count < FEWEST_FREE && !byClauses && kind.treatment() == Treatment.FIX_ALL
              ? factor
              : 1;
      patience = Math.min(patience, MOST_PATIENCE);
      shares[arm] = Math.max(shares[arm] / factor, 1.0 / (count + 1));
    }
    lastShares.put(kind.treatment(), shares[arm]);
    return true;
  }

  /** Fixes, in a random order, the columns that pass a test and are not free. */
  static void fixOthers(
      PrimalView view, BitSet free, IntPredicate fixable, double[] centre, long endWork) {
    IntList fixed = new IntList();
    for (int column : view.program().integerColumns) {
      if (!free.get(column) && fixable.test(column)) {
        fixed.add(column);
        int other = view.random().nextInt(fixed.size());
        fixed.set(fixed.size() - 1, fixed.get(other));
        fixed.set(other, column);
      }
    }
    Fixings.fixAll(view, fixed, centre, endWork);
  }

  private PrimalView.Finding counted(
      Subproblem part, Neighbourhood kind, double[] centre, long endWork) {
    long before = view.meter().work();
    PrimalView.Finding found = solve(part, kind, centre, endWork);
    searchWork = view.meter().work() - before;
    return found;
  }

  private PrimalView.Finding solve(
      Subproblem part, Neighbourhood kind, double[] centre, long endWork) {
    if (kind.treatment() == Treatment.PROXIMITY) {
      return view.search(
          nearestBetter(part, centre),
          part.origins,
          Double.POSITIVE_INFINITY,
          Subproblem.MOST_NODES,
          endWork);
    }
    if (!byClauses) {
      return part.byTree(view, endWork);
    }
    ClauseSolver solver = new ClauseSolver(part.program, view.meter(), view.random());
    solver.follow(part.project(centre), view.cutoff());
    return solver.solve(endWork, false);
  }

  /** The objective becomes a row that asks for a clear gain, and each change costs one. */
  private LinearProgram nearestBetter(Subproblem part, double[] centre) {
    ProgramCopy copy = new ProgramCopy(part.program);
    Inequality costs = Inequality.ofDense(copy.costs, 0, false);
    double gain =
        Math.abs(view.bestObjective()) * StrictMath.pow(10, view.random().nextDouble(-4, -1.5));
    double limit = Math.min(view.cutoff(), view.bestObjective() - gain) - part.program.offset();
    copy.withoutObjective();
    for (int column = 0; column < part.origins.length; column++) {
      double value = centre[part.origins[column]];
      if (part.program.isInteger(column)) {
        copy.costs[column] =
            value <= copy.lowers[column] ? 1 : value >= copy.uppers[column] ? -1 : 0;
      }
    }
    return copy.buildWith(
        List.of(new SparseRow(costs.columns, costs.values, Double.NEGATIVE_INFINITY, limit)));
  }
}
