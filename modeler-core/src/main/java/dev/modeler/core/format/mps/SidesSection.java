package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;

/** RHS or RANGES: a number for some of the rows. */
final class SidesSection extends PairsSection {
  private final boolean ranges;
  private final FirstSet set;
  private final LargeBounds large;
  private final Warnings warnings;

  SidesSection(String section, MpsMatrix matrix, LargeBounds large, Warnings warnings) {
    super(matrix);
    this.large = large;
    this.ranges = section.equals("RANGES");
    this.set = new FirstSet(section, warnings);
    this.warnings = warnings;
  }

  @Override
  boolean mayOmitName(MpsLine line) {
    return matrix.hasRow(line.get(0)) || line.isNumber(1);
  }

  @Override
  boolean readName(MpsLine line, boolean blank) {
    return set.includes(blank ? "" : line.get(0), line.number());
  }

  @Override
  void readPair(MpsRow row, MpsLine line, int field) throws Refusal {
    // The constant of the objective is not a side.
    double value = row.isConstraint() ? line.limit(field, large) : line.value(field);
    if (!ranges) {
      row.setRightSide(value, line.number());
    } else if (row.isConstraint()) {
      row.setRange(value, line.number());
    } else {
      warnings.add(line.number(), "The range of the N row " + quote(row.name) + " is left out.");
    }
  }
}
