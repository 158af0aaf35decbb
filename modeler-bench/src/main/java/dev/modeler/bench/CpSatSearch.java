package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilderHelper;
import com.google.ortools.modelbuilder.ModelSolverHelper;
import com.google.ortools.modelbuilder.SolveStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * CP-SAT on one worker, behind the conversion that MPSolver's SAT uses. ModelSolverHelper reaches
 * that conversion too, and passes the log on as it is written. The log has the objective of each
 * better plan, and only the last plan's values can be read.
 */
final class CpSatSearch implements Search {
  private static final Pattern PLAN = Pattern.compile("#\\d+ +\\S+ +best:(-?\\d\\S*)");

  /** CP-SAT's mip_max_bound. It does not scale a column beyond this. */
  private static final double LARGEST_BOUND = 1e7;

  private static final int FINEST_SCALE = 1000;

  private final ModelBuilderHelper model;
  private final ModelSolverHelper solver;
  private final int scale;
  private final boolean exact;

  CpSatSearch(LinearProgram program) {
    Loader.loadNativeLibraries();
    model = new ModelBuilderHelper();
    solver = new ModelSolverHelper("sat");
    scale = scaleFor(program);
    exact = IntStream.range(0, program.columnCount()).allMatch(program::isInteger);
    model.setMaximize(program.sense() == Sense.MAXIMIZE);
    model.setObjectiveOffset(program.offset());
    for (int row = 0; row < program.rowCount(); row++) {
      model.addLinearConstraint();
      model.setConstraintLowerBound(row, program.rowLower(row));
      model.setConstraintUpperBound(row, program.rowUpper(row));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      model.addVar();
      model.setVarLowerBound(column, program.columnLower(column));
      model.setVarUpperBound(column, program.columnUpper(column));
      model.setVarIntegrality(column, program.isInteger(column));
      model.setVarObjectiveCoefficient(column, program.cost(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        model.addConstraintTerm(program.entryRow(entry), column, program.entryValue(entry));
      }
    }
  }

  @Override
  public double run(double limit, int seed, Listener listener) {
    solver.setTimeLimitInSeconds(limit);
    solver.enableOutput(true);
    solver.setSolverSpecificParameters(
        "num_workers:1 log_to_stdout:false random_seed:%s relative_gap_limit:%s mip_var_scaling:%s"
            .formatted(seed, Expected.GAP, scale));
    solver.setLogCallback(
        line -> {
          Matcher plan = PLAN.matcher(line);
          if (plan.lookingAt()) {
            listener.logged(Double.parseDouble(plan.group(1)));
          }
        });
    solver.solve(model);
    if (solver.hasSolution()) {
      listener.confirmed(
          IntStream.range(0, model.numVariables()).mapToDouble(solver::getVariableValue).toArray());
    } else if (exact && solver.getStatus() == SolveStatus.INFEASIBLE) {
      return Search.noPlanBound(model.getMaximize() ? Sense.MAXIMIZE : Sense.MINIMIZE);
    } else {
      checkState(
          solver.getStatus() == SolveStatus.NOT_SOLVED
              || solver.getStatus() == SolveStatus.UNKNOWN_STATUS,
          "CP-SAT ended as %s.",
          solver.getStatus());
    }
    // On a grid of values, a bound holds for the grid alone.
    return exact && solver.hasSolution() ? solver.getBestObjectiveBound() : Double.NaN;
  }

  @Override
  public void close() {
    solver.delete();
    model.delete();
  }

  /**
   * CP-SAT gives a continuous column only multiples of 1 / scale, by default whole numbers, which
   * would round a duration of 2.25 up. Returns the least power of ten that makes whole the bounds
   * of such columns and the numbers in their rows, as far as CP-SAT's range allows.
   */
  static int scaleFor(LinearProgram program) {
    boolean[] mixed = new boolean[program.rowCount()];
    int scale = 1;
    double largest = 0;
    for (int column = 0; column < program.columnCount(); column++) {
      if (!program.isInteger(column)) {
        double lower = program.columnLower(column);
        double upper = program.columnUpper(column);
        scale = refine(refine(scale, lower), upper);
        double size = Math.max(Math.abs(lower), Math.abs(upper));
        largest = size <= LARGEST_BOUND ? Math.max(largest, size) : largest;
        for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
          mixed[program.entryRow(entry)] = true;
        }
      }
    }
    for (int entry = 0; entry < program.entryCount(); entry++) {
      int row = program.entryRow(entry);
      if (mixed[row]) {
        scale = refine(scale, program.entryValue(entry));
        scale = refine(refine(scale, program.rowLower(row)), program.rowUpper(row));
      }
    }
    while (scale * largest > LARGEST_BOUND) {
      scale /= 10;
    }
    return scale;
  }

  private static int refine(int scale, double number) {
    boolean fractional = Math.abs(scale * number - Math.rint(scale * number)) > 1e-6;
    return fractional && scale < FINEST_SCALE ? refine(10 * scale, number) : scale;
  }
}
