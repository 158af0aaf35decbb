package dev.modeler.spi;

/**
 * The shape of the programs that a backend accepts. In every form the objective has no constant and
 * no lower bound exceeds its upper bound. A program may have no rows, no columns, or empty ones.
 */
public enum Form {
  /** Maximise c·x subject to Ax ≤ b and x ≥ 0, where b is the rows' upper bounds. */
  INEQUALITY_MAX,
  /** Minimise c·x subject to Ax ≥ b and x ≥ 0, where b is the rows' lower bounds. */
  INEQUALITY_MIN,
  /** Minimise c·x subject to Ax = b and x ≥ 0, with b ≥ 0. Rows may be linearly dependent. */
  EQUALITY,
  /** Minimise c·x subject to L ≤ Ax ≤ U and l ≤ x ≤ u, where any bound may be infinite. */
  BOUNDED
}
