package dev.modeler.core.explain.plans;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingDouble;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Nearness;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists plans by solving a copy of a model again and again, each time with one more of the {@link
 * NoGoodRows}.
 *
 * <p>The feasible sets are nested, so no later plan beats one that was proven. A plan that ties
 * with it therefore needs no proof of its own, and its objective is the target of the next solve.
 * The incumbents that the solves pass through are kept in a pool. The best of them that is far
 * enough from the listed plans starts the next solve, or takes its place once time is up.
 */
public final class PlanEnumeration {
  /** The limits that end one solve and leave the next its own. */
  private static final Set<StopReason> LIMITS_OF_ONE_SOLVE =
      Set.of(
          StopReason.ITERATION_LIMIT,
          StopReason.NODE_LIMIT,
          StopReason.STALL_LIMIT,
          StopReason.TARGET_REACHED);

  /**
   * A plan in the columns of the original program.
   *
   * @param loss its objective, as one to minimise
   * @param noise how far rounding may have moved that
   * @param point the values of its decisions
   */
  private record Candidate(Result result, double loss, double noise, ImmutableDoubleArray point) {
    boolean isAsGoodAs(double otherLoss) {
      return loss - noise <= otherLoss;
    }
  }

  private final PlanCriteria criteria;
  private final SolveOptions options;
  private final Model work;

  /** The copy before any row is added, and the clock of the time limit. */
  private final ModelAccess access;

  private final LinearProgram program;
  private final double sign;
  private final List<Var> decisions;
  private final List<Candidate> listed = new ArrayList<>();
  private final List<Candidate> pool = new ArrayList<>();

  /** How many of the listed plans, from the first on, are proven. */
  private int proven;

  /** What is proven of the qualifying plans that are not listed: INFEASIBLE if there are none. */
  private Status verdict = Status.UNKNOWN;

  /** The most by which a solve that ended within its gap may have missed its optimum. */
  private double nearness;

  private StopReason stopReason = StopReason.COMPLETED;

  private PlanEnumeration(PlanCriteria criteria, Model model, SolveOptions options) {
    this.criteria = criteria;
    this.options = ModelAccess.Opener.get().withoutDefaultGap(options);
    work = model.copy();
    access = ModelAccess.Opener.get().open(work, this.options);
    program = access.request().program();
    sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    Collection<Var> named = criteria.decisions();
    decisions =
        named == null
            ? work.variables().stream().filter(Var::isInteger).toList()
            : named.stream().map(work::counterpart).distinct().toList();
    for (Var decision : decisions) {
      checkArgument(
          decision.isInteger(),
          "Variable '%s' is continuous, so plans could differ in it by next to nothing. Leave it"
              + " out of differingIn(...), or make it integer().",
          decision);
    }
  }

  /** Lists plans until there are enough, none is left, or a limit ends the work. */
  public static PlanList of(PlanCriteria criteria, Model model, SolveOptions options) {
    return new PlanEnumeration(criteria, model, options).run();
  }

  private PlanList run() {
    Solution first = solve(options);
    NoGoodRows rows = new NoGoodRows(work, decisions, criteria.distance());
    boolean goesOn = accept(first);
    while (goesOn && !isFull()) {
      rows.exclude(Iterables.getLast(listed).point);
      goesOn = findNext();
    }
    for (Candidate spare = bestOfPool(); spare != null && !isFull(); spare = bestOfPool()) {
      list(spare, false);
    }
    List<Candidate> kept = qualifying(listed);
    Status status = stopReason == StopReason.COMPLETED ? Status.OPTIMAL : Status.FEASIBLE;
    return new PlanList(
        work.name(),
        kept.isEmpty() ? verdict : status,
        stopReason,
        kept.stream().map(plan -> solutionOf(plan, first)).collect(toImmutableList()),
        qualifying(listed.subList(0, proven)).size(),
        // A plan that a better one pushed out of the tolerance has cut off its neighbours.
        verdict == Status.INFEASIBLE && (criteria.distance() == 1 || kept.size() == listed.size()),
        decisions.size(),
        criteria.decisions() != null,
        nearness,
        kept.stream().map(plan -> distance(plan, kept.get(0))).collect(toImmutableList()));
  }

  /** Lists one more plan if there is one, and returns whether to go on. */
  private boolean findNext() {
    Candidate start = bestOfPool();
    if (start != null && tiesWithProven(start)) {
      list(start, true);
      return true;
    }
    SolveOptions next = ModelAccess.Opener.get().withoutTarget(options);
    if (proven > 0) {
      next = next.withObjectiveTarget(sign * listed.get(proven - 1).loss);
    }
    Result from = (start != null ? start : Iterables.getLast(listed)).result;
    return accept(solve(next.withStart(access.solutionOf(program, from, StopReason.RUNNING))));
  }

  private Solution solve(SolveOptions given) {
    SolveOptions next =
        ModelAccess.Opener.get()
            .withExtraSolutionListener(given, found -> pool.add(candidate(found)));
    return work.solve(access.request().monitor().timeLeft().map(next::withTimeLimit).orElse(next));
  }

  /** Lists the plan of a solve if it qualifies, and returns whether to go on. */
  private boolean accept(Solution solution) {
    Status status = solution.status();
    if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
      return settle(status);
    }
    if (status == Status.UNKNOWN) {
      stopReason = solution.stopReason();
      return false;
    }
    if (status == Status.OPTIMAL) {
      nearness = Math.max(nearness, Nearness.of(solution));
    }
    Candidate found = candidate(solution);
    if (!found.isAsGoodAs(worstAllowed())) {
      if (status == Status.OPTIMAL || sign * solution.bestBound() > worstAllowed() + found.noise) {
        return settle(Status.INFEASIBLE);
      }
      stopReason = solution.stopReason();
      return false;
    }
    boolean metOwnTarget = proven > 0 && solution.stopReason() == StopReason.TARGET_REACHED;
    boolean isProven = status == Status.OPTIMAL || metOwnTarget || tiesWithProven(found);
    list(found, isProven);
    if (!isProven) {
      stopReason = solution.stopReason();
    }
    return decisions.size() < criteria.distance()
        ? settle(Status.INFEASIBLE)
        : isProven || LIMITS_OF_ONE_SOLVE.contains(stopReason);
  }

  /** Ends the search on a proof. An unbounded model has no best plans, whatever was met so far. */
  private boolean settle(Status ofTheRest) {
    verdict = ofTheRest;
    pool.clear();
    if (verdict == Status.UNBOUNDED) {
      listed.clear();
      proven = 0;
      stopReason = StopReason.COMPLETED;
    }
    return false;
  }

  private void list(Candidate plan, boolean isProven) {
    if (isProven && proven == listed.size()) {
      proven++;
    }
    listed.add(plan);
    pool.removeIf(other -> distance(plan, other) < criteria.distance());
  }

  private boolean isFull() {
    return qualifying(listed).size() >= criteria.count();
  }

  /** Those that are near enough to the best so far, best first. */
  private List<Candidate> qualifying(List<Candidate> plans) {
    double worst = worstAllowed();
    return plans.stream()
        .filter(plan -> plan.isAsGoodAs(worst))
        .sorted(comparingDouble(Candidate::loss))
        .toList();
  }

  private @Nullable Candidate bestOfPool() {
    return qualifying(pool).stream().findFirst().orElse(null);
  }

  private boolean tiesWithProven(Candidate plan) {
    return proven > 0 && plan.isAsGoodAs(listed.get(proven - 1).loss);
  }

  private double worstAllowed() {
    return listed.stream()
        .min(comparingDouble(Candidate::loss))
        .map(best -> best.loss + best.noise + criteria.tolerance(best.loss))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static int distance(Candidate one, Candidate other) {
    int distance = 0;
    for (int index = 0; index < one.point.length(); index++) {
      distance += one.point.get(index) == other.point.get(index) ? 0 : 1;
    }
    return distance;
  }

  /** The added binaries stand between the model's variables and the columns of its functions. */
  private Candidate candidate(Solution solution) {
    double[] all = solution.evidence().result().values().orElseThrow();
    double[] values = Arrays.copyOf(all, program.columnCount());
    int variables = access.variables().size();
    int functions = values.length - variables;
    System.arraycopy(all, all.length - functions, values, variables, functions);
    double size = Math.abs(solution.objective());
    for (int column = 0; column < values.length; column++) {
      size += Math.abs(program.cost(column) * values[column]);
    }
    return new Candidate(
        Result.of(Outcome.STOPPED)
            .withValues(values)
            .withIterations(solution.iterations())
            .withNodes(solution.nodes()),
        sign * solution.objective(),
        Math.min(1e-7, 1e-13 * size),
        ImmutableDoubleArray.copyOf(decisions.stream().mapToDouble(solution::value)));
  }

  /** A plan as a solution of the model itself, whose bound is that of the first solve. */
  private Solution solutionOf(Candidate plan, Solution first) {
    int place = listed.indexOf(plan);
    if (place == 0 && first.status() != Status.UNKNOWN) {
      return access.solutionOf(program, first.evidence().result(), first.stopReason());
    }
    boolean isBest = proven > 0 && plan.isAsGoodAs(listed.get(0).loss);
    return access.solutionOf(
        program,
        Result.of(isBest ? Outcome.OPTIMAL : Outcome.STOPPED)
            .withValues(plan.result.values().orElseThrow())
            .withIterations(plan.result.iterations())
            .withNodes(plan.result.nodes())
            .withBound(first.bestBound()),
        isBest || place < proven ? StopReason.COMPLETED : stopReason);
  }
}
