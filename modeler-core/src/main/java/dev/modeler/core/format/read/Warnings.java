package dev.modeler.core.format.read;

/** Receives the places where a file was read in a way that its author may not have meant. */
@FunctionalInterface
public interface Warnings {
  /** Takes what was found on a line, counted from 1, and how it was read. */
  void add(long line, String reason);
}
