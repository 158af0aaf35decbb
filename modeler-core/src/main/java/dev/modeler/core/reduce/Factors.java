package dev.modeler.core.reduce;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The changes that keep a program's shape: its sense, its constant and its units. The steps record
 * them here, so that one copy of the program serves them all. A basis is the same on both sides.
 */
final class Factors {
  final LinearProgram source;
  Sense sense;
  double offset;

  /** Multiplies the costs. */
  double objective = 1;

  /** The unit of each column, then the inverse of each row's; null if all are 1. */
  double @Nullable [] lines;

  Factors(LinearProgram source) {
    this.source = source;
    sense = source.sense();
    offset = source.offset();
  }

  /** Drops the constant of the objective, which moves no optimum. */
  Step dropConstant() {
    Step step = new DroppedConstant(offset);
    offset = 0;
    return step;
  }

  /** Turns max f into min −f, or the reverse. */
  Step turnTo(Sense other) {
    sense = other;
    objective = -objective;
    offset = 0.0 - offset;
    return new TurnedSense();
  }

  boolean giveSameEntriesAs(Factors other) {
    return source.sharesEntriesWith(other.source) && Arrays.equals(lines, other.lines);
  }

  LinearProgram build(Monitor monitor) {
    return build(lines == null ? source : null, monitor);
  }

  /** Shares the entries of a program that has the right ones, or computes them if it is null. */
  LinearProgram build(@Nullable LinearProgram entries, Monitor monitor) {
    if (objective == 1 && offset == source.offset() && lines == null) {
      return source;
    }
    int columns = source.columnCount();
    // Only a change of sense or constant can carry a quadratic objective.
    Declared.Quadratic quadratic = lines == null ? Declared.Quadratic.of(source) : null;
    LinearProgram linear =
        quadratic == null ? source : new ProgramCopy(source).withQuadratic(null).build();
    LinearProgram.Builder target =
        ProgramCopy.reshape(
                linear, source.rowCount(), columns, entries == null ? source.entryCount() : 0)
            .objective(sense, offset)
            .names(new SharedNames(source, false), new SharedNames(source, true));
    for (int row = 0; row < source.rowCount(); row++) {
      Stopped.poll(monitor, row);
      double factor = factor(columns + row);
      target.addRow(times(source.rowLower(row), factor), times(source.rowUpper(row), factor));
    }
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor, column);
      copyColumn(column, target);
      if (entries == null) {
        copyEntries(column, target);
      }
    }
    if (quadratic != null) {
      double[] values = quadratic.values().toArray();
      for (int term = 0; term < values.length; term++) {
        values[term] *= objective;
      }
      target.declare(
          new Declared.Quadratic(
              quadratic.first(), quadratic.second(), ImmutableDoubleArray.copyOf(values)));
    }
    return entries == null ? target.build() : target.buildWithEntriesOf(entries);
  }

  private void copyColumn(int column, LinearProgram.Builder target) {
    double unit = factor(column);
    target.addColumn(
        times(source.cost(column), objective * unit),
        times(source.columnLower(column), 1 / unit),
        times(source.columnUpper(column), 1 / unit));
    if (source.isInteger(column)) {
      target.markInteger(column);
    }
  }

  private void copyEntries(int column, LinearProgram.Builder target) {
    double unit = factor(column);
    int end = source.columnEnd(column);
    for (int entry = source.columnStart(column); entry < end; entry++) {
      int row = source.entryRow(entry);
      double factor = unit * factor(source.columnCount() + row);
      target.addEntry(row, column, times(source.entryValue(entry), factor));
    }
  }

  private double factor(int line) {
    return lines == null ? 1 : lines[line];
  }

  /** A product in which a finite number stays finite and zero has no sign. */
  private static double times(double number, double factor) {
    double product = number * factor + 0.0;
    boolean overflows = Double.isInfinite(product) && Double.isFinite(number);
    return overflows ? Math.copySign(Double.MAX_VALUE, product) : product;
  }

  /** A class, since the first lambda costs a fresh JVM more than a small solve does. */
  private static final class SharedNames implements IntFunction<String> {
    private final LinearProgram program;
    private final boolean ofRows;

    SharedNames(LinearProgram program, boolean ofRows) {
      this.program = program;
      this.ofRows = ofRows;
    }

    @Override
    public String apply(int index) {
      return ofRows ? program.rowName(index) : program.columnName(index);
    }
  }

  private record DroppedConstant(double constant) implements Step {
    @Override
    public double objective(double objective) {
      return objective + constant;
    }

    @Override
    public double reducedObjective(double original) {
      return original - constant;
    }
  }

  /** The duals change sign; a Farkas ray does not. */
  private static final class TurnedSense implements Step {
    @Override
    public double[] duals(double[] duals) {
      for (int row = 0; row < duals.length; row++) {
        duals[row] = 0.0 - duals[row];
      }
      return duals;
    }

    @Override
    public double objective(double objective) {
      return 0.0 - objective;
    }

    @Override
    public double reducedObjective(double original) {
      return 0.0 - original;
    }
  }
}
