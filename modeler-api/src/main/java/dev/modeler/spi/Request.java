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

  private final LinearProgram program;
  private final @Nullable Basis start;
  private final Monitor monitor;
  private final long iterationLimit;
  private final int threads;
  private final double relativeGap;
  private final double tolerance;
  private final Search search;

  private Request(
      LinearProgram program,
      @Nullable Basis start,
      Monitor monitor,
      long iterationLimit,
      int threads,
      double relativeGap,
      double tolerance,
      Search search) {
    this.program = program;
    this.start = start;
    this.monitor = monitor;
    this.iterationLimit = iterationLimit;
    this.threads = threads;
    this.relativeGap = relativeGap;
    this.tolerance = tolerance;
    this.search = search;
  }

  /**
   * {@return a request with no start and no limit, one thread, a gap of 1e-4 and a tolerance of
   * 1e-9}
   *
   * @param program the program to solve
   */
  public static Request of(LinearProgram program) {
    return new Request(program, null, UNWATCHED, Long.MAX_VALUE, 1, 1e-4, 1e-9, Search.PLAIN);
  }

  /** {@return the program to solve} */
  public LinearProgram program() {
    return program;
  }

  /** {@return the basis to start from; only for a backend with {@link Feature#WARM_START}} */
  public Optional<Basis> start() {
    return Optional.ofNullable(start);
  }

  /** {@return what to ask whether to stop} */
  public Monitor monitor() {
    return monitor;
  }

  /** {@return the most iterations allowed; {@link Long#MAX_VALUE} for no limit} */
  public long iterationLimit() {
    return iterationLimit;
  }

  /** {@return the most threads allowed, the calling one included} */
  public int threads() {
    return threads;
  }

  /** {@return the relative gap at which a search for integer values may end} */
  public double relativeGap() {
    return relativeGap;
  }

  /**
   * {@return the violation of a bound or of a reduced cost's sign that an answer should be within}
   */
  public double tolerance() {
    return tolerance;
  }

  /** {@return the most nodes that a search may solve; {@link Long#MAX_VALUE} for no limit} */
  public long nodeLimit() {
    return search.nodeLimit;
  }

  /**
   * {@return a value for each column for a search to start from, NaN where none is given} It is a
   * hint, and need not be feasible.
   */
  public Optional<double[]> startValues() {
    return search.values == null ? Optional.empty() : Optional.of(search.values.clone());
  }

  /**
   * {@return the rows left out of the program; only for a backend with {@link Feature#LAZY_ROWS}}
   */
  public Optional<LazyRows> lazyRows() {
    return Optional.ofNullable(search.lazyRows);
  }

  /**
   * {@return this request for another program, without a start, start values or lazy rows}
   *
   * @param program the program to solve
   */
  public Request withProgram(LinearProgram program) {
    Search limit = new Search(search.nodeLimit, null, null);
    return new Request(
        program, null, monitor, iterationLimit, threads, relativeGap, tolerance, limit);
  }

  /**
   * {@return this request with a basis to start from}
   *
   * @param start a status for each column and row of the program
   */
  public Request withStart(Basis start) {
    // The rows that stand in for declarations follow the program's own.
    int extraRows = start.rowCount() - program.rowCount();
    check(
        start.columnCount() == program.columnCount()
            && (extraRows == 0 || (extraRows > 0 && !program.declarations().isEmpty())),
        "The start needs one status for each column and row of the program.");
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /**
   * {@return this request with another monitor}
   *
   * @param monitor what to ask whether to stop
   */
  public Request withMonitor(Monitor monitor) {
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /**
   * {@return this request with another iteration limit}
   *
   * @param iterationLimit zero or more
   */
  public Request withIterationLimit(long iterationLimit) {
    check(iterationLimit >= 0, "The iteration limit must be zero or more.");
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /**
   * {@return this request with another number of threads}
   *
   * @param threads one or more
   */
  public Request withThreads(int threads) {
    check(threads >= 1, "A solve needs at least one thread.");
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /**
   * {@return this request with another relative gap}
   *
   * @param relativeGap zero or more
   */
  public Request withRelativeGap(double relativeGap) {
    check(relativeGap >= 0, "The relative gap must be zero or more.");
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /**
   * {@return this request with another tolerance}
   *
   * @param tolerance more than zero
   */
  public Request withTolerance(double tolerance) {
    check(tolerance > 0, "The tolerance must be more than zero.");
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /**
   * {@return this request with another node limit}
   *
   * @param nodeLimit zero or more
   */
  public Request withNodeLimit(long nodeLimit) {
    check(nodeLimit >= 0, "The node limit must be zero or more.");
    return with(new Search(nodeLimit, search.values, search.lazyRows));
  }

  /**
   * {@return this request with values for a search to start from}
   *
   * @param values one for each column of the program, NaN where none is given
   */
  public Request withStartValues(double[] values) {
    check(values.length == program.columnCount(), "The start needs one value for each column.");
    return with(new Search(search.nodeLimit, values.clone(), search.lazyRows));
  }

  /**
   * {@return this request with lazy rows}
   *
   * @param lazyRows the rows left out of the program
   */
  public Request withLazyRows(LazyRows lazyRows) {
    return with(new Search(search.nodeLimit, search.values, lazyRows));
  }

  private Request with(Search search) {
    return new Request(
        program, start, monitor, iterationLimit, threads, relativeGap, tolerance, search);
  }

  /** What only a search for integer values reads. */
  private static final class Search {
    static final Search PLAIN = new Search(Long.MAX_VALUE, null, null);

    final long nodeLimit;
    final double @Nullable [] values;
    final @Nullable LazyRows lazyRows;

    Search(long nodeLimit, double @Nullable [] values, @Nullable LazyRows lazyRows) {
      this.nodeLimit = nodeLimit;
      this.values = values;
      this.lazyRows = lazyRows;
    }
  }

  /** Every solve passes here, and loading Guava for this would delay a JVM's first answer. */
  private static void check(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
