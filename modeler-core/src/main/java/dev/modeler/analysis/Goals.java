package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.core.explain.goals.Goal;
import dev.modeler.core.explain.goals.LexicographicSolve;
import dev.modeler.spi.Sense;

/**
 * Several objectives in order of priority (lexicographic optimisation). Each is optimised among the
 * plans that keep all earlier ones within their tolerances. Immutable.
 *
 * <pre>{@code
 * Goals.Result result = Goals.minimize(cost).withinRelative(0.02).thenMaximize(quality).solve(model);
 * result.plan().value(cost);
 * }</pre>
 *
 * <p>The goals take the place of the model's objective. The {@linkplain Model#penalty() penalty} of
 * soft constraints counts as part of the first goal, and of no other. Only the last goal may be
 * quadratic.
 */
public final class Goals {
  private final ImmutableList<Goal> goals;

  private Goals(Iterable<Goal> earlier, Goal last) {
    goals = ImmutableList.<Goal>builder().addAll(earlier).add(last).build();
  }

  /**
   * {@return a first goal to make as small as possible}
   *
   * @param goal an expression of the model
   */
  public static Goals minimize(Expr goal) {
    return new Goals(ImmutableList.of(), strict(Sense.MINIMIZE, goal));
  }

  /**
   * {@return a first goal to make as large as possible}
   *
   * @param goal an expression of the model
   */
  public static Goals maximize(Expr goal) {
    return new Goals(ImmutableList.of(), strict(Sense.MAXIMIZE, goal));
  }

  /**
   * {@return these goals and, after them, one to make as small as possible}
   *
   * @param goal an expression of the model
   */
  public Goals thenMinimize(Expr goal) {
    return new Goals(goals, strict(Sense.MINIMIZE, goal));
  }

  /**
   * {@return these goals and, after them, one to make as large as possible}
   *
   * @param goal an expression of the model
   */
  public Goals thenMaximize(Expr goal) {
    return new Goals(goals, strict(Sense.MAXIMIZE, goal));
  }

  /**
   * {@return these goals, with the last so far allowed to miss its best by an amount} If it also
   * has a relative tolerance, the larger counts.
   *
   * @param amount zero or more, in the goal's units; zero by default
   */
  public Goals within(double amount) {
    return withTolerances(checked(amount), Iterables.getLast(goals).relative());
  }

  /**
   * {@return these goals, with the last so far allowed to miss its best by a share of that best's
   * magnitude}
   *
   * @param share zero or more, such as 0.02 for 2%; zero by default
   */
  public Goals withinRelative(double share) {
    return withTolerances(Iterables.getLast(goals).absolute(), checked(share));
  }

  /**
   * {@return the result with the {@linkplain SolveOptions#defaults() default options}}
   *
   * @param model the model, which is left as it is
   */
  public Result solve(Model model) {
    return solve(model, SolveOptions.defaults());
  }

  /**
   * Solves a copy of a model once for each goal, each time from the last basis and plan.
   *
   * @param model the model, which is left as it is
   * @param options the time limit is for all goals together; the gaps, the other limits and the
   *     listeners apply to each. An objective target is for the first goal. A goal that meets it,
   *     or the stall limit, is held at what was found, and the later goals are still pursued
   * @return the result
   * @throws UnsupportedOperationException if a goal before the last is quadratic
   */
  public Result solve(Model model, SolveOptions options) {
    requireNonNull(model, "The model is null.");
    return new Result(
        LexicographicSolve.of(goals, model, requireNonNull(options, "The options are null.")));
  }

  /** {@return the goals in their order, one a line} */
  @Override
  public String toString() {
    return String.join("\n", Iterables.transform(goals, Goal::toString));
  }

  private Goals withTolerances(double absolute, double relative) {
    Goal last = Iterables.getLast(goals);
    return new Goals(
        goals.subList(0, goals.size() - 1),
        new Goal(last.sense(), last.expression(), absolute, relative));
  }

  private static Goal strict(Sense sense, Expr goal) {
    return new Goal(sense, requireNonNull(goal, "The goal is null."), 0, 0);
  }

  private static double checked(double tolerance) {
    checkArgument(
        tolerance >= 0 && Double.isFinite(tolerance),
        "The tolerance is %s. Use a finite number, zero or more.",
        tolerance);
    return tolerance;
  }

  /** How far the goals came, and the plan. Immutable. */
  public static final class Result {
    private final LexicographicSolve lexicographic;

    private Result(LexicographicSolve lexicographic) {
      this.lexicographic = lexicographic;
    }

    /**
     * {@return {@code OPTIMAL} if every goal was reached} Otherwise the goal at the index {@link
     * #goalsReached} is {@code UNBOUNDED}, or was stopped with a plan ({@code FEASIBLE}) or without
     * one ({@code UNKNOWN}), or the model is {@code INFEASIBLE}.
     */
    public Status status() {
      return lexicographic.status();
    }

    /** {@return why the last solve ended or, if that found its optimum, the first that did not} */
    public StopReason stopReason() {
      return lexicographic.stopReason();
    }

    /** {@return how many goals, from the first on, were solved to their optimum} */
    public int goalsReached() {
      return lexicographic.reached();
    }

    /**
     * The best plan that was found, to be read with the model's own variables and constraints. It
     * keeps every goal that was reached, also if a later one stopped or is unbounded. Its status,
     * objective and duals are those of the one solve that found it.
     *
     * @return the plan or, if none was found, a solution that has no values and says why
     */
    public Solution plan() {
      return lexicographic.plan();
    }

    /**
     * {@return the solution for each goal that was tried, in order} The objective of each that was
     * reached is that goal's best.
     */
    public ImmutableList<Solution> solutions() {
      return lexicographic.solutions();
    }

    /** {@return the status, and a line for each goal with its best and its value in the plan} */
    @Override
    public String toString() {
      return lexicographic.toString();
    }
  }
}
