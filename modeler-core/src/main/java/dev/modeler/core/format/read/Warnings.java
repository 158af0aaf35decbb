package dev.modeler.core.format.read;

/** Receives the places where a file was read in a way that its author may not have meant. */
@FunctionalInterface
public interface Warnings {
  /**
   * Takes one warning.
   *
   * @param line the line, counted from 1
   * @param reason what was found and how it was read
   */
  void add(long line, String reason);
}
