package dev.modeler.ortools;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of the C interface of HiGHS that is used, with its constants. */
interface HighsLibrary extends Library {
  int ERROR = -1;
  int COLUMN_WISE = 1;
  int MINIMIZE = 1;
  int FEASIBLE_POINT = 2;

  int MODEL_OPTIMAL = 7;
  int MODEL_INFEASIBLE = 8;
  int MODEL_UNBOUNDED_OR_INFEASIBLE = 9;
  int MODEL_UNBOUNDED = 10;
  int MODEL_TIME_LIMIT = 13;
  int MODEL_ITERATION_LIMIT = 14;
  int MODEL_NODE_LIMIT = 16;
  int MODEL_INTERRUPT = 17;

  int BASIS_LOWER = 0;
  int BASIS_BASIC = 1;
  int BASIS_UPPER = 2;
  int BASIS_ZERO = 3;

  int ON_SIMPLEX_ITERATION = 1;
  int ON_BETTER_POINT = 4;
  int ON_SEARCH_STEP = 6;

  /** The first field of the reply is an int that asks HiGHS to stop. */
  interface Listener extends Callback {
    void invoke(int event, Pointer message, Pointer data, Pointer reply, Pointer unused);
  }

  Pointer Highs_create();

  void Highs_destroy(Pointer highs);

  int Highs_setBoolOptionValue(Pointer highs, String name, int value);

  int Highs_setIntOptionValue(Pointer highs, String name, int value);

  int Highs_setDoubleOptionValue(Pointer highs, String name, double value);

  int Highs_setStringOptionValue(Pointer highs, String name, String value);

  int Highs_passMip(
      Pointer highs,
      int columns,
      int rows,
      int entries,
      int format,
      int sense,
      double offset,
      double[] costs,
      double[] columnLowers,
      double[] columnUppers,
      double[] rowLowers,
      double[] rowUppers,
      int[] columnStarts,
      int[] entryRows,
      double[] entryValues,
      int @Nullable [] integers);

  int Highs_setBasis(Pointer highs, int[] columns, int[] rows);

  int Highs_setSparseSolution(Pointer highs, int count, int[] columns, double[] values);

  int Highs_setCallback(Pointer highs, Listener listener, @Nullable Pointer unused);

  int Highs_startCallback(Pointer highs, int event);

  Pointer Highs_getCallbackDataOutItem(Pointer data, String name);

  int Highs_run(Pointer highs);

  int Highs_getModelStatus(Pointer highs);

  int Highs_getSolution(
      Pointer highs,
      double[] values,
      double @Nullable [] reducedCosts,
      double @Nullable [] activities,
      double @Nullable [] duals);

  int Highs_getBasis(Pointer highs, int[] columns, int[] rows);

  int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

  int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);

  int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);
}
