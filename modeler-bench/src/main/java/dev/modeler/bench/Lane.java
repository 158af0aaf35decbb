package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * An entrant's child JVM as the race sees it: always warmed up, and replaced after an overrun or a
 * crash. A lane serves either {@link #best} or {@link #plans}.
 */
final class Lane implements AutoCloseable {
  static final String STARTED = "started";

  /** Time for the child to judge an answer that came just within the limit. */
  private static final double GRACE_SECONDS = 1;

  /** Time for a solver to notice its limit and hand over its last plan. */
  private static final double STOPPING_SECONDS = 3;

  /** The limit of one search in the warm-up, which thus meets several models. */
  private static final double WARM_UP_SEARCH_SECONDS = 0.5;

  private interface Trial {
    void run(Instance instance) throws IOException, InterruptedException;
  }

  private final Entrant entrant;
  private final ImmutableList<String> jvmOptions;
  private final Selection selection;
  private final double limit;
  private final List<Instance> warmUps;
  private @Nullable ChildJvm child;

  Lane(
      Entrant entrant,
      ImmutableList<String> jvmOptions,
      Selection selection,
      List<Instance> warmUps,
      double limit) {
    this.entrant = entrant;
    this.jvmOptions = jvmOptions;
    this.selection = selection;
    this.limit = limit;
    this.warmUps = new ArrayList<>(warmUps);
  }

  /**
   * Returns the fastest of several runs, or the first that is not right. No run begins once they
   * have taken the budget together. No solver is told the time limit, because some plan their work
   * by it.
   */
  Run best(Instance instance, int repeats, double budget) throws IOException, InterruptedException {
    if (child == null) {
      warmUp(small -> run(small, Math.min(limit, selection.warmUp)));
    }
    Run best = run(instance, limit);
    double spent = best.seconds();
    for (int repeat = 1; repeat < repeats && best.isRight() && spent < budget; repeat++) {
      Run next = run(instance, limit);
      spent += next.seconds();
      if (!next.isRight() || next.seconds() < best.seconds()) {
        best = next;
      }
    }
    return best;
  }

  /** Returns the plans of one run up to the limit, which the solver is told. */
  Trajectory plans(Instance instance, int seed) throws IOException, InterruptedException {
    if (child == null) {
      warmUp(small -> follow(small, Math.min(WARM_UP_SEARCH_SECONDS, selection.warmUp), seed));
    }
    return follow(instance, limit, seed);
  }

  @Override
  public void close() throws IOException {
    if (child != null) {
      child.close();
      child = null;
    }
  }

  /** If an instance costs the JVM its life, starts again with the smaller ones alone. */
  private void warmUp(Trial trial) throws IOException, InterruptedException {
    long start = System.nanoTime();
    int next = 0;
    while (!warmUps.isEmpty() && Measures.secondsSince(start) < selection.warmUp) {
      trial.run(warmUps.get(next));
      if (child == null) {
        warmUps.subList(next, warmUps.size()).clear();
        start = System.nanoTime();
        next = 0;
      } else {
        next = (next + 1) % warmUps.size();
      }
    }
  }

  private Run run(Instance instance, double seconds) throws IOException, InterruptedException {
    if (child == null) {
      child = new ChildJvm(jvmOptions, RaceWorker.class, entrant.name(), selection.shuffle);
    }
    Run overrun = Run.unfinished(Run.Verdict.OVERRUN, "no answer in " + seconds + " s");
    try {
      child.send(instance.file(), instance.expected().status(), instance.expected().objective());
      List<String> reply = child.receive(ChildJvm.PATIENCE_SECONDS);
      if (reply.get(0).equals(STARTED)) {
        reply = child.receive(seconds + GRACE_SECONDS);
      }
      Run run = Run.parse(reply);
      return run.seconds() > seconds ? overrun : run;
    } catch (TimeoutException e) {
      close();
      return overrun;
    } catch (IOException e) {
      close();
      return Run.unfinished(Run.Verdict.FAILED, String.valueOf(e.getMessage()));
    }
  }

  private Trajectory follow(Instance instance, double seconds, int seed)
      throws IOException, InterruptedException {
    if (child == null) {
      child = new ChildJvm(jvmOptions, PlansWorker.class, entrant.name(), selection.shuffle);
    }
    PlanRecorder recorder = new PlanRecorder(seconds);
    try {
      child.send(instance.file(), seconds, seed);
      List<String> reply = child.receive(ChildJvm.PATIENCE_SECONDS);
      long start = System.nanoTime();
      while (recorder.take(reply)) {
        reply = child.receive(seconds + STOPPING_SECONDS - Measures.secondsSince(start));
      }
    } catch (TimeoutException e) {
      close();
      recorder.note("overran its limit and was ended");
    } catch (IOException e) {
      close();
      recorder.note(String.valueOf(e.getMessage()));
    }
    return recorder.trajectory();
  }
}
