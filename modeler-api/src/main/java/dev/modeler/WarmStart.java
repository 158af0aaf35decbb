package dev.modeler;

import dev.modeler.internal.Engine;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the basis of a model's last solve for the next.
 *
 * <p>A basis becomes the start only once the model is edited. So solving an unedited model again
 * repeats the last solve and gives the same answer, bit for bit.
 */
final class WarmStart {
  /** The model's own engine, from its first solve on. */
  @Nullable Engine engine;

  private @Nullable Saved start;
  private @Nullable Saved last;

  private static final class Saved {
    final Basis basis;
    final Constraint[] constraints;

    Saved(Basis basis, Constraint[] constraints) {
      this.basis = basis;
      this.constraints = constraints;
    }
  }

  void remember(Basis basis, Compilation solved) {
    last = new Saved(basis, solved.constraints());
  }

  void noteEdit() {
    if (last != null) {
      start = last;
      last = null;
    }
  }

  /** The start for the model as it is now: a new column is at a bound, and a new row is basic. */
  @Nullable Basis startFor(Compilation now) {
    Saved saved = start;
    if (saved == null) {
      return null;
    }
    BasisStatus[] columns = new BasisStatus[now.program().columnCount()];
    for (int column = 0; column < columns.length; column++) {
      columns[column] =
          column < saved.basis.columnCount() ? saved.basis.column(column) : BasisStatus.AT_LOWER;
    }
    BasisStatus[] rows = new BasisStatus[now.program().rowCount()];
    for (int row = 0; row < rows.length; row++) {
      int before = Compilation.rowOf(now.constraints()[row], saved.constraints);
      rows[row] = before >= 0 ? saved.basis.row(before) : BasisStatus.BASIC;
    }
    return Basis.of(columns, rows);
  }
}
