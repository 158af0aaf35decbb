package dev.modeler.analysis;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.core.explain.iis.Members;
import dev.modeler.core.explain.iis.MissingBounds;
import dev.modeler.core.explain.iis.UnboundedRaySearch;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import java.util.List;
import java.util.Map;

/**
 * Why a model is unbounded: a way to change some variables for ever that breaks no limit and
 * improves the objective, and the bound that is probably missing. Immutable.
 *
 * <p>In an integer model the steps are those of the linear relaxation, and some multiple of them is
 * whole. If the model is not unbounded, there are no steps, and {@link #status()} says why.
 */
public final class Direction {
  private static final int MOST_LINES = 8;

  /** A bound that a variable lacks, and that the direction would run into. Immutable. */
  public static final class MissingBound {
    private final Var variable;
    private final boolean lower;
    private final boolean sufficient;
    private final boolean zero;

    private MissingBound(Var variable, int bound, MissingBounds.Ranking ranking) {
      this.variable = variable;
      lower = Members.part(bound) == Members.LOWER;
      sufficient = ranking.sufficient().contains(bound);
      zero = ranking.zeros().contains(bound);
    }

    /** {@return the variable} */
    public Var variable() {
      return variable;
    }

    /** {@return true if it lacks a {@link Var#min}, and false if it lacks a {@link Var#max}} */
    public boolean isLower() {
      return lower;
    }

    /**
     * {@return whether it is proven that this bound alone, at any value, leaves no endless
     * direction at all} Only the eight likeliest bounds are tested.
     */
    public boolean isSufficient() {
      return sufficient;
    }

    /** {@return the call that is missing, such as {@code grain.min(0)}} */
    @Override
    public String toString() {
      return Text.oneLine(variable.name()) + (zero ? ".min(0)" : lower ? ".min(...)" : ".max(...)");
    }
  }

  private final String modelName;
  private final Status status;
  private final StopReason stopReason;
  private final ImmutableMap<Var, Double> steps;
  private final double rate;
  private final ImmutableList<MissingBound> missingBounds;
  private final int zeroCures;

  /** What to do about a soft constraint that the direction breaks; empty if there is none. */
  private final String penaltyAdvice;

  private Direction(ModelAccess access, UnboundedRaySearch.UnboundedRay found) {
    modelName = access.modelName();
    status = found.status();
    stopReason = found.reason();
    rate = found.rate();
    List<Var> variables = access.variables();
    ImmutableMap.Builder<Var, Double> moving = ImmutableMap.builder();
    for (int column = 0; column < found.steps().size(); column++) {
      if (found.steps().get(column) != 0) {
        moving.put(variables.get(column), found.steps().get(column));
      }
    }
    steps = moving.buildOrThrow();
    penaltyAdvice = penaltyAdvice(access, steps, rate);
    MissingBounds.Ranking ranking = found.suspects();
    zeroCures = ranking.zeroCures();
    missingBounds =
        ranking.bounds().stream()
            .map(bound -> new MissingBound(variables.get(Members.line(bound)), bound, ranking))
            .collect(toImmutableList());
  }

  /**
   * {@return an endless direction of a model as it is now, found without limits}
   *
   * @param model any model that can be solved; it and its warm start are left as they are
   */
  public static Direction find(Model model) {
    return find(model, SolveOptions.defaults());
  }

  /**
   * {@return an endless direction of a model as it is now}
   *
   * @param model any model that can be solved; it and its warm start are left as they are
   * @param options their limits cover the whole search. Listeners are not called.
   * @throws UnsupportedOperationException if {@link Model#solve(SolveOptions)} would
   */
  public static Direction find(Model model, SolveOptions options) {
    ModelAccess access = ModelAccess.Opener.get().open(model, options);
    return new Direction(access, UnboundedRaySearch.run(access, null));
  }

  /**
   * {@return an endless direction of a model as it was solved, found without limits}
   *
   * @param solution any solution; there are no steps unless it is unbounded
   */
  public static Direction of(Solution solution) {
    return of(solution, SolveOptions.defaults());
  }

  /**
   * {@return an endless direction of a model as it was solved}
   *
   * @param solution any solution; there are no steps unless it is unbounded
   * @param options their limits cover the whole search. Listeners are not called.
   */
  public static Direction of(Solution solution, SolveOptions options) {
    ModelAccess access = ModelAccess.Opener.get().open(solution, options);
    return new Direction(
        access,
        solution.status() == Status.UNBOUNDED
            ? UnboundedRaySearch.run(access, solution.evidence().result())
            : UnboundedRaySearch.UnboundedRay.nothing(solution.status(), solution.stopReason()));
  }

  /** {@return what a solve says of the model} */
  public Status status() {
    return status;
  }

  /**
   * {@return why the search ended} If it was stopped, even an unbounded model may have no steps.
   */
  public StopReason stopReason() {
    return stopReason;
  }

  /** {@return the change in one step of each variable that moves; the largest is 1 or −1} */
  public ImmutableMap<Var, Double> steps() {
    return steps;
  }

  /**
   * {@return the change of the objective in one step, beyond the last kink of any function} It is
   * negative in a minimisation, positive in a maximisation, and zero if there are no steps.
   */
  public double objectiveRate() {
    return rate;
  }

  /**
   * {@return a bound for each variable that moves, the likeliest mistake first} Any of them ends
   * this direction. First come the variables that could have {@code min(0)}, then those whose
   * family has the bound elsewhere; a variable that merely names a total comes after its parts.
   */
  public ImmutableList<MissingBound> missingBounds() {
    return missingBounds;
  }

  /** {@return a few lines in the model's own names; cut short when large} */
  @Override
  public String toString() {
    String name = Text.oneLine(modelName);
    if (steps.isEmpty()) {
      return status == Status.OPTIMAL || status == Status.INFEASIBLE
          ? name + " is not unbounded: it is " + status + "."
          : name + ": no direction was found before the search ended (" + stopReason + ").";
    }
    return "%s is unbounded. The objective %s with each of these steps, without end:%s\n%s"
        .formatted(
            name,
            change(rate),
            Limits.lines(
                steps.entrySet().asList(),
                MOST_LINES,
                step -> Text.oneLine(step.getKey().name()) + " " + change(step.getValue())),
            advice());
  }

  private static String penaltyAdvice(ModelAccess access, Map<Var, Double> steps, double rate) {
    List<Constraint> constraints = access.constraints();
    for (int side = 0; side < 2 * constraints.size(); side++) {
      int column = access.violationColumn(side / 2, side % 2 == 1);
      double step = column < 0 ? 0 : steps.getOrDefault(access.variables().get(column), 0.0);
      if (step > 0) {
        return "Breaking the soft constraint %s gains more than it costs. To end this direction, raise its penalty by at least %s or limit its violation()."
            .formatted(
                Text.oneLine(constraints.get(side / 2).name()),
                Text.rounded(Math.abs(rate) / step));
      }
    }
    return "";
  }

  private String advice() {
    MissingBound first = missingBounds.get(0);
    if (!first.zero && !penaltyAdvice.isEmpty()) {
      return penaltyAdvice;
    }
    String advice =
        first.zero
            ? "Probably missing: " + first + "."
            : "Probably missing: " + first + ", or a constraint that limits it.";
    if (first.sufficient) {
      return advice + " That alone makes the model bounded.";
    }
    return zeroCures > 1
        ? advice
            + " With min(0) on all "
            + zeroCures
            + " variables that have no min, the model is bounded."
        : advice + " That ends this direction, but there may be others.";
  }

  private static String change(double step) {
    return (step < 0 ? "falls by " : "rises by ") + Text.rounded(Math.abs(step));
  }
}
