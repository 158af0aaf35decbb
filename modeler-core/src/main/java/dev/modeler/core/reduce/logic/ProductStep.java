package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator.Products;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * f = Σ w·a·e, where each a has only binary columns. Each binary b of an a gets a column z = b·e.
 * With L ≤ e ≤ U, the rows z ≤ U·b and z ≤ e − L·(1 − b) hold it from above, and their mirror
 * images from below (Glover, 1975). Only a side on which z is pressed needs its rows.
 */
final class ProductStep implements FunctionStep {
  private final Declared.Function function;
  private final Products products;
  private final ConvexityAnalysis convexity;

  ProductStep(Declared.Function function, Products products, ConvexityAnalysis convexity) {
    this.function = function;
    this.products = products;
    this.convexity = convexity;
  }

  @Override
  public int column() {
    return function.column();
  }

  @Override
  public List<Linear> pieces() {
    List<Linear> pieces = new ArrayList<>();
    for (int product = 0; product < products.size(); product++) {
      if (mostMultiple(product, 1) > 0) {
        pieces.add(factor(product));
      }
      if (mostMultiple(product, -1) > 0) {
        pieces.add(factor(product).times(-1));
      }
    }
    return pieces;
  }

  @Override
  public double most(double sign, ToDoubleFunction<Linear> upper) {
    double sum = 0;
    for (int product = 0; product < products.size(); product++) {
      Linear factor = factor(product);
      sum +=
          Math.max(
              mostOf(sign * mostMultiple(product, 1), factor, upper),
              mostOf(-sign * mostMultiple(product, -1), factor, upper));
    }
    return sum;
  }

  @Override
  public void relax(ProgramDraft draft) {
    if (isConvex()) {
      pin(draft, new double[0]);
    }
  }

  /** Whether each a is a constant, because its terms have cancelled or have the weight zero. */
  @Override
  public boolean isConvex() {
    return IntStream.range(0, products.size()).allMatch(product -> binaries(product).size() == 0);
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    draft.serveColumn(column());
    if (products.size() == 1 && products.weights().get(0) == 1 && binaries(0).isLiteral()) {
      hold(draft, bounds, column(), 1, binaries(0), 0, factor(0));
      return;
    }
    LinearTotal total = new LinearTotal();
    for (int product = 0; product < products.size(); product++) {
      Linear binaries = binaries(product).times(products.weights().get(product));
      Linear factor = factor(product);
      if (binaries.size() > 1 && factor.size() > 2) {
        // One copy of a long factor serves all the binaries.
        factor = Linear.of(draft.addColumn(-INFINITY, INFINITY, factor::at));
        draft.addRow(0, factor(product).minus(factor), 0);
      }
      total.add(binaries.constant(), factor);
      for (int term = 0; term < binaries.size(); term++) {
        double weight = binaries.coefficient(term);
        Linear on = Linear.of(binaries.column(term));
        total.add(
            weight, on.equals(factor) ? on : helper(draft, bounds, weight, on, product, factor));
      }
    }
    total.equate(draft, column());
  }

  @Override
  public void pin(ProgramDraft draft, double[] point) {
    draft.serveColumn(column());
    LinearTotal total = new LinearTotal();
    for (int product = 0; product < products.size(); product++) {
      total.add(products.weights().get(product) * binaries(product).at(point), factor(product));
    }
    total.equate(draft, column());
  }

  private Linear helper(
      ProgramDraft draft,
      ExpressionBounds bounds,
      double weight,
      Linear on,
      int product,
      Linear factor) {
    int column = draft.addColumn(-INFINITY, INFINITY, point -> on.at(point) * factor.at(point));
    hold(draft, bounds, column, weight, on, product, factor);
    return Linear.of(column);
  }

  /**
   * Adds the rows for column = on · factor.
   *
   * @param weight of that column in f
   * @param factor that of the product, or a column that equals it
   */
  private void hold(
      ProgramDraft draft,
      ExpressionBounds bounds,
      int column,
      double weight,
      Linear on,
      int product,
      Linear factor) {
    for (int side = -1; side <= 1; side += 2) {
      if (side * weight > 0 ? convexity.isUp(column()) : convexity.isDown(column())) {
        Linear value = Linear.of(column).times(side);
        addUnless(draft, on, value, bounds.bigM(factor(product).times(side), function));
        addUnless(
            draft,
            ProgramDraft.not(on),
            value.plus(-side, factor),
            bounds.bigM(factor(product).times(-side), function));
      }
    }
  }

  /** While the row is off, its left side is ± the factor, so even a negative bound holds. */
  private static void addUnless(ProgramDraft draft, Linear off, Linear expression, double most) {
    if (most < 0) {
      draft.addAtMostZero(expression.plus(-most, off));
    } else {
      draft.addUnless(off, expression, most);
    }
  }

  private Linear binaries(int product) {
    return function.arguments().get(products.first().get(product));
  }

  private Linear factor(int product) {
    return function.arguments().get(products.second().get(product));
  }

  /** The greatest value of sign · w · a. */
  private double mostMultiple(int product, double sign) {
    Linear binaries = binaries(product);
    double weight = sign * products.weights().get(product);
    double most = weight * binaries.constant();
    for (int term = 0; term < binaries.size(); term++) {
      most += Math.max(0, weight * binaries.coefficient(term));
    }
    return most;
  }

  private static double mostOf(double multiple, Linear factor, ToDoubleFunction<Linear> upper) {
    return multiple == 0
        ? 0
        : Math.abs(multiple) * upper.applyAsDouble(factor.times(Math.signum(multiple)));
  }

  /** A sum of many expressions. */
  private static final class LinearTotal {
    private final SortedMap<Integer, Double> terms = new TreeMap<>();
    private double constant;

    void add(double weight, Linear expression) {
      constant += weight * expression.constant();
      for (int term = 0; term < expression.size(); term++) {
        terms.merge(expression.column(term), weight * expression.coefficient(term), Double::sum);
      }
    }

    void equate(ProgramDraft draft, int column) {
      terms.values().removeIf(coefficient -> coefficient == 0);
      draft.addRow(0, Linear.of(terms, constant).minus(Linear.of(column)), 0);
    }
  }
}
