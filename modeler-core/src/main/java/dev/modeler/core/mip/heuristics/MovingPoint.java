package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;

/** A point that moves one column at a time, with the sums of the rows at it. */
final class MovingPoint {
  final double[] point;
  final double[] sums;
  private final LinearProgram source;
  private final WorkMeter meter;

  MovingPoint(IntegerProgram program, double[] start, WorkMeter meter) {
    this.meter = meter;
    source = program.source;
    point = new double[start.length];
    sums = new double[source.rowCount()];
    for (int column = 0; column < start.length; column++) {
      if (start[column] != 0) {
        move(column, start[column]);
      }
    }
    meter.add(point.length + sums.length);
  }

  void move(int column, double value) {
    double step = value - point[column];
    point[column] = value;
    for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
      sums[source.entryRow(entry)] += step * source.entryValue(entry);
    }
    meter.add(5 + 2L * (source.columnEnd(column) - source.columnStart(column)));
  }

  /** How far a row would be outside its bounds if its sum changed by an amount; else zero. */
  double violation(int row, double change) {
    double sum = sums[row] + change;
    double excess = Math.max(source.rowLower(row) - sum, sum - source.rowUpper(row));
    return excess > IntegerProgram.TOLERANCE ? excess : 0;
  }

  /** Whether the rows of a column would hold with it at a value. */
  boolean allows(int column, double value) {
    double step = value - point[column];
    for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
      meter.add(4);
      if (violation(source.entryRow(entry), step * source.entryValue(entry)) > 0) {
        return false;
      }
    }
    return true;
  }
}
