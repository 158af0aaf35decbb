package dev.modeler.core.explain.iis;

import dev.modeler.StopReason;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Engine;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/** The checked solves of one analysis, which share the user's limits. */
final class CheckedSolves implements Monitor {
  static final long UNLIMITED = Long.MAX_VALUE;

  private final ModelAccess access;
  private final Request limits;
  private final Engine engine = new CheckedEngine().forOneModel();
  private long iterations;
  private long nodes;
  private boolean exhausted;

  CheckedSolves(ModelAccess access) {
    this.access = access;
    limits = access.request();
  }

  /** The model's own program. */
  LinearProgram program() {
    return limits.program();
  }

  @Nullable LazyRows lazyRows() {
    return limits.lazyRows().orElse(null);
  }

  @Override
  public boolean shouldStop() {
    return exhausted || limits.monitor().shouldStop();
  }

  /** Throws {@link Stopped} if one of the user's limits is reached. */
  void poll() {
    Stopped.poll(this);
  }

  long iterations() {
    return iterations;
  }

  /** Counts iterations that were taken elsewhere. */
  void spend(long taken) {
    iterations += taken;
    exhausted |= iterations > limits.iterationLimit();
  }

  long seed() {
    return limits.seed();
  }

  long nodes() {
    return nodes;
  }

  /** Why an analysis did not finish: a limit of the user's, or else the given reason. */
  StopReason reasonOr(StopReason otherwise) {
    return shouldStop()
        ? access.reasonFor(Result.of(Outcome.STOPPED).withIterations(iterations).withNodes(nodes))
        : otherwise;
  }

  /** Why one solve gave no verdict. */
  StopReason reasonFor(Result result) {
    return reasonOr(
        result.outcome() == Outcome.STOPPED ? StopReason.NODE_LIMIT : StopReason.NUMERICAL_TROUBLE);
  }

  /** Solves a plain continuous program with the built-in simplex, which gives rays and bases. */
  Result linear(LinearProgram program, @Nullable Basis start, long mostIterations) {
    Request request = request(program, mostIterations, UNLIMITED);
    return counted(engine.solve(start == null ? request : request.withStart(start), null, false));
  }

  /** Solves a request that {@link dev.modeler.core.reduce.logic.Lowering} makes. */
  Result linear(Request request) {
    return linear(request.program(), request.start().orElse(null), UNLIMITED);
  }

  /** Solves the model itself, and refuses what its own solve would. */
  Result asModel() {
    return solve(limits);
  }

  /** Solves any program with the user's backend. */
  Result solve(LinearProgram program, @Nullable LazyRows lazy, long mostNodes) {
    Request request = request(program, UNLIMITED, mostNodes);
    return solve(lazy == null ? request : request.withLazyRows(lazy));
  }

  /** Solves a node of a search with the user's backend. */
  Result node(Request node) {
    Request request = request(node.program(), node.iterationLimit(), node.nodeLimit());
    return solve(node.start().map(request::withStart).orElse(request));
  }

  private Result solve(Request request) {
    return counted(engine.solve(request, access.backend(), access.presolve()));
  }

  private Request request(LinearProgram program, long mostIterations, long mostNodes) {
    return limits
        .withProgram(program)
        .withIterationLimit(Math.min(mostIterations, left(limits.iterationLimit(), iterations)))
        .withNodeLimit(Math.min(mostNodes, left(limits.nodeLimit(), nodes)));
  }

  private static long left(long limit, long used) {
    return limit == UNLIMITED ? UNLIMITED : Math.max(0, limit - used);
  }

  private Result counted(Result result) {
    iterations += result.iterations();
    nodes += result.nodes();
    exhausted |=
        result.outcome() == Outcome.STOPPED
            && (iterations >= limits.iterationLimit() || nodes >= limits.nodeLimit());
    return result;
  }
}
