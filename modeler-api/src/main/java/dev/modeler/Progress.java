package dev.modeler;

import dev.modeler.internal.Text;
import java.time.Duration;

/** How far a running solve has come, for {@link SolveOptions#withListener}. Immutable. */
public final class Progress {
  private final long iterations;
  private final double objective;
  private final long nodes;
  private final double bound;
  private final Duration elapsed;

  Progress(long iterations, long nodes, double objective, double bound, Duration elapsed) {
    this.nodes = nodes;
    this.bound = bound;
    this.iterations = iterations;
    this.objective = objective;
    this.elapsed = elapsed;
  }

  /** {@return the iterations so far} */
  public long iterations() {
    return iterations;
  }

  /** {@return the nodes of the search for integer values so far} */
  public long nodes() {
    return nodes;
  }

  /**
   * {@return in a search for integer values, the objective that no plan can beat; otherwise NaN}
   */
  public double bestBound() {
    return bound;
  }

  /**
   * {@return the objective so far} In a search for integer values it is that of the best plan, or
   * NaN before the first. Otherwise it is that of the current iterate, which need not be feasible.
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
    if (!Double.isNaN(bound)) {
      return "%s ms, %s nodes, %s, bound %s"
          .formatted(
              elapsed.toMillis(),
              nodes,
              Double.isNaN(objective) ? "no plan yet" : "objective " + Text.rounded(objective),
              Text.rounded(bound));
    }
    return "%s ms, %s iterations, objective %s"
        .formatted(elapsed.toMillis(), iterations, Text.rounded(objective));
  }
}
