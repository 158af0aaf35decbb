package dev.modeler.core.reduce.quadratic;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ProductList;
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

  /** What a matrix may lack of the slack for rounding, and still be solved as it is. */
  private static final double HARMLESS_SHARE = 1e-9;

  /** A mended matrix gets a little more than it needs, so that it is not singular. */
  private static final double MARGIN = 1.25;

  private Convexity() {}

  /**
   * {@return whether the quadratic part of an objective bends the right way}
   *
   * @throws Stopped if the monitor says so, or as failed if the factor does not fit the heap
   */
  public static boolean holds(Declared.Quadratic terms, Sense sense, Monitor monitor) {
    int size = 1 + terms.second().stream().max().orElse(0);
    Hessian hessian = Hessian.of(terms, sense, size);
    return new UnitHessian(hessian, column -> true, new WorkMeter(monitor)).bend(1) == null;
  }

  /**
   * {@return a program whose objective bends the right way along all columns that are not fixed}
   * That is the program itself, or else one whose squares have gained what rounding took from them.
   *
   * @throws UnsupportedOperationException naming columns along which rounding is no excuse
   * @throws Stopped as {@link #holds} does
   */
  public static LinearProgram ensure(LinearProgram program, Monitor monitor) {
    if (Declared.Quadratic.of(program) == null) {
      return program;
    }
    UnitHessian part =
        new UnitHessian(
            Hessian.of(program),
            column -> program.columnLower(column) != program.columnUpper(column),
            new WorkMeter(monitor));
    if (part.bend(HARMLESS_SHARE) == null) {
      return program;
    }
    double[] bend = part.bend(1);
    if (bend != null) {
      throw refusal(program, part, bend);
    }
    double tooLittle = HARMLESS_SHARE;
    double enough = 1;
    while (enough > 2 * tooLittle) {
      double share = Math.sqrt(tooLittle * enough);
      if (part.bend(share) == null) {
        enough = share;
      } else {
        tooLittle = share;
      }
    }
    return stiffened(program, part, MARGIN * enough);
  }

  private static LinearProgram stiffened(LinearProgram program, UnitHessian part, double share) {
    Declared.Quadratic terms = requireNonNull(Declared.Quadratic.of(program));
    ProductList products = new ProductList();
    for (int term = 0; term < terms.size(); term++) {
      products.add(terms.first().get(term), terms.second().get(term), terms.values().get(term));
    }
    double half = program.sense() == Sense.MINIMIZE ? 0.5 : -0.5;
    for (int place = 0; place < part.columns.length; place++) {
      double shift = share * part.slack[place] / (part.units[place] * part.units[place]);
      products.add(part.columns[place], part.columns[place], half * shift);
    }
    return new ProgramCopy(program).withQuadratic(products.sum()).build();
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
