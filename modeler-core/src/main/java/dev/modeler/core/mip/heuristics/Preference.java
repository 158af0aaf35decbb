package dev.modeler.core.mip.heuristics;

import com.google.common.collect.Iterables;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.PrimalView;
import java.util.Arrays;
import java.util.Iterator;

/** The values that a search for a first solution tries first. No one kind suits all programs. */
enum Preference {
  FEWER_LOCKS,
  UPPER,
  CHEAPER,
  /** A random rounding of the relaxed solution; until there is one, the cheaper bound. */
  RELAXED;

  /** Returns the kinds in an endless turn. */
  static Iterator<Preference> inTurn() {
    return Iterables.cycle(FEWER_LOCKS, RELAXED, UPPER, RELAXED, CHEAPER).iterator();
  }

  /** Returns a value for each integer column, and NaN for the others. */
  double[] values(PrimalView view, double[] relaxed) {
    IntegerProgram program = view.program();
    double[] values = new double[program.columnCount()];
    Arrays.fill(values, Double.NaN);
    for (int column : program.integerColumns) {
      boolean up =
          switch (this) {
            case FEWER_LOCKS ->
                view.locks().against(column, false) < view.locks().against(column, true);
            case UPPER -> true;
            case CHEAPER, RELAXED -> program.costs[column] < 0;
          };
      double bound = (up ? program.uppers : program.lowers)[column];
      values[column] =
          this == RELAXED && relaxed.length > 0
              ? Math.floor(relaxed[column] + view.random().nextDouble(0.1, 0.9))
              : Double.isFinite(bound) ? bound : 0;
    }
    view.meter().add(5L * values.length);
    return values;
  }
}
