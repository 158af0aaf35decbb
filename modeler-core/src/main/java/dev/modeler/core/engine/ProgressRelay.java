package dev.modeler.core.engine;

import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Passes a backend's progress on in terms of the user's objective and the whole solve. */
class ProgressRelay implements WorkMeter.WorkListener {
  private final Monitor monitor;
  private final @Nullable Reduction reduction;
  private final long earlierIterations;

  /** Without a reduction, only stops are passed on: a subclass may report in its own way. */
  ProgressRelay(Monitor monitor, @Nullable Reduction reduction, long earlierIterations) {
    this.monitor = monitor;
    this.reduction = reduction;
    this.earlierIterations = earlierIterations;
  }

  @Override
  public boolean shouldStop() {
    return monitor.shouldStop();
  }

  @Override
  public void worked(long units) {
    WorkMeter.tell(monitor, units);
  }

  @Override
  public Optional<Duration> timeLeft() {
    return monitor.timeLeft();
  }

  @Override
  public void report(long iterations, double objective) {
    if (reduction != null) {
      monitor.report(earlierIterations + iterations, reduction.undoObjective(objective));
    }
  }

  @Override
  public void report(long iterations, long nodes, double objective, double bound) {
    if (reduction != null) {
      monitor.report(
          earlierIterations + iterations,
          nodes,
          reduction.undoObjective(objective),
          reduction.undoObjective(bound));
    }
  }

  @Override
  public void improved(double[] values, double bound) {
    if (reduction != null && values.length == reduction.program().columnCount()) {
      Result restored = reduction.undo(Result.of(Outcome.STOPPED).withValues(values));
      monitor.improved(restored.values().orElseThrow(), reduction.undoObjective(bound));
    }
  }
}
