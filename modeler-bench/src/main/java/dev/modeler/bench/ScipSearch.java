package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.ortools.Loader;
import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.lang.ref.Reference;
import java.util.Arrays;

/** The SCIP inside OR-Tools, through its own C interface, since MPSolver hides its better plans. */
final class ScipSearch implements Search {
  // Constants of SCIP 10.
  private static final int OKAY = 1;
  private static final int BINARY = 0;
  private static final int INTEGER = 1;
  private static final int CONTINUOUS = 3;
  private static final int MAXIMIZE = -1;
  private static final int MINIMIZE = 1;
  private static final long ON_BETTER_POINT = 1L << 28;
  private static final double INFINITY = 1e20;

  /** The type SCIP_DECL_EVENTEXEC. */
  interface Handler extends Callback {
    int invoke(Pointer scip, Pointer handler, Pointer event, Pointer unused);
  }

  private static final NativeLibrary LIBRARY = load();

  private final Pointer scip;

  /** The address of each column. OR-Tools exists only for 64-bit platforms. */
  private final long[] variables;

  ScipSearch(LinearProgram program) {
    PointerByReference made = new PointerByReference();
    call("SCIPcreate", made);
    scip = made.getValue();
    LIBRARY.getFunction("SCIPsetMessagehdlrQuiet").invokeVoid(new Object[] {scip, 1});
    call("SCIPincludeDefaultPlugins", scip);
    call("SCIPsetBoolParam", scip, "misc/catchctrlc", 0);
    call("SCIPsetRealParam", scip, "limits/gap", Expected.GAP);
    call("SCIPcreateProbBasic", scip, "instance");
    call("SCIPsetObjsense", scip, program.sense() == Sense.MAXIMIZE ? MAXIMIZE : MINIMIZE);
    call("SCIPaddOrigObjoffset", scip, program.offset());
    variables = new long[program.columnCount()];
    for (int column = 0; column < variables.length; column++) {
      double lower = finite(program.columnLower(column));
      double upper = finite(program.columnUpper(column));
      int whole = lower == 0 && upper == 1 ? BINARY : INTEGER;
      int type = program.isInteger(column) ? whole : CONTINUOUS;
      call(
          "SCIPcreateVarBasic", scip, made, "x" + column, lower, upper, program.cost(column), type);
      variables[column] = Pointer.nativeValue(made.getValue());
      call("SCIPaddVar", scip, made.getValue());
      call("SCIPreleaseVar", scip, made);
    }
    SparseMatrix rows = SparseMatrix.of(program).transpose();
    for (int row = 0; row < program.rowCount(); row++) {
      long[] terms = Arrays.stream(rows.indicesOf(row)).mapToLong(at -> variables[at]).toArray();
      call(
          "SCIPcreateConsBasicLinear",
          scip,
          made,
          "r" + row,
          terms.length,
          terms,
          rows.valuesOf(row),
          finite(program.rowLower(row)),
          finite(program.rowUpper(row)));
      call("SCIPaddCons", scip, made.getValue());
      call("SCIPreleaseCons", scip, made);
    }
  }

  @Override
  public double run(double limit, int seed, Listener listener) {
    Handler handler =
        (instance, self, event, unused) -> {
          showBest(listener);
          return OKAY;
        };
    PointerByReference made = new PointerByReference();
    call("SCIPsetRealParam", scip, "limits/time", limit);
    call("SCIPsetIntParam", scip, "randomization/randomseedshift", seed);
    call("SCIPincludeEventhdlrBasic", scip, made, "plans", "", handler, Pointer.NULL);
    call("SCIPtransformProb", scip);
    call("SCIPcatchEvent", scip, ON_BETTER_POINT, made.getValue(), Pointer.NULL, Pointer.NULL);
    try {
      call("SCIPsolve", scip);
    } finally {
      Reference.reachabilityFence(handler);
    }
    showBest(listener);
    double bound = LIBRARY.getFunction("SCIPgetDualbound").invokeDouble(new Object[] {scip});
    return Math.abs(bound) < INFINITY ? bound : bound * Double.POSITIVE_INFINITY;
  }

  @Override
  public void close() {
    call("SCIPfree", new PointerByReference(scip));
  }

  private void showBest(Listener listener) {
    Pointer best = LIBRARY.getFunction("SCIPgetBestSol").invokePointer(new Object[] {scip});
    if (best != null) {
      double[] point = new double[variables.length];
      call("SCIPgetSolVals", scip, best, point.length, variables, point);
      listener.found(point);
    }
  }

  private static NativeLibrary load() {
    Loader.loadNativeLibraries();
    // The dynamic linker finds the copy that OR-Tools has just loaded by its versioned name.
    return NativeLibrary.getInstance(Platform.isLinux() ? "libscip.so.10.0" : "scip");
  }

  private static void call(String function, Object... arguments) {
    int code = LIBRARY.getFunction(function).invokeInt(arguments);
    checkState(code == OKAY, "%s failed with the code %s.", function, code);
  }

  private static double finite(double bound) {
    return Math.max(-INFINITY, Math.min(INFINITY, bound));
  }
}
