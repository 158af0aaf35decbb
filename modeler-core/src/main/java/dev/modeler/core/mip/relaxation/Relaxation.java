package dev.modeler.core.mip.relaxation;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Outcome;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The linear relaxation of an integer program, as bounds and cuts come and go. */
public interface Relaxation extends SolvedRelaxation {

  /** No limit on iterations. */
  long NO_LIMIT = Long.MAX_VALUE;

  /** Changes the bounds of a column. */
  void setBounds(int column, double lower, double upper);

  /** Replaces the costs. Only {@link #solveCarefully} may follow. */
  void setCosts(double[] costs);

  /**
   * Solves quickly, perhaps wrongly. {@link Outcome#STOPPED} means that the objective passed the
   * cutoff or the iterations ran out; the duals then still give a bound.
   */
  Outcome solve(double cutoff, long iterationLimit);

  /** Solves with all care, and throws {@link Stopped} if the iterations run out. */
  Outcome solveCarefully(long iterationLimit);

  /** The objective of the last solve, with the program's constant. */
  double objective();

  /** The Farkas ray of a solve that found no point; empty if the backend gives none. */
  double[] ray();

  /**
   * Removes the rows at the indices that a test picks among those that are not binding, adds
   * others, and returns the removed ones. A solve must follow.
   */
  List<SparseRow> changeRows(IntPredicate removable, List<SparseRow> added);

  /** Returns what brings back the present rows and basis. A solve must follow that. */
  Runnable markRows();

  /** Returns the basis over the columns and {@link #rows()}, or null if none is kept. */
  default @Nullable Basis basis() {
    return null;
  }

  /** Suggests a basis for the first solve. It may have too many or too few basic members. */
  default void startFrom(Basis basis) {}

  /** Remembers the solution for {@link #restore}. */
  void save();

  /** Returns to the saved solution, once the bounds are back to what they were. */
  void restore();

  /** The iterations of all solves so far. */
  long iterations();

  /** A relaxation with the same rows, bounds and basis, for another thread. */
  Relaxation copy(WorkMeter meter);
}
