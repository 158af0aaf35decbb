package dev.modeler.spi;

/** The direction in which an objective improves. */
public enum Sense {
  /** Smaller is better. */
  MINIMIZE,
  /** Larger is better. */
  MAXIMIZE
}
