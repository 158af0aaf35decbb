package dev.modeler.core.support;

import dev.modeler.spi.Monitor;

/**
 * Counts work, in units of about one multiply-add on a sparse entry. Decisions that weigh one cost
 * against another use this count and never a clock, so that every run takes the same path.
 */
public final class WorkMeter {
  /** Well under a millisecond. */
  private static final long POLL_INTERVAL = 100_000;

  /** A monitor that hears of the work of every meter that asks it, on that meter's thread. */
  public interface WorkListener extends Monitor {
    /** Hears of more work, just before it is asked whether to stop. */
    void worked(long units);
  }

  private final Monitor monitor;
  private long work;
  private long heard;
  private long unchecked;
  private long nextPoll = POLL_INTERVAL;

  /** Creates a meter that asks a monitor now and then whether to stop. */
  public WorkMeter(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Counts work. */
  public void add(long units) {
    work += units;
  }

  /** Returns the work so far. */
  public long work() {
    return work;
  }

  /** Polls after a pass of this much work, which is not counted. */
  public void pollAfter(long units) {
    nextPoll -= units;
    poll();
  }

  /**
   * Only asks the monitor, now and then. For work that threads share, of which this thread's part
   * depends on timing and so must leave no trace.
   */
  public void checkAfter(long units) {
    unchecked += units;
    if (unchecked >= POLL_INTERVAL) {
      unchecked = 0;
      Stopped.poll(monitor);
    }
  }

  /** Throws {@link Stopped} if it is time to stop. Call it where the basis is consistent. */
  public void poll() {
    if (work >= nextPoll) {
      nextPoll = work + POLL_INTERVAL;
      pollNow();
    }
  }

  /** Counts a step over this many entries, and polls. */
  public void spend(int entries) {
    work += entries + 1L;
    poll();
  }

  /**
   * Throws {@link Stopped} if the monitor says stop now. For the end of a pass that is not counted.
   */
  public void pollNow() {
    long units = work - heard;
    heard = work;
    tell(monitor, units);
    Stopped.poll(monitor);
  }

  /** Tells a monitor of work, if it listens. */
  public static void tell(Monitor monitor, long units) {
    if (monitor instanceof WorkListener listener) {
      listener.worked(units);
    }
  }

  /** Returns the monitor, for the meter of a step that this one's work leads to. */
  public Monitor monitor() {
    return monitor;
  }

  /** Counts the work of such a step, of which the monitor has heard already. */
  public void addHeard(long units) {
    work += units;
    heard += units;
  }
}
