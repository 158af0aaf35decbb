package dev.modeler.core.mip.cuts;

/** Implied-bound cuts: the variable bounds that the point violates. */
final class ImpliedBoundCuts {
  private ImpliedBoundCuts() {}

  /** Offers each column's most violated bound, once the bounds have located the point. */
  static void separate(VariableBounds bounds, GlobalBounds domain, CutBuilder builder) {
    for (int column = 0; column < domain.size(); column++) {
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
