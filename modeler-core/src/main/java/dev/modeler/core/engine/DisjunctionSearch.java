package dev.modeler.core.engine;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.reduce.logic.Disjunction;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on the disjunctions whose rows lack a big-M, as Beale and Tomlin (1970) branch
 * on sets. A node imposes the rows that hold in all the cases that it has left. Nodes differ only
 * in bounds, so each is a linear program that starts from its parent's basis. Integers are searched
 * only at a node whose linear optimum breaks no disjunction.
 *
 * <p>An unbounded node proves nothing until each disjunction has one case left. The search is depth
 * first until it has an incumbent, and then dives from the node with the best bound.
 */
public final class DisjunctionSearch {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Objectives that differ by this share differ by rounding. */
  private static final double ROUNDING = 1e-11;

  /** The nodes for the integers that are left once a heuristic has chosen all cases. */
  private static final long HEURISTIC_NODES = 50;

  /** The bound is on the objective as one to minimise. */
  private record CaseNode(Cases cases, double bound, long number, @Nullable Basis basis) {}

  private final Request request;
  private final LinearProgram program;
  private final Function<Request, Result> solver;
  private final double sign;
  private final TreeSet<CaseNode> open =
      new TreeSet<>(
          Comparator.comparingDouble(CaseNode::bound).thenComparingLong(node -> -node.number()));

  /** The open nodes, the newest first, for as long as there is no incumbent. */
  private final Deque<CaseNode> stack = new ArrayDeque<>();

  /** The node that is being solved, or else the next of the dive. */
  private @Nullable CaseNode current;

  private double @Nullable [] best;
  private double bestCost = INFINITY;

  /** The least bound of the nodes that have ended without children. */
  private double closedBound = INFINITY;

  private boolean pauses;
  private @Nullable Result end;
  private long created;
  private long iterations;
  private long nodes;

  /**
   * Prepares a search.
   *
   * @param request has a program without declarations, and no lazy rows
   * @param disjunctions over the lines of that program
   * @param solver gives checked results for programs without declarations
   */
  public DisjunctionSearch(
      Request request, List<Disjunction> disjunctions, Function<Request, Result> solver) {
    this.request = request;
    this.solver = solver;
    program = request.program();
    sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    current = new CaseNode(new Cases(disjunctions), -INFINITY, 0, null);
  }

  /** Takes a point that meets the program and the disjunctions as the incumbent. */
  void startFrom(double[] incumbent) {
    best = incumbent;
    bestCost = cost(incumbent);
  }

  /** Makes the search stop at the end of the first dive after which it has an incumbent. */
  void pauseAfterDive() {
    pauses = true;
  }

  /**
   * {@return the result of the search} If it is unbounded, its attachment is an unbounded {@link
   * LinearProgram} all of whose points meet the disjunctions.
   */
  public Result solve() {
    double[] start = request.startValues().orElse(null);
    if (start != null && best == null) {
      solveWhole(requireNonNull(current).cases().at(start), start, HEURISTIC_NODES);
    }
    while (end == null && (current != null || !open.isEmpty())) {
      boolean diving = current != null;
      CaseNode node = current != null ? current : best == null ? stack.pop() : open.first();
      open.remove(node);
      current = node;
      if (isHopeless(node.bound())) {
        close();
      } else if (!diving && shouldPause()) {
        end = withBest(Outcome.STOPPED);
      } else {
        visit(node);
        report(0);
      }
    }
    Result result =
        end != null ? end : withBest(best == null ? Outcome.INFEASIBLE : Outcome.OPTIMAL);
    return result.withIterations(iterations).withNodes(nodes);
  }

  private void visit(CaseNode node) {
    Cases cases = node.cases();
    Request relaxed = limited(cases.imposedOn(program).withoutIntegers().build(), Long.MAX_VALUE);
    Result linear = counted(node.basis() == null ? relaxed : relaxed.withStart(node.basis()));
    Basis basis = linear.basis().orElse(node.basis());
    if (settles(linear.withBound(Double.NaN), cases, basis)) {
      return;
    }
    if (shouldPause()) {
      end = withBest(Outcome.STOPPED);
      return;
    }
    Result whole = solveWhole(cases, request.startValues().orElse(null), Long.MAX_VALUE);
    if (end != null || settles(whole, cases, basis)) {
      return;
    }
    Cases.Split split = cases.anySplit();
    if (whole.outcome() == Outcome.OPTIMAL) {
      close();
    } else if (split != null) {
      branch(split, basis);
    } else {
      end = withBest(Outcome.FAILED);
    }
  }

  /** Whether a relaxation of the current node lets it be closed or split, or ends the search. */
  private boolean settles(Result result, Cases cases, @Nullable Basis basis) {
    Outcome outcome = result.outcome();
    double[] point = result.values().orElse(null);
    double bound =
        outcome == Outcome.FAILED ? Double.NaN : sign * result.bound().orElse(Double.NaN);
    raise(Double.isNaN(bound) && point != null && outcome == Outcome.OPTIMAL ? cost(point) : bound);
    if (outcome == Outcome.INFEASIBLE) {
      current = null;
      return true;
    }
    if (outcome == Outcome.STOPPED) {
      end = withBest(outcome);
      return true;
    }
    if (point == null || (outcome != Outcome.OPTIMAL && outcome != Outcome.UNBOUNDED)) {
      return false;
    }
    boolean unbounded = outcome == Outcome.UNBOUNDED;
    double[] ray = unbounded ? result.ray().orElse(null) : null;
    Cases.Split split = cases.mostBroken(point, ray, /* asChosen= */ false);
    if (split == null && !isHopeless(requireNonNull(current).bound()) && cases.anySplit() != null) {
      double[] rounded = point.clone();
      Cases nearest = cases.nearest(rounded, ray);
      if (unbounded || cost(rounded) < bestCost) {
        solveWhole(nearest, null, HEURISTIC_NODES);
      }
      split = cases.mostBroken(point, ray, /* asChosen= */ true);
    }
    if (end != null) {
      return true;
    }
    if (isHopeless(requireNonNull(current).bound())) {
      close();
      return true;
    }
    if (split != null) {
      branch(split, basis);
    }
    return split != null;
  }

  /** Solves some cases with their integers, keeps what that finds, and ends on a true ray. */
  private Result solveWhole(Cases cases, double @Nullable [] start, long mostNodes) {
    LinearProgram restricted = cases.imposedOn(program).build();
    Request own = limited(restricted, mostNodes).withMonitor(new Inner(cases));
    Result result = counted(start == null ? own : own.withStartValues(start));
    double[] point = result.values().orElse(null);
    if (point != null && result.outcome() == Outcome.UNBOUNDED && cases.anySplit() == null) {
      end = Result.of(Outcome.UNBOUNDED).withValues(point).withAttachment(restricted);
    } else if (point != null) {
      offer(cases, point);
    }
    return result;
  }

  private Request limited(LinearProgram part, long mostNodes) {
    return request
        .withProgram(part)
        .withMonitor(Variants.silent(request.monitor()))
        .withIterationLimit(Math.max(0, request.iterationLimit() - iterations))
        .withNodeLimit(Math.min(mostNodes, Math.max(0, request.nodeLimit() - nodes)));
  }

  private Result counted(Request part) {
    if (nodes >= request.nodeLimit() || request.monitor().shouldStop()) {
      return Result.of(Outcome.STOPPED);
    }
    Result result = solver.apply(part);
    iterations += result.iterations();
    nodes += Math.max(1, result.nodes());
    return result;
  }

  private void offer(Cases cases, double[] point) {
    if (cost(point) < bestCost && cases.mostBroken(point, null, /* asChosen= */ true) == null) {
      startFrom(point.clone());
      stack.clear();
      request.monitor().improved(point, sign * bound());
    }
  }

  private void branch(Cases.Split split, @Nullable Basis basis) {
    CaseNode parent = requireNonNull(current);
    Cases far = parent.cases().child(split, !split.earlyFirst());
    CaseNode later = new CaseNode(far, parent.bound(), ++created, basis);
    open.add(later);
    if (best == null) {
      stack.push(later);
    }
    Cases near = parent.cases().child(split, split.earlyFirst());
    current = new CaseNode(near, parent.bound(), ++created, basis);
  }

  private void raise(double bound) {
    CaseNode node = requireNonNull(current);
    if (bound > node.bound()) {
      current = new CaseNode(node.cases(), bound, node.number(), node.basis());
    }
  }

  private void close() {
    closedBound = Math.min(closedBound, requireNonNull(current).bound());
    current = null;
  }

  private boolean shouldPause() {
    return pauses && best != null;
  }

  private boolean isHopeless(double bound) {
    double gap = Math.max(ROUNDING, request.relativeGap());
    return best != null
        && bound >= bestCost - Math.max(request.absoluteGap(), gap * Math.abs(bestCost));
  }

  private double cost(double[] point) {
    return sign * Objectives.at(program, point);
  }

  private double bound() {
    double waiting = open.isEmpty() ? INFINITY : open.first().bound();
    return Math.min(
        Math.min(bestCost, closedBound),
        current == null ? waiting : Math.min(waiting, current.bound()));
  }

  private void report(long moreIterations) {
    double objective = best == null ? Double.NaN : sign * bestCost;
    request.monitor().report(iterations + moreIterations, nodes, objective, sign * bound());
  }

  private Result withBest(Outcome outcome) {
    Result result = Result.of(outcome).withBound(sign * bound());
    return best == null ? result : result.withValues(best);
  }

  /**
   * Passes on the progress of a search for integer values, whose bound holds for its node alone.
   */
  private final class Inner extends ProgressRelay {
    private final Cases cases;

    Inner(Cases cases) {
      super(request.monitor(), null, 0);
      this.cases = cases;
    }

    @Override
    public void report(long moreIterations, long moreNodes, double objective, double bound) {
      DisjunctionSearch.this.report(moreIterations);
    }

    @Override
    public void improved(double[] values, double bound) {
      offer(cases, SolutionCleanup.values(program, values.clone()));
    }
  }
}
