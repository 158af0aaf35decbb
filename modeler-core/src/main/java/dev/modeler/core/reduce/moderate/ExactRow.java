package dev.modeler.core.reduce.moderate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** lower ≤ Σ coefficients · x ≤ upper in exact numbers, where null is a side that is absent. */
final class ExactRow {
  /** The base of {@link #splitOff}: a carry's fractions then stay far above the tolerances. */
  private static final BigDecimal BASE = BigDecimal.valueOf(4096);

  final Map<Integer, BigDecimal> terms = new LinkedHashMap<>();
  @Nullable BigDecimal lower;
  @Nullable BigDecimal upper;

  ExactRow(SparseRow row) {
    this(exact(row.lower), exact(row.upper));
    for (int entry = 0; entry < row.columns.length; entry++) {
      terms.put(row.columns[entry], new BigDecimal(row.values[entry]));
    }
  }

  private ExactRow(@Nullable BigDecimal lower, @Nullable BigDecimal upper) {
    this.lower = lower;
    this.upper = upper;
  }

  private static @Nullable BigDecimal exact(double side) {
    return Double.isFinite(side) ? new BigDecimal(side) : null;
  }

  /**
   * The row in doubles. Its coefficients are doubles or small whole numbers, so only sides round:
   * outwards, if that could matter.
   */
  SparseRow rounded() {
    terms.values().removeIf(value -> value.signum() == 0);
    return new SparseRow(
        Ints.toArray(terms.keySet()),
        Doubles.toArray(terms.values()),
        lower == null ? Double.NEGATIVE_INFINITY : -roundedUp(lower.negate()) + 0.0,
        upper == null ? Double.POSITIVE_INFINITY : roundedUp(upper));
  }

  private static double roundedUp(BigDecimal side) {
    double nearest =
        Doubles.constrainToRange(side.doubleValue(), -Double.MAX_VALUE, Double.MAX_VALUE);
    return Math.abs(nearest) >= ModerateForm.LARGE && new BigDecimal(nearest).compareTo(side) < 0
        ? Math.nextUp(nearest)
        : nearest;
  }

  /** Takes a constant out of the sum. */
  void subtract(BigDecimal constant) {
    lower = lower == null ? null : lower.subtract(constant);
    upper = upper == null ? null : upper.subtract(constant);
  }

  /** Moves each side outwards. */
  void widen(double margin) {
    lower = lower == null ? null : lower.subtract(new BigDecimal(margin));
    upper = upper == null ? null : upper.add(new BigDecimal(margin));
  }

  /** Moves the lower side of a range into a row of its own, and returns that. */
  ExactRow takeLowerSide() {
    ExactRow other = new ExactRow(lower, null);
    other.terms.putAll(terms);
    lower = null;
    return other;
  }

  boolean isWholeEquation() {
    return lower != null && upper != null && !isRange() && lower.stripTrailingZeros().scale() <= 0;
  }

  boolean isRange() {
    return lower != null && upper != null && lower.compareTo(upper) != 0;
  }

  /**
   * Divides a row of whole terms by their greatest common divisor, and rounds its sides inwards.
   */
  void divide() {
    BigInteger divisor = BigInteger.ZERO;
    for (BigDecimal value : terms.values()) {
      if (value.stripTrailingZeros().scale() > 0) {
        return;
      }
      divisor = divisor.gcd(value.toBigInteger());
    }
    BigDecimal step = new BigDecimal(divisor.max(BigInteger.ONE));
    terms.replaceAll((column, value) -> value.divide(step, 0, RoundingMode.UNNECESSARY));
    lower = lower == null ? null : lower.divide(step, 0, RoundingMode.CEILING);
    upper = upper == null ? null : upper.divide(step, 0, RoundingMode.FLOOR);
  }

  /**
   * Shrinks the entries of integer columns in an inequality that holds anyway once such a column
   * has left its worst bound (Savelsbergh, 1994), and returns whether there were any.
   */
  boolean tighten(double[] lowers, double[] uppers, IntPredicate integer) {
    BigDecimal side = lower == null ? upper : upper == null ? lower : null;
    if (side == null) {
      return false;
    }
    int sign = lower == null ? 1 : -1;
    Map<Integer, BigDecimal> worst = new HashMap<>();
    BigDecimal excess = side.negate();
    for (Map.Entry<Integer, BigDecimal> term : terms.entrySet()) {
      BigDecimal bound = exact((term.getValue().signum() == sign ? uppers : lowers)[term.getKey()]);
      if (bound == null) {
        return false;
      }
      worst.put(term.getKey(), bound);
      excess = excess.add(term.getValue().multiply(bound));
    }
    // Any larger entry serves as well, and a whole one keeps a row of whole numbers so.
    BigDecimal enough =
        new BigDecimal(Math.ceil(Math.nextUp(Math.max(0, sign * excess.doubleValue())) - 1e-9))
            .max(BigDecimal.ONE);
    boolean changed = false;
    for (Map.Entry<Integer, BigDecimal> term : terms.entrySet()) {
      BigDecimal value = term.getValue();
      if (integer.test(term.getKey()) && value.abs().compareTo(enough) > 0) {
        term.setValue(value.signum() > 0 ? enough : enough.negate());
        subtract(
            value.subtract(term.getValue()).multiply(requireNonNull(worst.get(term.getKey()))));
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Leaves this row the low digits of its integer terms, and returns a row of their high digits.
   * With K the base times the unit, a = K·h + l and b = K·g + r, the row Σ a·x ≤ b holds exactly if
   * some whole carry c has Σ l·x − K·c ≤ r and Σ h·x + c ≤ g. The same goes for ≥ and =.
   */
  ExactRow splitOff(int carry, double unit, IntPredicate integer) {
    BigDecimal base = BASE.multiply(new BigDecimal(unit));
    BigDecimal side =
        requireNonNullElse(upper, requireNonNullElse(lower, BigDecimal.ZERO))
            .divide(base, 0, RoundingMode.HALF_EVEN);
    ExactRow high = new ExactRow(lower == null ? null : side, upper == null ? null : side);
    subtract(side.multiply(base));
    for (Map.Entry<Integer, BigDecimal> term : terms.entrySet()) {
      BigDecimal digits = term.getValue().divide(base, 0, RoundingMode.HALF_EVEN);
      if (integer.test(term.getKey()) && digits.signum() != 0) {
        high.terms.put(term.getKey(), digits);
        term.setValue(term.getValue().subtract(digits.multiply(base)));
      }
    }
    terms.put(carry, base.negate());
    high.terms.put(carry, BigDecimal.ONE);
    return high;
  }
}
