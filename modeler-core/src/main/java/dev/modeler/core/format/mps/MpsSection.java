package dev.modeler.core.format.mps;

import dev.modeler.core.format.read.Refusal;

/** A section of an MPS file that holds data. */
interface MpsSection {
  /** Whether the line, as it is split now, makes sense here. This decides fixed against free. */
  boolean accepts(MpsLine line);

  /** Takes in a line, or refuses it. */
  void read(MpsLine line) throws Refusal;
}
