package dev.modeler;

import dev.modeler.internal.Engine;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the basis or the plan of a model's last solve for the next.
 *
 * <p>Either becomes the start only once the model is edited. So solving an unedited model again
 * repeats the last solve and gives the same answer, bit for bit. The exception is a solve that was
 * stopped from outside, which no run could repeat: the next one continues it.
 */
final class WarmStart {
  /** The model's own engine, from its first solve on. */
  @Nullable Engine engine;

  private @Nullable Saved start;
  private @Nullable Saved last;

  // The values of the variables that the model had then. The arrays are never changed.
  private double @Nullable [] startPlan;
  private double @Nullable [] lastPlan;

  private static final class Saved {
    final Basis basis;
    final int[] serials;
    final int variableCount;

    Saved(Basis basis, int[] serials, int variableCount) {
      this.basis = basis;
      this.serials = serials;
      this.variableCount = variableCount;
    }
  }

  /** Takes the bases and plans, which are immutable, and not the engine, which serves one model. */
  void copyFrom(WarmStart source) {
    start = source.start;
    last = source.last;
    startPlan = source.startPlan;
    lastPlan = source.lastPlan;
  }

  void write(Encoder out) {
    for (Saved saved : Arrays.asList(start, last)) {
      out.flag(saved != null);
      if (saved != null) {
        StoredResult.writeBasis(out, saved.basis);
        StoredProgram.writeSerials(out, saved.serials);
        out.natural(saved.variableCount);
      }
    }
    if (startPlan != null || lastPlan != null || out.version() >= 2) {
      for (double[] plan : Arrays.asList(startPlan, lastPlan)) {
        out.since(2).flag(plan != null);
        if (plan != null) {
          out.natural(plan.length).numbers(plan);
        }
      }
    }
  }

  void read(Decoder in, int variableCount) {
    start = in.flag() ? readSaved(in) : null;
    last = in.flag() ? readSaved(in) : null;
    if (in.version >= 2) {
      startPlan = in.flag() ? in.finiteNumbers(in.index(variableCount + 1)) : null;
      lastPlan = in.flag() ? in.finiteNumbers(in.index(variableCount + 1)) : null;
    }
  }

  private static Saved readSaved(Decoder in) {
    Basis basis = StoredResult.readBasis(in);
    int[] serials = StoredProgram.readSerials(in);
    Decoder.check(serials.length <= basis.rowCount(), "a basis has too few rows");
    return new Saved(basis, serials, in.index(basis.columnCount() + 1));
  }

  void remember(Basis basis, Compilation solved, StopReason reason) {
    last = new Saved(basis, solved.serials(), solved.variableCount);
    if (isUnrepeatable(reason)) {
      start = last;
    }
  }

  void remember(double[] plan, Compilation solved, StopReason reason) {
    lastPlan = Arrays.copyOf(plan, solved.variableCount);
    if (isUnrepeatable(reason)) {
      startPlan = lastPlan;
    }
  }

  private static boolean isUnrepeatable(StopReason reason) {
    return reason == StopReason.TIME_LIMIT
        || reason == StopReason.STALL_LIMIT
        || reason == StopReason.CANCELLED
        || reason == StopReason.INTERRUPTED;
  }

  /** The start values for the model as it is now: NaN for new variables and for functions. */
  double @Nullable [] planFor(Compilation now) {
    if (startPlan == null) {
      return null;
    }
    double[] values = Arrays.copyOf(startPlan, now.program().columnCount());
    Arrays.fill(values, startPlan.length, values.length, Double.NaN);
    return values;
  }

  void noteEdit() {
    if (lastPlan != null) {
      startPlan = lastPlan;
      lastPlan = null;
    }
    if (last != null) {
      start = last;
      last = null;
    }
  }

  /**
   * The start for the model as it is now: a new column is at a bound, and a new row is basic. The
   * columns of functions, and the rows that the engine added for them after the constraints, keep
   * their statuses by position.
   */
  @Nullable Basis startFor(Compilation now) {
    Saved saved = start;
    if (saved == null) {
      return null;
    }
    BasisStatus[] columns = new BasisStatus[now.program().columnCount()];
    for (int column = 0; column < columns.length; column++) {
      int function = column - now.variableCount;
      int before = function < 0 ? column : saved.variableCount + function;
      boolean known = before < (function < 0 ? saved.variableCount : saved.basis.columnCount());
      columns[column] = known ? saved.basis.column(before) : BasisStatus.AT_LOWER;
    }
    int constraints = now.serials().length;
    int added =
        columns.length > now.variableCount ? saved.basis.rowCount() - saved.serials.length : 0;
    BasisStatus[] rows = new BasisStatus[constraints + added];
    for (int row = 0; row < rows.length; row++) {
      int before =
          row < constraints
              ? Compilation.rowOf(now.serials()[row], saved.serials)
              : saved.serials.length + row - constraints;
      rows[row] = before >= 0 ? saved.basis.row(before) : BasisStatus.BASIC;
    }
    return Basis.of(columns, rows);
  }
}
