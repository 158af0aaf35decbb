package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cuts that wait outside the relaxation. Those that are not violated for long are forgotten.
 */
final class CutPool {
  // Each round checks every cut, and one that was idle for this many seldom returns.
  private static final int OLDEST = 30;
  private static final double LEAST_VIOLATION = 1e-5;

  private final List<PooledCut> cuts = new ArrayList<>();
  private final Map<Long, PooledCut> byFingerprint = new HashMap<>();
  private final long mostEntries;
  private final WorkMeter meter;
  private long entries;

  /** Creates a pool whose cuts have at most about this many coefficients in all. */
  CutPool(long mostEntries, WorkMeter meter) {
    this.mostEntries = mostEntries;
    this.meter = meter;
  }

  /** Adds a cut. Of two parallel cuts, only the stronger stays. */
  void add(PooledCut cut) {
    SparseRow row = cut.row;
    meter.add(4L * row.columns.length);
    PooledCut twin = byFingerprint.get(cut.fingerprint);
    if (twin != null) {
      if (twin.offset() <= cut.offset() + 1e-9) {
        twin.age = 0;
        return;
      }
      remove(twin);
    }
    byFingerprint.put(cut.fingerprint, cut);
    cuts.add(cut);
    entries += row.columns.length;
    if (entries > 2 * mostEntries) {
      shrink();
    }
  }

  void remove(PooledCut cut) {
    if (!cut.gone) {
      cut.gone = true;
      byFingerprint.remove(cut.fingerprint);
      entries -= cut.row.columns.length;
    }
  }

  int size() {
    return byFingerprint.size();
  }

  /** Returns the cuts that a point violates, with their efficacies set, and ages the others. */
  List<PooledCut> violated(double[] point) {
    if (entries > mostEntries) {
      shrink();
    }
    List<PooledCut> found = new ArrayList<>();
    int kept = 0;
    for (int place = 0; place < cuts.size(); place++) {
      PooledCut cut = cuts.get(place);
      if (cut.gone) {
        continue;
      }
      double violation = cut.row.violation(point);
      if (violation > LEAST_VIOLATION) {
        cut.efficacy = violation / cut.norm;
        found.add(cut);
      } else if (++cut.age > OLDEST) {
        remove(cut);
        continue;
      }
      cuts.set(kept++, cut);
    }
    cuts.subList(kept, cuts.size()).clear();
    meter.add(entries);
    return found;
  }

  /** Forgets the old and long cuts, until a quarter of the room is free. */
  private void shrink() {
    cuts.sort(Comparator.comparingLong(cut -> (cut.age + 1L) * cut.row.columns.length));
    while (entries > mostEntries - mostEntries / 4) {
      remove(cuts.remove(cuts.size() - 1));
    }
  }
}
