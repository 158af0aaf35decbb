package dev.modeler.core.presolve;

import dev.modeler.core.domain.Probe;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A program with integer columns made smaller and tighter, and the maps between its points and
 * those of the original. Immutable.
 */
public final class IntegerPresolve {
  private final LinearProgram original;
  private final Presolved presolved;
  private final boolean infeasible;
  private final long work;
  private final List<Probe> probes = new ArrayList<>();

  private IntegerPresolve(
      LinearProgram original, Presolved presolved, boolean infeasible, long work) {
    this.original = original;
    this.presolved = presolved;
    this.infeasible = infeasible;
    this.work = work;
  }

  /**
   * Reduces a program. The same program always gives the same result, unless the monitor stops it.
   *
   * @param minimisation a program whose bounds may be crossed or fractional
   * @param monitor asked about once a millisecond whether to stop
   * @param techniques which rules may run, and where they are counted
   * @return the reduced program and the way back
   */
  public static IntegerPresolve run(
      LinearProgram minimisation, Monitor monitor, Techniques techniques) {
    return run(minimisation, monitor, problem -> RuleSchedule.run(problem, techniques));
  }

  /** Applies any rules to the program, once its integer bounds are whole. */
  static IntegerPresolve run(
      LinearProgram minimisation, Monitor monitor, Consumer<WorkingProgram> rules) {
    if (minimisation.sense() != Sense.MINIMIZE) {
      throw new IllegalArgumentException("Presolve takes a minimisation.");
    }
    WorkMeter meter = new WorkMeter(monitor);
    try {
      WorkingProgram problem = new WorkingProgram(minimisation, meter, true);
      IntegerBounds.sweep(problem);
      rules.accept(problem);
      Presolved presolved = Presolved.of(minimisation, problem);
      IntegerPresolve done = new IntegerPresolve(minimisation, presolved, false, meter.work());
      done.keepProbes(problem);
      return done;
    } catch (Stopped stopped) {
      return new IntegerPresolve(
          minimisation,
          Presolved.unchanged(minimisation),
          stopped.outcome == Outcome.INFEASIBLE,
          meter.work());
    }
  }

  /** {@return whether the program is proven to have no feasible point} */
  public boolean isInfeasible() {
    return infeasible;
  }

  /**
   * {@return the minimisation to solve in place of the original} It has the same optimal value, and
   * may be empty. It is the original itself if nothing changed, if the monitor said to stop, or if
   * the program is infeasible or its relaxation looks unbounded.
   */
  public LinearProgram program() {
    return presolved.program();
  }

  /**
   * Maps a feasible point of {@link #program()} to one of the original with the same objective.
   *
   * @param reduced a value for each column of the reduced program; not changed
   * @return a value for each original column, exactly whole for an integer one
   */
  public double[] restore(double[] reduced) {
    Result point = Result.of(Outcome.STOPPED).withValues(snap(program(), reduced));
    return snap(original, presolved.undo(point).values().orElseThrow());
  }

  /**
   * Maps a point of the original to {@link #program()}. A unique optimum maps to an optimum.
   * Another feasible point may have been cut off, and then maps to a point that violates rows.
   *
   * @param original a value for each original column; not changed
   * @return a value for each column of the reduced program, within its bounds
   */
  public double[] project(double[] original) {
    checkLength(this.original, original);
    return snap(program(), presolved.project(original));
  }

  /**
   * Maps a basis of the original to a start for {@link #program()}.
   *
   * @param basis a status for each original column and row
   * @return the statuses of those that are left, of which too many or too few may be basic
   */
  public Basis project(Basis basis) {
    return presolved.project(basis);
  }

  /**
   * {@return the original column that a reduced one stands for}
   *
   * @param column a column of {@link #program()}
   */
  public int originalColumn(int column) {
    return presolved.originalColumn(column);
  }

  /** {@return what probing has found, in the columns of {@link #program()}} */
  public List<Probe> probes() {
    return Collections.unmodifiableList(probes);
  }

  /** A column that stays keeps its value on the way back, unless it has become a sum. */
  private void keepProbes(WorkingProgram problem) {
    int[] places = new int[original.columnCount()];
    Arrays.fill(places, -1);
    for (int column = 0; column < program().columnCount(); column++) {
      places[originalColumn(column)] = problem.redefined.get(originalColumn(column)) ? -1 : column;
    }
    problem.probes.values().stream()
        .map(probe -> probe.renumbered(places))
        .filter(Objects::nonNull)
        .forEach(probes::add);
  }

  /** {@return the work done, in entries visited} */
  public long work() {
    return work;
  }

  /** Moves each value into its bounds, and rounds it if its column is integer. */
  private static double[] snap(LinearProgram program, double[] point) {
    checkLength(program, point);
    double[] snapped = new double[point.length];
    for (int column = 0; column < point.length; column++) {
      double value =
          Math.max(
              program.columnLower(column), Math.min(program.columnUpper(column), point[column]));
      snapped[column] = (program.isInteger(column) ? Math.rint(value) : value) + 0.0;
    }
    return snapped;
  }

  private static void checkLength(LinearProgram program, double[] point) {
    if (point.length != program.columnCount()) {
      throw new IllegalArgumentException(
          "The point has " + point.length + " values for " + program.columnCount() + " columns.");
    }
  }
}
