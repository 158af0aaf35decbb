package dev.modeler.analysis;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.core.explain.iis.FeasibilityRelaxation;
import dev.modeler.core.explain.iis.Members;
import dev.modeler.core.render.report.FirstScreen;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import java.util.Comparator;
import java.util.Optional;

/**
 * The cheapest way out of an infeasible model: which limits to move, how far, and the plan that
 * results. Immutable.
 *
 * <pre>{@code
 * NearestPlan nearest = NearestPlan.find(model, Weights.relative().holding(land));
 * nearest.moves();              // [labour: raise the limit from 160 to 200]
 * nearest.plan().value(grain);
 * }</pre>
 *
 * <p>The moves have the least total cost by their {@link Weights}. Among all moves of that cost,
 * they allow the best value of the model's own objective. A feasible model needs no moves, and its
 * plan is its optimum. The model and its warm start are left as they are.
 */
public final class NearestPlan {
  private static final int MOST_LINES = 12;

  /** A limit and where it moves to. Immutable. */
  public static final class Move {
    private final Limit limit;
    private final double to;
    private final double cost;

    private Move(Limits limits, FeasibilityRelaxation.Shift shift) {
      limit = limits.of(shift.allowance().member());
      to = limits.written(shift.allowance().member(), shift.to());
      cost = shift.allowance().weight() * Math.abs(to - limit.value());
    }

    /** {@return the side of a constraint, or the bound of a variable, that moves} */
    public Limit limit() {
      return limit;
    }

    /** {@return the limit as it was written} */
    public double from() {
      return limit.value();
    }

    /** {@return the number to write in its place} */
    public double to() {
      return to;
    }

    /** {@return the distance times the limit's weight} */
    public double cost() {
      return cost;
    }

    /** {@return one line, such as {@code labour: raise the limit from 160 to 200}} */
    @Override
    public String toString() {
      Optional<String> requirement = limit.requirement();
      if (requirement.isPresent() && limit.isUncovered()) {
        return Text.oneLine(limit.name())
            + ": leave it uncovered, or give it somebody to choose from";
      } else if (requirement.isPresent()) {
        double conditions = Math.abs(to - from());
        return "%s: let %s fail by %s condition%s"
            .formatted(
                Text.oneLine(limit.name()),
                requirement.get(),
                Text.rounded(conditions),
                conditions == 1 ? "" : "s");
      }
      boolean down = limit.kind() == Limit.Kind.LOWER;
      return "%s: %s the %s from %s to %s"
          .formatted(
              Text.oneLine(limit.name()),
              down ? "lower" : "raise",
              limit.variable().isEmpty() ? "limit" : down ? "min" : "max",
              Text.rounded(from()),
              Text.rounded(to));
    }
  }

  /** Why no moves help, if the caller held nothing. */
  static final String IMMOVABLE =
      "the clash lies in what cannot give way, such as whole numbers, the sign of a variable, or"
          + " tasks and values that must stay apart.";

  private final String modelName;
  private final boolean callerHolds;
  private final Status status;
  private final boolean least;
  private final ImmutableList<Move> moves;
  private final Solution plan;

  private NearestPlan(
      ModelAccess access,
      FeasibilityRelaxation.Relaxed found,
      Members members,
      boolean callerHolds) {
    this.callerHolds = callerHolds;
    modelName = access.modelName();
    status = found.status();
    least = found.least();
    plan = found.plan();
    Limits limits = new Limits(access, members);
    moves =
        found.shifts().stream()
            .map(shift -> new Move(limits, shift))
            .sorted(Comparator.comparing(move -> move.limit.variable().isPresent()))
            .collect(toImmutableList());
  }

  /**
   * {@return the nearest plan of a model as it is now, by {@link Weights#relative()}}
   *
   * @param model any model
   */
  public static NearestPlan find(Model model) {
    return find(model, Weights.relative());
  }

  /**
   * {@return the nearest plan of a model as it is now, found without limits}
   *
   * @param model any model
   * @param weights what may move, and at what cost
   */
  public static NearestPlan find(Model model, Weights weights) {
    return find(model, weights, SolveOptions.defaults());
  }

  /**
   * {@return the nearest plan of a model as it is now}
   *
   * @param model any model
   * @param weights what may move, and at what cost
   * @param options their limits cover the whole search. Their lazy constraints are held, and the
   *     rule sees candidates that break the model's constraints. Listeners are not called.
   * @throws IllegalArgumentException if the weights name something that is not in the model
   */
  public static NearestPlan find(Model model, Weights weights, SolveOptions options) {
    return search(ModelAccess.Opener.get().open(model, options), weights);
  }

  /**
   * {@return the nearest plan of a model as it was solved, by {@link Weights#relative()}}
   *
   * @param solution any solution
   */
  public static NearestPlan of(Solution solution) {
    return of(solution, Weights.relative());
  }

  /**
   * {@return the nearest plan of a model as it was solved, found without limits}
   *
   * @param solution any solution
   * @param weights what may move, and at what cost
   */
  public static NearestPlan of(Solution solution, Weights weights) {
    return of(solution, weights, SolveOptions.defaults());
  }

  /**
   * {@return the nearest plan of a model as it was solved} If that solve has the status {@link
   * Status#UNKNOWN}, so has this.
   *
   * @param solution any solution
   * @param weights what may move, and at what cost
   * @param options as for {@link #find(Model, Weights, SolveOptions)}. If they have no lazy
   *     constraints, those of the solution count.
   */
  public static NearestPlan of(Solution solution, Weights weights, SolveOptions options) {
    ModelAccess access = ModelAccess.Opener.get().open(solution, options);
    if (solution.status() == Status.UNKNOWN) {
      // A solve that was stopped while it compiled has no program to relax.
      return new NearestPlan(
          access,
          new FeasibilityRelaxation.Relaxed(ImmutableList.of(), solution, false, Status.UNKNOWN),
          new Members(access.request().program()),
          /* callerHolds= */ false);
    }
    return search(access, weights);
  }

  private static NearestPlan search(ModelAccess access, Weights weights) {
    requireNonNull(weights, "The weights are null.");
    Members members = new Members(access.request().program());
    return new NearestPlan(
        access,
        FeasibilityRelaxation.run(access, members, weights.allowances(access, members)),
        members,
        weights.holdsAny());
  }

  /**
   * What the search established.
   *
   * <ul>
   *   <li>{@link Status#OPTIMAL}: the moves are least, and the plan is the best for them.
   *   <li>{@link Status#FEASIBLE}: the moves allow the plan, but the search ended early.
   *   <li>{@link Status#UNBOUNDED}: the moves are least, and moves of their cost leave the
   *       objective without a limit. The plan is a feasible one.
   *   <li>{@link Status#INFEASIBLE}: what is held or cannot give way conflicts, so no moves help.
   *   <li>{@link Status#UNKNOWN}: the search ended before it had a plan.
   * </ul>
   *
   * @return one of these
   */
  public Status status() {
    return status;
  }

  /** {@return why the search ended} */
  public StopReason stopReason() {
    return plan.stopReason();
  }

  /** {@return whether it is proven that no moves cost less, within the options' relative gap} */
  public boolean isLeast() {
    return least;
  }

  /** {@return the moves of constraints and then of bounds, in order; empty if there is no plan} */
  public ImmutableList<Move> moves() {
    return moves;
  }

  /**
   * {@return the total cost of the moves}
   *
   * @throws NoSolutionException if there is no plan
   */
  public double cost() {
    ModelAccess.Opener.get().requireValues(plan.evidence());
    return moves.stream().mapToDouble(Move::cost).sum();
  }

  /**
   * {@return a solution of the model with its limits moved, checked like any other} It has no
   * values if the status is infeasible or unknown.
   */
  public Solution plan() {
    return plan;
  }

  /** {@return a few lines in the model's own names; cut short when large} */
  @Override
  public String toString() {
    String name = Text.oneLine(modelName);
    if (status == Status.INFEASIBLE) {
      return name
          + " has no plan however far its limits move: "
          + (callerHolds ? "what is held conflicts." : IMMOVABLE);
    } else if (status == Status.UNKNOWN) {
      return name + ": no plan was found before the search ended (" + stopReason() + ").";
    }
    String text =
        moves.isEmpty()
            ? name + " has a plan as it is."
            : "%s has a plan if %s:%s"
                .formatted(
                    name,
                    moves.size() == 1 ? "this limit moves" : "these limits move",
                    Limits.lines(moves, MOST_LINES, Move::toString));
    if (status == Status.UNBOUNDED) {
      return text + "\nIts objective is unbounded.";
    }
    boolean hasCosts = FirstScreen.hasObjective(plan.evidence().program());
    text += hasCosts ? "\nIts objective is " + Text.rounded(plan.objective()) + "." : "";
    if (status == Status.OPTIMAL) {
      return text;
    }
    return "%s\n%s may exist: the search ended early (%s)."
        .formatted(text, least ? "A better plan" : "Cheaper moves", stopReason());
  }
}
