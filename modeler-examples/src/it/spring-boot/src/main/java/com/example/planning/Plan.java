package com.example.planning;

import com.example.planning.PlanRequest.Order;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.VarMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * OPTIMAL is within 0.01% of the best, FEASIBLE is the best found in time, and no other status has
 * a plan.
 */
public record Plan(Status status, @Nullable Double profit, @Nullable List<String> accepted) {
  static Plan of(Solution solution, VarMap<Order> accept) {
    if (!solution.hasPlan()) {
      return new Plan(solution.status(), null, null);
    }
    List<String> accepted = solution.chosen(accept).stream().map(Order::name).toList();
    return new Plan(solution.status(), solution.objective(), accepted);
  }
}
