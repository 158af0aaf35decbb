package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.core.explain.plans.PlanCriteria;
import dev.modeler.core.explain.plans.PlanEnumeration;
import dev.modeler.core.explain.plans.PlanList;

/**
 * The best few plans of a model, for a person to choose from. Immutable.
 *
 * <pre>{@code
 * BestPlans.Result result = BestPlans.upTo(5).differingIn(open).byAtLeast(2).solve(model);
 * result.plans().get(1).values(open);
 * }</pre>
 *
 * <p>The first plan is the best of all, and each further one is the best that differs enough from
 * every plan before it. Plans differ in their decisions, which are the model's integer variables
 * unless {@link #differingIn} names some. The other variables take their best values for those
 * decisions. So a model without integer variables has one plan, and the list is then complete.
 *
 * <p>The ranking is exact, unless the options were given a {@linkplain SolveOptions#withRelativeGap
 * gap}. Each plan is then within that gap of the best for its place, and the printed result says
 * how near that is.
 */
public final class BestPlans {
  private final PlanCriteria criteria;

  private BestPlans(PlanCriteria criteria) {
    this.criteria = criteria;
  }

  /**
   * {@return a request for the best plans that differ in any integer variable}
   *
   * @param count the most plans to list; one or more
   */
  public static BestPlans upTo(int count) {
    checkArgument(count >= 1, "The number of plans is %s. Ask for one or more.", count);
    return new BestPlans(new PlanCriteria(count, null, 1, Double.NaN, Double.NaN));
  }

  /**
   * {@return this request, with only the named variables as decisions} A further call names more.
   *
   * @param decisions integer variables of the model, such as a family
   */
  public BestPlans differingIn(Iterable<Var> decisions) {
    ImmutableSet.Builder<Var> all = ImmutableSet.builder();
    if (criteria.decisions() != null) {
      all.addAll(criteria.decisions());
    }
    for (Var decision : requireNonNull(decisions, "The decisions are null.")) {
      all.add(requireNonNull(decision, "A decision is null. Leave it out."));
    }
    return new BestPlans(
        new PlanCriteria(
            criteria.count(),
            all.build(),
            criteria.distance(),
            criteria.absolute(),
            criteria.relative()));
  }

  /**
   * {@return this request, with only the named variables as decisions} A further call names more.
   *
   * @param decision an integer variable of the model
   */
  public BestPlans differingIn(Var decision) {
    return differingIn(ImmutableList.of(requireNonNull(decision, "The decision is null.")));
  }

  /**
   * {@return this request, with any two plans differing in at least so many decisions} A variable
   * counts once, however far apart its values are. Moving a job from one machine to another changes
   * two binaries.
   *
   * @param decisions one or more; one by default
   */
  public BestPlans byAtLeast(int decisions) {
    checkArgument(
        decisions >= 1,
        "Plans cannot differ by at least %s decisions. Use one or more.",
        decisions);
    return with(decisions, criteria.absolute(), criteria.relative());
  }

  /**
   * {@return this request, without plans that miss the best by more than an amount} If it also has
   * a relative tolerance, the larger counts.
   *
   * @param amount zero or more, in the objective's units; unlimited by default
   */
  public BestPlans within(double amount) {
    return with(criteria.distance(), checked(amount), criteria.relative());
  }

  /**
   * {@return this request, without plans that miss the best by more than a share of its magnitude}
   *
   * @param share zero or more, such as 0.02 for 2%; unlimited by default
   */
  public BestPlans withinRelative(double share) {
    return with(criteria.distance(), criteria.absolute(), checked(share));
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
   * Solves a copy of a model about once for each plan.
   *
   * @param model the model, which is left as it is
   * @param options the time limit is for all plans together; once it has passed, the list is filled
   *     from the plans that were met on the way. The gaps, the other limits and the listeners apply
   *     to each solve, and a plan that such a limit leaves unproven is listed too. A start and an
   *     objective target are for the first solve
   * @return the result
   * @throws IllegalArgumentException if a decision is continuous or belongs to another model
   */
  public Result solve(Model model, SolveOptions options) {
    requireNonNull(model, "The model is null.");
    return new Result(
        PlanEnumeration.of(criteria, model, requireNonNull(options, "The options are null.")));
  }

  private BestPlans with(int distance, double absolute, double relative) {
    return new BestPlans(
        new PlanCriteria(criteria.count(), criteria.decisions(), distance, absolute, relative));
  }

  private static double checked(double allowance) {
    checkArgument(
        allowance >= 0 && Double.isFinite(allowance),
        "Plans cannot be within %s of the best. Use a finite number, zero or more.",
        allowance);
    return allowance;
  }

  /** The plans, and what is proven about them. Immutable. */
  public static final class Result {
    private final PlanList list;

    private Result(PlanList list) {
      this.list = list;
    }

    /**
     * The plans, best first, to be read with the model's own variables and constraints. Each is a
     * solution of the model itself: {@code OPTIMAL} if it is proven as good as the best and else
     * {@code FEASIBLE}, with a {@linkplain Solution#gap() gap} to the bound on all plans.
     *
     * @return the plans; none if the model is infeasible or unbounded, or a limit came first
     */
    public ImmutableList<Solution> plans() {
      return list.plans();
    }

    /**
     * {@return {@code OPTIMAL} if every plan is proven, and there are as many as were asked for or
     * as qualify} It is {@code FEASIBLE} if a limit left the list short or unproven. Without plans,
     * it is the model's own: {@code INFEASIBLE}, {@code UNBOUNDED} or {@code UNKNOWN}.
     */
    public Status status() {
      return list.status();
    }

    /** {@return the last limit that left the list short or unproven, or else {@code COMPLETED}} */
    public StopReason stopReason() {
      return list.stopReason();
    }

    /** {@return how many plans, from the first on, are proven to be the best for their place} */
    public int plansProven() {
      return list.proven();
    }

    /**
     * {@return whether it is proven that no further plan qualifies} The search does not look beyond
     * the number of plans that was asked for.
     */
    public boolean isComplete() {
      return list.complete();
    }

    /** {@return the status, and each plan's objective and number of differences from the first} */
    @Override
    public String toString() {
      return list.toString();
    }
  }
}
