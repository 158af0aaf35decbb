package dev.modeler.cuts;

import java.util.EnumMap;
import java.util.Map;

/** Rests a family for ever more rounds while none of its cuts is selected. */
final class Schedule {
  private static final int LONGEST_REST = 64;

  private final Map<Family, Integer> rests = new EnumMap<>(Family.class);
  private final Map<Family, Integer> waits = new EnumMap<>(Family.class);

  /** Returns whether a family runs in this round. A run counts as a failure until its reward. */
  boolean isDue(Family family) {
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
  void reward(Family family) {
    rests.remove(family);
    waits.remove(family);
  }
}
