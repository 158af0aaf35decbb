package dev.modeler.core.support;

import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;

/**
 * Ends a pass over a program early: its monitor says stop, or it has settled the outcome on the
 * way.
 */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Stopped, or what the pass has found: that the program is infeasible, or that it failed. */
  public final Outcome outcome;

  /** Creates one for a monitor that says stop. */
  public Stopped() {
    this(Outcome.STOPPED);
  }

  /** Creates one for a pass that documents this outcome. It has no stack trace. */
  public Stopped(Outcome outcome) {
    super(null, null, false, false);
    this.outcome = outcome;
  }

  /** A monitor that never says stop. A class, since the first lambda is dear in a fresh JVM. */
  public static final Monitor NEVER =
      new Monitor() {
        @Override
        public boolean shouldStop() {
          return false;
        }
      };

  /**
   * Asks the monitor.
   *
   * @throws Stopped if the monitor says stop
   */
  public static void poll(Monitor monitor) {
    if (monitor.shouldStop()) {
      throw new Stopped();
    }
  }

  /**
   * Asks the monitor at every 256th turn of a loop.
   *
   * @throws Stopped if the monitor says stop
   */
  public static void poll(Monitor monitor, int index) {
    if ((index & 255) == 255) {
      poll(monitor);
    }
  }
}
