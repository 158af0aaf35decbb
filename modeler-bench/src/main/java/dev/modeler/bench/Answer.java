package dev.modeler.bench;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Status;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a solver said.
 *
 * @param values the point, which is empty unless the status is optimal
 * @param iterations the simplex iterations, or {@link #UNCOUNTED}
 */
record Answer(Status status, ImmutableDoubleArray values, long iterations) {
  /** The iterations of a solver that does not report them. */
  static final long UNCOUNTED = -1;

  /** Whether the solver claims to have settled the program. */
  boolean isVerdict() {
    return status != Status.FEASIBLE && status != Status.UNKNOWN;
  }

  /** Reads the point only if there is one. */
  static Answer of(Status status, int columns, IntToDoubleFunction value, long iterations) {
    int count = status == Status.OPTIMAL ? columns : 0;
    return new Answer(
        status,
        ImmutableDoubleArray.copyOf(IntStream.range(0, count).mapToDouble(value)),
        iterations);
  }
}
