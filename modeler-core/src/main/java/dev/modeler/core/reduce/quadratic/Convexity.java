package dev.modeler.core.reduce.quadratic;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tests that an objective is convex if it is minimised, and concave if it is maximised, by a sparse
 * Cholesky factorisation. One that fails only by the rounding of its entries passes.
 */
public final class Convexity {
  private static final int MOST_NAMES = 6;

  /** A variable with a smaller share of a direction is not worth naming. */
  private static final double LEAST_SHARE = 1e-3;

  private Convexity() {}

  /**
   * {@return whether the quadratic part of an objective bends the right way}
   *
   * @throws Stopped if the monitor says so, or as failed if the factor does not fit the heap
   */
  public static boolean holds(Declared.Quadratic terms, Sense sense, Monitor monitor) {
    int size = 1 + terms.second().stream().max().orElse(0);
    Hessian hessian = Hessian.of(terms, sense, size);
    return new UnitHessian(hessian, column -> true, new WorkMeter(monitor)).bend() == null;
  }

  /**
   * Refuses a program whose objective bends the wrong way along columns that are not fixed.
   *
   * @throws UnsupportedOperationException naming such columns
   * @throws Stopped as {@link #holds} does
   */
  public static void require(LinearProgram program, Monitor monitor) {
    if (Declared.Quadratic.of(program) == null) {
      return;
    }
    UnitHessian part =
        new UnitHessian(
            Hessian.of(program),
            column -> program.columnLower(column) != program.columnUpper(column),
            new WorkMeter(monitor));
    double[] bend = part.bend();
    if (bend != null) {
      throw refusal(program, part, bend);
    }
  }

  private static UnsupportedOperationException refusal(
      LinearProgram program, UnitHessian part, double[] bend) {
    double least = LEAST_SHARE * Vectors.largestMagnitude(bend);
    int[] columns =
        IntStream.range(0, bend.length)
            .filter(place -> Math.abs(bend[place]) >= least)
            .boxed()
            .sorted(Comparator.comparingDouble(place -> -Math.abs(bend[place])))
            .mapToInt(place -> part.columns[place])
            .toArray();
    List<String> names =
        Arrays.stream(columns)
            .limit(MOST_NAMES)
            .sorted()
            .mapToObj(column -> "'" + program.columnName(column) + "'")
            .collect(Collectors.toCollection(ArrayList::new));
    if (columns.length > MOST_NAMES) {
      names.add(columns.length - MOST_NAMES + " more");
    }
    String last = names.remove(names.size() - 1);
    boolean minimizes = program.sense() == Sense.MINIMIZE;
    return new UnsupportedOperationException(
        ("The objective is %s but not %s: it bends %s along %s. Write it as a sum of squares with %s"
                + " weights, or check the signs and sizes of its products.")
            .formatted(
                minimizes ? "minimised" : "maximised",
                minimizes ? "convex" : "concave",
                minimizes ? "downwards" : "upwards",
                names.isEmpty()
                    ? last
                    : "a joint move of " + String.join(", ", names) + " and " + last,
                minimizes ? "positive" : "negative"));
  }
}
