package dev.modeler.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;

/**
 * The entrants' runs on one model.
 *
 * @param index the model's place among all of its folder, from 0
 * @param bestKnown the best objective of a plan, or NaN if none is known
 */
record ModelRuns(String name, int index, double bestKnown, Map<Entrant, Trajectory> runs) {
  /** Every third model is set aside from tuning. */
  boolean heldOut() {
    return index % 3 == 2;
  }

  Trajectory run(Entrant entrant) {
    return requireNonNull(runs.get(entrant));
  }

  /** The parts that a report shows, by name; none is empty. */
  static Map<String, List<ModelRuns>> parts(List<ModelRuns> rows) {
    return Maps.filterValues(
        ImmutableMap.of(
            "tuned",
            rows.stream().filter(row -> !row.heldOut()).toList(),
            "held out",
            rows.stream().filter(ModelRuns::heldOut).toList(),
            "all",
            rows),
        part -> !part.isEmpty());
  }
}
