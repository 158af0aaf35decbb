package dev.modeler.core.presolve;

import java.util.ArrayList;
import java.util.List;

/**
 * Merges or fixes columns that are multiples of each other (Andersen and Andersen, 1995).
 *
 * <p>Such columns supply the same thing, each at its own price. Those of equal price become one
 * column, a {@link MergedVariables}. If one can supply without limit, all dearer ones supply as
 * little as they can; if one can take back without limit, all cheaper ones supply as much as they
 * can. Integer columns merge only with their like, and replace only whole multiples of themselves.
 */
record ParallelColumns(int kept, int gone, MergedVariables merger) implements Undo {

  /**
   * A column that supplies {@code scale} units for each of its own, at a price per unit, in steps
   * if it is integer.
   */
  private record Offer(int column, double scale, double price, double step)
      implements Comparable<Offer> {
    @Override
    public int compareTo(Offer other) {
      int order = Double.compare(price, other.price);
      return order != 0 ? order : Double.compare(step, other.step);
    }
  }

  static void sweep(WorkingProgram problem) {
    ParallelLines classes = new ParallelLines(problem.columns, problem.rows.count(), problem.meter);
    List<Offer> offers = new ArrayList<>();
    for (int leader = 0; leader < problem.columns.count(); leader++) {
      if (classes.leads(leader)) {
        offers.clear();
        for (int column = leader; column >= 0; column = classes.next(column)) {
          double scale = classes.scale(column);
          double step = problem.integer[column] ? Math.abs(scale) : 0;
          offers.add(new Offer(column, scale, problem.cost[column] / scale, step));
        }
        offers.sort(null);
        mergeEqualPrices(problem, offers);
        fixOutbid(problem, offers, 1);
        fixOutbid(problem, offers, -1);
      }
    }
  }

  private static void mergeEqualPrices(WorkingProgram problem, List<Offer> offers) {
    Offer kept = offers.get(0);
    for (Offer offer : offers.subList(1, offers.size())) {
      if (EditableMatrix.sum(offer.price, -kept.price) != 0) {
        kept = offer;
        continue;
      }
      MergedVariables merger =
          new MergedVariables(
              problem.columnBounds(kept.column),
              problem.columnBounds(offer.column),
              offer.scale / kept.scale);
      if (kept.step != offer.step) {
        kept = offer;
      } else if (merger.keepsVertices()) {
        problem.removeColumn(offer.column);
        problem.redefined.set(kept.column);
        problem.setColumnBounds(kept.column, merger.bounds());
        problem.push(new ParallelColumns(kept.column, offer.column, merger));
      }
    }
  }

  /** Walks up (direction 1) or down (−1) the prices, and fixes all beyond an unlimited offer. */
  private static void fixOutbid(WorkingProgram problem, List<Offer> offers, int direction) {
    Offer unlimited = null;
    for (int step = 0; step < offers.size(); step++) {
      Offer offer = offers.get(direction > 0 ? step : offers.size() - 1 - step);
      if (problem.columnRemoved[offer.column]) {
        continue;
      }
      int more = offer.scale > 0 ? direction : -direction;
      if (unlimited == null) {
        unlimited = isUnlimited(problem, offer.column, more) ? offer : null;
      } else if (EditableMatrix.sum(offer.price, -unlimited.price) != 0
          && canReplace(unlimited, offer)) {
        FixedColumn.fix(problem, offer.column, Bounds.side(-more));
      }
    }
  }

  /** A bound that is only just implied may hold a dual, which matters only without integers. */
  private static boolean isUnlimited(WorkingProgram problem, int column, int direction) {
    return problem.mixed
        ? ImpliedBounds.isImplied(problem, column, direction)
        : ImpliedBounds.isUnreachable(problem, column, direction);
  }

  private static boolean canReplace(Offer taker, Offer giver) {
    return taker.step == 0 || (giver.step != 0 && Integrality.isWhole(giver.step / taker.step));
  }

  @Override
  public void project(double[] values) {
    values[kept] += merger.scale() * values[gone];
  }

  @Override
  public void undo(PostsolveSolution solution) {
    MergedVariables.Shares shares =
        merger.share(solution.values[kept], solution.columnStatus[kept]);
    solution.values[kept] = shares.kept();
    solution.columnStatus[kept] = shares.keptStatus();
    solution.values[gone] = shares.gone();
    solution.columnStatus[gone] = shares.goneStatus();
    solution.reducedCosts[gone] = merger.scale() * solution.reducedCosts[kept];
  }
}
