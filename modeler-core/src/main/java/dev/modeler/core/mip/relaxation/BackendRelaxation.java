package dev.modeler.core.mip.relaxation;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** A relaxation that any backend solves from scratch each time, with its answers checked. */
public final class BackendRelaxation implements Relaxation {
  private final IntegerProgram program;
  private final Function<LinearProgram, Result> solver;
  private final WorkMeter meter;
  private final double[] lowers;
  private final double[] uppers;
  private double[] costs;
  private List<SparseRow> rows;
  private double[] values;
  private double[] duals;
  private double[] ray = {};
  private double[] savedValues = {};
  private double[] savedDuals = {};
  private long iterations;

  /** Takes a solver whose answers are checked. */
  public BackendRelaxation(
      IntegerProgram program, Function<LinearProgram, Result> solver, WorkMeter meter) {
    this.program = program;
    this.solver = solver;
    this.meter = meter;
    lowers = program.lowers.clone();
    uppers = program.uppers.clone();
    costs = program.costs;
    rows = program.rows;
    values = new double[lowers.length];
    duals = new double[rows.size()];
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    lowers[column] = lower;
    uppers[column] = upper;
  }

  @Override
  public void setCosts(double[] newCosts) {
    costs = newCosts;
  }

  @Override
  public Outcome solve(double cutoff, long iterationLimit) {
    // The backend starts from scratch, so a few iterations are of no use: it gets all or none.
    return iterationLimit == 0 ? Outcome.STOPPED : solveCarefully(NO_LIMIT);
  }

  @Override
  public Outcome solveCarefully(long iterationLimit) {
    ProgramCopy copy = program.within(lowers, uppers).withoutIntegers();
    System.arraycopy(costs, 0, copy.costs, 0, costs.length);
    LinearProgram relaxed = copy.buildWith(rows.subList(program.rows.size(), rows.size()));
    Result result = solver.apply(relaxed);
    iterations += result.iterations();
    meter.add((result.iterations() + 100) * (100L + relaxed.entryCount()));
    if (result.outcome() == Outcome.STOPPED) {
      throw new Stopped();
    }
    values = result.values().orElse(values);
    duals = result.duals().orElse(new double[rows.size()]);
    ray = result.ray().orElse(new double[0]);
    return result.outcome();
  }

  @Override
  public double objective() {
    return program.objective(values);
  }

  @Override
  public double[] ray() {
    return ray;
  }

  @Override
  public List<SparseRow> changeRows(IntPredicate removable, List<SparseRow> added) {
    List<SparseRow> kept = new ArrayList<>();
    List<SparseRow> removed = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      SparseRow row = rows.get(index);
      (row.violation(values) < -IntegerProgram.TOLERANCE && removable.test(index) ? removed : kept)
          .add(row);
    }
    kept.addAll(added);
    rows = kept;
    return removed;
  }

  @Override
  public Runnable markRows() {
    List<SparseRow> marked = rows;
    return () -> rows = marked;
  }

  @Override
  public void save() {
    savedValues = values;
    savedDuals = duals;
  }

  @Override
  public void restore() {
    values = savedValues;
    duals = savedDuals;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public Relaxation copy(WorkMeter otherMeter) {
    BackendRelaxation copy = new BackendRelaxation(program, solver, otherMeter);
    copy.rows = rows;
    return copy;
  }

  @Override
  public List<SparseRow> rows() {
    return rows;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public double[] duals() {
    return duals;
  }

  @Override
  public boolean tableauRow(int column, SparseVector multipliers) {
    return false;
  }
}
