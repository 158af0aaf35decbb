package dev.modeler.core.support;

import dev.modeler.spi.Monitor;

/** Abandons a pass over a program because its monitor says stop. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one without a stack trace. */
  public Stopped() {
    super(null, null, false, false);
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
   * @param monitor what to ask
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
   * @param monitor what to ask
   * @param index the turn
   * @throws Stopped if the monitor says stop
   */
  public static void poll(Monitor monitor, int index) {
    if ((index & 255) == 255) {
      poll(monitor);
    }
  }
}
