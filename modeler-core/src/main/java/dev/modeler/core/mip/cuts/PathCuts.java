package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.VariableBounds;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.Seeds;
import dev.modeler.core.support.WorkMeter;
import java.util.SplittableRandom;

/**
 * Cuts single rows, and sums of rows along paths (Marchand and Wolsey, 2001). Each step adds a
 * tight row to eliminate the continuous column that lies farthest from its bounds.
 */
final class PathCuts implements Separator {
  // Longer, steeper or slacker sums give dense cuts that are seldom violated.
  private static final int LONGEST_PATH = 6;
  private static final double LARGEST_MULTIPLIER = 1e5;
  private static final double LARGEST_START_SLACK = 0.3;

  private final SlackForm slackForm;
  private final EquationCuts equation;
  private final WorkMeter meter;
  private final int programRows;
  private final SplittableRandom random;
  private final ScoreOrder starts = new ScoreOrder();
  private final IntList path = new IntList();

  /** For each continuous column strictly within its bounds, its entries in the tight rows. */
  private final EntryLists links;

  /** The distance of each such column from its bounds; zero for the other columns. */
  private final double[] distances;

  /** Whether each column is a fractional integer or rests on a bound that one controls. */
  private final boolean[] fractional;

  /** The number of linking columns in each row. */
  private int[] linkCounts = {};

  PathCuts(CutContext context) {
    slackForm = context.slackForm();
    equation = context.equation();
    programRows = context.program().rows.size();
    meter = context.meter();
    random = Seeds.stream(context.seed(), 2);
    links = new EntryLists(slackForm.columnCount);
    distances = new double[slackForm.columnCount];
    fractional = new boolean[slackForm.columnCount];
  }

  @Override
  public void separate(SolvedRelaxation relaxation, long budget) {
    classifyColumns();
    indexRows();
    long end = meter.work() + budget;
    for (int place = 0; place < starts.size() && meter.work() < end; place++) {
      follow(starts.get(place));
      meter.poll();
    }
  }

  private void classifyColumns() {
    for (int column = 0; column < slackForm.columnCount; column++) {
      boolean integer = slackForm.integer[column];
      double distance = integer ? 0 : slackForm.boundDistance(column);
      distances[column] = distance > SlackForm.TOLERANCE ? distance : 0;
      fractional[column] =
          (integer && IntegerProgram.isFractional(slackForm.values[column]))
              || isControlled(column, slackForm.variableLowers)
              || isControlled(column, slackForm.variableUppers);
    }
    meter.add(3L * slackForm.columnCount);
  }

  private boolean isControlled(int column, VariableBounds bounds) {
    int entry = bounds.nearest(column);
    return entry != VariableBounds.NONE
        && IntegerProgram.isFractional(slackForm.values[bounds.binary(entry)]);
  }

  private void indexRows() {
    links.clear();
    starts.clear();
    linkCounts = new int[slackForm.rowCount];
    for (int index = 0; index < slackForm.rowCount; index++) {
      double slack = slackForm.slack(index);
      boolean tight = slack <= SlackForm.TOLERANCE;
      if (!tight && (index >= programRows || slack > LARGEST_START_SLACK)) {
        continue;
      }
      SparseRow row = slackForm.rows[index];
      boolean promising = false;
      for (int entry = 0; entry < row.columns.length; entry++) {
        int column = row.columns[entry];
        promising |= fractional[column];
        if (tight && distances[column] > 0) {
          links.add(column, index, row.values[entry]);
          linkCounts[index]++;
        }
      }
      meter.add(row.columns.length);
      if (promising || linkCounts[index] > 0) {
        starts.add(index, random.nextDouble() - (index < programRows ? 0 : 1) - (tight ? 0 : 1));
      }
    }
    starts.sort();
  }

  private void follow(int start) {
    equation.clear();
    equation.add(start, 1);
    path.truncate(0);
    path.add(start);
    boolean tight = slackForm.slack(start) <= SlackForm.TOLERANCE;
    if (!tight) {
      equation.separate(slackForm.isNearerUpper(slackForm.columnCount + start) ? 1 : -1);
      return;
    }
    do {
      boolean found = equation.separate(1);
      found |= equation.separate(-1);
      if (found) {
        return;
      }
    } while (path.size() < LONGEST_PATH && step());
  }

  /** Eliminates one column, and returns false if none can be. */
  private boolean step() {
    LinearSum sum = equation.sum;
    double farthest = 0;
    int bestRow = -1;
    double bestMultiplier = 0;
    for (int place = 0; place < sum.size(); place++) {
      int column = sum.index(place);
      if (column >= slackForm.columnCount || distances[column] == 0) {
        continue;
      }
      double coefficient = sum.get(column);
      double distance = distances[column] * Math.abs(coefficient);
      if (coefficient == 0 || distance <= farthest) {
        continue;
      }
      double leastCost = Double.POSITIVE_INFINITY;
      for (int link = links.first(column); link != EntryLists.END; link = links.next(link)) {
        int row = links.index(link);
        double multiplier = -coefficient / links.value(link);
        double size = Math.abs(multiplier);
        meter.add(4);
        if (size > LARGEST_MULTIPLIER || size < 1 / LARGEST_MULTIPLIER || isOnPath(row)) {
          continue;
        }
        // Prefer the program's rows and those that bring in few columns; vary the paths by round.
        double cost = linkCounts[row] + (row < programRows ? 0 : 2) + 2 * random.nextDouble();
        if (cost < leastCost) {
          leastCost = cost;
          farthest = distance;
          bestRow = row;
          bestMultiplier = multiplier;
        }
      }
    }
    if (bestRow < 0) {
      return false;
    }
    equation.add(bestRow, bestMultiplier);
    path.add(bestRow);
    return true;
  }

  private boolean isOnPath(int row) {
    for (int place = 0; place < path.size(); place++) {
      if (path.get(place) == row) {
        return true;
      }
    }
    return false;
  }
}
