package dev.modeler.core.format.mps;

import dev.modeler.core.format.read.Refusal;

/**
 * Tells fixed MPS from free MPS in one pass. Lines are split at blanks until one makes sense only
 * when split at the fixed columns. If all lines up to that one fit those columns, the file is fixed
 * and all later lines must fit them too.
 */
final class MpsLayout {
  private boolean mayBeFixed = true;
  private long fixedSince;

  /** Splits a line anew if the file is fixed. It arrives split at blanks. */
  void split(MpsLine line, MpsSection section) throws Refusal {
    mayBeFixed = mayBeFixed && line.fitsFixedColumns();
    if (fixedSince > 0) {
      if (!mayBeFixed) {
        throw line.refuse(
            "The fields are not in the columns of fixed MPS (2, 5, 15, 25, 40 and 50), which the"
                + " name with a space on line "
                + fixedSince
                + " requires.");
      }
      line.splitFixed();
    } else if (mayBeFixed && line.hasSpaceInFixedName() && !section.accepts(line)) {
      line.splitFixed();
      if (section.accepts(line)) {
        fixedSince = line.number();
      } else {
        line.splitFree();
      }
    }
  }
}
