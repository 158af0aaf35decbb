package dev.modeler.ortools;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import com.sun.jna.Pointer;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One solve by HiGHS, on an instance and a {@linkplain HighsThread thread} of its own. */
final class HighsSolve {
  /** HiGHS refuses a tolerance below this. */
  private static final double LEAST_TOLERANCE = 1e-10;

  /** A report wakes the calling thread, which costs more than an iteration on a small program. */
  private static final int ITERATIONS_PER_REPORT = 64;

  private final HighsLibrary library;
  private final Pointer highs;
  private final Request request;
  private final LinearProgram program;
  private final Supervisor supervisor;
  private final HighsThread thread;
  private final Thread owner = Thread.currentThread();
  private long simplexCalls;
  private long nextReportWork;
  private double reportedBound = Double.NaN;

  private HighsSolve(
      HighsLibrary library,
      Pointer highs,
      Request request,
      Supervisor supervisor,
      HighsThread thread) {
    this.library = library;
    this.highs = highs;
    this.request = request;
    program = request.program();
    this.supervisor = supervisor;
    this.thread = thread;
  }

  static Result run(HighsLibrary library, Request request, boolean presolve) {
    Supervisor supervisor = new Supervisor(request.monitor());
    HighsThread thread = new HighsThread(supervisor);
    Supplier<Result> solve =
        () -> {
          Pointer highs = library.Highs_create();
          try {
            return new HighsSolve(library, highs, request, supervisor, thread).solve(presolve);
          } finally {
            // This also frees the scheduler of the current thread, and ends its workers.
            library.Highs_destroy(highs);
          }
        };
    return supervisor.run(() -> thread.run(solve));
  }

  private Result solve(boolean presolve) {
    turnOff("output_flag");
    check(
        library.Highs_setStringOptionValue(highs, "presolve", presolve ? "choose" : "off"),
        "presolve");
    passProgram();
    HighsLibrary.Listener listener =
        (event, message, data, reply, unused) -> on(event, data, reply);
    check(library.Highs_setCallback(highs, listener, null), "the callback");
    if (program.hasIntegers()) {
      prepareSearch();
    } else {
      prepareSimplex();
    }
    setCount("random_seed", Math.floorMod(request.seed(), Integer.MAX_VALUE));
    setNumber("time_limit", supervisor.secondsLeft());
    try {
      int status = library.Highs_run(highs);
      return status == HighsLibrary.ERROR ? Result.of(Outcome.FAILED) : result();
    } finally {
      Reference.reachabilityFence(listener);
    }
  }

  private void passProgram() {
    int columns = program.columnCount();
    int rows = program.rowCount();
    int entries = program.entryCount();
    int status =
        library.Highs_passMip(
            highs,
            columns,
            rows,
            entries,
            HighsLibrary.COLUMN_WISE,
            HighsLibrary.MINIMIZE,
            0,
            doubles(columns, program::cost),
            doubles(columns, program::columnLower),
            doubles(columns, program::columnUpper),
            doubles(rows, program::rowLower),
            doubles(rows, program::rowUpper),
            ints(columns, program::columnStart),
            ints(entries, program::entryRow),
            doubles(entries, program::entryValue),
            program.hasIntegers() ? ints(columns, at -> program.isInteger(at) ? 1 : 0) : null);
    check(status, "the program");
  }

  private void prepareSimplex() {
    double tolerance = Math.max(LEAST_TOLERANCE, request.tolerance());
    setNumber("primal_feasibility_tolerance", tolerance);
    setNumber("dual_feasibility_tolerance", tolerance);
    // The parallel simplex takes another path for each number of threads.
    setCount("threads", 1);
    setCount("simplex_iteration_limit", request.iterationLimit());
    check(library.Highs_startCallback(highs, HighsLibrary.ON_SIMPLEX_ITERATION), "the callback");
    request.start().ifPresent(this::startFrom);
  }

  private void prepareSearch() {
    // The request's usual tolerance gives HiGHS's usual one, 1e-6.
    setNumber("mip_feasibility_tolerance", Math.max(LEAST_TOLERANCE, 1e3 * request.tolerance()));
    setNumber("mip_rel_gap", request.relativeGap());
    setNumber("mip_abs_gap", request.absoluteGap());
    // This heuristic reads outside its arrays on some programs, which ends the process.
    turnOff("mip_heuristic_run_feasibility_jump");
    setCount("threads", Math.min(request.threads(), Runtime.getRuntime().availableProcessors()));
    setCount("mip_max_nodes", request.nodeLimit());
    check(library.Highs_startCallback(highs, HighsLibrary.ON_BETTER_POINT), "the callback");
    check(library.Highs_startCallback(highs, HighsLibrary.ON_SEARCH_STEP), "the callback");
    request.startValues().ifPresent(this::startFrom);
  }

  /** A start is a hint, so HiGHS may repair it or refuse it. */
  private void startFrom(Basis basis) {
    library.Highs_setBasis(
        highs,
        ints(program.columnCount(), column -> code(basis.column(column))),
        ints(program.rowCount(), row -> code(basis.row(row))));
  }

  private void startFrom(double[] values) {
    library.Highs_setSparseSolution(highs, values.length, ints(values.length, at -> at), values);
  }

  private void on(int event, Pointer data, Pointer reply) {
    if (Thread.currentThread().equals(owner) && isWorthReporting(event, data)) {
      thread.onCaller(() -> report(event, data));
    }
    // HiGHS has no iteration limit for a search, and takes no stop along with a better point.
    if (event != HighsLibrary.ON_BETTER_POINT) {
      boolean spent =
          event == HighsLibrary.ON_SEARCH_STEP
              && item(data, "mip_total_lp_iterations").getLong(0) >= request.iterationLimit();
      reply.setInt(0, spent || thread.shouldStop() ? 1 : 0);
    }
  }

  /** A search reports each better point and the step after it, each new bound, and steady work. */
  private boolean isWorthReporting(int event, Pointer data) {
    if (event == HighsLibrary.ON_SIMPLEX_ITERATION) {
      return simplexCalls++ % ITERATIONS_PER_REPORT == 0;
    }
    if (event == HighsLibrary.ON_BETTER_POINT) {
      nextReportWork = 0;
      return true;
    }
    long work =
        item(data, "mip_total_lp_iterations").getLong(0) + item(data, "mip_node_count").getLong(0);
    double bound = item(data, "mip_dual_bound").getDouble(0);
    if (work < nextReportWork && bound == reportedBound) {
      return false;
    }
    nextReportWork = work + ITERATIONS_PER_REPORT;
    reportedBound = bound;
    return true;
  }

  private void report(int event, Pointer data) {
    if (event == HighsLibrary.ON_SIMPLEX_ITERATION) {
      // HiGHS does not tell the objective of an iterate.
      request.monitor().report(item(data, "simplex_iteration_count").getInt(0), Double.NaN);
      return;
    }
    double bound = item(data, "mip_dual_bound").getDouble(0);
    if (event == HighsLibrary.ON_BETTER_POINT) {
      double[] values = item(data, "mip_solution").getDoubleArray(0, program.columnCount());
      request.monitor().improved(values, bound);
    } else {
      double best = item(data, "mip_primal_bound").getDouble(0);
      long iterations = item(data, "mip_total_lp_iterations").getLong(0);
      long nodes = item(data, "mip_node_count").getLong(0);
      request.monitor().report(iterations, nodes, Double.isFinite(best) ? best : Double.NaN, bound);
    }
  }

  private Pointer item(Pointer data, String name) {
    return library.Highs_getCallbackDataOutItem(data, name);
  }

  private Result result() {
    Outcome outcome =
        switch (library.Highs_getModelStatus(highs)) {
          case HighsLibrary.MODEL_OPTIMAL -> Outcome.OPTIMAL;
          case HighsLibrary.MODEL_INFEASIBLE -> Outcome.INFEASIBLE;
          case HighsLibrary.MODEL_UNBOUNDED -> Outcome.UNBOUNDED;
          case HighsLibrary.MODEL_UNBOUNDED_OR_INFEASIBLE -> Outcome.INFEASIBLE_OR_UNBOUNDED;
          case HighsLibrary.MODEL_TIME_LIMIT,
              HighsLibrary.MODEL_ITERATION_LIMIT,
              HighsLibrary.MODEL_NODE_LIMIT,
              HighsLibrary.MODEL_INTERRUPT ->
              Outcome.STOPPED;
          default -> Outcome.FAILED;
        };
    Result result = Result.of(outcome).withIterations(count("simplex_iteration_count"));
    if (outcome == Outcome.OPTIMAL
        || count("primal_solution_status") == HighsLibrary.FEASIBLE_POINT) {
      double[] values = new double[program.columnCount()];
      boolean priced = outcome == Outcome.OPTIMAL && !program.hasIntegers();
      double[] duals = priced ? new double[program.rowCount()] : null;
      check(library.Highs_getSolution(highs, values, null, null, duals), "to give its point");
      result = (duals == null ? result : result.withDuals(duals)).withValues(values);
    }
    if (program.hasIntegers()) {
      return withSearch(result);
    }
    return count("basis_validity") == 1 ? result.withBasis(basis()) : result;
  }

  private Result withSearch(Result result) {
    long[] nodes = {0};
    double[] bound = {Double.NaN};
    library.Highs_getInt64InfoValue(highs, "mip_node_count", nodes);
    library.Highs_getDoubleInfoValue(highs, "mip_dual_bound", bound);
    // Without a count of nodes no search ran, and the bound is a mere default.
    return nodes[0] < 0 ? result : result.withNodes(nodes[0]).withBound(bound[0]);
  }

  private Basis basis() {
    int[] columns = new int[program.columnCount()];
    int[] rows = new int[program.rowCount()];
    check(library.Highs_getBasis(highs, columns, rows), "to give its basis");
    return Basis.of(statuses(columns), statuses(rows));
  }

  private static BasisStatus[] statuses(int[] codes) {
    return Arrays.stream(codes).mapToObj(HighsSolve::status).toArray(BasisStatus[]::new);
  }

  private static BasisStatus status(int code) {
    return switch (code) {
      case HighsLibrary.BASIS_BASIC -> BasisStatus.BASIC;
      case HighsLibrary.BASIS_UPPER -> BasisStatus.AT_UPPER;
      case HighsLibrary.BASIS_ZERO -> BasisStatus.AT_ZERO;
      default -> BasisStatus.AT_LOWER;
    };
  }

  private static int code(BasisStatus status) {
    return switch (status) {
      case BASIC -> HighsLibrary.BASIS_BASIC;
      case AT_LOWER -> HighsLibrary.BASIS_LOWER;
      case AT_UPPER -> HighsLibrary.BASIS_UPPER;
      case AT_ZERO -> HighsLibrary.BASIS_ZERO;
    };
  }

  /** Zero if HiGHS stopped before it had the figure. */
  private int count(String name) {
    int[] value = {0};
    library.Highs_getIntInfoValue(highs, name, value);
    return Math.max(0, value[0]);
  }

  private void turnOff(String option) {
    check(library.Highs_setBoolOptionValue(highs, option, 0), option);
  }

  private void setCount(String option, long value) {
    check(library.Highs_setIntOptionValue(highs, option, Ints.saturatedCast(value)), option);
  }

  private void setNumber(String option, double value) {
    check(library.Highs_setDoubleOptionValue(highs, option, value), option);
  }

  private static void check(int status, String what) {
    checkState(status != HighsLibrary.ERROR, "HiGHS refused %s.", what);
  }

  private static double[] doubles(int length, IntToDoubleFunction element) {
    return IntStream.range(0, length).mapToDouble(element).toArray();
  }

  private static int[] ints(int length, IntUnaryOperator element) {
    return IntStream.range(0, length).map(element).toArray();
  }
}
