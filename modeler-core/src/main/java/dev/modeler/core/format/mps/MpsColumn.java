package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import org.jspecify.annotations.Nullable;

/** A column of an MPS file, as the sections COLUMNS and BOUNDS describe it. */
final class MpsColumn {
  /** The types of bound. */
  enum BoundType {
    LO,
    UP,
    FX,
    LI,
    UI,
    SC,
    SI,
    FR,
    MI,
    PL,
    BV;

    boolean needsValue() {
      return this != FR && this != MI && this != PL && this != BV && !allowsZero();
    }

    boolean allowsZero() {
      return this == SC || this == SI;
    }
  }

  private record Bound(BoundType type, double value, long line) {}

  final String name;
  final int index;
  final long line;

  /** Where its entries start among those of all columns. */
  final int firstEntry;

  private boolean integer;
  private @Nullable Bound lower;
  private @Nullable Bound upper;

  /**
   * The entry SC or SI, which allows zero besides the bounds. Its value, if any, is the upper one.
   */
  private @Nullable Bound orZero;

  MpsColumn(String name, int index, long line, int firstEntry, boolean integer) {
    this.name = name;
    this.index = index;
    this.line = line;
    this.firstEntry = firstEntry;
    this.integer = integer;
  }

  /** Takes in an entry, whose value is NaN if it has none. */
  void bound(BoundType type, double value, long boundLine) throws Refusal {
    if (type.allowsZero()) {
      orZero = new Bound(type, value, boundLine);
      if (Double.isNaN(value)) {
        return;
      }
    }
    integer |= type == BoundType.LI || type == BoundType.UI || type == BoundType.BV;
    lower =
        switch (type) {
          case LO, LI, FX -> merge("lower", lower, new Bound(type, value, boundLine));
          case FR, MI -> merge("lower", lower, new Bound(type, NEGATIVE_INFINITY, boundLine));
          case BV -> merge("lower", lower, new Bound(type, 0, boundLine));
          case UP, UI, SC, SI, PL -> lower;
        };
    upper =
        switch (type) {
          case UP, UI, SC, SI, FX -> merge("upper", upper, new Bound(type, value, boundLine));
          case FR, PL -> merge("upper", upper, new Bound(type, POSITIVE_INFINITY, boundLine));
          case BV -> merge("upper", upper, new Bound(type, 1, boundLine));
          case LO, LI, MI -> upper;
        };

    if ((lower != null && lower.value() == POSITIVE_INFINITY)
        || (upper != null && upper.value() == NEGATIVE_INFINITY)) {
      throw new Refusal(
          boundLine,
          "Column "
              + quote(name)
              + " cannot have the bound "
              + type
              + " "
              + value
              + "."
              + LargeBounds.HINT);
    }
  }

  Var addTo(Model model, Warnings warnings) {
    Var variable = model.var(name).min(lower != null ? lower.value() : 0);
    if (upper != null) {
      variable.max(upper.value());
      if (lower == null && upper.value() < 0) {
        variable.min(NEGATIVE_INFINITY);
        warnings.add(
            upper.line(),
            "Column "
                + quote(name)
                + " has a negative upper bound and no lower bound, so its lower bound is minus"
                + " infinity, not 0. State it with MI or LO.");
      }
    } else if (integer && lower == null && orZero == null) {
      variable.max(1);
    }
    if (orZero != null) {
      return semiContinuous(variable, orZero, warnings);
    }
    return integer ? variable.integer() : variable;
  }

  /** Tools disagree on two cases, so each gets a warning. */
  private Var semiContinuous(Var variable, Bound entry, Warnings warnings) {
    if (integer && entry.type() == BoundType.SC) {
      warnings.add(
          entry.line(),
          "Column "
              + quote(name)
              + " is marked integer, but its bound SC makes it semi-continuous. For semi-integer, use SI.");
    }
    if (entry.value() == 0) {
      warnings.add(
          entry.line(),
          "Column "
              + quote(name)
              + " has the bound "
              + entry.type()
              + " 0, so its upper bound is 0. For none, use 1e30.");
    }
    return entry.type() == BoundType.SI ? variable.integer().orZero() : variable.orZero();
  }

  /** Two types may agree on a side, as BV and UP 1 do. Anything else is a repeated entry. */
  private Bound merge(String side, @Nullable Bound earlier, Bound later) throws Refusal {
    if (earlier != null && (earlier.type() == later.type() || earlier.value() != later.value())) {
      throw Refusal.repeated(
          later.line(), "The " + side + " bound of " + quote(name), earlier.line());
    }
    return later;
  }
}
