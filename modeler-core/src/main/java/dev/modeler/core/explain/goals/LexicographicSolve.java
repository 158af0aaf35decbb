package dev.modeler.core.explain.goals;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import dev.modeler.spi.Sense;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Optimises goals one after the other on a copy of a model. A goal that is reached becomes a row
 * that holds it near its best. The last plan satisfies that row, so the next solve starts feasible,
 * and a verdict of infeasible there can only be rounding.
 *
 * <p>A goal that meets its target or stalls is not reached, but it is held at what was found, and
 * the later goals are still pursued.
 */
public final class LexicographicSolve {
  /** What a row is widened by in turn after such a verdict, relative to its goal's best. */
  private static final double[] WIDENINGS = {1e-9, 1e-7};

  /** The row that holds a goal. */
  private record Hold(Goal goal, Constraint row, double best) {
    void widen(double share) {
      double room = goal.tolerance(best) + share * Math.max(1, Math.abs(best));
      row.setRhs(best + goal.sign() * room);
    }
  }

  private final long startNanos = System.nanoTime();
  private final List<Goal> goals;
  private final SolveOptions options;
  private final Model work;

  /** Each goal over the copy's variables, the first with the penalties. */
  private final List<Expr> measures = new ArrayList<>();

  private final List<Hold> holds = new ArrayList<>();
  private final List<Solution> solutions = new ArrayList<>();

  private LexicographicSolve(List<Goal> goals, Model model, SolveOptions options) {
    this.goals = goals;
    this.options = options;
    work = model.copy();
    for (Goal goal : goals) {
      measures.add(work.counterpart(goal.expression()));
    }
    for (int index = 0; index + 1 < goals.size(); index++) {
      if (ModelAccess.Opener.get().isQuadratic(measures.get(index))) {
        throw new UnsupportedOperationException(
            ("Goal %s (%s) is quadratic, and no constraint can hold it for the later goals. Make it"
                    + " the last goal, or add it to another with a weight.")
                .formatted(index + 1, goals.get(index)));
      }
    }
  }

  /**
   * Pursues one or more goals until a limit or a verdict ends it. The result does not change any
   * more.
   */
  public static LexicographicSolve of(List<Goal> goals, Model model, SolveOptions options) {
    LexicographicSolve lexicographic = new LexicographicSolve(goals, model, options);
    lexicographic.run();
    return lexicographic;
  }

  public ImmutableList<Solution> solutions() {
    return ImmutableList.copyOf(solutions);
  }

  public int reached() {
    return (int) solutions.stream().takeWhile(each -> each.status() == Status.OPTIMAL).count();
  }

  public Status status() {
    return endsAfterSettling() || (solutions.size() > 1 && hasNoPoint(last()))
        ? Status.FEASIBLE
        : last().status();
  }

  /** Whether the last goal has its optimum, though an earlier one has not. */
  private boolean endsAfterSettling() {
    return last().status() == Status.OPTIMAL && reached() < solutions.size();
  }

  public StopReason stopReason() {
    if (endsAfterSettling()) {
      return solutions.get(reached()).stopReason();
    }
    return solutions.size() > 1 && last().status() == Status.INFEASIBLE
        ? StopReason.NUMERICAL_TROUBLE
        : last().stopReason();
  }

  /** The last solution, unless the one before it does better for the goal that was not reached. */
  public Solution plan() {
    int index = solutions.size() - 1;
    if (index == 0 || last().status() == Status.OPTIMAL) {
      return last();
    }
    Solution before = solutions.get(index - 1);
    Expr loss = measures.get(index).times(goals.get(index).sign());
    return last().status() == Status.FEASIBLE && last().value(loss) < before.value(loss)
        ? last()
        : before;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(Text.oneLine(work.name()) + ": " + status());
    text.append(", %s of %s goals reached".formatted(reached(), goals.size()));
    Solution plan = plan();
    boolean isSoft = work.constraints().stream().anyMatch(Constraint::isSoft);
    boolean hasPlan = plan.status() == Status.OPTIMAL || plan.status() == Status.FEASIBLE;
    for (int index = 0; index < goals.size(); index++) {
      text.append(
          "\n%s. %s: %s"
              .formatted(
                  index + 1,
                  goals.get(index) + (index == 0 && isSoft ? ", penalties included" : ""),
                  verdict(index)));
      if (hasPlan) {
        text.append(", in the plan ").append(Text.rounded(plan.value(measures.get(index))));
      }
    }
    return text.toString();
  }

  private String verdict(int index) {
    if (index >= solutions.size()) {
      return "not tried";
    }
    Solution solution = solutions.get(index);
    if (solution.status() == Status.OPTIMAL) {
      return "best " + Text.rounded(solution.objective());
    }
    if (index < solutions.size() - 1) {
      return "stopped (" + solution.stopReason() + ")";
    }
    return switch (status()) {
      case UNBOUNDED -> "unbounded";
      case INFEASIBLE -> "no plan is feasible";
      default -> "stopped (" + stopReason() + ")";
    };
  }

  private void run() {
    Expr penalty = work.penalty();
    measures.set(0, measures.get(0).plus(penalty.times(goals.get(0).sign())));
    for (int index = 0; index < goals.size(); index++) {
      Goal goal = goals.get(index);
      // The model charges its penalties to any objective, so they are taken out beforehand.
      Expr objective = measures.get(index).minus(penalty.times(goal.sign()));
      if (goal.sense() == Sense.MINIMIZE) {
        work.minimize(objective);
      } else {
        work.maximize(objective);
      }
      solutions.add(solveNext());
      StopReason reason = last().stopReason();
      boolean settles =
          last().status() == Status.FEASIBLE
              && (reason == StopReason.TARGET_REACHED || reason == StopReason.STALL_LIMIT);
      if (last().status() != Status.OPTIMAL && !settles) {
        return;
      }
      if (index + 1 < goals.size()) {
        hold(index);
      }
    }
  }

  private Solution solveNext() {
    Solution solution = solveInTimeLeft();
    for (double widening : WIDENINGS) {
      boolean troubled =
          solution.status() == Status.INFEASIBLE
              || solution.stopReason() == StopReason.NUMERICAL_TROUBLE;
      if (troubled && !holds.isEmpty()) {
        holds.forEach(hold -> hold.widen(widening));
        solution = solveInTimeLeft();
      }
    }
    return solution;
  }

  private Solution solveInTimeLeft() {
    SolveOptions next =
        solutions.isEmpty()
            ? options
            : ModelAccess.Opener.get().withoutTarget(options).withStart(last());
    if (options.timeLimit().isPresent()) {
      Duration left = options.timeLimit().get().minusNanos(System.nanoTime() - startNanos);
      next = next.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
    }
    return work.solve(next);
  }

  private void hold(int index) {
    Set<String> taken = work.constraints().stream().map(Constraint::name).collect(toSet());
    String name = "goal " + (index + 1);
    while (taken.contains(name)) {
      name += "'";
    }
    Goal goal = goals.get(index);
    Expr measure = measures.get(index);
    Constraint row =
        goal.sense() == Sense.MINIMIZE
            ? work.constraint(name, measure).le(0)
            : work.constraint(name, measure).ge(0);
    holds.add(new Hold(goal, row, last().value(measure)));
    Iterables.getLast(holds).widen(0);
  }

  private Solution last() {
    return Iterables.getLast(solutions);
  }

  private static boolean hasNoPoint(Solution solution) {
    return solution.status() == Status.INFEASIBLE || solution.status() == Status.UNKNOWN;
  }
}
