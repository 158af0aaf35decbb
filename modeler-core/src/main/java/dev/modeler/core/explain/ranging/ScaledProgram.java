package dev.modeler.core.explain.ranging;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.Units;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;

/**
 * A program as: minimise c·z subject to [A I] z = 0 and l ≤ z ≤ u. Read only.
 *
 * <p>The entries are in their natural {@link Units}. Each block of connected lines then gets two
 * factors of its own, which bring the bounds and the costs that make the optimum near 1. So one
 * absolute tolerance serves everywhere. All factors are powers of two, and no digit changes.
 */
final class ScaledProgram {
  final int rows;
  final int columns;
  final int lines;
  final SparseMatrix matrix;

  final SparseMatrix byRows;
  final double[] lowers;
  final double[] uppers;

  /** The caller's value or activity for z = 1. It is negative for a row. */
  final double[] scales;

  /** The caller's objective for c·z = 1 in the block of each line; negative for a maximum. */
  final double[] worths;

  /** Takes the optimal value of each column and then the activity of each row. */
  ScaledProgram(LinearProgram program, double[] levels) {
    rows = program.rowCount();
    columns = program.columnCount();
    lines = rows + columns;
    ProgramCopy copy = new ProgramCopy(program);
    lowers = copy.lowers;
    uppers = copy.uppers;
    scales = new double[lines];
    worths = new double[lines];
    chooseFactors(program, levels);
    for (int line = 0; line < lines; line++) {
      double lower = lowers[line] / scales[line];
      double upper = uppers[line] / scales[line];
      lowers[line] = Math.min(lower, upper);
      uppers[line] = Math.max(lower, upper);
    }
    matrix = scaledMatrix(program);
    byRows = matrix.transpose();
  }

  private void chooseFactors(LinearProgram program, double[] levels) {
    Units units = new Units(program, Stopped.NEVER);
    Magnitudes bindingBounds = new Magnitudes(units.blockCount());
    Magnitudes allBounds = new Magnitudes(units.blockCount());
    Magnitudes paidCosts = new Magnitudes(units.blockCount());
    Magnitudes allCosts = new Magnitudes(units.blockCount());
    for (int line = 0; line < lines; line++) {
      int block = units.block(line);
      int exponent = units.exponent(line);
      double level = levels[line];
      double gap = Math.min(level - lowers[line], uppers[line] - level);
      double nearest = level - lowers[line] <= gap ? lowers[line] : uppers[line];
      allBounds.add(block, nearest, -exponent);
      if (gap <= 1e-6 * Math.abs(level)) {
        bindingBounds.add(block, nearest, -exponent);
      }
      if (line < columns) {
        allCosts.add(block, program.cost(line), exponent);
        if (gap > 0) {
          paidCosts.add(block, program.cost(line), exponent);
        }
      }
    }
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    for (int line = 0; line < lines; line++) {
      int block = units.block(line);
      int primal = bindingBounds.typical(block, Math.min(0, allBounds.typical(block, 0)));
      int dual = paidCosts.typical(block, Math.min(0, allCosts.typical(block, 0)));
      scales[line] = Math.scalb(line < columns ? 1.0 : -1.0, units.exponent(line) + primal);
      worths[line] = Math.scalb(sign, primal + dual);
    }
  }

  private SparseMatrix scaledMatrix(LinearProgram program) {
    SparseMatrix scaled = SparseMatrix.withLogicals(program);
    for (int column = 0; column < columns; column++) {
      for (int entry = scaled.starts[column]; entry < scaled.starts[column + 1]; entry++) {
        scaled.values[entry] *= scales[column] / -scales[columns + scaled.indices[entry]];
      }
    }
    return scaled;
  }
}
