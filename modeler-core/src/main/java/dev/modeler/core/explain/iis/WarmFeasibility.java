package dev.modeler.core.explain.iis;

import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tests the subsets of one infeasible set of plain rows and bounds, each from the basis that proved
 * the set infeasible. If the set is irreducible, a feasible point is one pivot away.
 */
final class WarmFeasibility implements DeletionFilter.Test {
  /** A smaller set is quick to test by whole solves, which are scaled and refined. */
  private static final int LEAST_TO_KEEP_FACTORS = 32;

  private final BitSet frame;
  private final MemberProgram subsystem;
  private final CheckedSolves solves;
  private @Nullable Basis basis;
  private @Nullable FeasiblePoints witnesses;

  WarmFeasibility(Members members, BitSet set, CheckedSolves solves) {
    frame = (BitSet) set.clone();
    subsystem = new MemberProgram(members, frame, true);
    this.solves = solves;
  }

  @Override
  public Outcome of(BitSet rest) {
    Result result = solve(rest);
    double[] ray = result.ray().orElse(null);
    if (result.outcome() == Outcome.INFEASIBLE && ray != null) {
      for (double noise : new double[] {FarkasSupport.NOISE, 0}) {
        BitSet used = FarkasSupport.support(subsystem.program, ray, noise, subsystem::original);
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
    ProgramVariant variant = new ProgramVariant(subsystem.program);
    BitSet dropped = (BitSet) frame.clone();
    dropped.andNot(rest);
    dropped.stream()
        .map(subsystem::local)
        .forEach(at -> variant.setBound(at, Members.outward(at) * Double.POSITIVE_INFINITY));
    LinearProgram program = variant.build();
    if (basis != null && frame.cardinality() >= LEAST_TO_KEEP_FACTORS) {
      witnesses = witnesses != null ? witnesses : new FeasiblePoints(program, basis, solves);
      if (witnesses.findsPointOf(program)) {
        return Result.of(Outcome.OPTIMAL);
      }
    }
    Result result = solves.linear(program, basis, CheckedSolves.UNLIMITED);
    if (result.outcome() == Outcome.INFEASIBLE) {
      basis = result.basis().orElse(basis);
      witnesses = null;
    }
    return result;
  }
}
