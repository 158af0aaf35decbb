package dev.modeler.core.explain.plans;

import com.google.common.collect.ImmutableList;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.internal.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * The result of a {@link PlanEnumeration}, and its text.
 *
 * @param proven how many plans, from the first on, have their place proven
 * @param complete whether no further plan qualifies
 * @param decisions the number of variables in which plans may differ
 * @param named whether the caller named those
 * @param nearness how much better than a proven plan the best for its place may be
 * @param distances for each plan, its Hamming distance from the first
 */
public record PlanList(
    String modelName,
    Status status,
    StopReason stopReason,
    ImmutableList<Solution> plans,
    int proven,
    boolean complete,
    int decisions,
    boolean named,
    double nearness,
    ImmutableList<Integer> distances) {
  @Override
  public String toString() {
    String headline = Text.oneLine(modelName) + ": " + status;
    if (stopReason != StopReason.COMPLETED) {
      headline += " (" + stopReason + ")";
    }
    if (plans.isEmpty()) {
      return headline + ", no plans";
    }
    headline += ", " + plans.size() + (plans.size() == 1 ? " plan" : " plans");
    if (proven < plans.size()) {
      headline += ", " + proven + " proven";
    }
    if (decisions == 0) {
      headline +=
          named
              ? ". differingIn(...) named no variable in which another could differ."
              : ". There is no integer variable in which another could differ.";
    } else {
      headline += complete ? ". No other qualifies." : ". There may be more.";
    }
    if (nearness > 0) {
      headline +=
          "\nA better plan may exist for each place, by at most " + Text.rounded(nearness) + ".";
    }
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("plan", "objective", "differences from plan 1"));
    for (int index = 0; index < plans.size(); index++) {
      lines.add(
          List.of(
              Integer.toString(index + 1),
              Text.rounded(plans.get(index).objective()),
              distances.get(index).toString()));
    }
    return headline + "\n" + Text.table(lines);
  }
}
