package dev.modeler.core.mip;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.support.WorkMeter;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** All that a heuristic or a branching rule sees of the search that it serves. */
public interface SearchView {
  /** Returns the program. */
  IntegerProgram program();

  /** Returns the bounds of the current node. Leave them at the level that they had. */
  Domain domain();

  /** Returns the meter on which to count all work. */
  WorkMeter meter();

  /** Returns the locks of the program's rows. */
  Locks locks();

  /** Returns a stream of random numbers that follows from the seed of the solve. */
  SplittableRandom random();

  /**
   * Returns the best solution, or null. If it was found before a presolve, it may be only a guide.
   */
  double @Nullable [] best();

  /** Returns the largest objective that would be an improvement. */
  double cutoff();

  /**
   * Checks a point whose integer columns are nearly whole, and returns whether it is the new best.
   */
  boolean offer(double[] point);

  /** Propagates and solves the relaxation within the domain. */
  NodeStatus solve(long iterationLimit);

  /** Returns the solution of the relaxation, which the next solve overwrites. */
  double[] values();

  /** Returns the objective of the relaxation. */
  double objective();

  /** Returns the iterations of all solves of the relaxation. */
  long pivots();

  /** Lists the integer columns whose values are not whole, and returns their number. */
  int fractionals(int[] result);

  /** Remembers the solution of the relaxation for {@link #returnTo} the current level. */
  void save();

  /** Backtracks to the level at which the relaxation was saved, and restores that. */
  void returnTo(int level);

  /** Searches within other bounds, up to a number of nodes and a count of the meter. */
  void searchWithin(double[] lowers, double[] uppers, long nodes, long endWork);
}
