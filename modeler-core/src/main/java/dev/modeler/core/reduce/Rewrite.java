package dev.modeler.core.reduce;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * A change of shape, and its way back: what the steps that add, drop or negate lines share.
 *
 * <p>A step lists the new {@link #columns} and {@link #rows}. An old variable is its shift plus the
 * signed sum of its copies, and an old row's multiplier is the signed sum of its copies'. A slack
 * is forgotten. So is the multiplier of a row made from a bound: it reappears in c − Aᵀy.
 */
final class Rewrite implements Step {
  /** A difference this small, relative to its terms, is their rounding error. */
  private static final double ROUNDING = 1e-15;

  final RewrittenAxis columns;
  final RewrittenAxis rows;
  private final LinearProgram source;
  private double @Nullable [] shifts;

  Rewrite(LinearProgram source) {
    this.source = source;
    columns = new RewrittenAxis(source, false);
    rows = new RewrittenAxis(source, true);
  }

  /** Measures the copies of a column from this value. */
  void shift(int column, double shift) {
    if (shifts == null) {
      shifts = new double[source.columnCount()];
    }
    shifts[column] = shift;
  }

  LinearProgram build(Monitor monitor) {
    LinearProgram.Builder target =
        ProgramCopy.reshape(source, rows.count, columns.count, source.entryCount())
            .names(columns, rows);
    double[] moved = new double[source.rowCount()];
    double[] terms = new double[source.rowCount()];
    target.objective(source.sense(), source.offset() + moveShifts(moved, terms, monitor));

    // The copies of each old row, as linked lists that count from 1.
    int[] firstCopies = new int[source.rowCount()];
    int[] nextCopies = new int[rows.count];
    for (int row = 0; row < rows.count; row++) {
      int origin = rows.origins[row];
      double move = origin < 0 ? 0 : rows.signs[row] * moved[origin];
      double size = origin < 0 ? 0 : terms[origin];
      target.addRow(cleaned(rows.lowers[row] - move, size), cleaned(rows.uppers[row] - move, size));
      if (origin >= 0) {
        nextCopies[row] = firstCopies[origin];
        firstCopies[origin] = row + 1;
      }
    }
    for (int column = 0; column < columns.count; column++) {
      Stopped.poll(monitor, column);
      int origin = columns.origins[column];
      double sign = columns.signs[column];
      double cost = origin < 0 ? 0 : sign * source.cost(origin) + 0.0;
      target.addColumn(cost, columns.lowers[column], columns.uppers[column]);
      if (origin < 0) {
        target.addEntry(~origin, column, sign);
        continue;
      }
      if (source.isInteger(origin)) {
        target.markInteger(column);
      }
      for (int entry = source.columnStart(origin); entry < source.columnEnd(origin); entry++) {
        for (int at = firstCopies[source.entryRow(entry)]; at > 0; at = nextCopies[at - 1]) {
          target.addEntry(at - 1, column, sign * rows.signs[at - 1] * source.entryValue(entry));
        }
      }
    }
    for (int row = 0; row < rows.count; row++) {
      Stopped.poll(monitor, row);
      if (rows.origins[row] < 0) {
        target.addEntry(row, ~rows.origins[row], rows.signs[row]);
      }
    }
    return target.build();
  }

  /** Scaling would take the residue of a cancelled bound for a demand in tiny units. */
  private static double cleaned(double bound, double terms) {
    return Math.abs(bound) <= ROUNDING * terms ? 0 : bound;
  }

  /** Adds up A·shifts and the magnitudes of its terms, and returns c·shifts. */
  private double moveShifts(double[] activities, double[] terms, Monitor monitor) {
    double objective = 0;
    for (int column = 0; shifts != null && column < shifts.length; column++) {
      Stopped.poll(monitor, column);
      objective += source.cost(column) * shifts[column];
      for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
        double term = source.entryValue(entry) * shifts[column];
        activities[source.entryRow(entry)] += term;
        terms[source.entryRow(entry)] += Math.abs(term);
      }
    }
    return objective;
  }

  @Override
  public double[] values(double[] values) {
    double[] restored = direction(values);
    for (int column = 0; shifts != null && column < shifts.length; column++) {
      restored[column] += shifts[column];
    }
    return restored;
  }

  @Override
  public double[] direction(double[] direction) {
    return columns.gather(direction);
  }

  @Override
  public double[] multipliers(double[] multipliers) {
    return rows.gather(multipliers);
  }
}
