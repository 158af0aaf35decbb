package dev.modeler.core.format.mps;

import dev.modeler.core.format.read.Refusal;

/** A section whose lines hold a name, perhaps blank, and one or two rows with a number each. */
abstract class PairsSection implements MpsSection {
  final MpsMatrix matrix;

  PairsSection(MpsMatrix matrix) {
    this.matrix = matrix;
  }

  /** Takes in a line's name, its first field unless blank. Returns whether its pairs count. */
  abstract boolean readName(MpsLine line, boolean blank) throws Refusal;

  /** Takes in a row and the number in the given field. */
  abstract void readPair(MpsRow row, MpsLine line, int field) throws Refusal;

  /** Whether a line with an even number of fields has left out its name, and not something else. */
  abstract boolean mayOmitName(MpsLine line);

  @Override
  public final boolean accepts(MpsLine line) {
    boolean accepted = hasShape(line);
    for (int field = line.size() % 2; accepted && field < line.size(); field += 2) {
      accepted = matrix.hasRow(line.get(field)) && line.isNumber(field + 1);
    }
    return accepted;
  }

  @Override
  public final void read(MpsLine line) throws Refusal {
    if (!hasShape(line)) {
      throw line.expected("a name and then one or two rows, each with a number");
    }
    int first = line.size() % 2;
    boolean counts = readName(line, first == 0);
    for (int field = first; field < line.size(); field += 2) {
      MpsRow row = matrix.row(line, field);
      if (counts) {
        readPair(row, line, field + 1);
      } else {
        // A set that is left out must still be well formed.
        double unused = line.value(field + 1);
      }
    }
  }

  private boolean hasShape(MpsLine line) {
    int size = line.size();
    return size == 3 || size == 5 || ((size == 2 || size == 4) && mayOmitName(line));
  }
}
