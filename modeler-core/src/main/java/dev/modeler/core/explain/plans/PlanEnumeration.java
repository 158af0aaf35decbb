package dev.modeler.core.explain.plans;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingDouble;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.time.Duration;
import java.util.ArrayList;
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
  /** Objectives that differ by this share of their size are equal. */
  private static final double ROUNDING = 1e-12;

  /** The limits that end one solve and leave the next its own. */
  private static final Set<StopReason> LIMITS_OF_ONE_SOLVE =
      Set.of(
          StopReason.ITERATION_LIMIT,
          StopReason.NODE_LIMIT,
          StopReason.STALL_LIMIT,
          StopReason.TARGET_REACHED);

  /** A solution of the copy, its objective as one to minimise, and the values of its decisions. */
  private record Candidate(Solution solution, double loss, double[] point) {}

  private final long startNanos = System.nanoTime();
  private final PlanCriteria criteria;
  private final SolveOptions options;
  private final Model work;

  /** The copy before any row is added. */
  private final ModelAccess access;

  private final LinearProgram program;
  private final double sign;
  private final List<Var> decisions;
  private final List<Candidate> listed = new ArrayList<>();
  private final List<Candidate> pool = new ArrayList<>();

  private int proven;
  private boolean complete;
  private StopReason stopReason = StopReason.COMPLETED;

  private PlanEnumeration(PlanCriteria criteria, Model model, SolveOptions options) {
    this.criteria = criteria;
    this.options = options;
    work = model.copy();
    access = ModelAccess.Opener.get().open(work, options);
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
    while (goesOn && listed.size() < criteria.count()) {
      rows.exclude(listed.get(listed.size() - 1).point);
      goesOn = findNext();
    }
    for (Candidate spare = bestOfPool();
        !complete && spare != null && listed.size() < criteria.count();
        spare = bestOfPool()) {
      list(spare);
    }
    double worst = worstAllowed();
    List<Candidate> kept =
        listed.stream()
            .filter(plan -> plan.loss <= worst)
            .sorted(comparingDouble(Candidate::loss))
            .toList();
    Status status = stopReason == StopReason.COMPLETED ? Status.OPTIMAL : Status.FEASIBLE;
    return new PlanList(
        work.name(),
        kept.isEmpty() ? first.status() : status,
        stopReason,
        kept.stream().map(plan -> ofOriginal(plan, first)).collect(toImmutableList()),
        Math.min(proven, kept.size()),
        complete,
        decisions.size(),
        kept.stream().map(plan -> distance(plan, kept.get(0))).collect(toImmutableList()));
  }

  /** Lists one more plan if there is one, and returns whether to go on. */
  private boolean findNext() {
    Candidate start = bestOfPool();
    if (start != null && tiesWithProven(start)) {
      listProven(start);
      return true;
    }
    SolveOptions next = ModelAccess.Opener.get().withoutTarget(options);
    if (proven > 0) {
      next = next.withObjectiveTarget(sign * listed.get(proven - 1).loss);
    }
    // The last plan breaks one row, so the search can repair it.
    return accept(solve(next.withStart((start != null ? start : listed.get(listed.size() - 1)).solution)));
  }

  private Solution solve(SolveOptions next) {
    if (options.timeLimit().isPresent()) {
      Duration left = options.timeLimit().get().minusNanos(System.nanoTime() - startNanos);
      next = next.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
    }
    return work.solve(next.withSolutionListener(found -> pool.add(candidate(found))));
  }

  /** Lists the plan of a solve if it qualifies, and returns whether to go on. */
  private boolean accept(Solution solution) {
    Status status = solution.status();
    if (status != Status.OPTIMAL && status != Status.FEASIBLE) {
      complete = status == Status.INFEASIBLE;
      if (status == Status.UNBOUNDED) {
        pool.clear();
      } else if (!complete) {
        noteStop(solution);
      }
      return false;
    }
    Candidate found = candidate(solution);
    boolean isProven = status == Status.OPTIMAL || tiesWithProven(found);
    if (found.loss > worstAllowed()) {
      complete = isProven || sign * solution.bestBound() > worstAllowed();
      if (!complete) {
        noteStop(solution);
      }
      return false;
    }
    if (isProven) {
      listProven(found);
    } else {
      list(found);
      noteStop(solution);
    }
    complete = decisions.size() < criteria.distance();
    return !complete && (isProven || LIMITS_OF_ONE_SOLVE.contains(solution.stopReason()));
  }

  /** A later reason replaces an earlier one, since the last is what ended the work. */
  private void noteStop(Solution solution) {
    stopReason = solution.stopReason();
  }

  private void listProven(Candidate plan) {
    if (proven == listed.size()) {
      proven++;
    }
    list(plan);
  }

  private void list(Candidate plan) {
    listed.add(plan);
    pool.removeIf(other -> distance(plan, other) < criteria.distance());
  }

  private @Nullable Candidate bestOfPool() {
    return pool.stream().min(comparingDouble(Candidate::loss)).orElse(null);
  }

  private boolean tiesWithProven(Candidate plan) {
    return proven > 0 && plan.loss <= lenient(listed.get(proven - 1).loss);
  }

  private double worstAllowed() {
    return listed.stream()
        .mapToDouble(plan -> lenient(plan.loss + criteria.tolerance(plan.loss)))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double lenient(double loss) {
    return loss + ROUNDING * Math.abs(loss);
  }

  private Candidate candidate(Solution solution) {
    return new Candidate(
        solution,
        sign * solution.objective(),
        decisions.stream().mapToDouble(solution::value).toArray());
  }

  private static int distance(Candidate one, Candidate other) {
    int distance = 0;
    for (int index = 0; index < one.point.length; index++) {
      distance += one.point[index] == other.point[index] ? 0 : 1;
    }
    return distance;
  }

  /**
   * Restates a plan without the added rows and binaries, and with the bound of the first solve. The
   * binaries stand between the model's variables and the columns of its functions.
   */
  private Solution ofOriginal(Candidate plan, Solution first) {
    Result found = plan.solution.evidence().result();
    if (plan.solution.equals(first)) {
      return access.solutionOf(program, found, first.stopReason());
    }
    double[] all = found.values().orElseThrow();
    int variables = access.variables().size();
    int functions = program.columnCount() - variables;
    double[] values = new double[program.columnCount()];
    System.arraycopy(all, 0, values, 0, variables);
    System.arraycopy(all, all.length - functions, values, variables, functions);
    boolean isBest =
        first.status() == Status.OPTIMAL && plan.loss <= lenient(sign * first.objective());
    Result result =
        Result.of(isBest ? Outcome.OPTIMAL : Outcome.STOPPED)
            .withValues(values)
            .withBound(first.bestBound())
            .withIterations(found.iterations())
            .withNodes(found.nodes());
    boolean isProven = isBest || listed.indexOf(plan) < proven;
    return access.solutionOf(program, result, isProven ? StopReason.COMPLETED : stopReason);
  }
}
