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
 * Cholesky factorisation. One that fails only by the rounding of its entries passes. That is no
 * excuse for whole numbers, or for entries that were computed here from squares: beside a heavy
 * square, it would hide a saddle.
 */
public final class Convexity {
  private static final int MOST_NAMES = 6;

  /** A variable with a smaller share of a direction is not worth naming. */
  private static final double LEAST_SHARE = 1e-3;

  /** What a matrix may lack of the slack for rounding, and still be solved as it is. */
  private static final double HARMLESS_SHARE = 1e-9;

  /** The share of the slack that covers the errors of the test itself. */
  private static final double EXACT_SHARE = 1e-7;

  /** A mended matrix gets a little more than it needs, so that it is not singular. */
  private static final double MARGIN = 1.25;

  private Convexity() {}

  /**
   * {@return whether the quadratic part of an objective bends the right way}
   *
   * @param stated whether the entries are the user's own, which may have been rounded
   * @throws Stopped if the monitor says so, or as failed if the factor does not fit the heap
   */
  public static boolean holds(
      Declared.Quadratic terms, Sense sense, boolean stated, Monitor monitor) {
    int size = 1 + terms.second().stream().max().orElse(0);
    Hessian hessian = Hessian.of(terms, sense, size);
    return new UnitHessian(hessian, column -> true, new WorkMeter(monitor))
            .bend(allowedShare(terms, stated))
        == null;
  }

  /**
   * {@return whether each product of two different columns in a form is one of the source's} Else
   * it has come from multiplying out.
   */
  public static boolean isStated(LinearProgram source, LinearProgram form) {
    Declared.Quadratic own = Declared.Quadratic.of(source);
    Declared.Quadratic terms = Declared.Quadratic.of(form);
    if (own == null || terms == null || own.equals(terms)) {
      return true;
    }
    // Both lists are sorted.
    int place = 0;
    for (int entry = 0; entry < terms.size(); entry++) {
      int first = terms.first().get(entry);
      int second = terms.second().get(entry);
      while (place < own.size()
          && (own.first().get(place) < first
              || (own.first().get(place) == first && own.second().get(place) < second))) {
        place++;
      }
      boolean same =
          place < own.size()
              && own.first().get(place) == first
              && own.second().get(place) == second
              && own.values().get(place) == terms.values().get(entry);
      if (first != second && !same) {
        return false;
      }
    }
    return true;
  }

  private static double allowedShare(Declared.Quadratic terms, boolean stated) {
    boolean whole =
        terms.values().stream()
            .allMatch(value -> value == Math.rint(value) && Math.abs(value) < 0x1p53);
    return stated && !whole ? 1 : EXACT_SHARE;
  }

  /**
   * {@return a program whose objective bends the right way along all columns that are not fixed}
   * That is the program itself, or else one whose squares have gained what rounding took from them.
   *
   * @param stated as for {@link #holds}
   * @throws UnsupportedOperationException naming columns along which rounding is no excuse
   * @throws Stopped as {@link #holds} does
   */
  public static LinearProgram ensure(LinearProgram program, boolean stated, Monitor monitor) {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    if (terms == null) {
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
    double enough = allowedShare(terms, stated);
    double[] bend = part.bend(enough);
    if (bend != null) {
      throw refusal(program, part, bend);
    }
    double tooLittle = HARMLESS_SHARE;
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
                + " weights, or check the signs and sizes of its products. A rounded covariance needs"
                + " more digits, or a little more on its diagonal.")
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
