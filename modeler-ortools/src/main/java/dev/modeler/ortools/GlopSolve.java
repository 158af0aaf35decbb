package dev.modeler.ortools;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One solve by Glop, which has no C interface and is reached through MPSolver. */
final class GlopSolve {
  private GlopSolve() {}

  static Result run(Request request, boolean presolve) {
    MPSolver solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    try {
      String error = solver.loadModelFromProto(message(request.program()));
      checkState(error.isEmpty(), "Glop refused the program: %s", error);
      Supervisor supervisor = new Supervisor(request.monitor());
      String parameters =
          parameters(request, presolve)
              + " random_seed: "
              + Math.floorMod(request.seed() + 1, Integer.MAX_VALUE);
      checkState(
          solver.setSolverSpecificParametersAsString(parameters), "Glop refused %s", parameters);
      MPSolver.ResultStatus status = supervisor.run(solver::solve, solver::interruptSolve);
      Result result = result(solver, status, request).withIterations(solver.iterations());
      if (result.values().isPresent()) {
        // Glop says nothing while it runs.
        request.monitor().report(result.iterations(), solver.objective().value());
      }
      return result;
    } finally {
      solver.delete();
    }
  }

  private static MPModelProto message(LinearProgram program) {
    MPModelProto.Builder model = MPModelProto.newBuilder();
    for (int column = 0; column < program.columnCount(); column++) {
      model
          .addVariableBuilder()
          .setLowerBound(Magnitudes.lower(program.columnLower(column)))
          .setUpperBound(Magnitudes.upper(program.columnUpper(column)))
          .setObjectiveCoefficient(program.cost(column));
    }
    SparseMatrix rows = SparseMatrix.of(program).transpose();
    for (int row : boundedRows(program)) {
      MPConstraintProto.Builder constraint =
          model
              .addConstraintBuilder()
              .setLowerBound(Magnitudes.lower(program.rowLower(row)))
              .setUpperBound(Magnitudes.upper(program.rowUpper(row)));
      Arrays.stream(rows.indicesOf(row)).forEach(constraint::addVarIndex);
      Arrays.stream(rows.valuesOf(row)).forEach(constraint::addCoefficient);
    }
    return model.build();
  }

  /** The library checks every answer, so Glop need not withhold one that it finds imprecise. */
  private static String parameters(Request request, boolean presolve) {
    return String.join(
        " ",
        "use_preprocessing:" + presolve,
        "primal_feasibility_tolerance:" + request.tolerance(),
        "dual_feasibility_tolerance:" + request.tolerance(),
        "change_status_to_imprecise:false",
        "max_number_of_iterations:" + request.iterationLimit());
  }

  private static Result result(MPSolver solver, MPSolver.ResultStatus status, Request request) {
    boolean stopped =
        solver.iterations() >= request.iterationLimit() || request.monitor().shouldStop();
    Outcome unfinished = stopped ? Outcome.STOPPED : Outcome.FAILED;
    return switch (status) {
      case OPTIMAL -> {
        MPSolutionResponse answer = solver.createSolutionResponseProto();
        yield Result.of(Outcome.OPTIMAL)
            .withValues(values(answer))
            .withDuals(duals(answer, request.program()));
      }
      // MPSolver also says INFEASIBLE where Glop has shown only that there is no optimum.
      case INFEASIBLE, UNBOUNDED -> Result.of(Outcome.INFEASIBLE_OR_UNBOUNDED);
      case FEASIBLE ->
          Result.of(unfinished).withValues(values(solver.createSolutionResponseProto()));
      default -> Result.of(unfinished);
    };
  }

  /** MPSolver would drop the other rows by itself, and their duals with them. */
  private static int[] boundedRows(LinearProgram program) {
    return IntStream.range(0, program.rowCount())
        .filter(
            row ->
                program.rowLower(row) > -Magnitudes.INFINITE
                    || program.rowUpper(row) < Magnitudes.INFINITE)
        .toArray();
  }

  private static double[] duals(MPSolutionResponse answer, LinearProgram program) {
    double[] duals = new double[program.rowCount()];
    int next = 0;
    for (int row : boundedRows(program)) {
      duals[row] = answer.getDualValue(next++);
    }
    return duals;
  }

  private static double[] values(MPSolutionResponse answer) {
    return Doubles.toArray(answer.getVariableValueList());
  }
}
