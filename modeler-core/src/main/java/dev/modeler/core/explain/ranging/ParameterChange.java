package dev.modeler.core.explain.ranging;

/**
 * One number of a scaled program on the move in one direction, with the point kept optimal. Only
 * {@link #advance} and {@link #pivot} change the point or the basis.
 */
abstract sealed class ParameterChange permits BoundChange, CostChange {
  /** What came of a pivot. */
  enum Pivot {
    /** The point changed, and with it the slope or the room. */
    MOVED,
    /** At most the basis changed. */
    STALLED,
    /** There is no optimum beyond this value. */
    IMPOSSIBLE
  }

  final PrimalDualPoint point;
  final BasisTableau tableau;
  final int line;

  /** 1 or −1. */
  final int direction;

  /** What ends the stretch of the present basis. */
  final RatioTest blocker = new RatioTest();

  /** What changes places with the blocker. */
  final RatioTest partner = new RatioTest();

  ParameterChange(PrimalDualPoint point, BasisTableau tableau, int line, int direction) {
    this.point = point;
    this.tableau = tableau;
    this.line = line;
    this.direction = direction;
  }

  static ParameterChange of(
      PrimalDualPoint point, BasisTableau tableau, Parameter parameter, int direction) {
    return parameter.kind() == Parameter.Target.COST
        ? new CostChange(point, tableau, parameter.line(), direction)
        : new BoundChange(point, tableau, parameter, direction);
  }

  /** Computes what moves with the number in the present basis, the same in either direction. */
  abstract void load();

  /** Offers the {@link #blocker} all that was loaded. */
  abstract void measure();

  /** Moves the number by the blocker's step. */
  abstract void advance();

  /** Takes the blocker out of the way. */
  abstract Pivot pivot(boolean lowestLine);
}
