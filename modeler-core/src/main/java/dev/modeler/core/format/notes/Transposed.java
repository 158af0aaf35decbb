package dev.modeler.core.format.notes;

import dev.modeler.spi.LinearProgram;

/** A program's entries by rows. */
public final class Transposed {
  private Transposed() {}

  /**
   * {@return a program whose columns hold the entries of the rows, in the order of the columns}
   *
   * @param program any program
   */
  public static LinearProgram entriesOf(LinearProgram program) {
    LinearProgram.Builder builder =
        LinearProgram.builder(program.columnCount(), program.rowCount(), program.entryCount());
    for (int row = 0; row < program.rowCount(); row++) {
      builder.addColumn(0, 0, 0);
    }
    for (int column = 0; column < program.columnCount(); column++) {
      int line = builder.addRow(0, 0);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        builder.addEntry(line, program.entryRow(entry), program.entryValue(entry));
      }
    }
    return builder.build();
  }
}
