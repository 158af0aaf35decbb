package dev.modeler.core.explain.ranging;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * The objective on one side of a number's present value, as linear pieces that lead away from it.
 * Each has a far end, of which the last may be infinite, and a slope: the change of the objective
 * for each unit that the number rises. Neighbours differ in slope.
 */
public record ObjectivePieces(
    ImmutableDoubleArray ends, ImmutableDoubleArray slopes, PiecesEnd ending) {
  /** Why a path goes no further. */
  public enum PiecesEnd {
    /** It is as long as was asked. */
    REACHED,
    /** Beyond it the program is infeasible, for a bound, or unbounded, for a cost. */
    NO_OPTIMUM,
    /** The monitor said stop, or rounding errors left no way on. */
    STOPPED
  }
}
