package dev.modeler.core.format.mps;

import dev.modeler.core.format.read.Refusal;

/** ROWS: a type and a name on each line. */
record RowsSection(MpsMatrix matrix) implements MpsSection {

  @Override
  public boolean accepts(MpsLine line) {
    return line.size() == 2 && line.get(0).length() == 1 && "NLGE".contains(line.keyword(0));
  }

  @Override
  public void read(MpsLine line) throws Refusal {
    if (!accepts(line)) {
      throw line.expected("a row type (N, L, G or E) and a name");
    }
    matrix.addRow(line.get(1), line.keyword(0).charAt(0), line.number());
  }
}
