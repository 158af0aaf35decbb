package dev.modeler;

import java.time.Duration;

/** How far a running solve has come, for {@link SolveOptions#withListener}. Immutable. */
public final class Progress {
  private final long iterations;
  private final double objective;
  private final Duration elapsed;

  Progress(long iterations, double objective, Duration elapsed) {
    this.iterations = iterations;
    this.objective = objective;
    this.elapsed = elapsed;
  }

  /** {@return the iterations so far} */
  public long iterations() {
    return iterations;
  }

  /**
   * {@return the objective at the current iterate} The iterate need not be feasible, so this is
   * neither a bound nor the value of a plan.
   */
  public double objective() {
    return objective;
  }

  /** {@return the time since the solve began} */
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public String toString() {
    return "%s ms, %s iterations, objective %s"
        .formatted(elapsed.toMillis(), iterations, Text.rounded(objective));
  }
}
