package dev.modeler;

import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.stream.IntStream;

/** Small aids for looking at compiled models. */
final class Programs {
  private Programs() {}

  static List<Integer> range(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  static double[][] matrix(LinearProgram program) {
    double[][] matrix = new double[program.rowCount()][program.columnCount()];
    for (int column = 0; column < program.columnCount(); column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        matrix[program.entryRow(entry)][column] = program.entryValue(entry);
      }
    }
    return matrix;
  }

  static double[] costs(LinearProgram program) {
    return IntStream.range(0, program.columnCount()).mapToDouble(program::cost).toArray();
  }
}
