package dev.modeler.spi;

/** Something that a backend accepts beyond its {@link Form}. Later releases may add constants. */
public enum Feature {
  /** Columns may be integer. Without this, a model with an integer variable is refused by name. */
  INTEGERS,
  /** Rows, columns and the objective may be rescaled, which helps floating-point algorithms. */
  SCALING,
  /** The program may be presolved. For the bounded form; results must carry a {@link Basis}. */
  PRESOLVE,
  /** A request may carry a {@link Basis} to start from. For the bounded form. */
  WARM_START,
  /** A request for a program with integer columns may carry {@link LazyRows}. */
  LAZY_ROWS
}
