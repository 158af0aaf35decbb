package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * An entrant's child JVM as the race sees it: always warmed up, and replaced after an overrun or a
 * crash. No solver is told the time limit, because some plan their work by it.
 */
final class Lane implements AutoCloseable {
  static final String STARTED = "started";

  /** Time for the child to judge an answer that came just within the limit. */
  private static final double GRACE_SECONDS = 1;

  private final Entrant entrant;
  private final ImmutableList<String> jvmOptions;
  private final Selection selection;
  private final double limit;
  private final List<Instance> warmUps;
  private @Nullable ChildJvm child;

  Lane(Entrant entrant, ImmutableList<String> jvmOptions, Selection selection, double limit)
      throws IOException {
    this.entrant = entrant;
    this.jvmOptions = jvmOptions;
    this.selection = selection;
    this.limit = limit;
    warmUps = new ArrayList<>(selection.warmUpInstances());
  }

  /**
   * Returns the fastest of several runs, or the first that is not right. No run begins once they
   * have taken the budget together.
   */
  Run best(Instance instance, int repeats, double budget) throws IOException, InterruptedException {
    if (child == null) {
      warmUp();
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

  @Override
  public void close() throws IOException {
    if (child != null) {
      child.close();
      child = null;
    }
  }

  /** If an instance costs the JVM its life, starts again with the smaller ones alone. */
  private void warmUp() throws IOException, InterruptedException {
    long start = System.nanoTime();
    int next = 0;
    while (!warmUps.isEmpty() && Measures.secondsSince(start) < selection.warmUp) {
      run(warmUps.get(next), Math.min(limit, selection.warmUp));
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
}
