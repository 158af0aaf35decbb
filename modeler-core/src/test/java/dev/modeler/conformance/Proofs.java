package dev.modeler.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;

/** The conditions on the two kinds of ray, each scaled to a largest entry of one. */
final class Proofs {
  private static final double NOISE = 1e-7;

  private Proofs() {}

  /** Asserts that the rows demand more of yᵀAx than the bounds of the columns allow. */
  static void assertFarkas(LinearProgram program, double[] ray) {
    double[] weights = scaled(ray, program.rowCount());
    double shortfall = 0;
    for (int row = 0; row < weights.length; row++) {
      shortfall += least(weights[row], program.rowLower(row), program.rowUpper(row));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      double weight = 0;
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        weight -= weights[program.entryRow(entry)] * program.entryValue(entry);
      }
      shortfall += least(weight, program.columnLower(column), program.columnUpper(column));
    }
    assertTrue(shortfall > 0, () -> "The ray " + Arrays.toString(ray) + " proves no conflict");
  }

  /** Asserts that a direction improves the objective and meets no bound. */
  static void assertDirection(LinearProgram program, double[] ray) {
    double[] steps = scaled(ray, program.columnCount());
    double[] changes = new double[program.rowCount()];
    double gain = 0;
    for (int column = 0; column < steps.length; column++) {
      assertOpen(steps[column], program.columnLower(column), program.columnUpper(column));
      gain += steps[column] * program.cost(column) * (program.sense() == Sense.MAXIMIZE ? 1 : -1);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        changes[program.entryRow(entry)] += steps[column] * program.entryValue(entry);
      }
    }
    for (int row = 0; row < changes.length; row++) {
      assertOpen(changes[row], program.rowLower(row), program.rowUpper(row));
    }
    assertTrue(
        gain > 0, () -> "The ray " + Arrays.toString(ray) + " does not improve the objective");
  }

  /** The least of weight·v for v between bounds. */
  private static double least(double weight, double lower, double upper) {
    double bound = weight > 0 ? lower : upper;
    return Double.isInfinite(bound) && Math.abs(weight) <= NOISE ? 0 : weight * bound;
  }

  private static void assertOpen(double step, double lower, double upper) {
    assertTrue(
        Math.abs(step) <= NOISE || Double.isInfinite(step > 0 ? upper : lower),
        "The ray of an unbounded program runs into a bound");
  }

  private static double[] scaled(double[] ray, int length) {
    assertEquals(length, ray.length, "the length of the ray");
    double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
    assertTrue(largest > 0 && Double.isFinite(largest), "A ray must be finite and not zero");
    return Arrays.stream(ray).map(entry -> entry / largest).toArray();
  }
}
