package dev.modeler.core.mip;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.domain.Nogood;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** All that a heuristic without a relaxation of its own sees of the search that it serves. */
public interface PrimalView {
  /**
   * What a search of another program has found.
   *
   * @param point its best solution, or null if there is none that beats the given objective
   * @param complete whether the search ran to its end
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Finding(double @Nullable [] point, boolean complete) {}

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

  /** Tells the tree of a clause that holds for every point within the cutoff. */
  void teach(Nogood clause);

  /** Tells the search that no point within the cutoff has an objective below a bound. */
  void prove(double bound);

  /** Returns the program's rows, then the lazy ones that are known. The list may grow. */
  List<SparseRow> rows();

  /** Returns the last few solutions, the best first, and after them the user's start. */
  List<double[]> guides();

  /** Returns the objective of the best solution, or +∞. */
  double bestObjective();

  /** Names the source of the solutions that are offered from now on, and returns the last name. */
  String workAs(String source);

  /** Returns the source of the best solution. */
  String bestSource();

  /**
   * Searches another program by branch and cut, up to a number of nodes and a count of the meter.
   * Nothing is offered.
   *
   * @param origins for each of its columns, the one of this program that it stands for
   * @param toBeat the objective that a solution must improve on, or +∞
   */
  Finding search(LinearProgram other, int[] origins, double toBeat, long nodes, long endWork);
}
