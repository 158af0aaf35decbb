package dev.modeler.ortools;

import static com.google.common.base.Preconditions.checkState;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.lang.ref.Reference;
import java.util.Arrays;

/** One search by SCIP, on an instance of its own. */
final class ScipSolve {
  /** SCIP may ask SoPlex for a thousandth of this, and SoPlex prints a warning below 1e-10. */
  private static final double LEAST_TOLERANCE = 1e-7;

  private static final long EVENTS =
      ScipLibrary.ON_NODE_FOCUSED
          | ScipLibrary.ON_FIRST_RELAXATION
          | ScipLibrary.ON_RELAXATION
          | ScipLibrary.ON_BETTER_POINT;

  private final ScipLibrary library;
  private final Pointer scip;
  private final Request request;
  private final LinearProgram program;
  private final Supervisor supervisor;

  /** The address of each column. OR-Tools exists only for 64-bit platforms. */
  private final long[] variables;

  private ScipSolve(ScipLibrary library, Pointer scip, Request request) {
    this.library = library;
    this.scip = scip;
    this.request = request;
    program = request.program();
    supervisor = new Supervisor(request.monitor());
    variables = new long[program.columnCount()];
  }

  static Result run(ScipLibrary library, Request request, boolean presolve) {
    PointerByReference scip = new PointerByReference();
    check(library.SCIPcreate(scip), "to start");
    ScipLibrary.Listener listener = null;
    try {
      ScipSolve solve = new ScipSolve(library, scip.getValue(), request);
      listener = (instance, handler, event, unused) -> solve.on(event);
      return solve.solve(presolve, listener);
    } finally {
      library.SCIPfree(scip);
      Reference.reachabilityFence(listener);
    }
  }

  private Result solve(boolean presolve, ScipLibrary.Listener listener) {
    library.SCIPsetMessagehdlrQuiet(scip, 1);
    check(library.SCIPincludeDefaultPlugins(scip), "its plugins");
    PointerByReference handler = new PointerByReference();
    check(
        library.SCIPincludeEventhdlrBasic(scip, handler, "modeler", "", listener, null),
        "the callback");
    configure(presolve);
    check(library.SCIPcreateProbBasic(scip, "model"), "the program");
    addColumns();
    addRows();
    request.startValues().ifPresent(this::startFrom);
    check(library.SCIPtransformProb(scip), "the program");
    check(library.SCIPcatchEvent(scip, EVENTS, handler.getValue(), null, null), "the callback");
    setNumber("limits/time", supervisor.secondsLeft());
    int code =
        supervisor.run(() -> library.SCIPsolve(scip), () -> library.SCIPinterruptSolve(scip));
    checkState(code != ScipLibrary.NO_MEMORY, "SCIP ran out of native memory.");
    return code == ScipLibrary.OKAY ? result() : Result.of(Outcome.FAILED);
  }

  private void configure(boolean presolve) {
    // SCIP would take Ctrl-C from the JVM.
    check(library.SCIPsetBoolParam(scip, "misc/catchctrlc", 0), "misc/catchctrlc");
    check(library.SCIPsetLongintParam(scip, "limits/totalnodes", request.nodeLimit()), "nodes");
    int shift = Math.floorMod(request.seed(), Integer.MAX_VALUE);
    check(library.SCIPsetIntParam(scip, "randomization/randomseedshift", shift), "the seed");
    setNumber("limits/gap", request.relativeGap());
    setNumber("limits/absgap", request.absoluteGap());
    // The request's usual tolerance gives SCIP's usual one, 1e-6.
    setNumber("numerics/feastol", Math.max(LEAST_TOLERANCE, 1e3 * request.tolerance()));
    if (!presolve) {
      check(library.SCIPsetPresolving(scip, ScipLibrary.SETTING_OFF, 1), "presolve");
    }
  }

  private void addColumns() {
    PointerByReference variable = new PointerByReference();
    for (int column = 0; column < variables.length; column++) {
      double lower = finite(program.columnLower(column));
      double upper = finite(program.columnUpper(column));
      int type = program.isInteger(column) ? ScipLibrary.INTEGER : ScipLibrary.CONTINUOUS;
      check(
          library.SCIPcreateVarBasic(
              scip, variable, null, lower, upper, program.cost(column), type),
          "a column");
      variables[column] = Pointer.nativeValue(variable.getValue());
      int code = library.SCIPaddVar(scip, variable.getValue());
      library.SCIPreleaseVar(scip, variable);
      check(code, "a column");
    }
  }

  private void addRows() {
    SparseMatrix rows = SparseMatrix.of(program).transpose();
    PointerByReference constraint = new PointerByReference();
    for (int row = 0; row < program.rowCount(); row++) {
      long[] terms = Arrays.stream(rows.indicesOf(row)).mapToLong(at -> variables[at]).toArray();
      double lower = finite(program.rowLower(row));
      double upper = finite(program.rowUpper(row));
      check(
          library.SCIPcreateConsBasicLinear(
              scip, constraint, "r" + row, terms.length, terms, rows.valuesOf(row), lower, upper),
          "a row");
      int code = library.SCIPaddCons(scip, constraint.getValue());
      library.SCIPreleaseCons(scip, constraint);
      check(code, "a row");
    }
  }

  private void startFrom(double[] values) {
    PointerByReference point = new PointerByReference();
    check(library.SCIPcreateOrigSol(scip, point, null), "the start");
    int code = library.SCIPsetSolVals(scip, point.getValue(), values.length, variables, values);
    check(library.SCIPaddSolFree(scip, point, new int[1]), "the start");
    check(code, "the start");
  }

  private int on(Pointer event) {
    supervisor.guard(() -> report(library.SCIPeventGetType(event)));
    // SCIP has no iteration limit for a whole search.
    if (iterations() >= request.iterationLimit() || supervisor.shouldStop()) {
      library.SCIPinterruptSolve(scip);
    }
    return ScipLibrary.OKAY;
  }

  private void report(long event) {
    Pointer best = library.SCIPgetBestSol(scip);
    if (event == ScipLibrary.ON_BETTER_POINT && best != null) {
      request.monitor().improved(values(best), bound());
    } else {
      double objective = best == null ? Double.NaN : library.SCIPgetPrimalbound(scip);
      request.monitor().report(iterations(), library.SCIPgetNTotalNodes(scip), objective, bound());
    }
  }

  private Result result() {
    Outcome outcome =
        switch (library.SCIPgetStatus(scip)) {
          case ScipLibrary.STATUS_OPTIMAL, ScipLibrary.STATUS_GAP_LIMIT -> Outcome.OPTIMAL;
          case ScipLibrary.STATUS_INFEASIBLE -> Outcome.INFEASIBLE;
          case ScipLibrary.STATUS_UNBOUNDED -> Outcome.UNBOUNDED;
          case ScipLibrary.STATUS_INFEASIBLE_OR_UNBOUNDED -> Outcome.INFEASIBLE_OR_UNBOUNDED;
          case ScipLibrary.STATUS_INTERRUPT,
              ScipLibrary.STATUS_TOTAL_NODE_LIMIT,
              ScipLibrary.STATUS_TIME_LIMIT ->
              Outcome.STOPPED;
          default -> Outcome.FAILED;
        };
    Result result =
        Result.of(outcome)
            .withIterations(iterations())
            .withNodes(library.SCIPgetNTotalNodes(scip))
            .withBound(bound());
    Pointer best = library.SCIPgetBestSol(scip);
    // The point of an unbounded program has infinite values.
    return best == null || outcome == Outcome.UNBOUNDED ? result : result.withValues(values(best));
  }

  private double[] values(Pointer point) {
    double[] values = new double[variables.length];
    check(library.SCIPgetSolVals(scip, point, values.length, variables, values), "its point");
    return values;
  }

  private long iterations() {
    return library.SCIPgetNLPIterations(scip);
  }

  private double bound() {
    return Magnitudes.lower(Magnitudes.upper(library.SCIPgetDualbound(scip)));
  }

  private void setNumber(String parameter, double value) {
    check(library.SCIPsetRealParam(scip, parameter, value), parameter);
  }

  private static double finite(double bound) {
    return Math.max(-Magnitudes.INFINITE, Math.min(Magnitudes.INFINITE, bound));
  }

  private static void check(int code, String what) {
    checkState(code == ScipLibrary.OKAY, "SCIP refused %s, with the code %s.", what, code);
  }
}
