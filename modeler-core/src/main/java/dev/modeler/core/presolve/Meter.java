package dev.modeler.core.presolve;

import dev.modeler.spi.Monitor;

/** Counts work in entries visited, so that limits are reproducible, and polls the monitor. */
final class Meter {
  private static final int WORK_BETWEEN_POLLS = 50_000;

  private final Monitor monitor;
  private long spent;
  private long nextPoll;

  Meter(Monitor monitor) {
    this.monitor = monitor;
  }

  long spent() {
    return spent;
  }

  /** Counts a step over this many entries, and throws {@link Abandoned} if it is time to stop. */
  void spend(int entries) {
    spent += entries + 1L;
    if (spent >= nextPoll) {
      nextPoll = spent + WORK_BETWEEN_POLLS;
      poll();
    }
  }

  /** Throws {@link Abandoned} if it is time to stop. For the end of a pass that counts no work. */
  void poll() {
    if (monitor.shouldStop()) {
      throw new Abandoned("stopped");
    }
  }
}
