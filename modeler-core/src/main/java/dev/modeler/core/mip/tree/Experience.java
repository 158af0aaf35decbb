package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Probe;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.presolve.IntegerPresolve;
import dev.modeler.spi.Basis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a program before its search begins.
 *
 * @param pseudoCosts which the search may change
 * @param probes what presolve has found by probing
 * @param basis the last one before a restart
 */
record Experience(PseudoCosts pseudoCosts, List<Probe> probes, @Nullable Basis basis) {
  Experience(PseudoCosts pseudoCosts) {
    this(pseudoCosts, List.of(), null);
  }

  /** The same for the presolved program. */
  Experience after(IntegerPresolve presolve) {
    return new Experience(
        pseudoCosts.select(presolve.program().columnCount(), presolve::originalColumn),
        presolve.probes(),
        basis == null ? null : presolve.project(basis));
  }
}
