package dev.modeler.spi;

/** Something that a backend accepts beyond its {@link Form}. Later releases may add constants. */
public enum Feature {
  /**
   * Columns may be integer. Without this, the built-in search has the backend solve its
   * relaxations.
   */
  INTEGERS,
  /** Rows, columns and the objective may be rescaled, which helps floating-point algorithms. */
  SCALING,
  /** The program may be presolved. For the bounded form. Results need no {@link Basis}. */
  PRESOLVE,
  /** A request may carry a {@link Basis} to start from. For the bounded form. */
  WARM_START,
  /** A request with integer columns may carry {@link LazyRows}. For the bounded form. */
  LAZY_ROWS
}
