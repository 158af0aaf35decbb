package dev.modeler.core.presolve;

import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Declared;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * What presolve leaves of the quadratic part of an objective. The rules remove its columns only by
 * fixing them, which turns their products into costs and a constant.
 */
final class ReducedQuadratic {
  /** The products among the columns that are left, or null if there are none. */
  final Declared.@Nullable Quadratic terms;

  private final Declared.Quadratic whole;
  private final int[] survivors;

  // By original column: its value if it is fixed, else zero; and the gradient at that point.
  private final double[] fixed;
  private final double[] fixedSlopes;

  /** Moves the products with fixed columns into the problem's costs and constant. */
  ReducedQuadratic(LinearProgram original, WorkingProgram problem, int[] survivors) {
    this.survivors = survivors;
    whole = requireNonNull(Declared.Quadratic.of(original));
    fixed = new double[original.columnCount()];
    for (Undo undo : problem.undos()) {
      if (undo instanceof FixedColumn column) {
        fixed[column.column()] = column.value();
      }
    }
    fixedSlopes = new double[fixed.length];
    whole.addGradient(fixed, fixedSlopes);
    problem.addToOffset(whole.at(fixed));
    int[] places = new int[fixed.length];
    for (int place = 0; place < survivors.length; place++) {
      places[survivors[place]] = place;
      problem.cost[survivors[place]] += addedCost(place);
    }
    ProductList left = new ProductList();
    for (int term = 0; term < whole.size(); term++) {
      int first = whole.first().get(term);
      int second = whole.second().get(term);
      if (!problem.columnRemoved[first] && !problem.columnRemoved[second]) {
        left.add(places[first], places[second], whole.values().get(term));
      }
    }
    terms = left.sum();
  }

  /** The cost that a column of the reduced program has from its products with fixed ones. */
  double addedCost(int column) {
    return fixedSlopes[survivors[column]];
  }

  /** The gradient of the whole part, by original column, at a point of the reduced program. */
  double[] slopesAt(double[] reduced) {
    double[] point = fixed.clone();
    for (int column = 0; column < survivors.length; column++) {
      point[survivors[column]] = reduced[column];
    }
    double[] slopes = new double[point.length];
    whole.addGradient(point, slopes);
    return slopes;
  }
}
