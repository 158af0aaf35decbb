package dev.modeler.ortools;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/** The part of the C interface of SCIP 10 that is used, with its constants. */
interface ScipLibrary extends Library {
  int OKAY = 1;
  int NO_MEMORY = -1;

  int INTEGER = 1;
  int CONTINUOUS = 3;
  int SETTING_OFF = 3;

  int STATUS_OPTIMAL = 1;
  int STATUS_INFEASIBLE = 2;
  int STATUS_UNBOUNDED = 3;
  int STATUS_INFEASIBLE_OR_UNBOUNDED = 4;
  int STATUS_INTERRUPT = 10;
  int STATUS_TOTAL_NODE_LIMIT = 21;
  int STATUS_TIME_LIMIT = 23;
  int STATUS_GAP_LIMIT = 25;

  long ON_NODE_FOCUSED = 1L << 19;
  long ON_FIRST_RELAXATION = 1L << 25;
  long ON_RELAXATION = 1L << 26;
  long ON_BETTER_POINT = 1L << 28;

  /** Returns {@link #OKAY}. */
  interface Listener extends Callback {
    int invoke(Pointer scip, Pointer handler, Pointer event, Pointer unused);
  }

  int SCIPcreate(PointerByReference scip);

  int SCIPfree(PointerByReference scip);

  void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

  int SCIPincludeDefaultPlugins(Pointer scip);

  int SCIPsetBoolParam(Pointer scip, String name, int value);

  int SCIPsetIntParam(Pointer scip, String name, int value);

  int SCIPsetLongintParam(Pointer scip, String name, long value);

  int SCIPsetRealParam(Pointer scip, String name, double value);

  int SCIPsetPresolving(Pointer scip, int setting, int quiet);

  int SCIPcreateProbBasic(Pointer scip, String name);

  int SCIPcreateVarBasic(
      Pointer scip,
      PointerByReference variable,
      @Nullable String name,
      double lower,
      double upper,
      double cost,
      int type);

  int SCIPaddVar(Pointer scip, Pointer variable);

  int SCIPreleaseVar(Pointer scip, PointerByReference variable);

  int SCIPcreateConsBasicLinear(
      Pointer scip,
      PointerByReference row,
      String name,
      int count,
      long[] variables,
      double[] coefficients,
      double lower,
      double upper);

  int SCIPaddCons(Pointer scip, Pointer row);

  int SCIPreleaseCons(Pointer scip, PointerByReference row);

  int SCIPcreateOrigSol(Pointer scip, PointerByReference point, @Nullable Pointer heuristic);

  int SCIPsetSolVals(Pointer scip, Pointer point, int count, long[] variables, double[] values);

  int SCIPaddSolFree(Pointer scip, PointerByReference point, int[] stored);

  int SCIPincludeEventhdlrBasic(
      Pointer scip,
      PointerByReference handler,
      String name,
      String description,
      Listener listener,
      @Nullable Pointer unused);

  int SCIPtransformProb(Pointer scip);

  int SCIPcatchEvent(
      Pointer scip,
      long events,
      Pointer handler,
      @Nullable Pointer unused,
      @Nullable Pointer position);

  long SCIPeventGetType(Pointer event);

  int SCIPsolve(Pointer scip);

  int SCIPinterruptSolve(Pointer scip);

  int SCIPgetStatus(Pointer scip);

  @Nullable Pointer SCIPgetBestSol(Pointer scip);

  int SCIPgetSolVals(Pointer scip, Pointer point, int count, long[] variables, double[] values);

  double SCIPgetPrimalbound(Pointer scip);

  double SCIPgetDualbound(Pointer scip);

  long SCIPgetNLPIterations(Pointer scip);

  long SCIPgetNTotalNodes(Pointer scip);
}
