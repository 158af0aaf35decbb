package dev.modeler.core.mip.tree;

import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Request;
import dev.modeler.testing.PlainBackend;
import org.jspecify.annotations.Nullable;

/** The ways to set a search up. */
@SuppressWarnings("EnumOrdinal") // Only spreads the variants over the seeds.
enum Variant {
  FULL(true, true, null),
  NO_PRESOLVE(false, true, null),
  NO_CUTS(true, false, null),
  BARE(false, false, null),
  LINEAR_BACKEND(true, true, new PlainBackend());

  private final boolean presolve;
  private final boolean cuts;

  @SuppressWarnings("ImmutableEnumChecker") // The backend has no state.
  private final @Nullable Backend backend;

  Variant(boolean presolve, boolean cuts, @Nullable Backend backend) {
    this.presolve = presolve;
    this.cuts = cuts;
    this.backend = backend;
  }

  /** One of those on the search's own simplex, in turn. */
  static Variant of(int seed) {
    return values()[seed % LINEAR_BACKEND.ordinal()];
  }

  BranchAndCut search(Request request) {
    BranchAndCut search =
        new BranchAndCut(
            request,
            presolve,
            each -> new CheckedEngine().solve(each, backend, false),
            backend == null ? RevisedSimplex.INSTANCE : null,
            Techniques.UNCOUNTED);
    search.settings.cuts = cuts;
    return search;
  }
}
