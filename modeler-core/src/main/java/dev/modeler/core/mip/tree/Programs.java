package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.List;

/** Builds the variants of a program that the search hands to presolve or to a backend. */
final class Programs {
  private Programs() {}

  /** The objective of a program, over other bounds and rows. */
  static LinearProgram of(
      IntegerProgram program,
      double[] lowers,
      double[] uppers,
      List<SparseRow> rows,
      boolean keepIntegers) {
    int entries = 0;
    for (SparseRow row : rows) {
      entries += row.columns.length;
    }
    LinearProgram.Builder builder =
        LinearProgram.builder(rows.size(), lowers.length, entries)
            .objective(Sense.MINIMIZE, program.source.offset());
    for (int column = 0; column < lowers.length; column++) {
      builder.addColumn(program.costs[column], lowers[column], uppers[column]);
      if (keepIntegers && program.integer[column]) {
        builder.markInteger(column);
      }
    }
    for (SparseRow row : rows) {
      row.addTo(builder);
    }
    return builder.build();
  }
}
