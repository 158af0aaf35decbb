package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.reduce.quadratic.Convexity;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator.Products;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Restates a quadratic objective so that it is convex in the program's columns, if it is in the
 * user's variables.
 *
 * <p>The column of a factor hides how that is related to the others: (a + b)² + (a − b)² − a² is
 * convex, and so is e·(e + 1), but h² + g² − a² and h·g are not. So factors are multiplied out, as
 * few as will do. Products with binaries, which are linear in disguise, move into one more
 * function.
 */
final class ConvexForm {
  /** A factor of more terms is multiplied out only as a last resort. */
  private static final int SHORT = 32;

  /** More products than these take minutes to test and to solve. */
  private static final int MOST_PRODUCTS = 5_000_000;

  /** Two sums are parallel if their ratios differ by no more than this share. */
  private static final double ROUNDING = 1e-15;

  private final LinearProgram source;
  private final Declared.Quadratic stated;
  private final Map<Integer, Linear> factors;
  private final Monitor monitor;

  private ConvexForm(LinearProgram source, Declared.Quadratic stated, Monitor monitor) {
    this.source = source;
    this.stated = stated;
    this.monitor = monitor;
    factors = Expansion.factorsOf(source);
  }

  /**
   * Returns a program with the source's lines, perhaps one more function, and the same objective at
   * every true point. One that is still not convex is left for the solver to refuse.
   *
   * @param prefersLinear whether to rewrite even convex products, if all of them have a binary
   * @throws UnsupportedOperationException if telling would take too many products
   */
  static LinearProgram of(LinearProgram source, boolean prefersLinear, Monitor monitor) {
    Declared.Quadratic stated = Declared.Quadratic.of(source);
    if (stated == null) {
      return source;
    }
    ConvexForm search = new ConvexForm(source, stated, monitor);
    LinearProgram linear = prefersLinear && source.hasIntegers() ? search.linear() : null;
    return linear != null ? linear : search.find();
  }

  /** Returns a form without a quadratic part, if every product has a binary; or null. */
  private @Nullable LinearProgram linear() {
    LinearProgram form = Expansion.of(source, simpleReplacements(), MOST_PRODUCTS, monitor);
    LinearProgram rewritten = form == null ? source : withoutBinaries(form);
    return Declared.Quadratic.of(rewritten) == null ? rewritten : null;
  }

  private LinearProgram find() {
    if (factors.isEmpty()) {
      return lastResort(source);
    }
    LinearProgram found = convex(source);
    if (found == null) {
      Map<Integer, Linear> simple = simpleReplacements();
      boolean isNew = !simple.isEmpty() && !simple.equals(factors);
      LinearProgram form = isNew ? Expansion.of(source, simple, MOST_PRODUCTS, monitor) : null;
      found = form == null ? null : convex(form);
    }
    if (found != null) {
      return found;
    }
    LinearProgram expanded = Expansion.of(source, factors, MOST_PRODUCTS, monitor);
    if (expanded == null) {
      throw tooLarge();
    }
    return lastResort(expanded);
  }

  /** A form without binaries needs no test here, since the solver's own follows. */
  private LinearProgram lastResort(LinearProgram form) {
    LinearProgram rewritten = withoutBinaries(form);
    return rewritten.equals(form) || !isConvex(form) ? rewritten : form;
  }

  /** Returns a form as it is or without its binaries, whichever is convex; or null. */
  private @Nullable LinearProgram convex(LinearProgram form) {
    if (isConvex(form)) {
      return form;
    }
    LinearProgram rewritten = withoutBinaries(form);
    return !rewritten.equals(form) && isConvex(rewritten) ? rewritten : null;
  }

  private boolean isConvex(LinearProgram form) {
    Declared.Quadratic terms = Declared.Quadratic.of(form);
    return terms == null
        || Convexity.holds(terms, form.sense(), Convexity.isStated(source, form), monitor);
  }

  /** The short factors in full, and each long one by a parallel one that it is multiplied with. */
  private Map<Integer, Linear> simpleReplacements() {
    Map<Integer, Linear> replacements =
        new HashMap<>(Maps.filterValues(factors, sum -> sum.size() <= SHORT));
    for (int entry = 0; entry < stated.size(); entry++) {
      int first = stated.first().get(entry);
      int second = stated.second().get(entry);
      Linear kept = factors.get(first);
      Linear other = factors.get(second);
      if (first != second
          && kept != null
          && other != null
          && !replacements.containsKey(second)
          && areParallel(kept, other)) {
        double ratio = other.coefficient(0) / kept.coefficient(0);
        Linear base = replacements.getOrDefault(first, Linear.of(first));
        replacements.put(second, base.plus(-kept.constant()).times(ratio).plus(other.constant()));
      }
    }
    return replacements;
  }

  private static boolean areParallel(Linear one, Linear other) {
    boolean parallel = one.size() == other.size();
    for (int term = 0; parallel && term < one.size(); term++) {
      double ratio = other.coefficient(0) / one.coefficient(0);
      parallel =
          one.column(term) == other.column(term)
              && Math.abs(ratio * one.coefficient(term) / other.coefficient(term) - 1) <= ROUNDING;
    }
    return parallel;
  }

  /** Returns the form itself if it has no product with a binary. */
  private LinearProgram withoutBinaries(LinearProgram form) {
    Declared.Quadratic terms = Declared.Quadratic.of(form);
    if (terms == null || !form.hasIntegers()) {
      return form;
    }
    ProductList kept = new ProductList();
    Map<Linear, Integer> arguments = new LinkedHashMap<>();
    ImmutableIntArray.Builder firsts = ImmutableIntArray.builder();
    ImmutableIntArray.Builder seconds = ImmutableIntArray.builder();
    ImmutableDoubleArray.Builder weights = ImmutableDoubleArray.builder();
    for (int entry = 0; entry < terms.size(); entry++) {
      int first = terms.first().get(entry);
      int second = terms.second().get(entry);
      Linear binaries = binariesOf(first);
      int other = binaries != null ? second : first;
      binaries = binaries != null ? binaries : binariesOf(second);
      if (binaries == null) {
        kept.add(first, second, terms.values().get(entry));
      } else {
        firsts.add(arguments.computeIfAbsent(binaries, unused -> arguments.size()));
        seconds.add(arguments.computeIfAbsent(Linear.of(other), unused -> arguments.size()));
        weights.add(terms.values().get(entry));
      }
    }
    if (arguments.isEmpty()) {
      return form;
    }
    int column = form.columnCount();
    LinearProgram.Builder builder =
        new ProgramCopy(form)
            .withQuadratic(null)
            .extend()
            .names(at -> at < column ? form.columnName(at) : "products", form::rowName);
    Products products = new Products(firsts.build(), seconds.build(), weights.build(), true);
    builder.declare(
        new Declared.Function(
            builder.addColumn(1, -INFINITY, INFINITY),
            products,
            ImmutableList.copyOf(arguments.keySet())));
    Declared.Quadratic rest = kept.sum();
    if (rest != null) {
      builder.declare(rest);
    }
    return builder.build();
  }

  /**
   * Returns a column in terms of binaries, or null. A short sum of them does not count: multiplied
   * out, it gives tighter rows.
   */
  private @Nullable Linear binariesOf(int column) {
    IntPredicate isBinary =
        at -> source.isInteger(at) && source.columnLower(at) >= 0 && source.columnUpper(at) <= 1;
    Linear sum = factors.get(column);
    if (sum == null) {
      return isBinary.test(column) ? Linear.of(column) : null;
    }
    return sum.size() > SHORT && IntStream.range(0, sum.size()).map(sum::column).allMatch(isBinary)
        ? sum
        : null;
  }

  /** Names a term that is not a square with the right sign. */
  private UnsupportedOperationException tooLarge() {
    boolean minimizes = source.sense() == Sense.MINIMIZE;
    int entry =
        IntStream.range(0, stated.size())
            .filter(
                at ->
                    stated.first().get(at) != stated.second().get(at)
                        || (stated.values().get(at) < 0) == minimizes)
            .max()
            .orElseThrow();
    String first = source.columnName(stated.first().get(entry));
    String second = source.columnName(stated.second().get(entry));
    return new UnsupportedOperationException(
        ("The objective is %s as it is written: the %s bends the wrong way. To see whether other terms"
                + " make up for that would take more than %s products. Write it as a sum of squares"
                + " with %s weights.")
            .formatted(
                minimizes ? "minimised but not convex" : "maximised but not concave",
                first.equals(second)
                    ? "square of '" + first + "'"
                    : "product of '" + first + "' and '" + second + "'",
                MOST_PRODUCTS,
                minimizes ? "positive" : "negative"));
  }
}
