package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.modeler.bench.Trajectory.Plan;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects the replies of a {@link PlansWorker} for one run, and keeps the better plans. */
final class PlanRecorder {
  /** The first field of a reply. The comments give the others. */
  enum Event {
    /** The sense. */
    STARTED,
    /** The seconds and the objective of a plan that is known only from the solver's log. */
    LOGGED,
    /** The seconds and the objective of a plan that satisfies the model. */
    CHECKED,
    /** What a plan breaks. */
    BROKEN,
    /** The seconds and the processor seconds of the solve, and its bound. */
    ENDED,
    /** The exception. */
    FAILED
  }

  private final double limit;
  private final List<Plan> plans = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Sense sense = Sense.MINIMIZE;
  private int broken;
  private double seconds = Double.POSITIVE_INFINITY;
  private double bound = Double.NaN;

  PlanRecorder(double limit) {
    this.limit = limit;
  }

  /** Returns whether more replies follow. */
  boolean take(List<String> reply) {
    Event event = Event.valueOf(reply.get(0));
    switch (event) {
      case STARTED -> sense = Sense.valueOf(reply.get(1));
      case LOGGED, CHECKED ->
          add(
              new Plan(
                  Double.parseDouble(reply.get(1)),
                  Double.parseDouble(reply.get(2)),
                  event == Event.CHECKED));
      case BROKEN -> {
        // A log is believed only as far as the plan that it ends with.
        plans.removeIf(plan -> !plan.checked());
        if (broken++ == 0) {
          note("a plan was rejected: " + reply.get(1));
        }
      }
      case ENDED -> {
        seconds = Double.parseDouble(reply.get(1));
        bound = Double.parseDouble(reply.get(3));
        note(
            String.format(
                Locale.ROOT,
                "ran %.1f s, processor %.1f s",
                seconds,
                Double.parseDouble(reply.get(2))));
      }
      case FAILED -> note(reply.get(1));
    }
    return event != Event.ENDED && event != Event.FAILED;
  }

  void note(String text) {
    notes.add(text);
  }

  Trajectory trajectory() {
    return new Trajectory(
        sense, limit, ImmutableList.copyOf(plans), seconds, bound, String.join("; ", notes));
  }

  private void add(Plan plan) {

    if (plan.checked()) {
      // The checked objective replaces any in the log that is as good.
      plans.removeIf(
          logged ->
              !logged.checked()
                  && !Trajectory.isBetter(sense, plan.objective(), logged.objective()));
    }
    if (plans.isEmpty()
        || Trajectory.isBetter(sense, plan.objective(), Iterables.getLast(plans).objective())) {
      plans.add(plan);
    }
  }
}
