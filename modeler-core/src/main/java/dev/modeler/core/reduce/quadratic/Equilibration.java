package dev.modeler.core.reduce.quadratic;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.Units;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A quadratic minimisation in units where its entries, a typical bound and a typical slope are near
 * 1. All factors are powers of two, so no digit changes. With diagonal R and C and a number s, the
 * new program has the matrix RAC, the costs sCc and the Hessian sCHC. Then x = Cx′ and y = Ry′/s.
 */
public final class Equilibration {
  private static final int PASSES = 4;

  private static final int SWEEPS = 10;

  /** Curvatures this far apart show that the user's units are unlike. */
  private static final double UNEVEN = 1e6;

  /** The weight of a bound or a cost, which says less about a unit than an entry does. */
  private static final double LOOSE = 0.2;

  /** No product of four factors overflows. */
  private static final int MOST = 200;

  /** Where the passes start from. */
  public enum FirstUnits {
    /** The user's units. */
    GIVEN,
    /** Units that suit all numbers of the program, and do not depend on the user's. */
    NATURAL
  }

  private final LinearProgram source;
  private final Hessian hessian;
  private final double[] columns;
  private final double[] rows;
  private double objective = 1;

  /**
   * Finds the factors.
   *
   * @throws Stopped if the monitor says so
   */
  public Equilibration(LinearProgram source, FirstUnits origin, Monitor monitor) {
    this.source = source;
    hessian = Hessian.of(source);
    columns = new double[source.columnCount()];
    rows = new double[source.rowCount()];
    Arrays.fill(columns, 1);
    Arrays.fill(rows, 1);
    if (origin == FirstUnits.NATURAL) {
      fitExponents(monitor);
    }
    for (int pass = 0; pass < PASSES; pass++) {
      Stopped.poll(monitor);
      balance();
    }
    lift();
  }

  /**
   * {@return the origins, the likelier first} Tiny entries can mislead the fit of natural units.
   */
  public static List<FirstUnits> originsFor(LinearProgram program) {
    DoubleSummaryStatistics curvatures =
        Arrays.stream(Hessian.of(program).diagonal).filter(each -> each > 0).summaryStatistics();
    return curvatures.getMax() > UNEVEN * curvatures.getMin()
        ? List.of(FirstUnits.NATURAL, FirstUnits.GIVEN)
        : List.of(FirstUnits.GIVEN, FirstUnits.NATURAL);
  }

  /** {@return the program in the new units, without its constant} */
  public LinearProgram program() {
    LinearProgram.Builder builder =
        ProgramCopy.reshape(
            new ProgramCopy(source).withoutObjective().build(),
            rows.length,
            columns.length,
            source.entryCount());
    for (int row = 0; row < rows.length; row++) {
      builder.addRow(source.rowLower(row) * rows[row], source.rowUpper(row) * rows[row]);
    }
    for (int column = 0; column < columns.length; column++) {
      double unit = columns[column];
      builder.addColumn(
          source.cost(column) * unit * objective,
          source.columnLower(column) / unit,
          source.columnUpper(column) / unit);
      for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
        int row = source.entryRow(entry);
        builder.addEntry(row, column, source.entryValue(entry) * rows[row] * unit);
      }
    }
    Declared.Quadratic terms = Declared.Quadratic.of(source);
    if (terms != null) {
      double[] values = terms.values().toArray();
      for (int term = 0; term < values.length; term++) {
        values[term] *=
            objective * columns[terms.first().get(term)] * columns[terms.second().get(term)];
      }
      builder.declare(
          new Declared.Quadratic(
              terms.first(), terms.second(), ImmutableDoubleArray.copyOf(values)));
    }
    return builder.build();
  }

  /** {@return the source's values} The argument may have further numbers, and is not changed. */
  public double[] values(double[] scaled) {
    double[] values = new double[columns.length];
    Arrays.setAll(values, column -> scaled[column] * columns[column]);
    return values;
  }

  /** {@return the source's duals} */
  public double[] duals(double[] scaled) {
    double[] duals = new double[rows.length];
    Arrays.setAll(duals, row -> scaled[row] * rows[row] / objective);
    return duals;
  }

  /** {@return the source's objective, with its constant} */
  public double objective(double scaled) {
    return scaled / objective + source.offset();
  }

  /**
   * Brings the exponents of all numbers near zero by least squares, as Curtis and Reid (1972) do
   * for a matrix alone. Each sweep gives each factor its best value for the others.
   */
  private void fitExponents(Monitor monitor) {
    double[] ofColumns = new double[columns.length];
    double[] ofRows = new double[rows.length];
    double[] sums = new double[rows.length];
    double[] weights = new double[rows.length];
    double ofObjective = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Stopped.poll(monitor);
      for (int row = 0; row < rows.length; row++) {
        double side = nearest(source.rowLower(row), source.rowUpper(row));
        weights[row] = side > 0 ? LOOSE : 0;
        sums[row] = weights[row] * Math.getExponent(side);
      }
      double objectiveSum = 0;
      double objectiveWeight = Double.MIN_NORMAL;
      for (int column = 0; column < columns.length; column++) {
        double bound = nearest(source.columnLower(column), source.columnUpper(column));
        int cost = Math.getExponent(source.cost(column));
        int curvature = Math.getExponent(hessian.diagonal[column]);
        double costWeight = source.cost(column) != 0 ? LOOSE : 0;
        double curved = hessian.diagonal[column] != 0 ? 1 : 0;
        double weight = bound > 0 ? LOOSE : 0;
        double sum =
            costWeight * (cost + ofObjective)
                + curved * (curvature + ofObjective) / 2
                - weight * Math.getExponent(bound);
        weight += costWeight + curved + Double.MIN_NORMAL;
        int end = source.columnEnd(column);
        for (int entry = source.columnStart(column); entry < end; entry++) {
          sum += Math.getExponent(source.entryValue(entry)) + ofRows[source.entryRow(entry)];
          weight++;
        }
        double own = -sum / weight;
        ofColumns[column] = own;
        for (int entry = source.columnStart(column); entry < end; entry++) {
          sums[source.entryRow(entry)] += Math.getExponent(source.entryValue(entry)) + own;
          weights[source.entryRow(entry)]++;
        }
        objectiveSum += costWeight * (cost + own) + curved * (curvature + 2 * own) / 4;
        objectiveWeight += costWeight + curved / 4;
      }
      Arrays.setAll(ofRows, row -> weights[row] > 0 ? -sums[row] / weights[row] : 0);
      ofObjective = -objectiveSum / objectiveWeight;
    }
    Arrays.setAll(columns, column -> power((int) Math.rint(ofColumns[column])));
    Arrays.setAll(rows, row -> power((int) Math.rint(ofRows[row])));
  }

  /**
   * One pass of Ruiz (2001) over [H Aᵀ; A 0], with H weighted so that its typical diagonal entry is
   * 1. In a convex objective the diagonal bounds the rest of H.
   */
  private void balance() {
    double[] curvatures = new double[columns.length];
    Arrays.setAll(curvatures, at -> Math.abs(hessian.diagonal[at]) * columns[at] * columns[at]);
    double weight = 1 / median(curvatures, 1);
    double[] largest = new double[rows.length];
    for (int column = 0; column < columns.length; column++) {
      double most = weight * curvatures[column];
      for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
        int row = source.entryRow(entry);
        double size = Math.abs(source.entryValue(entry)) * rows[row] * columns[column];
        most = size > most ? size : most;
        largest[row] = size > largest[row] ? size : largest[row];
      }
      columns[column] = divided(columns[column], Math.sqrt(most));
    }
    Arrays.setAll(rows, row -> divided(rows[row], Math.sqrt(largest[row])));
  }

  /** The entries fix the units only up to a common factor, and leave the objective's open. */
  private void lift() {
    double[] sides = new double[columns.length + rows.length];
    double[] costs = new double[columns.length];
    double[] curvatures = new double[columns.length];
    for (int column = 0; column < columns.length; column++) {
      double unit = columns[column];
      sides[column] = nearest(source.columnLower(column), source.columnUpper(column)) / unit;
      costs[column] = Math.abs(source.cost(column)) * unit;
      curvatures[column] = Math.abs(hessian.diagonal[column]) * unit * unit;
    }
    for (int row = 0; row < rows.length; row++) {
      sides[columns.length + row] = nearest(source.rowLower(row), source.rowUpper(row)) * rows[row];
    }
    double cost = median(costs, 0);
    double curvature = median(curvatures, 0);
    double stationary = cost > 0 && curvature > 0 ? cost / curvature : 1;
    // A bound that is far beyond the rows' sides is often a stand-in for infinity.
    double typical = median(sides, stationary);
    double ofRows = median(Arrays.copyOfRange(sides, columns.length, sides.length), stationary);
    double value = 1 / divided(1, Math.min(typical, 1e3 * ofRows));
    Arrays.setAll(columns, column -> columns[column] * value);
    Arrays.setAll(rows, row -> rows[row] / value);
    objective = divided(1, Math.max(cost * value, curvature * value * value));
  }

  /** The magnitude of the bound that is nearest to zero without being zero or infinite, else 0. */
  private static double nearest(double lower, double upper) {
    double size =
        Math.min(
            lower == 0 ? Double.POSITIVE_INFINITY : Math.abs(lower),
            upper == 0 ? Double.POSITIVE_INFINITY : Math.abs(upper));
    return Double.isFinite(size) ? size : 0;
  }

  /** The median of the positive numbers, to within a factor of two. */
  private static double median(double[] sizes, double ifNone) {
    int[] counts = new int[2 * MOST + 1];
    int rest = 0;
    for (double size : sizes) {
      if (size > 0) {
        counts[MOST + Math.max(-MOST, Math.min(MOST, Math.getExponent(size)))]++;
        rest++;
      }
    }
    for (int place = 0; place < counts.length && rest > 0; place++) {
      rest -= 2 * counts[place];
      if (rest <= 0) {
        return power(place - MOST);
      }
    }
    return ifNone;
  }

  /** A factor divided by the power of two that is nearest to a size, unless that is zero. */
  private static double divided(double factor, double size) {
    return size == 0 ? factor : power(Math.getExponent(factor) - Math.getExponent(1.4 * size));
  }

  private static double power(int exponent) {
    return Units.power(Math.max(-MOST, Math.min(MOST, exponent)));
  }
}
