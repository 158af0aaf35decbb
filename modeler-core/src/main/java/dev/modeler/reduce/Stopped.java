package dev.modeler.reduce;

import dev.modeler.spi.Monitor;

/** Abandons a reduction because its monitor says stop. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Stopped() {
    super(null, null, false, false);
  }

  /** Asks the monitor at every 256th index of a loop. */
  static void poll(Monitor monitor, int index) {
    if ((index & 255) == 255 && monitor.shouldStop()) {
      throw new Stopped();
    }
  }
}
