package dev.modeler.core.explain.iis;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;

/** A copy of a program that takes new bounds by member, and further demands. */
final class ProgramVariant extends ProgramCopy {
  /** The demand lower ≤ sum ≤ upper. */
  record Range(double lower, Linear sum, double upper) {
    static Range atMost(Linear sum, double upper) {
      return new Range(Double.NEGATIVE_INFINITY, sum, upper);
    }

    static Range atLeast(Linear sum, double lower) {
      return new Range(lower, sum, Double.POSITIVE_INFINITY);
    }

    static Range equal(Linear sum, double value) {
      return new Range(value, sum, value);
    }

    /** Adds this as a row, and returns its index. */
    int addTo(LinearProgram.Builder builder) {
      int row = builder.addRow(lower - sum.constant(), upper - sum.constant());
      for (int term = 0; term < sum.size(); term++) {
        builder.addEntry(row, sum.column(term), sum.coefficient(term));
      }
      return row;
    }
  }

  final List<Range> addedRows = new ArrayList<>();

  ProgramVariant(LinearProgram source) {
    super(source);
  }

  void setBound(int member, double value) {
    (Members.part(member) == Members.LOWER ? lowers : uppers)[Members.line(member)] = value;
  }

  @Override
  public LinearProgram build() {
    if (addedRows.isEmpty()) {
      return super.build();
    }
    LinearProgram.Builder builder = extend();
    addedRows.forEach(range -> range.addTo(builder));
    return builder.build();
  }
}
