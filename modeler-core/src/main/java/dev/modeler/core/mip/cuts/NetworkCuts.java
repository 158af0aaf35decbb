package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.CliqueTable;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.VariableBounds;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.Seeds;
import dev.modeler.core.support.WorkMeter;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Path and cut-set inequalities of fixed-charge networks (Van Roy and Wolsey, 1987), among them the
 * (l, S) inequalities of lot sizing. A set of nodes grows by adding tight rows that cancel an arc.
 * Each sum says that its inflows reach a demand b. Take sums with b₁ < … < bₖ. If the last of them
 * to have all of some chosen arcs closed is the i-th, then the other inflows reach bᵢ, and each
 * later sum has an open arc. So
 *
 * <pre>other inflows + Σᵢ (bᵢ − bᵢ₋₁) · (chosen arcs that are open in sum i) ≥ bₖ,</pre>
 *
 * <p>which is a mixing inequality (Günlük and Pochet, 2001). Any distance of a variable from a
 * bound can serve as a flow, so no network has to be recognised.
 */
final class NetworkCuts implements Separator {
  /** Each row costs a pass over the sum, and a larger set gives a dense cut. */
  private static final int MOST_ROWS = 50;

  /** Multipliers that are further from 1 come from rows that are no balances. */
  private static final double LARGEST_MULTIPLIER = 1e3;

  private static final double LEAST_VIOLATION = 1e-3;

  /** The prices of arcs vary by this share, so that each round grows other sets. */
  private static final double NOISE = 0.3;

  private final SlackForm slackForm;
  private final CutBuilder builder;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private final int programRows;
  private final LinearSum sum;

  /** For each column with flow, its entries in the balances. */
  private final EntryLists links;

  private final ScoreOrder starts = new ScoreOrder();
  private final BitSet inSet = new BitSet();

  // By column: the literal without which it is at its lower bound, and the value of that or +∞.
  private final int[] switches;
  private final double[] openings;

  /** The right side of the sum, which is a lower bound. */
  private double side;

  /** Paths grow along what flows out of the set, and cut sets along what flows in. */
  private double outflowPrice;

  // The last sum: its demand, and its inflows by side, as in a domain.
  private double demand;
  private double magnitude;
  private final IntList inflows = new IntList();

  // The inequality so far. By side: the largest weight of the flow, and the demand on its switch.
  private final IntList mixed = new IntList();
  private final double[] weights;
  private final double[] shares;
  private double mixedDemand;
  private double violation;

  NetworkCuts(CutContext context) {
    slackForm = context.slackForm();
    builder = context.builder();
    meter = context.meter();
    random = Seeds.stream(context.seed(), 4);
    programRows = context.program().rows.size();
    int columns = slackForm.columnCount;
    sum = new LinearSum(columns);
    links = new EntryLists(columns);
    switches = new int[columns];
    openings = new double[columns];
    weights = new double[2 * columns];
    shares = new double[2 * columns];
  }

  @Override
  public void separate(SolvedRelaxation relaxation, long budget) {
    if (findSwitches()) {
      findBalances();
      long end = meter.work() + budget;
      for (int place = 0; place < starts.size() && meter.work() < end; place++) {
        grow(starts.get(place), 1);
        grow(starts.get(place), -1);
        meter.poll();
      }
    }
  }

  /** Returns whether any flow has a switch that is only partly open. */
  private boolean findSwitches() {
    VariableBounds bounds = slackForm.variableUppers;
    boolean any = false;
    for (int column = 0; column < openings.length; column++) {
      int entry = bounds.nearest(column);
      double lower = slackForm.lowers[column];
      openings[column] = Double.POSITIVE_INFINITY;
      if (entry != VariableBounds.NONE
          && bounds.constant(entry) + Math.min(0, bounds.slope(entry)) <= lower) {
        switches[column] = CliqueTable.literal(bounds.binary(entry), bounds.slope(entry) > 0);
        openings[column] = CliqueTable.value(switches[column], slackForm.values);
        any |= IntegerProgram.isFractional(openings[column]);
      }
    }
    meter.add(4L * openings.length);
    return any;
  }

  /** A balance is a tight row with two or more columns that are not binary. */
  private void findBalances() {
    links.clear();
    starts.clear();
    for (int index = 0; index < programRows; index++) {
      SparseRow row = slackForm.rows[index];
      int flows = 0;
      for (int entry = 0;
          entry < row.columns.length && slackForm.slack(index) <= SlackForm.TOLERANCE;
          entry++) {
        flows += isFlow(row.columns[entry]) ? 1 : 0;
      }
      for (int entry = 0; flows > 1 && entry < row.columns.length; entry++) {
        if (isFlow(row.columns[entry])
            && slackForm.simpleDistance(row.columns[entry]) > SlackForm.TOLERANCE) {
          links.add(row.columns[entry], index, row.values[entry]);
        }
      }
      if (flows > 1) {
        starts.add(index, random.nextDouble());
      }
      meter.add(4L * row.columns.length);
    }
    starts.sort();
  }

  private boolean isFlow(int column) {
    return !slackForm.integer[column] || slackForm.uppers[column] - slackForm.lowers[column] > 1;
  }

  private void grow(int start, int sign) {
    sum.clear();
    inSet.clear();
    side = 0;
    magnitude = 0;
    if (!isUsable(start, sign)) {
      return;
    }
    outflowPrice = random.nextBoolean() ? 10 : 0.1;
    add(start, sign);
    for (int rows = 1; readSum() && (demand > 0 || rows > 1); rows++) {
      mix();
      if (rows == MOST_ROWS || !cancelDearestArc()) {
        break;
      }
    }
    emit();
  }

  /** Whether a multiple of a row is tight as a lower bound. */
  private boolean isUsable(int index, double multiplier) {
    SparseRow row = slackForm.rows[index];
    return row.lower == row.upper
        || slackForm.isNearerUpper(slackForm.columnCount + index) == multiplier < 0;
  }

  private void add(int index, double multiplier) {
    SparseRow row = slackForm.rows[index];
    double term = multiplier * (multiplier > 0 ? row.lower : row.upper);
    sum.add(row, multiplier);
    side += term;
    magnitude += Math.abs(term);
    inSet.set(index);
    meter.add(3L * row.columns.length);
  }

  /** Measures each column from its nearer bound. Returns false if one has none. */
  private boolean readSum() {
    demand = side;
    inflows.truncate(0);
    for (int place = 0; place < sum.size(); place++) {
      int column = sum.index(place);
      double coefficient = sum.get(column);
      if (coefficient != 0) {
        boolean upper = isFromUpper(column);
        double term = coefficient * (upper ? slackForm.uppers : slackForm.lowers)[column];
        demand -= term;
        magnitude = Math.max(magnitude, Math.abs(term));
        if (upper == coefficient < 0) {
          inflows.add(Domain.sideOf(column, coefficient));
        }
      }
    }
    meter.add(12L * sum.size());
    return Double.isFinite(demand);
  }

  private boolean isFromUpper(int column) {
    return slackForm.uppers[column] - slackForm.values[column] <= SlackForm.TOLERANCE
        || slackForm.lowers[column] == Double.NEGATIVE_INFINITY;
  }

  /** Takes the last sum into the inequality, or in its place, if that adds to the violation. */
  private void mix() {
    double step = demand - mixedDemand;
    double alone = demand;
    double together = violation + step;
    for (int place = 0; place < inflows.size(); place++) {
      int flow = inflows.get(place);
      double weight = Math.abs(sum.get(flow >> 1));
      alone -= cost(flow, weight, demand);
      together -=
          cost(flow, Math.max(weight, weights[flow]), shares[flow] + step)
              - cost(flow, weights[flow], shares[flow]);
    }
    meter.add(12L * inflows.size());
    boolean joins = mixedDemand > 0 && step > 0 && together > Math.max(alone, violation);
    if (!joins && (demand <= 0 || (mixedDemand > 0 && alone <= violation))) {
      return;
    }
    if (!joins) {
      emit();
    }
    for (int place = 0; place < inflows.size(); place++) {
      int flow = inflows.get(place);
      if (weights[flow] == 0) {
        mixed.add(flow);
      }
      weights[flow] = Math.max(weights[flow], Math.abs(sum.get(flow >> 1)));
      shares[flow] += demand - mixedDemand;
    }
    mixedDemand = demand;
    violation = joins ? together : alone;
  }

  private double cost(int flow, double weight, double share) {
    return isSwitched(flow, weight, share) ? share * opening(flow) : weight * distance(flow);
  }

  private boolean isSwitched(int flow, double weight, double share) {
    return share * opening(flow)
        <= weight * distance(flow) + (distance(flow) <= 0 ? 0 : 1e-9 * share);
  }

  /** An integer is its own switch, since it leaves its bound by at least 1. */
  private double opening(int flow) {
    return hasSwitch(flow)
        ? openings[flow >> 1]
        : slackForm.integer[flow >> 1] ? distance(flow) : Double.POSITIVE_INFINITY;
  }

  private boolean hasSwitch(int flow) {
    return !Domain.isUpper(flow) && openings[flow >> 1] < Double.POSITIVE_INFINITY;
  }

  private double distance(int flow) {
    return Math.max(0, Domain.signed(flow, slackForm.values[flow >> 1] - bound(flow)));
  }

  private double bound(int flow) {
    return (Domain.isUpper(flow) ? slackForm.uppers : slackForm.lowers)[flow >> 1];
  }

  /**
   * Adds the row at the other end of the arc that takes most from the violation, if there is one.
   */
  private boolean cancelDearestArc() {
    double dearest = 0;
    int bestRow = -1;
    double bestMultiplier = 0;
    for (int place = 0; place < sum.size(); place++) {
      int column = sum.index(place);
      double coefficient = sum.get(column);
      int link = coefficient == 0 ? EntryLists.END : links.first(column);
      double price =
          link == EntryLists.END
              ? 0
              : (1 + NOISE * random.nextDouble())
                  * (coefficient > 0
                      ? cost(2 * column, coefficient, Math.max(demand, 1e-6))
                      : outflowPrice * -coefficient * distance(2 * column));
      for (; link != EntryLists.END && price > dearest; link = links.next(link)) {
        double multiplier = -coefficient / links.value(link);
        double size = Math.abs(multiplier);
        if (!inSet.get(links.index(link))
            && Math.max(size, 1 / size) <= LARGEST_MULTIPLIER
            && isUsable(links.index(link), multiplier)) {
          dearest = price;
          bestRow = links.index(link);
          bestMultiplier = multiplier;
        }
        meter.add(6);
      }
    }
    meter.add(6L * sum.size());
    if (bestRow >= 0) {
      add(bestRow, bestMultiplier);
    }
    return bestRow >= 0;
  }

  /** Offers the inequality if it is violated, and clears it. */
  private void emit() {
    boolean violated = mixedDemand > 0 && violation > LEAST_VIOLATION * mixedDemand;
    builder.start(-mixedDemand);
    builder.inherit(magnitude * inSet.cardinality());
    while (mixed.size() > 0) {
      int flow = mixed.removeLast();
      boolean switched = isSwitched(flow, weights[flow], shares[flow]);
      double weight = switched ? shares[flow] : weights[flow];
      if (violated && switched && hasSwitch(flow)) {
        boolean complement = CliqueTable.isComplement(switches[flow >> 1]);
        builder.add(CliqueTable.column(switches[flow >> 1]), complement ? weight : -weight);
        builder.addConstant(complement ? -weight : 0);
      } else if (violated) {
        builder.add(flow >> 1, Domain.signed(flow, -weight));
        builder.addConstant(Domain.signed(flow, weight) * bound(flow));
      }
      weights[flow] = 0;
      shares[flow] = 0;
    }
    mixedDemand = 0;
    if (violated) {
      builder.finish();
    }
  }
}
