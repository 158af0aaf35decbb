package dev.modeler.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the stopping rules and re-planning promise, for any backend. */
public final class StoppingChecks {
  private StoppingChecks() {}

  /** Returns whether the search ended before its proof. */
  public static boolean absoluteGap(Packing packing, SolveOptions options) {
    double best = packing.bestWorth();
    Solution solution = repeatably(packing, options.withAbsoluteGap(60));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stopReason()).isEqualTo(StopReason.COMPLETED);
    double bound = packing.sign() * solution.bestBound();
    assertThat(bound).isBetween(best - 1e-6, packing.worth(solution) + 60 + 1e-6);
    return bound > packing.worth(solution) + 0.5;
  }

  /** Returns whether the search ended before its proof. */
  public static boolean target(Packing packing, SolveOptions options) {
    double best = packing.bestWorth();
    Solution beyond =
        packing.model().solve(options.withObjectiveTarget(packing.sign() * (best + 1)));
    assertThat(beyond.status()).isEqualTo(Status.OPTIMAL);
    assertThat(packing.worth(beyond)).isCloseTo(best, within(1e-6));
    boolean early = false;
    for (double target : new double[] {Math.rint(best), best - 80}) {
      Solution solution = repeatably(packing, options.withObjectiveTarget(packing.sign() * target));
      assertThat(packing.worth(solution)).isBetween(target - 1e-6, best + 1e-6);
      if (solution.status() == Status.OPTIMAL) {
        assertThat(packing.worth(solution)).isCloseTo(best, within(1e-6));
      } else {
        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.stopReason()).isEqualTo(StopReason.TARGET_REACHED);
        early = true;
      }
    }
    return early;
  }

  /** Returns whether the search ended before its proof. */
  public static boolean stall(Packing packing, SolveOptions options) {
    Solution patient = packing.model().solve(options.withStallLimit(Duration.ofDays(1)));
    assertThat(patient.status()).isEqualTo(Status.OPTIMAL);
    Solution solution = packing.model().solve(options.withStallLimit(Duration.ZERO));
    assertThat(solution.stopReason()).isIn(StopReason.STALL_LIMIT, StopReason.COMPLETED);
    assertThat(packing.worth(solution)).isLessThanOrEqualTo(packing.worth(patient) + 1e-6);
    return solution.stopReason() == StopReason.STALL_LIMIT;
  }

  /** Edits that keep the last plan feasible, then edits that break it in each way. */
  public static void replanning(Packing packing, SolveOptions options) {
    Model model = packing.model();
    Solution last = model.solve(options);
    Constraint room = packing.rooms().get(0);
    room.setRhs(room.upperBound() + 40);
    List<Solution> seen = new ArrayList<>();
    model.solve(options.withSolutionListener(seen::add));
    assertThat(seen.get(0).valuesByName()).isEqualTo(last.valuesByName());

    for (int edit = 0; edit < 5; edit++) {
      Solution plan = model.solve(options);
      Var used = Collections.max(packing.items(), Comparator.comparingDouble(plan::value));
      switch (edit) {
        case 0 -> used.max(plan.value(used) - 1);
        case 1 -> room.setRhs(room.upperBound() - 90);
        case 2 -> model.constraint(model.var("new").integer().min(1).max(3).plus(used)).le(1);
        case 3 -> model.remove(room);
        default -> packing.items().get(2).min(0).max(0);
      }
      double best = packing.bestWorth();
      Solution solution = repeatably(packing, options);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(packing.worth(solution)).isCloseTo(best, within(1e-6));
    }

    for (double wild : new double[] {-7.5, 3, 1e9, 1e300}) {
      Map<Var, Double> start = new LinkedHashMap<>();
      model.variables().forEach(variable -> start.put(variable, wild));
      assertThat(packing.worth(model.solve(options.withStart(start))))
          .isCloseTo(packing.bestWorth(), within(1e-6));
    }
  }

  private static Solution repeatably(Packing packing, SolveOptions options) {
    Solution first = packing.model().solve(options);
    Solution again = packing.model().solve(options);
    assertThat(again.valuesByName()).isEqualTo(first.valuesByName());
    assertThat(again.iterations()).isEqualTo(first.iterations());
    return first;
  }
}
