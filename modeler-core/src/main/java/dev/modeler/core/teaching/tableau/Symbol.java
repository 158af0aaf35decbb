package dev.modeler.core.teaching.tableau;

/** Stands for a name in a sentence of the trace until the user's {@link TraceNames} are known. */
record Symbol(SymbolType kind, int index) {
  enum SymbolType {
    COLUMN,
    ROW,
    /** The quantity that the objective row maximises: z or −z. */
    GAIN,
    /** The letter of the objective of phase one. */
    HELPER
  }

  static final Symbol GAIN = new Symbol(SymbolType.GAIN, 0);
  static final Symbol HELPER = new Symbol(SymbolType.HELPER, 0);

  static Symbol column(int column) {
    return new Symbol(SymbolType.COLUMN, column);
  }

  /** A row of the program, which need not be where it is in the tableau. */
  static Symbol row(int row) {
    return new Symbol(SymbolType.ROW, row);
  }
}
