package dev.modeler.spi;

/** Where a column's value or a row's activity stands in a basic solution. */
public enum BasisStatus {
  /** Determined by the others. */
  BASIC,
  /** Held at its lower bound. */
  AT_LOWER,
  /** Held at its upper bound. */
  AT_UPPER,
  /** Held at zero, having no bound. */
  AT_ZERO
}
