package dev.modeler.core.mip.cuts;

import dev.modeler.core.mip.relaxation.SolvedRelaxation;

/** A family of cuts. It hands what it finds to the {@link CutBuilder} of its {@link CutContext}. */
interface Separator {
  /** Looks for cuts that the relaxation's point violates, within about this much work. */
  void separate(SolvedRelaxation relaxation, long budget);
}
