package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.read.FileIndicator;
import dev.modeler.core.format.read.Refusal;

/** INDICATORS: {@code IF row column 0|1} makes a row hold only while a binary has that value. */
record IndicatorsSection(MpsMatrix matrix) implements MpsSection {

  @Override
  public boolean accepts(MpsLine line) {
    return line.size() == 4 && line.keyword(0).equals("IF") && line.isNumber(3);
  }

  @Override
  public void read(MpsLine line) throws Refusal {
    if (!accepts(line) || (line.value(3) != 0 && line.value(3) != 1)) {
      throw line.expected("IF, a row, a column, and 0 or 1");
    }
    MpsRow row = matrix.row(line, 1);
    if (!row.isConstraint()) {
      throw line.refuse("The N row " + quote(row.name) + " cannot have an indicator.");
    }
    MpsColumn column = matrix.column(line.get(2), line.number());
    matrix.addIndicator(
        new FileIndicator(row.name, column.name, line.value(3) == 1, line.number()));
  }
}
