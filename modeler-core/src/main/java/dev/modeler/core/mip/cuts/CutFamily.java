package dev.modeler.core.mip.cuts;

import dev.modeler.core.mip.cuts.Separators.SeparatorEntry;

/** A separator in one search. It rests for ever more rounds while none of its cuts is selected. */
final class CutFamily {
  private static final int LONGEST_REST = 64;

  final SeparatorEntry entry;
  final Separator separator;
  private int rest;
  private int wait;

  CutFamily(SeparatorEntry entry, CutContext context) {
    this.entry = entry;
    separator = entry.factory().apply(context);
  }

  /** Returns whether it runs in this round. A run counts as a failure until its reward. */
  boolean isDue() {
    if (wait > 0) {
      wait--;
      return false;
    }
    wait = rest;
    rest = Math.min(LONGEST_REST, 2 * rest + 1);
    return true;
  }

  /** Notes that one of its cuts was selected. */
  void reward() {
    rest = 0;
    wait = 0;
  }
}
