package dev.modeler.core.format.write;

import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.internal.Numerals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Turns a model's numbers into those that a file can hold, and keeps account of what is lost. */
final class FileNumbers {
  private final Dialect dialect;
  private long rounded;
  private double worstError;
  private String worst = "";
  private boolean largeBound;
  private long unbounded;
  private String firstUnbounded = "";

  FileNumbers(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns a number that has to stay finite, or refuses it. */
  double finite(double value, Supplier<String> role) {
    double held = dialect.round(value);
    if (Math.abs(held) >= Dialect.INFINITE) {
      throw new UnsupportedOperationException(
          "The %s is %s, but in a model file a magnitude of 1e30 is infinite. Use larger units."
              .formatted(role.get(), Numerals.exact(value)));
    }
    if (held != value) {
      rounded++;
      double error = Math.abs((held - value) / value);
      if (error > worstError) {
        worstError = error;
        worst =
            "the %s, from %s to %s"
                .formatted(role.get(), Numerals.exact(value), dialect.spell(held));
      }
    }
    return held;
  }

  /** Returns a lower bound for the sign −1 and an upper bound for +1. */
  double bound(double value, int sign, Supplier<String> owner) {
    if (Double.isInfinite(value)) {
      return value;
    }
    Supplier<String> role = () -> (sign < 0 ? "lower" : "upper") + " bound of " + owner.get();
    if (sign * dialect.round(value) < Dialect.INFINITE) {
      largeBound |= 2 * Math.abs(value) >= LargeBounds.INFINITE_FROM;
      return finite(value, role);
    }
    if (unbounded++ == 0) {
      firstUnbounded = "The %s is %s".formatted(role.get(), Numerals.exact(value));
    }
    return sign * Double.POSITIVE_INFINITY;
  }

  /** Whether a bound, or the width between two, may be one that others write for none. */
  boolean hasLargeBound() {
    return largeBound;
  }

  /** One warning for each kind of loss. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (unbounded > 0) {
      warnings.add(
          firstUnbounded
              + ". In a model file a magnitude of 1e30 is infinite, so it is written as no bound"
              + (unbounded > 1 ? ", like " + (unbounded - 1) + " more." : "."));
    }
    if (rounded > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Fixed MPS has 12 characters for a number, so %d %s rounded. The greatest relative"
                  + " change is %.1e, in %s. Free MPS and LP are exact.",
              rounded,
              rounded == 1 ? "is" : "are",
              worstError,
              worst));
    }
    return warnings;
  }
}
