package dev.modeler.diagnose;

import dev.modeler.spi.Basis;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tests the subsets of one infeasible set of plain rows and bounds, each from the basis that proved
 * the set infeasible. If the set is irreducible, a feasible point is one pivot away.
 */
final class WarmFeasibility implements DeletionFilter.Test {
  private final BitSet frame;
  private final Subsystem subsystem;
  private final Solves solves;
  private @Nullable Basis basis;

  WarmFeasibility(Members members, BitSet set, Solves solves) {
    frame = (BitSet) set.clone();
    subsystem = new Subsystem(members, frame, true);
    this.solves = solves;
  }

  @Override
  public Outcome of(BitSet rest) {
    Result result = solve(rest);
    double[] ray = result.ray().orElse(null);
    if (result.outcome() == Outcome.INFEASIBLE && ray != null) {
      for (double noise : new double[] {Farkas.NOISE, 0}) {
        BitSet used = Farkas.support(subsystem.program, ray, noise, subsystem::original);
        used.and(rest);
        if (used.equals(rest) || solve(used).outcome() == Outcome.INFEASIBLE) {
          rest.and(used);
          break;
        }
      }
    }
    return result.outcome();
  }

  private Result solve(BitSet rest) {
    solves.poll();
    Variant variant = new Variant(subsystem.program);
    BitSet dropped = (BitSet) frame.clone();
    dropped.andNot(rest);
    dropped.stream()
        .map(subsystem::local)
        .forEach(at -> variant.setBound(at, Members.outward(at) * Double.POSITIVE_INFINITY));
    Result result = solves.linear(variant.build(), basis, Solves.UNLIMITED);
    if (result.outcome() == Outcome.INFEASIBLE) {
      basis = result.basis().orElse(basis);
    }
    return result;
  }
}
