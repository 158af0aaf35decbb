package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.SearchView;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.spi.Outcome;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a first solution by rounding the relaxed one, and then solving for the point nearest to
 * that rounding, in turns (Fischetti, Glover and Lodi, 2005). The rounding propagates (Fischetti
 * and Salvagnin, 2009), and the objective fades out (Achterberg and Berthold, 2007). It goes on at
 * its next turn where it stopped.
 */
final class FeasibilityPump implements Heuristic {
  /** What each round leaves of the weight of the objective. */
  private static final double FADING = 0.5;

  private final SearchView search;
  private final IntegerProgram program;
  private final ScoreOrder order = new ScoreOrder();
  private final Set<Integer> seen = new HashSet<>();

  /** Its own, since it is not confined to the node at which it gets a turn. */
  private final Domain domain;

  private @Nullable Relaxation relaxation;
  private double[] relaxed = {};
  private double costWeight;

  FeasibilityPump(SearchView search) {
    this.search = search;
    program = search.program();
    GlobalBounds global = search.domain().global;
    domain = new Domain(program, global.lowers, global.uppers, search.meter());
    double norm = Math.sqrt(Arrays.stream(program.costs).map(cost -> cost * cost).sum());
    costWeight = norm == 0 ? 0 : Math.sqrt(program.integerColumns.length) / norm;
  }

  @Override
  public boolean run(double[] point, long endWork) {
    if (search.best() != null || !domain.propagate()) {
      relaxation = null;
      return false;
    }
    if (relaxation == null) {
      relaxation = search.copyRelaxation();
      relaxed = point;
    }
    while (true) {
      double[] rounded = round();
      if (search.best() != null || search.meter().work() >= endWork) {
        break;
      }
      costWeight *= FADING;
      relaxation.setCosts(distanceFrom(rounded));
      long before = relaxation.iterations();
      Outcome outcome;
      try {
        outcome = relaxation.solveCarefully(search.countIterations(0));
      } finally {
        search.countIterations(relaxation.iterations() - before);
      }
      if (outcome != Outcome.OPTIMAL) {
        relaxation = null;
        break;
      }
      relaxed = relaxation.values().clone();
      if (Arrays.stream(program.integerColumns)
          .noneMatch(each -> IntegerProgram.isFractional(relaxed[each]))) {
        search.offer(relaxed);
      }
    }
    return true;
  }

  /** Rounds the surest columns first, and offers the result if propagation does not refute it. */
  private double[] round() {

    double[] rounded = relaxed.clone();
    order.clear();
    for (int column : program.integerColumns) {
      rounded[column] = Math.floor(relaxed[column] + search.random().nextDouble(0.3, 0.7));
      order.add(column, -Math.abs(relaxed[column] - rounded[column]));
    }
    order.sort();
    search.meter().add(100L * order.size());
    boolean consistent = true;
    for (int place = 0; place < order.size(); place++) {
      int column = order.get(place);
      rounded[column] =
          Math.max(domain.lowers[column], Math.min(domain.uppers[column], rounded[column]));
      consistent &= domain.isFixed(column) || Fixings.fix(domain, column, rounded[column]);
    }
    domain.backtrack(0);
    if (consistent) {
      search.offer(rounded);
    }
    int hash =
        Arrays.stream(program.integerColumns)
            .map(column -> (int) rounded[column])
            .reduce(0, (sum, each) -> 31 * sum + each);
    // Out of a cycle: the least sure columns go the other way.
    for (int flips = seen.add(hash) ? 0 : Math.min(order.size(), search.random().nextInt(10, 30));
        flips > 0;
        flips--) {
      int column = order.get(order.size() - flips);
      boolean up = relaxed[column] > rounded[column] || rounded[column] == program.lowers[column];
      rounded[column] = Math.min(program.uppers[column], rounded[column] + (up ? 1 : -1));
    }
    return rounded;
  }

  /** A column between its bounds is drawn the way that it was rounded, if that has an end. */
  private double[] distanceFrom(double[] rounded) {
    double[] costs = Arrays.stream(program.costs).map(cost -> costWeight * cost).toArray();
    for (int column : program.integerColumns) {
      boolean atLower = rounded[column] == program.lowers[column];
      if (atLower || rounded[column] == program.uppers[column]) {
        costs[column] += atLower ? 1 : -1;
      } else if (Double.isFinite(program.uppers[column] - program.lowers[column])) {
        costs[column] += 0.1 * (relaxed[column] - rounded[column]);
      }
    }
    return costs;
  }
}
