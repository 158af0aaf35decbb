package dev.modeler.core.explain.iis;

import dev.modeler.spi.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Shrinks an infeasible set until each member is needed (Chinneck and Dravnieks, 1991). It drops
 * blocks that double after a success and halve after a failure, so k members are found among n in
 * about k log(n/k) tests.
 *
 * <p>The set is infeasible at all times. A member that a set needs is needed by its subsets too, so
 * no member is tested twice unless its test gave no verdict.
 */
final class DeletionFilter {
  /** Decides whether the set is feasible without some members. */
  interface Test {
    /**
     * Returns "optimal" for feasible, "infeasible", or any other outcome for no verdict. On
     * "infeasible" it may cut the members to keep down to an infeasible subset.
     */
    Outcome of(BitSet rest);
  }

  private final Members members;
  private final BitSet set;
  private final BitSet needed = new BitSet();

  /** Works on a set in place, so that a stop leaves the best so far. */
  DeletionFilter(Members members, BitSet set) {
    this.members = members;
    this.set = set;
  }

  /**
   * Tests the members not yet known to be needed, and returns whether the set is now irreducible.
   * Rows go first, since each takes bounds with it. Integrality goes before the bounds, without
   * which a search for integer values may not end.
   *
   * @param inBlocks whether most members are expected to go
   */
  boolean run(Test test, boolean inBlocks) {
    IntPredicate ofRow = member -> members.row(member) >= 0;
    IntPredicate discrete = member -> Members.part(member) == Members.DISCRETE;
    sweep(test, inBlocks, ofRow);
    sweep(test, inBlocks, ofRow.negate().and(discrete));
    sweep(test, inBlocks, ofRow.or(discrete).negate());
    return set.stream().allMatch(needed::get);
  }

  private void sweep(Test test, boolean inBlocks, IntPredicate candidates) {
    int[] order = set.stream().filter(candidates).filter(member -> !needed.get(member)).toArray();
    int block = inBlocks ? order.length : 1;
    for (int next = 0; next < order.length; ) {
      int end = Math.min(order.length, next + block);
      BitSet rest = (BitSet) set.clone();
      Arrays.stream(order, next, end).forEach(rest::clear);
      if (rest.equals(set)) {
        next = end;
        continue;
      }
      Outcome outcome = test.of(rest);
      if (outcome == Outcome.INFEASIBLE) {
        set.and(rest);
        dropUnread();
        block = 2 * (end - next);
        next = end;
      } else if (end - next > 1) {
        block = (end - next) / 2;
      } else {
        needed.set(order[next++], outcome == Outcome.OPTIMAL);
      }
    }
  }

  /** A column that no row reads is no part of the conflict, since none is infeasible by itself. */
  private void dropUnread() {
    BitSet read = members.columnsOf(members.rowsOf(set), unused -> {});
    for (int member = set.nextSetBit(0);
        member >= 0 && members.row(member) < 0;
        member = set.nextSetBit(member + 1)) {
      set.set(member, read.get(Members.line(member)));
    }
  }
}
