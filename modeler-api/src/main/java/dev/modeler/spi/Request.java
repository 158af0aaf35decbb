package dev.modeler.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A program to solve, with the limits of the solve. Immutable. */
public final class Request {
  private static final Monitor UNWATCHED =
      new Monitor() {
        @Override
        public boolean shouldStop() {
          return false;
        }
      };

  // Only a copy that is about to be returned is written to, and the final field publishes it.
  private final Parts parts;

  private static final class Parts implements Cloneable {
    LinearProgram program;
    @Nullable Basis start;
    Monitor monitor = UNWATCHED;
    long iterationLimit = Long.MAX_VALUE;
    int threads = 1;
    double relativeGap = 1e-4;
    double absoluteGap;
    double target = Double.NaN;
    double tolerance = 1e-9;
    long seed;
    long nodeLimit = Long.MAX_VALUE;
    double @Nullable [] values;
    @Nullable LazyRows lazyRows;

    Parts(LinearProgram program) {
      this.program = program;
    }

    Parts copy() {
      try {
        return (Parts) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  private Request(Parts parts) {
    this.parts = parts;
  }

  /**
   * {@return a request with no start and no limit, one thread, a gap of 1e-4 and a tolerance of
   * 1e-9}
   *
   * @param program the program to solve
   */
  public static Request of(LinearProgram program) {
    return new Request(new Parts(program));
  }

  /** {@return the program to solve} */
  public LinearProgram program() {
    return parts.program;
  }

  /** {@return the basis to start from; only for a backend with {@link Feature#WARM_START}} */
  public Optional<Basis> start() {
    return Optional.ofNullable(parts.start);
  }

  /** {@return what to ask whether to stop} */
  public Monitor monitor() {
    return parts.monitor;
  }

  /** {@return the most iterations allowed; {@link Long#MAX_VALUE} for no limit} */
  public long iterationLimit() {
    return parts.iterationLimit;
  }

  /** {@return the most threads allowed, the calling one included} */
  public int threads() {
    return parts.threads;
  }

  /** {@return the relative gap at which a search for integer values may end} */
  public double relativeGap() {
    return parts.relativeGap;
  }

  /**
   * {@return the violation of a bound or of a reduced cost's sign that an answer should be within}
   */
  public double tolerance() {
    return parts.tolerance;
  }

  /** {@return the most nodes that a search may solve; {@link Long#MAX_VALUE} for no limit} */
  public long nodeLimit() {
    return parts.nodeLimit;
  }

  /**
   * {@return a value for each column for a search to start from, NaN where none is given} It is a
   * hint, and need not be feasible.
   */
  public Optional<double[]> startValues() {
    return parts.values == null ? Optional.empty() : Optional.of(parts.values.clone());
  }

  /**
   * {@return the rows left out of the program; only for a backend with {@link Feature#LAZY_ROWS}}
   */
  public Optional<LazyRows> lazyRows() {
    return Optional.ofNullable(parts.lazyRows);
  }

  /**
   * {@return this request for another program, without a start, start values, lazy rows or an
   * objective target}
   *
   * @param program the program to solve
   */
  public Request withProgram(LinearProgram program) {
    Parts changed = parts.copy();
    changed.program = program;
    changed.start = null;
    changed.values = null;
    changed.lazyRows = null;
    changed.target = Double.NaN;
    return new Request(changed);
  }

  /**
   * {@return this request with a basis to start from}
   *
   * @param start a status for each column and row of the program
   */
  public Request withStart(Basis start) {
    // The rows that stand in for declarations follow the program's own.
    int extraRows = start.rowCount() - parts.program.rowCount();
    check(
        start.columnCount() == parts.program.columnCount()
            && (extraRows == 0 || (extraRows > 0 && !parts.program.declarations().isEmpty())),
        "The start needs one status for each column and row of the program.");
    Parts changed = parts.copy();
    changed.start = start;
    return new Request(changed);
  }

  /**
   * {@return this request with another monitor}
   *
   * @param monitor what to ask whether to stop
   */
  public Request withMonitor(Monitor monitor) {
    Parts changed = parts.copy();
    changed.monitor = monitor;
    return new Request(changed);
  }

  /**
   * {@return this request with another iteration limit}
   *
   * @param iterationLimit zero or more
   */
  public Request withIterationLimit(long iterationLimit) {
    check(iterationLimit >= 0, "The iteration limit must be zero or more.");
    Parts changed = parts.copy();
    changed.iterationLimit = iterationLimit;
    return new Request(changed);
  }

  /**
   * {@return this request with another number of threads}
   *
   * @param threads one or more
   */
  public Request withThreads(int threads) {
    check(threads >= 1, "A solve needs at least one thread.");
    Parts changed = parts.copy();
    changed.threads = threads;
    return new Request(changed);
  }

  /**
   * {@return this request with another relative gap}
   *
   * @param relativeGap zero or more
   */
  public Request withRelativeGap(double relativeGap) {
    check(relativeGap >= 0, "The relative gap must be zero or more.");
    Parts changed = parts.copy();
    changed.relativeGap = relativeGap;
    return new Request(changed);
  }

  /**
   * {@return this request with another tolerance}
   *
   * @param tolerance more than zero
   */
  public Request withTolerance(double tolerance) {
    check(tolerance > 0, "The tolerance must be more than zero.");
    Parts changed = parts.copy();
    changed.tolerance = tolerance;
    return new Request(changed);
  }

  /**
   * {@return this request with another node limit}
   *
   * @param nodeLimit zero or more
   */
  public Request withNodeLimit(long nodeLimit) {
    check(nodeLimit >= 0, "The node limit must be zero or more.");
    Parts changed = parts.copy();
    changed.nodeLimit = nodeLimit;
    return new Request(changed);
  }

  /**
   * {@return this request with values for a search to start from}
   *
   * @param values one for each column of the program, NaN where none is given
   */
  public Request withStartValues(double[] values) {
    check(
        values.length == parts.program.columnCount(), "The start needs one value for each column.");
    Parts changed = parts.copy();
    changed.values = values.clone();
    return new Request(changed);
  }

  /**
   * {@return this request with lazy rows}
   *
   * @param lazyRows the rows left out of the program
   */
  public Request withLazyRows(LazyRows lazyRows) {
    Parts changed = parts.copy();
    changed.lazyRows = lazyRows;
    return new Request(changed);
  }

  /** {@return the seed for every random choice of the solve; 0 by default} */
  public long seed() {
    return parts.seed;
  }

  /**
   * {@return this request with another seed}
   *
   * @param seed any number
   */
  public Request withSeed(long seed) {
    Parts changed = parts.copy();
    changed.seed = seed;
    return new Request(changed);
  }

  /**
   * {@return the distance between objective and bound at which a search for integer values may end,
   * whatever the relative gap; 0 by default} A backend that ignores it is stopped by its monitor.
   */
  public double absoluteGap() {
    return parts.absoluteGap;
  }

  /**
   * {@return this request with another absolute gap}
   *
   * @param absoluteGap zero or more
   */
  public Request withAbsoluteGap(double absoluteGap) {
    check(absoluteGap >= 0, "The absolute gap must be zero or more.");
    Parts changed = parts.copy();
    changed.absoluteGap = absoluteGap;
    return new Request(changed);
  }

  /**
   * {@return the objective target, or NaN for none} A search for integer values may end as {@link
   * Outcome#STOPPED} with a solution that is at least this good. A backend that ignores it is
   * stopped by its monitor.
   */
  public double objectiveTarget() {
    return parts.target;
  }

  /**
   * {@return this request with another objective target}
   *
   * @param target a value of the program's objective, or NaN for none
   */
  public Request withObjectiveTarget(double target) {
    Parts changed = parts.copy();
    changed.target = target;
    return new Request(changed);
  }

  /** Every solve passes here, and loading Guava for this would delay a JVM's first answer. */
  private static void check(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
