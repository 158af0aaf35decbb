package dev.modeler.core.mip.cuts;

import java.util.EnumMap;
import java.util.Map;

/** Rests a family for ever more rounds while none of its cuts is selected. */
final class SeparatorSchedule {
  private static final int LONGEST_REST = 64;

  private final Map<CutFamily, Integer> rests = new EnumMap<>(CutFamily.class);
  private final Map<CutFamily, Integer> waits = new EnumMap<>(CutFamily.class);

  /** Returns whether a family runs in this round. A run counts as a failure until its reward. */
  boolean isDue(CutFamily family) {
    int wait = waits.getOrDefault(family, 0);
    if (wait > 0) {
      waits.put(family, wait - 1);
      return false;
    }
    int rest = rests.getOrDefault(family, 0);
    waits.put(family, rest);
    rests.put(family, Math.min(LONGEST_REST, 2 * rest + 1));
    return true;
  }

  /** Notes that a cut of a family was selected. */
  void reward(CutFamily family) {
    rests.remove(family);
    waits.remove(family);
  }
}
