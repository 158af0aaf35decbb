package dev.modeler.core.mip.relaxation;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.lp.simplex.Reoptimizer;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.core.verify.Units;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A relaxation that the dual simplex keeps solved, in units where the entries are near 1. */
public final class SimplexRelaxation implements Relaxation {
  // The range of costs in which the absolute dual tolerance is neither strict nor lax.
  private static final int LARGEST_COST_EXPONENT = 10;
  private static final int SMALLEST_COST_EXPONENT = -20;

  /** A column within this power of two of its natural unit is left as it is. */
  private static final int HARMLESS_EXPONENT = 7;

  private final IntegerProgram program;
  private final ContinuousMethod method;

  /** Has the monitor and the seed for all solves. */
  private final Request limits;

  private final WorkMeter meter;

  /** Powers of two: a column's value is its unit times the simplex's, and likewise for costs. */
  private final double[] units;

  private double costUnit;
  private double[] costs;
  private final double[] lowers;
  private final double[] uppers;
  private final double[] values;
  private List<SparseRow> rows;
  private double[] rowUnits = new double[0];
  private double[] duals = new double[0];
  private @Nullable Reoptimizer simplex;

  private double @Nullable [] carefulRay;
  private double objective = Double.NaN;
  private boolean valuesKnown;
  private boolean dualsKnown;
  private long earlierIterations;

  /** Takes the method for solves from scratch, and a request with their monitor and seed. */
  public SimplexRelaxation(
      IntegerProgram program, ContinuousMethod method, Request limits, WorkMeter meter) {
    this(program, method, limits, meter, unitsOf(program, limits.monitor()));
  }

  private SimplexRelaxation(
      IntegerProgram program,
      ContinuousMethod method,
      Request limits,
      WorkMeter meter,
      double[] units) {
    this.program = program;
    this.method = method;
    this.limits = limits;
    this.meter = meter;
    this.units = units;
    costs = program.costs;
    costUnit = costUnit(costs, units);
    lowers = program.lowers.clone();
    uppers = program.uppers.clone();
    values = new double[units.length];
    rows = program.rows;
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    lowers[column] = lower;
    uppers[column] = upper;
    if (simplex != null) {
      simplex.setBounds(column, lower / units[column], upper / units[column]);
    }
  }

  @Override
  public void setCosts(double[] newCosts) {
    costs = newCosts;
    costUnit = costUnit(costs, units);
  }

  @Override
  public Outcome solve(double cutoff, long iterationLimit) {
    if (simplex == null) {
      return solveCarefully(iterationLimit);
    }
    forgetSolution();
    return simplex.solve((cutoff - program.source.offset()) / costUnit, iterationLimit);
  }

  @Override
  public Outcome solveCarefully(long iterationLimit) {
    LinearProgram scaled = scaledProgram();
    Request request =
        limits.withProgram(scaled).withIterationLimit(iterationLimit).withMonitor(meter.monitor());

    Result result = method.solve(simplex == null ? request : request.withStart(simplex.basis()));
    if (result.outcome() == Outcome.FAILED && simplex != null) {
      earlierIterations += result.iterations();
      result = method.solve(request.withIterationLimit(iterationLimit - result.iterations()));
    }
    earlierIterations += result.iterations();
    meter.addHeard((result.iterations() + 20) * (100L + rows.size() + scaled.entryCount() / 10));
    if (result.outcome() == Outcome.STOPPED) {
      throw new Stopped();
    }
    restart(scaled, result.basis().orElseThrow(), new double[units.length + rows.size()]);
    if (result.outcome() == Outcome.OPTIMAL) {
      return solve(Double.POSITIVE_INFINITY, NO_LIMIT) == Outcome.OPTIMAL
          ? Outcome.OPTIMAL
          : Outcome.FAILED;
    }
    carefulRay = result.ray().orElse(null);
    return carefulRay != null && isProven(scaled, result.outcome(), carefulRay)
        ? result.outcome()
        : Outcome.FAILED;
  }

  private boolean isProven(LinearProgram scaled, Outcome outcome, double[] ray) {
    AnswerCheck check = new AnswerCheck(scaled, limits.monitor());
    boolean farkas = outcome == Outcome.INFEASIBLE;
    return (farkas ? check.flawInFarkasRay(ray) : check.flawInDirection(ray)) == null;
  }

  @Override
  public List<SparseRow> rows() {
    return rows;
  }

  @Override
  public double objective() {
    if (Double.isNaN(objective)) {
      objective = simplex().objective() * costUnit + program.source.offset();
    }
    return objective;
  }

  @Override
  public double[] values() {
    if (!valuesKnown) {
      Reoptimizer solved = simplex();
      for (int column = 0; column < values.length; column++) {
        values[column] = solved.value(column) * units[column];
      }
      valuesKnown = true;
    }
    return values;
  }

  @Override
  public double[] duals() {
    if (!dualsKnown) {
      double[] scaled = simplex().duals();
      for (int row = 0; row < duals.length; row++) {
        duals[row] = scaled[row] * costUnit / rowUnits[row];
      }
      dualsKnown = true;
    }
    return duals;
  }

  @Override
  public double[] ray() {
    double[] ray = carefulRay != null ? carefulRay.clone() : simplex().ray();
    for (int row = 0; row < ray.length; row++) {
      ray[row] /= rowUnits[row];
    }
    return ray;
  }

  @Override
  public boolean tableauRow(int column, SparseVector multipliers) {
    if (!simplex().inverseRow(column, multipliers)) {
      return false;
    }
    for (int place = 0; place < multipliers.count; place++) {
      int row = multipliers.indices[place];
      multipliers.values[row] *= units[column] / rowUnits[row];
    }
    return true;
  }

  @Override
  public List<SparseRow> changeRows(IntPredicate removable, List<SparseRow> added) {
    Reoptimizer before = simplex();
    Basis basis = before.basis();

    int columns = units.length;
    List<SparseRow> kept = new ArrayList<>(rows.size() + added.size());
    List<SparseRow> removed = new ArrayList<>();
    BasisStatus[] columnStatuses = new BasisStatus[columns];
    BasisStatus[] rowStatuses = new BasisStatus[rows.size() + added.size()];
    double[] weights = new double[columns + rowStatuses.length];
    Arrays.fill(rowStatuses, BasisStatus.BASIC);
    for (int column = 0; column < columns; column++) {
      columnStatuses[column] = basis.column(column);
      weights[column] = before.weight(column);
    }
    for (int row = 0; row < rows.size(); row++) {
      if (basis.row(row) == BasisStatus.BASIC && removable.test(row)) {
        removed.add(rows.get(row));
      } else {
        rowStatuses[kept.size()] = basis.row(row);
        weights[columns + kept.size()] = before.weight(columns + row);
        kept.add(rows.get(row));
      }
    }
    if (!removed.isEmpty() || !added.isEmpty()) {
      kept.addAll(added);
      rows = kept;
      restart(
          scaledProgram(),
          Basis.of(columnStatuses, Arrays.copyOf(rowStatuses, kept.size())),
          weights);
    }
    return removed;
  }

  @Override
  public Runnable markRows() {
    List<SparseRow> marked = rows;
    Basis basis = simplex().basis();
    double[] weights =
        IntStream.range(0, units.length + rows.size()).mapToDouble(simplex()::weight).toArray();
    return () -> {
      rows = marked;
      restart(scaledProgram(), basis, weights);
    };
  }

  @Override
  public void save() {
    simplex().save();
  }

  @Override
  public void restore() {
    forgetSolution();
    simplex().restore();
  }

  @Override
  public long iterations() {
    return earlierIterations + (simplex == null ? 0 : simplex.iterations());
  }

  @Override
  public Relaxation copy(WorkMeter otherMeter) {
    SimplexRelaxation copy = new SimplexRelaxation(program, method, limits, otherMeter, units);
    System.arraycopy(lowers, 0, copy.lowers, 0, lowers.length);
    System.arraycopy(uppers, 0, copy.uppers, 0, uppers.length);
    copy.rows = rows;
    copy.restart(copy.scaledProgram(), simplex().basis(), new double[units.length + rows.size()]);
    return copy;
  }

  private Reoptimizer simplex() {
    return requireNonNull(simplex, "The relaxation has not been solved.");
  }

  private void forgetSolution() {
    objective = Double.NaN;
    valuesKnown = false;
    dualsKnown = false;
    carefulRay = null;
  }

  private void restart(LinearProgram scaled, Basis basis, double[] weights) {
    Reoptimizer next = new Reoptimizer(scaled, basis, weights, meter, limits.seed());
    earlierIterations = iterations();
    simplex = next;
    duals = new double[rows.size()];
    forgetSolution();
  }

  private LinearProgram scaledProgram() {
    int entries = rows.stream().mapToInt(row -> row.columns.length).sum();
    LinearProgram.Builder builder =
        ProgramCopy.reshape(program.source, rows.size(), units.length, entries)
            .objective(Sense.MINIMIZE, 0);
    for (int column = 0; column < units.length; column++) {
      double unit = units[column];
      builder.addColumn(
          costs[column] * unit / costUnit, lowers[column] / unit, uppers[column] / unit);
    }
    rowUnits = new double[rows.size()];
    for (SparseRow row : rows) {
      double largest = 0;
      for (int entry = 0; entry < row.columns.length; entry++) {
        largest = Math.max(largest, Math.abs(row.values[entry]) * units[row.columns[entry]]);
      }
      double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
      int index = builder.addRow(row.lower / unit, row.upper / unit);
      rowUnits[index] = unit;
      for (int entry = 0; entry < row.columns.length; entry++) {
        int column = row.columns[entry];
        builder.addEntry(index, column, row.values[entry] * units[column] / unit);
      }
    }
    return builder.build();
  }

  /**
   * The units are fixed only up to a factor for each block, chosen so that integers keep theirs.
   */
  private static double[] unitsOf(IntegerProgram program, Monitor monitor) {
    // Units scales no column of a program that has integers.
    Units natural =
        new Units(
            program.within(program.lowers, program.uppers).withoutIntegers().build(), monitor);
    int[] sums = new int[natural.blockCount()];
    int[] counts = new int[sums.length];
    for (int column : program.integerColumns) {
      sums[natural.block(column)] += natural.exponent(column);
      counts[natural.block(column)]++;
    }
    double[] units = new double[program.columnCount()];
    for (int column = 0; column < units.length; column++) {
      int block = natural.block(column);
      int exponent = natural.exponent(column) - sums[block] / Math.max(1, counts[block]);
      boolean keepsUnit = program.integer[column] || Math.abs(exponent) <= HARMLESS_EXPONENT;
      units[column] = keepsUnit ? 1 : Math.scalb(1.0, exponent);
    }
    return units;
  }

  /** Brings the typical cost near 1, but shrinks none to where the dual tolerance hides it. */
  private static double costUnit(double[] costs, double[] units) {
    long sum = 0;
    int count = 0;
    int least = Double.MAX_EXPONENT;
    for (int column = 0; column < costs.length; column++) {
      if (costs[column] != 0) {
        int exponent = Math.getExponent(costs[column] * units[column]);
        sum += exponent;
        least = Math.min(least, exponent);
        count++;
      }
    }
    int typical = (int) (sum / Math.max(1, count));
    int wanted = typical - Math.max(0, Math.min(typical, LARGEST_COST_EXPONENT));
    return Math.scalb(1.0, Math.min(wanted, Math.max(0, least - SMALLEST_COST_EXPONENT)));
  }
}
