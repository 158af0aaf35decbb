package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * HiGHS, CBC, SCIP, CP-SAT, Clp or Glop through MPSolver, with default algorithms. The solve
 * includes MPSolver's hand-over of the model to the solver, as Modeler's includes its compile step.
 */
final class OrToolsAttempt implements Attempt {
  static final String HIGHS = "HIGHS_LP";

  private final MPSolver solver;
  private final MPVariable[] variables;
  private final MPSolverParameters parameters;
  private final boolean counts;

  OrToolsAttempt(LinearProgram program, String solverId) {
    solver = newSolver(solverId);
    parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, Expected.GAP);
    // MPSolver reports zero iterations for every solve by HiGHS.
    counts = !isHighs(solverId);
    MPConstraint[] rows = new MPConstraint[program.rowCount()];
    Arrays.setAll(rows, row -> solver.makeConstraint(program.rowLower(row), program.rowUpper(row)));
    MPObjective objective = solver.objective();
    objective.setOptimizationDirection(program.sense() == Sense.MAXIMIZE);
    objective.setOffset(program.offset());
    variables = new MPVariable[program.columnCount()];
    for (int column = 0; column < variables.length; column++) {
      MPVariable variable =
          solver.makeVar(
              program.columnLower(column),
              program.columnUpper(column),
              program.isInteger(column),
              "");
      variables[column] = variable;
      objective.setCoefficient(variable, program.cost(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rows[program.entryRow(entry)].setCoefficient(variable, program.entryValue(entry));
      }
    }
  }

  /**
   * Returns a silent solver on one thread. All but HiGHS and CP-SAT are both without being told.
   */
  static MPSolver newSolver(String solverId) {
    Loader.loadNativeLibraries();
    MPSolver solver = requireNonNull(MPSolver.createSolver(solverId), solverId);
    solver.suppressOutput();
    if (isHighs(solverId)) {
      // This returns false although the options take effect. A bad one would fail the solve.
      solver.setSolverSpecificParametersAsString(
          "threads=1\noutput_flag=false\nmip_rel_gap=" + Expected.GAP);
    } else if (solverId.equals("SAT")) {
      checkState(solver.setNumThreads(1), "CP-SAT refused to run on one thread.");
    }
    return solver;
  }

  @Override
  public Supplier<Answer> solve() {
    Status status =
        switch (solver.solve(parameters)) {
          case OPTIMAL -> Status.OPTIMAL;
          case FEASIBLE -> Status.FEASIBLE;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          default -> Status.UNKNOWN;
        };
    return () ->
        Answer.of(
            status,
            variables.length,
            column -> variables[column].solutionValue(),
            counts ? solver.iterations() : Answer.UNCOUNTED);
  }

  @Override
  public void close() {
    solver.delete();
    parameters.delete();
  }

  private static boolean isHighs(String solverId) {
    return solverId.startsWith("HIGHS");
  }
}
