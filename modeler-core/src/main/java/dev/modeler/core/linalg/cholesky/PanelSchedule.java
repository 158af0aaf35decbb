package dev.modeler.core.linalg.cholesky;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.core.linalg.cholesky.SupernodalLdl.LowerTriangle;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Shares the panels of a factorisation among threads. A task is a small subtree, or one panel above
 * those. Threads take tasks from the leaves upwards, and wait for a source only when its update is
 * due. So along a chain of panels, one takes its early updates while the one before is finished.
 */
final class PanelSchedule {
  /** Less work does not repay starting a thread. */
  private static final long LEAST_WORK_PER_THREAD = 1_000_000;

  private static final int SUBTREES_PER_THREAD = 32;
  private static final int SPINS_PER_YIELD = 64;

  private final Panels panels;
  private final WorkMeter meter;
  private final PanelElimination[] workspaces;

  /** The last panel of each task, in the order of taking. */
  private final ScoreOrder tasks = new ScoreOrder();

  /** By its last panel, the first panel of a task. */
  private final int[] taskStarts;

  /** For each panel, the last round that finished it. */
  private final AtomicIntegerArray finished;

  private final AtomicInteger taken = new AtomicInteger();
  private int round;
  private volatile @Nullable Throwable failure;

  PanelSchedule(SupernodalLdl factor, long work, int threads, WorkMeter meter) {
    this.meter = meter;
    panels = factor.panels;
    int cores = Math.min(threads, Runtime.getRuntime().availableProcessors());
    workspaces =
        new PanelElimination[(int) Math.max(1, Math.min(cores, work / LEAST_WORK_PER_THREAD))];
    for (int thread = 0; thread < workspaces.length; thread++) {
      workspaces[thread] = new PanelElimination(factor);
    }
    finished = new AtomicIntegerArray(panels.count);
    taskStarts = new int[panels.count];
    formTasks();
  }

  private void formTasks() {
    double[] subtreeWork = new double[panels.count + 1];
    int[] descendants = new int[panels.count + 1];
    for (int panel = 0; panel < panels.count; panel++) {
      double height = panels.height(panel);
      subtreeWork[panel] += panels.width(panel) * height * (height + 100);
      subtreeWork[panels.parents[panel]] += subtreeWork[panel];
      descendants[panels.parents[panel]] += descendants[panel] + 1;
    }
    double small = subtreeWork[panels.count] / (SUBTREES_PER_THREAD * workspaces.length);
    int[] levels = new int[panels.count + 1];
    for (int panel = 0; panel < panels.count; panel++) {
      int parent = panels.parents[panel];
      if (subtreeWork[parent] > small) {
        taskStarts[panel] = panel - (subtreeWork[panel] > small ? 0 : descendants[panel]);
        tasks.add(panel, -levels[panel]);
        levels[parent] = Math.max(levels[parent], levels[panel] + 1);
      }
    }
    tasks.sort();
  }

  /** Returns when all panels are finished and all other threads have ended. */
  void run(LowerTriangle matrix) {
    round++;
    taken.set(0);
    List<Thread> helpers = new ArrayList<>();
    try {
      for (int thread = 1; thread < workspaces.length; thread++) {
        PanelElimination workspace = workspaces[thread];
        Thread helper = new Thread(() -> work(workspace, matrix, null), "modeler-factor");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      work(workspaces[0], matrix, meter);
    } finally {
      helpers.forEach(Uninterruptibles::joinUninterruptibly);
    }
    Throwable thrown = failure;
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  /** Only the caller's thread has a meter. The first failure or stop ends every thread. */
  private void work(PanelElimination workspace, LowerTriangle matrix, @Nullable WorkMeter polled) {
    try {
      for (int task; (task = taken.getAndIncrement()) < tasks.size(); ) {
        for (int panel = taskStarts[tasks.get(task)]; panel <= tasks.get(task); panel++) {
          workspace.load(panel, matrix);
          for (int update = panels.updateStarts[panel];
              update < panels.updateStarts[panel + 1];
              update++) {
            await(panels.sources[update]);
            long work = workspace.apply(update);
            if (polled != null) {
              polled.checkAfter(work);
            }
          }
          workspace.finish(matrix);
          finished.setRelease(panel, round);
        }
      }
    } catch (RuntimeException | Error thrown) {
      if (failure == null) {
        failure = thrown;
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it, where threads share a core.
  private void await(int source) {
    for (int spins = 1; failure == null; spins++) {
      if (finished.getAcquire(source) == round) {
        return;
      }
      if (spins % SPINS_PER_YIELD == 0) {
        Thread.yield();
      } else {
        Thread.onSpinWait();
      }
    }
    throw new Stopped();
  }
}
