package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * Zero-half cuts by elimination modulo 2 (Koster, Zymolka and Kutschka, "Algorithms to separate
 * {0,1/2}-Chvátal-Gomory cuts", 2009). Measure each integer from its nearer bound. Half a sum of
 * whole rows then rounds to a violated cut if the sum's constant is odd and its odd columns and its
 * slacks come to less than 1.
 */
final class ZeroHalfCuts implements Separator {
  // The elimination is dense, and a sum that weighs nearly 1 is hardly violated.
  private static final int LEAST_LINES = 1024;
  private static final int MOST_LINES = 4096;
  private static final int WORK_PER_LINE = 1000;
  private static final int LINES_PER_CUT = 20;
  private static final double LARGEST_WEIGHT = 0.9;

  private final SlackForm slackForm;
  private final EquationCuts equation;
  private final WorkMeter meter;

  /**
   * The columns off their bounds, farthest first, and the rows of whole numbers, tightest first.
   */
  private final ScoreOrder columns = new ScoreOrder();

  private final ScoreOrder rows = new ScoreOrder();
  private final ScoreOrder found = new ScoreOrder();

  /** For each column, 1 + its bit, or 0. */
  private final int[] bits;

  /** The variable of each bit: the columns, then the rows. The next bit is the constant. */
  private final IntList variables = new IntList();

  private int columnBits;
  private long[][] lines = {};

  ZeroHalfCuts(CutContext context) {
    slackForm = context.slackForm();
    equation = context.equation();
    meter = context.meter();
    bits = new int[slackForm.columnCount];
  }

  @Override
  public void separate(SolvedRelaxation relaxation, long budget) {
    long end = meter.work() + budget;
    int mostLines = (int) Math.max(LEAST_LINES, Math.min(MOST_LINES, budget / WORK_PER_LINE));
    chooseVariables(mostLines);
    lines = new long[variables.size() - columnBits][];
    for (int line = 0; line < lines.length; line++) {
      lines[line] = parities(columnBits + line);
    }
    eliminate(meter.work() + budget / 2);
    found.clear();
    for (int line = 0; line < lines.length; line++) {
      if (has(lines[line], variables.size())) {
        rank(line);
      }
    }
    found.sort();
    for (int place = 0;
        place < Math.min(found.size(), mostLines / LINES_PER_CUT) && meter.work() < end;
        place++) {
      equation.clear();
      for (int bit = columnBits; bit < variables.size(); bit++) {
        if (has(lines[found.get(place)], bit)) {
          int row = variables.get(bit) - slackForm.columnCount;
          equation.add(row, slackForm.factors[row] / 2);
        }
      }
      equation.round();
      meter.poll();
    }
  }

  private void chooseVariables(int mostLines) {
    columns.clear();
    rows.clear();
    for (int variable = 0; variable < slackForm.variableCount(); variable++) {
      if (slackForm.integer[variable]) {
        double distance = slackForm.simpleDistance(variable);
        if (variable >= slackForm.columnCount) {
          if (distance < LARGEST_WEIGHT) {
            rows.add(variable, distance > SlackForm.TOLERANCE ? -distance : 0);
          }
        } else if (distance > SlackForm.TOLERANCE) {
          columns.add(variable, distance);
        }
      }
    }
    meter.add(slackForm.variableCount());
    columns.sort();
    rows.sort();
    Arrays.fill(bits, 0);
    variables.truncate(0);
    columnBits = Math.min(columns.size(), mostLines);
    for (int place = 0; place < columnBits; place++) {
      variables.add(columns.get(place));
      bits[columns.get(place)] = variables.size();
    }
    for (int place = 0; place < rows.size() && variables.size() < columnBits + mostLines; place++) {
      if (hasOddColumn(rows.get(place) - slackForm.columnCount)) {
        variables.add(rows.get(place));
      }
    }
  }

  private boolean hasOddColumn(int index) {
    SparseRow row = slackForm.rows[index];
    meter.add(row.columns.length);
    for (int entry = 0; entry < row.columns.length; entry++) {
      if (bits[row.columns[entry]] > 0 && isOdd(row.values[entry] * slackForm.factors[index])) {
        return true;
      }
    }
    return false;
  }

  private long[] parities(int rowBit) {
    long[] line = new long[(variables.size() >> 6) + 1];
    int index = variables.get(rowBit) - slackForm.columnCount;
    SparseRow row = slackForm.rows[index];
    boolean odd = hasOddBound(variables.get(rowBit));
    flip(line, rowBit);
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      if (isOdd(row.values[entry] * slackForm.factors[index])) {
        odd ^= hasOddBound(column);
        if (bits[column] > 0) {
          flip(line, bits[column] - 1);
        }
      }
    }
    if (odd) {
      flip(line, variables.size());
    }
    meter.add(2L * row.columns.length);
    return line;
  }

  /** Clears each column from all lines but one, the tightest that is not yet a pivot. */
  private void eliminate(long end) {
    boolean[] used = new boolean[lines.length];
    for (int bit = 0; bit < columnBits && meter.work() < end; bit++) {
      int pivot = 0;
      while (pivot < lines.length && (used[pivot] || !has(lines[pivot], bit))) {
        pivot++;
      }
      meter.add(lines.length);
      if (pivot == lines.length) {
        continue;
      }
      used[pivot] = true;
      long[] source = lines[pivot];
      for (int line = 0; line < lines.length; line++) {
        if (line != pivot && has(lines[line], bit)) {
          for (int word = 0; word < source.length; word++) {
            lines[line][word] ^= source[word];
          }
          meter.add(source.length);
        }
      }
    }
  }

  /** Ranks a line by its violation and its shortness, if it is violated. */
  private void rank(int line) {
    double weight = 0;
    int count = 0;
    for (int word = 0; word < lines[line].length && weight < LARGEST_WEIGHT; word++) {
      for (long rest = lines[line][word]; rest != 0; rest &= rest - 1) {
        int bit = word << 6 | Long.numberOfTrailingZeros(rest);
        weight += bit < variables.size() ? slackForm.simpleDistance(variables.get(bit)) : 0;
        count++;
      }
    }
    meter.add(count);
    if (weight < LARGEST_WEIGHT) {
      found.add(line, (1 - weight) / count);
    }
  }

  private boolean hasOddBound(int variable) {
    return isOdd(
        (slackForm.isNearerUpper(variable) ? slackForm.uppers : slackForm.lowers)[variable]);
  }

  private static boolean isOdd(double whole) {
    return ((long) Math.rint(whole) & 1) != 0;
  }

  private static boolean has(long[] line, int bit) {
    return (line[bit >> 6] & 1L << bit) != 0;
  }

  private static void flip(long[] line, int bit) {
    line[bit >> 6] ^= 1L << bit;
  }
}
