package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.VariableBounds;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import java.util.List;

/** Implied-bound cuts: each column's most violated variable bound. */
record ImpliedBoundCuts(CutContext context) implements Separator {

  @Override
  public void separate(SolvedRelaxation relaxation, long budget) {
    CutBuilder builder = context.builder();
    for (VariableBounds bounds :
        List.of(context.implications().lowers, context.implications().uppers)) {
      for (int column = 0; column < context.bounds().size(); column++) {
        if (bounds.distance(column) < -SlackForm.TOLERANCE) {
          int entry = bounds.nearest(column);
          builder.start(bounds.constant(entry));
          builder.add(column, bounds.sign);
          builder.add(bounds.binary(entry), -bounds.slope(entry));
          builder.finish();
        }
      }
    }
  }
}
