package dev.modeler.core.engine;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.Declared;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on special ordered sets (Beale and Tomlin, 1970), for those whose members lack
 * the bounds that rows and binaries would need. A node is a whole solve of the plain program with
 * some members at zero. It dives, and otherwise takes the node with the best bound.
 */
public final class SosBranching {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The bound is on the objective as one to minimise. */
  private record SosNode(BitSet zeros, double bound, long number, @Nullable Basis basis) {}

  /** One child zeroes the members up to the place, and the other those a width or more beyond. */
  private record Split(Declared.OrderedSet set, int place, double before, double beyond) {
    double loss() {
      return Math.min(before, beyond);
    }
  }

  private final Request request;
  private final LinearProgram program;
  private final List<Declared.OrderedSet> sets;
  private final Function<Request, Result> solver;
  private final double sign;
  private final PriorityQueue<SosNode> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(SosNode::bound).thenComparingLong(node -> -node.number()));
  private @Nullable SosNode dive = new SosNode(new BitSet(), -INFINITY, 0, null);
  private double @Nullable [] best;
  private double bestCost = INFINITY;

  /** The least bound of the nodes that have ended without children. */
  private double closedBound = INFINITY;

  private long iterations;
  private long nodes;

  private SosBranching(
      Request request, List<Declared.OrderedSet> sets, Function<Request, Result> solver) {
    this.request = request;
    this.sets = sets;
    this.solver = solver;
    program = request.program();
    sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  /**
   * {@return the result for a program and some sets} If it is unbounded, its attachment is an
   * unbounded {@link LinearProgram} all of whose points meet the sets.
   *
   * @param request has a program without declarations, and no lazy rows
   * @param sets over the columns of that program
   * @param solver gives checked results for programs without declarations
   */
  public static Result solve(
      Request request, List<Declared.OrderedSet> sets, Function<Request, Result> solver) {
    SosBranching search = new SosBranching(request, sets, solver);
    return search.run().withIterations(search.iterations).withNodes(search.nodes);
  }

  private Result run() {
    while (dive != null || !open.isEmpty()) {
      SosNode node = dive != null ? dive : open.remove();
      dive = null;
      if (isHopeless(node.bound())) {
        close(node.bound());
        continue;
      }
      Result end = visit(node);
      if (end != null) {
        return end;
      }
      double objective = best == null ? Double.NaN : sign * bestCost;
      request.monitor().report(iterations, nodes, objective, sign * bound());
    }
    return withBest(best == null ? Outcome.INFEASIBLE : Outcome.OPTIMAL);
  }

  /** Returns the result of the whole search if this node ends it. */
  private @Nullable Result visit(SosNode node) {
    Result result = relax(node);
    Outcome outcome = result.outcome();
    if (outcome == Outcome.INFEASIBLE) {
      return null;
    }
    double[] point = result.values().orElse(null);
    if (point != null && outcome == Outcome.UNBOUNDED) {
      return followRay(node, point, result);
    }
    double bound = node.bound();
    if (program.hasIntegers() && !Double.isNaN(result.bound().orElse(Double.NaN))) {
      bound = Math.max(bound, sign * result.bound().orElseThrow());
    } else if (point != null && outcome == Outcome.OPTIMAL) {
      bound = Math.max(bound, sign * Objectives.at(program, point));
    }
    Split split = point == null ? null : worstSplit(column -> Math.abs(point[column]));
    if (outcome == Outcome.OPTIMAL && split != null) {
      branch(node, split, bound, result);
      return null;
    }
    close(bound);
    if (point != null && split == null && sign * Objectives.at(program, point) < bestCost) {
      best = point;
      bestCost = sign * Objectives.at(program, point);
      request.monitor().improved(point, sign * bound());
    }
    return outcome == Outcome.OPTIMAL ? null : withBest(outcome);
  }

  private Result relax(SosNode node) {
    if (nodes >= request.nodeLimit() || request.monitor().shouldStop()) {
      return Result.of(Outcome.STOPPED);
    }
    Request own =
        request
            .withProgram(Variants.withZeros(program, node.zeros()))
            .withMonitor(Variants.silent(request.monitor()))
            .withIterationLimit(Math.max(0, request.iterationLimit() - iterations))
            .withNodeLimit(request.nodeLimit() - nodes);
    Result result = solver.apply(node.basis() == null ? own : own.withStart(node.basis()));
    iterations += result.iterations();
    nodes += Math.max(1, result.nodes());
    return result;
  }

  /** An unbounded node proves nothing until the sets hold all along its ray. */
  private @Nullable Result followRay(SosNode node, double[] point, Result result) {
    double[] ray = result.ray().orElse(null);
    // Without a ray, any member that is not held at zero may move.
    IntToDoubleFunction size =
        ray == null
            ? column -> node.zeros().get(column) ? 0 : 1 + Math.abs(point[column])
            : column ->
                node.zeros().get(column) ? 0 : Math.abs(point[column]) + Math.abs(ray[column]);
    Split split = worstSplit(size);
    if (split != null) {
      branch(node, split, -INFINITY, result);
      return null;
    }
    BitSet zeros = new BitSet();
    for (Declared.OrderedSet set : sets) {
      set.columns().stream().filter(column -> size.applyAsDouble(column) == 0).forEach(zeros::set);
    }
    return Result.of(Outcome.UNBOUNDED)
        .withValues(point)
        .withAttachment(Variants.withZeros(program, zeros));
  }

  /** The split whose milder child cuts off the most, or null if these sizes meet every set. */
  private @Nullable Split worstSplit(IntToDoubleFunction size) {
    Split worst = null;
    for (Declared.OrderedSet set : sets) {
      ImmutableIntArray members = set.columns();
      double[] rest = new double[members.length() + 1];
      for (int place = members.length() - 1; place >= 0; place--) {
        rest[place] = rest[place + 1] + size.applyAsDouble(members.get(place));
      }
      double before = 0;
      for (int place = 0; place + set.width() < members.length(); place++) {
        before += size.applyAsDouble(members.get(place));
        double beyond = rest[place + set.width()];
        if (Math.min(before, beyond) > (worst == null ? 0 : worst.loss())) {
          worst = new Split(set, place, before, beyond);
        }
      }
    }
    return worst;
  }

  private void branch(SosNode parent, Split split, double bound, Result result) {
    ImmutableIntArray members = split.set().columns();
    BitSet early = (BitSet) parent.zeros().clone();
    BitSet late = (BitSet) parent.zeros().clone();
    members.subArray(0, split.place() + 1).forEach(early::set);
    members.subArray(split.place() + split.set().width(), members.length()).forEach(late::set);
    Basis basis = program.hasIntegers() ? null : result.basis().orElse(null);
    boolean earlyIsMilder = split.before() <= split.beyond();
    dive = new SosNode(earlyIsMilder ? early : late, bound, nodes, basis);
    open.add(new SosNode(earlyIsMilder ? late : early, bound, nodes, basis));
  }

  private boolean isHopeless(double bound) {
    return best != null && bound >= bestCost - request.relativeGap() * Math.abs(bestCost);
  }

  private void close(double bound) {
    closedBound = Math.min(closedBound, bound);
  }

  private double bound() {
    double waiting = open.isEmpty() ? INFINITY : open.element().bound();
    return Math.min(
        Math.min(bestCost, closedBound), dive == null ? waiting : Math.min(waiting, dive.bound()));
  }

  private Result withBest(Outcome outcome) {
    Result result = Result.of(outcome).withBound(sign * bound());
    return best == null ? result : result.withValues(best);
  }
}
