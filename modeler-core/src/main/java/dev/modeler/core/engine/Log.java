package dev.modeler.core.engine;

/**
 * The log of the engine. Finding the first logger takes a fresh JVM tens of milliseconds, more than
 * a small model takes to solve, so the stages of a small model are not logged.
 */
final class Log {
  /** A constant, so reading it does not load this class. */
  static final int LEAST_ENTRIES = 2000;

  private static final System.Logger LOGGER = System.getLogger("dev.modeler");

  private Log() {}

  static void debug(String format, Object... arguments) {
    if (LOGGER.isLoggable(System.Logger.Level.DEBUG)) {
      LOGGER.log(System.Logger.Level.DEBUG, format, arguments);
    }
  }
}
