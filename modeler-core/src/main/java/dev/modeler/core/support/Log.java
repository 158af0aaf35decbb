package dev.modeler.core.support;

import dev.modeler.spi.Monitor;

/**
 * The log of the engine. Finding the first logger takes a fresh JVM tens of milliseconds, more than
 * a small model takes to solve, so the stages of a small linear program are not logged.
 */
public final class Log {
  /** A constant, so reading it does not load this class. */
  public static final int LEAST_ENTRIES = 2000;

  private static final System.Logger LOGGER = System.getLogger("dev.modeler");

  /** The monitor of the solves that serve a search, which are too many to log. */
  @FunctionalInterface
  public interface Unlogged extends Monitor {}

  private Log() {}

  /** Logs a message in the form of {@link java.text.MessageFormat}. */
  public static void debug(String format, Object... arguments) {
    if (isOn()) {
      LOGGER.log(System.Logger.Level.DEBUG, format, arguments);
    }
  }

  /** Returns whether anyone reads the log. */
  public static boolean isOn() {
    return LOGGER.isLoggable(System.Logger.Level.DEBUG);
  }
}
