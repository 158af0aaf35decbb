package dev.modeler.core.mip.relaxation;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.lp.simplex.Reoptimizer;
import dev.modeler.core.support.IntList;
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
  private RowPlaces places;

  /** By place. */
  private double[] rowUnits = new double[0];

  private SparseVector inverseRow = new SparseVector(0);
  private @Nullable Basis firstBasis;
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
    places = new RowPlaces(rows.size(), 0);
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
    Basis basis = basis();
    places = new RowPlaces(rows.size(), 0);
    LinearProgram scaled = scaledProgram();
    Request request =
        limits.withProgram(scaled).withIterationLimit(iterationLimit).withMonitor(meter.monitor());

    Result result = method.solve(basis == null ? request : request.withStart(basis));
    if (result.outcome() == Outcome.FAILED && basis != null) {
      earlierIterations += result.iterations();
      result = method.solve(request.withIterationLimit(iterationLimit - result.iterations()));
    }
    earlierIterations += result.iterations();
    meter.addHeard((result.iterations() + 20) * (100L + rows.size() + scaled.entryCount() / 10));
    if (result.outcome() == Outcome.STOPPED) {
      throw new Stopped();
    }
    restart(
        scaled,
        new PricedBasis(result.basis().orElseThrow(), new double[units.length + rows.size()]));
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
        duals[row] = scaled[places.placeOf(row)] * costUnit / rowUnits[places.placeOf(row)];
      }
      dualsKnown = true;
    }
    return duals;
  }

  @Override
  public double[] ray() {
    double[] scaled = carefulRay != null ? carefulRay : simplex().ray();
    double[] ray = new double[rows.size()];
    for (int row = 0; row < ray.length; row++) {
      ray[row] = scaled[places.placeOf(row)] / rowUnits[places.placeOf(row)];
    }
    return ray;
  }

  @Override
  public boolean tableauRow(int column, SparseVector multipliers) {
    if (!simplex().inverseRow(column, inverseRow)) {
      return false;
    }
    multipliers.clear();
    for (int index = 0; index < inverseRow.count; index++) {
      int place = inverseRow.indices[index];
      if (places.rowAt(place) != RowPlaces.SPARE) {
        multipliers.append(
            places.rowAt(place), inverseRow.values[place] * units[column] / rowUnits[place]);
      }
    }
    return true;
  }

  @Override
  public List<SparseRow> changeRows(IntPredicate removable, List<SparseRow> added) {
    List<SparseRow> kept = new ArrayList<>(rows.size() + added.size());
    List<SparseRow> removed = new ArrayList<>();
    IntList keptPlaces = new IntList();
    IntList freed = new IntList();
    for (int row = 0; row < rows.size(); row++) {
      boolean goes = simplex().isBasicRow(places.placeOf(row)) && removable.test(row);
      (goes ? removed : kept).add(rows.get(row));
      (goes ? freed : keptPlaces).add(places.placeOf(row));
    }
    if (removed.isEmpty() && added.isEmpty()) {
      return removed;
    }
    kept.addAll(added);
    if (places.suits(removed.size(), added.size())) {
      rows = kept;
      replaceInPlace(freed.toArray(), added);
    } else {
      RowPlaces roomy = new RowPlaces(kept.size(), added.size());
      restart(kept, roomy, startOn(keptPlaces.toArray(), roomy.capacity()));
    }
    return removed;
  }

  private void replaceInPlace(int[] freed, List<SparseRow> added) {
    int[] targets = places.change(freed, added.size());
    List<SparseRow> scaled = new ArrayList<>();
    for (int index = 0; index < targets.length; index++) {
      scaled.add(scale(added.get(index), targets[index]));
    }
    simplex().replaceRows(freed, targets, scaled);
    duals = new double[rows.size()];
    forgetSolution();
  }

  @Override
  public Runnable markRows() {
    List<SparseRow> marked = rows;
    PricedBasis start = start();
    return () -> restart(marked, new RowPlaces(marked.size(), 0), start);
  }

  @Override
  public @Nullable Basis basis() {
    return simplex == null ? firstBasis : start().basis();
  }

  @Override
  public void startFrom(Basis basis) {
    firstBasis = basis;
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
    copy.restart(rows, new RowPlaces(rows.size(), 0), start());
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

  /** A basis, and the edge weights that a {@link Reoptimizer} takes with it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record PricedBasis(Basis basis, double[] weights) {}

  private PricedBasis start() {
    return startOn(IntStream.range(0, rows.size()).map(places::placeOf).toArray(), rows.size());
  }

  /** The present basis on the rows at some places, and then basic rows up to a number. */
  private PricedBasis startOn(int[] keptPlaces, int rowCount) {
    Basis basis = simplex().basis();
    int columns = units.length;
    BasisStatus[] columnStatuses = new BasisStatus[columns];
    BasisStatus[] rowStatuses = new BasisStatus[rowCount];
    double[] weights = new double[columns + rowCount];
    Arrays.fill(rowStatuses, BasisStatus.BASIC);
    for (int column = 0; column < columns; column++) {
      columnStatuses[column] = basis.column(column);
      weights[column] = simplex().weight(column);
    }
    for (int row = 0; row < keptPlaces.length; row++) {
      rowStatuses[row] = basis.row(keptPlaces[row]);
      weights[columns + row] = simplex().weight(columns + keptPlaces[row]);
    }
    return new PricedBasis(Basis.of(columnStatuses, rowStatuses), weights);
  }

  private void restart(List<SparseRow> newRows, RowPlaces newPlaces, PricedBasis start) {
    rows = newRows;
    places = newPlaces;
    restart(scaledProgram(), start);
  }

  private void restart(LinearProgram scaled, PricedBasis start) {
    Reoptimizer next =
        new Reoptimizer(scaled, start.basis(), start.weights(), meter, limits.seed());
    earlierIterations = iterations();
    simplex = next;
    duals = new double[rows.size()];
    inverseRow = new SparseVector(places.capacity());
    forgetSolution();
  }

  /** The rows must be at their own indices. */
  private LinearProgram scaledProgram() {
    int entries = rows.stream().mapToInt(row -> row.columns.length).sum();
    LinearProgram.Builder builder =
        ProgramCopy.reshape(program.source, places.capacity(), units.length, entries)
            .objective(Sense.MINIMIZE, 0);
    for (int column = 0; column < units.length; column++) {
      double unit = units[column];
      builder.addColumn(
          costs[column] * unit / costUnit, lowers[column] / unit, uppers[column] / unit);
    }
    rowUnits = new double[places.capacity()];
    for (int place = 0; place < rowUnits.length; place++) {
      if (place < rows.size()) {
        scale(rows.get(place), place).addTo(builder);
      } else {
        builder.addRow(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
    }
    return builder.build();
  }

  /** Returns a row in the simplex's units, and notes its own unit for a place. */
  private SparseRow scale(SparseRow row, int place) {
    double largest = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      largest = Math.max(largest, Math.abs(row.values[entry]) * units[row.columns[entry]]);
    }
    double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    rowUnits[place] = unit;
    double[] scaled = new double[row.values.length];
    for (int entry = 0; entry < scaled.length; entry++) {
      scaled[entry] = row.values[entry] * units[row.columns[entry]] / unit;
    }
    return new SparseRow(row.columns, scaled, row.lower / unit, row.upper / unit);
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
