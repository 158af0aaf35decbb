package dev.modeler.tableau;

/** Stands for a name in a sentence of the trace until the user's {@link Names} are known. */
record Symbol(Kind kind, int index) {
  enum Kind {
    COLUMN,
    ROW,
    /** The quantity that the objective row maximises: z or −z. */
    GAIN,
    /** The letter of the objective of phase one. */
    HELPER
  }

  static final Symbol GAIN = new Symbol(Kind.GAIN, 0);
  static final Symbol HELPER = new Symbol(Kind.HELPER, 0);

  static Symbol column(int column) {
    return new Symbol(Kind.COLUMN, column);
  }

  /** A row of the program, which need not be where it is in the tableau. */
  static Symbol row(int row) {
    return new Symbol(Kind.ROW, row);
  }
}
