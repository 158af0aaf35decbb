package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.ortools.Loader;
import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.modeler.Status;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The HiGHS inside OR-Tools, through its own C interface. MPSolver hides HiGHS's iteration count,
 * and on an easy model its hand-over can cost more than the solve. This shows HiGHS at its best.
 */
final class HighsDirectAttempt implements Attempt, Search {
  // Constants of highs_c_api.h.
  private static final int ERROR = -1;
  private static final int COLUMN_WISE = 1;
  private static final int LOWER_TRIANGLE = 1;
  private static final int MODEL_OPTIMAL = 7;
  private static final int MODEL_INFEASIBLE = 8;
  private static final int MODEL_UNBOUNDED = 10;
  private static final int FEASIBLE_POINT = 2;
  private static final int ON_BETTER_POINT = 4;

  /** The type HighsCCallbackType. */
  interface Handler extends Callback {
    void invoke(int event, Pointer message, Pointer data, Pointer reply, Pointer unused);
  }

  private static final NativeLibrary LIBRARY = load();

  private final Pointer highs = LIBRARY.getFunction("Highs_create").invokePointer(new Object[0]);
  private final int columns;
  private final int rows;
  private final Sense sense;
  private final boolean hasIntegers;
  private final boolean isQuadratic;

  HighsDirectAttempt(LinearProgram program) {
    columns = program.columnCount();
    rows = program.rowCount();
    sense = program.sense();
    hasIntegers = program.hasIntegers();
    isQuadratic = Programs.isQuadratic(program);
    int entries = program.entryCount();
    call("Highs_setBoolOptionValue", highs, "output_flag", 0);
    call("Highs_setIntOptionValue", highs, "threads", 1);
    call(
        "Highs_passLp",
        highs,
        columns,
        rows,
        entries,
        COLUMN_WISE,
        sense == Sense.MAXIMIZE ? -1 : 1,
        program.offset(),
        array(columns, program::cost),
        array(columns, program::columnLower),
        array(columns, program::columnUpper),
        array(rows, program::rowLower),
        array(rows, program::rowUpper),
        IntStream.range(0, columns).map(program::columnStart).toArray(),
        IntStream.range(0, entries).map(program::entryRow).toArray(),
        array(entries, program::entryValue));
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    if (terms != null) {
      passHessian(terms);
    }
    if (hasIntegers) {
      int[] kinds =
          IntStream.range(0, columns).map(each -> program.isInteger(each) ? 1 : 0).toArray();
      call("Highs_changeColsIntegralityByRange", highs, 0, columns - 1, kinds);
      call("Highs_setDoubleOptionValue", highs, "mip_rel_gap", Expected.GAP);
    }
  }

  /** HiGHS takes the lower triangle of H by columns, for an objective with ½xᵀHx. */
  private void passHessian(Declared.Quadratic terms) {
    int[] starts = new int[columns + 1];
    terms.first().forEach(column -> starts[column + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    double[] values =
        array(
            terms.size(),
            at ->
                terms.values().get(at) * (terms.first().get(at) == terms.second().get(at) ? 2 : 1));
    call(
        "Highs_passHessian",
        highs,
        columns,
        terms.size(),
        LOWER_TRIANGLE,
        starts,
        terms.second().toArray(),
        values);
  }

  /** Asks for the interior-point method, which by default ends with crossover. */
  HighsDirectAttempt byInteriorPoint() {
    call("Highs_setStringOptionValue", highs, "solver", "ipm");
    return this;
  }

  @Override
  public Supplier<Answer> solve() {
    call("Highs_run", highs);
    return this::answer;
  }

  @Override
  public double run(double limit, int seed, Listener listener) {
    Function item = LIBRARY.getFunction("Highs_getCallbackDataOutItem");
    Handler handler =
        (event, message, data, reply, unused) ->
            listener.found(
                item.invokePointer(new Object[] {data, "mip_solution"}).getDoubleArray(0, columns));
    call("Highs_setDoubleOptionValue", highs, "time_limit", limit);
    call("Highs_setIntOptionValue", highs, "random_seed", seed);
    call("Highs_setCallback", highs, handler, Pointer.NULL);
    call("Highs_startCallback", highs, ON_BETTER_POINT);
    try {
      call("Highs_run", highs);
    } finally {
      Reference.reachabilityFence(handler);
    }
    // A program that presolve solves need not reach the callback.
    int[] status = new int[1];
    call("Highs_getIntInfoValue", highs, "primal_solution_status", status);
    if (status[0] == FEASIBLE_POINT) {
      listener.found(point());
    }
    double[] bound = {Double.NaN};
    call(
        "Highs_getDoubleInfoValue",
        highs,
        hasIntegers ? "mip_dual_bound" : "objective_function_value",
        bound);
    int ending = call("Highs_getModelStatus", highs);
    if (ending == MODEL_INFEASIBLE) {
      return Search.noPlanBound(sense);
    }
    return hasIntegers || ending == MODEL_OPTIMAL ? bound[0] : Double.NaN;
  }

  @Override
  public void close() {
    LIBRARY.getFunction("Highs_destroy").invokeVoid(new Object[] {highs});
  }

  private Answer answer() {
    Status status =
        switch (call("Highs_getModelStatus", highs)) {
          case MODEL_OPTIMAL -> Status.OPTIMAL;
          case MODEL_INFEASIBLE -> Status.INFEASIBLE;
          case MODEL_UNBOUNDED -> Status.UNBOUNDED;
          default -> Status.UNKNOWN;
        };
    double[] values = point();
    int[] iterations = {(int) Answer.UNCOUNTED};
    call(
        "Highs_getIntInfoValue",
        highs,
        isQuadratic ? "qp_iteration_count" : "simplex_iteration_count",
        iterations);
    return Answer.of(status, columns, column -> values[column], iterations[0]);
  }

  private double[] point() {
    double[] values = new double[columns];
    call(
        "Highs_getSolution",
        highs,
        values,
        new double[columns],
        new double[rows],
        new double[rows]);
    return values;
  }

  private static NativeLibrary load() {
    Loader.loadNativeLibraries();
    // The dynamic linker finds the copy that OR-Tools has just loaded by its versioned name.
    return NativeLibrary.getInstance(Platform.isLinux() ? "libhighs.so.1" : "highs");
  }

  private static int call(String function, Object... arguments) {
    int result = LIBRARY.getFunction(function).invokeInt(arguments);
    checkState(result != ERROR, "%s failed.", function);
    return result;
  }

  private static double[] array(int length, IntToDoubleFunction element) {
    return IntStream.range(0, length).mapToDouble(element).toArray();
  }
}
