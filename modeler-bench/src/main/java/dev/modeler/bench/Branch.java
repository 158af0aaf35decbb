package dev.modeler.bench;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Model;
import dev.modeler.spi.LinearProgram;
import java.util.Optional;
import java.util.Random;

/** New bounds for one column that exclude its value at an optimum, as branching makes them. */
record Branch(int column, double lower, double upper) {
  /** How far, relative to its size, a value must be from a bound to be clearly apart from it. */
  private static final double MARGIN = 1e-4;

  /**
   * Picks a column strictly between its bounds and a direction. The new bound is the next whole
   * number, or half way to the other bound if there is none before it.
   */
  static Optional<Branch> choose(LinearProgram program, ImmutableDoubleArray point, Random random) {
    for (int column : Programs.permutation(point.length(), random)) {
      double value = point.get(column);
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      double margin = MARGIN * Math.max(1, Math.abs(value));
      if (value - lower > 2 * margin && upper - value > 2 * margin) {
        double below = Math.floor(value - margin);
        double above = Math.ceil(value + margin);
        return Optional.of(
            random.nextBoolean()
                ? new Branch(column, lower, below >= lower ? below : (lower + value) / 2)
                : new Branch(column, above <= upper ? above : (value + upper) / 2, upper));
      }
    }
    return Optional.empty();
  }

  void applyTo(Model model) {
    model.variables().get(column).min(lower).max(upper);
  }

  void undo(Model model, LinearProgram original) {
    new Branch(column, original.columnLower(column), original.columnUpper(column)).applyTo(model);
  }
}
