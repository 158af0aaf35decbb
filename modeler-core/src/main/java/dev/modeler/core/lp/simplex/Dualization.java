package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dual of a problem with far more rows than columns, whose basis is therefore much smaller, and
 * the way from a basis of that dual to the complementary one of the problem.
 *
 * <p>The dual maximises over y the sum of min (cⱼ − aⱼ·y)zⱼ over each variable's bounds. Only a
 * column with several entries needs a row there. A variable with one entry, a logical included,
 * adds a kink at cⱼ/aⱼ to a concave piecewise-linear function of its row's y, and each piece of
 * that function is a bounded column (Fourer, 1985). So a fit with one pair of deviations for each
 * observation gets one row for each parameter.
 */
final class Dualization {
  // Below these, the smaller basis does not repay building the dual.
  private static final int ROWS_PER_COLUMN = 15;
  private static final int LEAST_ROWS = 500;
  private static final int NONE = -1;

  private final ComputationalForm form;
  private final LinearProgram.Builder dual;

  /** For each variable with several entries, its row in the dual. */
  private final int[] dualRows;

  /** For each of those that is boxed, the dual column that prices its upper bound. */
  private final int[] upperPrices;

  /** For each row, its variables with one entry in the order of their kinks. */
  private final List<List<Integer>> kinks = new ArrayList<>();

  /** For each row, its first dual column, and the number of kinks left of that piece. */
  private final int[] firstColumns;

  private final int[] firstPieces;

  /** The problem's objective is this less the dual's. */
  private double constant;

  private Dualization(ComputationalForm form) {
    this.form = form;
    dual = LinearProgram.builder(0, form.rows, form.matrix.values.length);
    dualRows = new int[form.variables];
    upperPrices = new int[form.variables];
    firstColumns = new int[form.rows + 1];
    firstPieces = new int[form.rows];
    Arrays.fill(dualRows, NONE);
    Arrays.fill(upperPrices, NONE);
  }

  /** Returns null unless the dual is much the smaller, and its bounds on y do not cross. */
  static @Nullable Dualization of(ComputationalForm form, WorkMeter meter) {
    if (form.rows < LEAST_ROWS) {
      return null;
    }
    int rows = 0;
    for (int column = 0; column < form.structurals; column++) {
      rows += form.matrix.length(column) == 1 ? 0 : 1;
    }
    if ((long) rows * ROWS_PER_COLUMN > form.rows) {
      return null;
    }
    Dualization dualization = new Dualization(form);
    return dualization.build(meter) ? dualization : null;
  }

  /** Returns the dual, as a minimisation. Call it once. */
  ComputationalForm form() {
    return new ComputationalForm(dual.build(), -1, constant);
  }

  /** Returns the basis in which a variable is basic exactly if its price in the dual is not. */
  Basis complement(Basis dualBasis) {
    VariableStatuses variables = new VariableStatuses(form);
    int count = 0;
    for (int variable = 0; variable < form.structurals; variable++) {
      if (dualRows[variable] != NONE) {
        boolean atUpper =
            upperPrices[variable] != NONE
                && dualBasis.column(upperPrices[variable]) == BasisStatus.BASIC;
        variables.moves[variable] = (byte) (atUpper ? -1 : 1);
        if (!atUpper && dualBasis.row(dualRows[variable]) != BasisStatus.BASIC) {
          variables.heading[count++] = variable;
        }
      }
    }
    for (int row = 0; row < form.rows; row++) {
      int basic = complementRow(row, dualBasis, variables.moves);
      if (basic != NONE) {
        variables.heading[count++] = basic;
      }
    }
    variables.adoptHeading();
    return variables.toBasis();
  }

  /** Sets the sides of a row's kinks, and returns the variable at whose kink y rests, if any. */
  private int complementRow(int row, Basis dualBasis, byte[] moves) {
    int passed = firstPieces[row];
    boolean inside = false;
    for (int column = firstColumns[row]; column < firstColumns[row + 1]; column++) {
      BasisStatus status = dualBasis.column(column);
      inside |= status == BasisStatus.BASIC;
      if (status == BasisStatus.BASIC || status == BasisStatus.AT_UPPER) {
        passed = firstPieces[row] + column - firstColumns[row] + (inside ? 0 : 1);
      }
      if (inside) {
        break;
      }
    }
    List<Integer> variables = kinks.get(row);
    for (int index = 0; index < variables.size(); index++) {
      int variable = variables.get(index);
      moves[variable] = (byte) ((index < passed) == (entry(variable) > 0) ? -1 : 1);
    }
    if (inside) {
      return NONE;
    }
    return passed == 0 ? form.structurals + row : variables.get(passed - 1);
  }

  private boolean build(WorkMeter meter) {
    SparseMatrix matrix = form.matrix;
    double[] activities = new double[form.rows];
    for (int row = 0; row < form.rows; row++) {
      kinks.add(new ArrayList<>(2));
    }
    for (int variable = 0; variable < form.variables; variable++) {
      double lower = form.lowers[variable];
      double upper = form.uppers[variable];
      if (lower < upper && matrix.length(variable) == 1) {
        kinks.get(matrix.indices[matrix.starts[variable]]).add(variable);
      } else {
        // Measured from a finite bound, the variable needs no price for that bound.
        double origin = Double.isFinite(lower) ? lower : Double.isFinite(upper) ? upper : 0;
        matrix.addTo(activities, variable, origin);
        constant += form.costs[variable] * origin;
        addRow(variable, lower, upper);
      }
    }
    for (int row = 0; row < form.rows; row++) {
      meter.add(100);
      meter.poll();
      if (!addPieces(row, activities[row])) {
        return false;
      }
    }
    for (int variable = 0; variable < form.structurals; variable++) {
      if (dualRows[variable] != NONE) {
        addEntries(variable);
        meter.add(10L * matrix.length(variable));
        meter.poll();
      }
    }
    return true;
  }

  private void addRow(int variable, double lower, double upper) {
    if (lower < upper) {
      double cost = form.costs[variable];
      dualRows[variable] =
          dual.addRow(
              Double.isFinite(lower) ? Double.NEGATIVE_INFINITY : cost,
              Double.isFinite(upper) && !Double.isFinite(lower) ? Double.POSITIVE_INFINITY : cost);
    }
  }

  private void addEntries(int variable) {
    SparseMatrix matrix = form.matrix;
    for (int entry = matrix.starts[variable]; entry < matrix.starts[variable + 1]; entry++) {
      int row = matrix.indices[entry];
      for (int column = firstColumns[row]; column < firstColumns[row + 1]; column++) {
        dual.addEntry(dualRows[variable], column, matrix.values[entry]);
      }
    }
    double range = form.uppers[variable] - form.lowers[variable];
    if (Double.isFinite(range)) {
      upperPrices[variable] = dual.addColumn(range, 0, Double.POSITIVE_INFINITY);
      dual.addEntry(dualRows[variable], upperPrices[variable], -1);
    }
  }

  /**
   * Left of its kink a variable contributes its least to the row, and right of it its most. A piece
   * exists where all contributions are finite, and their sum is its cost. The first piece carries y
   * itself, and the later ones what they add to it.
   */
  private boolean addPieces(int row, double activity) {
    List<Integer> variables = kinks.get(row);
    variables.sort(Comparator.comparingDouble(this::kink));
    int first = 0;
    int last = variables.size();
    for (int index = 0; index < variables.size(); index++) {
      first = Double.isInfinite(least(variables.get(index))) ? index + 1 : first;
      last = Double.isInfinite(most(variables.get(index))) ? Math.min(last, index) : last;
    }
    if (first > last) {
      return false;
    }
    double cost = activity;
    for (int index = 0; index < variables.size(); index++) {
      int variable = variables.get(index);
      double contribution = index < first ? most(variable) : least(variable);
      cost += contribution;
      constant += kink(variable) * contribution;
    }
    firstPieces[row] = first;
    double left = first == 0 ? Double.NEGATIVE_INFINITY : kink(variables.get(first - 1));
    for (int piece = first; piece <= last; piece++) {
      double right =
          piece == variables.size() ? Double.POSITIVE_INFINITY : kink(variables.get(piece));
      int column =
          piece == first
              ? dual.addColumn(cost, left, right)
              : dual.addColumn(cost, 0, right - left);
      firstColumns[row + 1] = column + 1;
      cost += piece < last ? most(variables.get(piece)) - least(variables.get(piece)) : 0;
      left = right;
    }
    return true;
  }

  private double entry(int variable) {
    return form.matrix.values[form.matrix.starts[variable]];
  }

  private double kink(int variable) {
    return form.costs[variable] / entry(variable) + 0.0;
  }

  private double least(int variable) {
    return entry(variable) * (entry(variable) > 0 ? form.lowers : form.uppers)[variable];
  }

  private double most(int variable) {
    return entry(variable) * (entry(variable) > 0 ? form.uppers : form.lowers)[variable];
  }
}
