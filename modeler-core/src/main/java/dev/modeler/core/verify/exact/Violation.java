package dev.modeler.core.verify.exact;

/**
 * A condition that is not met exactly.
 *
 * @param line the column, or the row counted after the columns
 * @param value the quantity that the condition speaks of
 * @param amount how far it is off, rounded but never to zero
 * @param allowed how far it may be off
 */
public record Violation(ViolationType kind, int line, double value, double amount, double allowed) {
  /** The conditions. */
  public enum ViolationType {
    /** A level is below its lower bound. */
    BELOW,
    /** A level is above its upper bound. */
    ABOVE,
    /** An integer column is not whole. */
    FRACTIONAL,
    /** A semi-continuous column is neither zero nor within its bounds. */
    SEMI_CONTINUOUS,
    /** A special ordered set has too many members that are not zero. */
    ORDERED_SET,
    /** A price names a bound at which its line does not stand. */
    PRICE,
    /** The duals leave room for a better objective. The line adds most to it. */
    GAP,
    /** A Farkas ray needs a bound that is missing, or a direction meets one. */
    LEAK,
    /** What a ray shows does not outweigh its leaks. There is no line. */
    WEAK_RAY
  }

  /** Returns whether the condition is missed by more than is allowed. */
  public boolean isBroken() {
    return amount > allowed;
  }

  /** Returns the amount as a multiple of what is allowed. */
  public double severity() {
    return amount / allowed;
  }
}
