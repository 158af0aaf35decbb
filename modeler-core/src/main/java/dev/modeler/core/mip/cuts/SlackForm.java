package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.VariableBounds;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * The relaxation of one round as a system of equations. Its variables are the columns, then one for
 * each row: the row's activity times a factor, which makes it an integer where that is possible.
 */
final class SlackForm {
  static final double TOLERANCE = IntegerProgram.TOLERANCE;

  final int columnCount;
  final VariableBounds variableLowers;
  final VariableBounds variableUppers;

  int rowCount;
  SparseRow[] rows = {};
  double[] factors = {};

  // By variable.
  double[] values = {};
  double[] lowers = {};
  double[] uppers = {};
  boolean[] integer;

  /** The squared norm of each variable, written out in columns. */
  double[] squares;

  private final GlobalBounds domain;
  private final WorkMeter meter;

  SlackForm(GlobalBounds domain, Implications implications, WorkMeter meter) {
    this.domain = domain;
    this.meter = meter;
    columnCount = domain.size();
    variableLowers = implications.lowers;
    variableUppers = implications.uppers;
    integer = domain.integer;
    squares = new double[columnCount];
    Arrays.fill(squares, 1);
  }

  int variableCount() {
    return columnCount + rowCount;
  }

  void load(SolvedRelaxation relaxation) {
    rowCount = relaxation.rows().size();
    if (variableCount() >= values.length) {
      rows = Arrays.copyOf(rows, 2 * rowCount + 1);
      factors = Arrays.copyOf(factors, rows.length);
      values = new double[columnCount + rows.length];
      lowers = Arrays.copyOf(lowers, values.length);
      uppers = Arrays.copyOf(uppers, values.length);
      integer = Arrays.copyOf(integer, values.length);
      squares = Arrays.copyOf(squares, values.length);
    }
    System.arraycopy(relaxation.values(), 0, values, 0, columnCount);
    System.arraycopy(domain.lowers, 0, lowers, 0, columnCount);
    System.arraycopy(domain.uppers, 0, uppers, 0, columnCount);
    int index = 0;
    for (SparseRow row : relaxation.rows()) {
      if (!row.equals(rows[index])) {
        describe(index, row);
      }
      values[columnCount + index] = factors[index] * row.activity(values);
      meter.add(row.columns.length);
      index++;
    }
    variableLowers.locate(values);
    variableUppers.locate(values);
    meter.add(columnCount + 4L * (variableLowers.size() + variableUppers.size()));
  }

  private void describe(int index, SparseRow row) {
    boolean whole = true;
    double square = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      whole &= integer[row.columns[entry]];
      square += row.values[entry] * row.values[entry];
    }
    double factor = whole ? IntegralScaling.factor(row.values, row.values.length, 1e5, 1e-14) : 0;
    whole = factor > 0;
    if (!whole) {
      factor = square > 0 ? 1 / Math.sqrt(square) : 1;
    }
    int variable = columnCount + index;
    rows[index] = row;
    factors[index] = factor;
    integer[variable] = whole;
    squares[variable] = square * factor * factor;
    lowers[variable] = whole ? -roundDown(-factor * row.lower, factor) : factor * row.lower;
    uppers[variable] = whole ? roundDown(factor * row.upper, factor) : factor * row.upper;
  }

  private static double roundDown(double bound, double factor) {
    return Math.floor(
        bound + TOLERANCE * Math.min(1e3, Math.max(1, factor)) + 1e-13 * Math.abs(bound));
  }

  /** Adds a multiple of a row's equation, activity − variable / factor = 0, to a sum. */
  void addEquation(LinearSum sum, int row, double multiplier) {
    sum.add(rows[row], multiplier);
    sum.add(columnCount + row, -multiplier / factors[row]);
  }

  /** Returns the distance of the point from a row's nearer side. */
  double slack(int row) {
    int variable = columnCount + row;
    return simpleDistance(variable) / Math.sqrt(squares[variable]);
  }

  /** Returns the distance of a column from its nearest bound, simple or variable. */
  double boundDistance(int column) {
    return Math.min(
        simpleDistance(column),
        Math.min(variableLowers.distance(column), variableUppers.distance(column)));
  }

  boolean isNearerUpper(int variable) {
    return uppers[variable] - values[variable] < values[variable] - lowers[variable];
  }

  double simpleDistance(int variable) {
    return Math.min(values[variable] - lowers[variable], uppers[variable] - values[variable]);
  }
}
