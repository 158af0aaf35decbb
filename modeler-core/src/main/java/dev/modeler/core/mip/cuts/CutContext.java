package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import java.util.function.Consumer;

/**
 * What the separators of one {@link CutLane} share. Each part is aimed at the current point before
 * they run.
 *
 * @param slackForm the relaxation as equations
 * @param equation cuts sums of those
 */
record CutContext(
    IntegerProgram program,
    GlobalBounds bounds,
    Implications implications,
    SlackForm slackForm,
    EquationCuts equation,
    CutBuilder builder,
    WorkMeter meter,
    long seed) {
  static CutContext of(
      IntegerProgram program,
      Implications implications,
      SlackForm slackForm,
      Consumer<SparseRow> receiver,
      WorkMeter meter,
      long seed) {
    GlobalBounds bounds = implications.domain;

    CutBuilder builder = new CutBuilder(bounds, receiver, meter);
    EquationCuts equation = new EquationCuts(slackForm, builder, meter);
    return new CutContext(program, bounds, implications, slackForm, equation, builder, meter, seed);
  }
}
