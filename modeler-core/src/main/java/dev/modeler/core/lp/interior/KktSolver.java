package dev.modeler.core.lp.interior;

import static dev.modeler.core.lp.interior.KktPattern.NONE;

import dev.modeler.core.linalg.cholesky.SupernodalLdl;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All the linear algebra of the interior-point method. With M = [A I] and a positive diagonal G, it
 * solves −G z + Mᵀy = f and M z = g. A fixed variable has z = 0 and no equation.
 *
 * <p>An eliminated variable is z = (aᵀy − f)/G, which adds a aᵀ/G to the block of the rows. That
 * block also gets a small δ on its diagonal, so the second equation is M z + δy = g and the matrix
 * is quasi-definite even if rows are dependent. A quadratic objective adds its Hessian to G, and
 * variables that it couples are not eliminated.
 */
final class KktSolver implements SupernodalLdl.LowerTriangle {
  private static final int MOST_REFINEMENTS = 4;

  /**
   * A row that is eliminated before its variables adds a aᵀ/δ to their block, whose rounding would
   * drown a Hessian there. So the rows of coupled variables get this multiple of δ.
   */
  private static final double COUPLED_SHARE = 1e4;

  private final ComputationalForm form;
  private final KktPattern pattern;
  private final WorkMeter meter;
  private final SupernodalLdl factor;

  /** M with each row renumbered as its column of the factor, in rising order within a column. */
  private final SparseMatrix matrix;

  private final SparseMatrix byRows;

  /** For each entry by rows, the same entry by columns. */
  private final int[] twins;

  /** For each variable its column of the factor, or none; and the reverse. */
  private final int[] columnOfVariable;

  private final int[] variableOfColumn;

  /** The Hessian off its diagonal, by columns of the factor; null for a linear objective. */
  private final @Nullable SparseMatrix couplings;

  /** 1/G, and zero for a fixed variable. */
  private final double[] inverses;

  private double delta;

  /** By columns of the factor, the multiple of δ that a row gets. */
  private final double[] deltaShares;

  // By columns of the factor.
  private final double[] right;
  private final double[] solution;
  private final double[] residual;

  /** By variables: z as of the refinement before. */
  private final double[] earlier;

  private final double[] correction;

  KktSolver(KktPattern pattern, int threads, WorkMeter meter) {
    this.pattern = pattern;
    this.meter = meter;
    form = pattern.form;
    int size = pattern.tree.graph().size();
    int[] renumbered = form.matrix.indices.clone();
    Arrays.setAll(renumbered, entry -> pattern.tree.columnOf(form.matrix.indices[entry]));
    byRows = new SparseMatrix(size, form.matrix.starts, renumbered, form.matrix.values).transpose();
    meter.pollAfter(10L * renumbered.length);
    matrix = byRows.transpose();
    twins = renumbered;
    int[] next = matrix.starts.clone();
    for (int entry = 0; entry < twins.length; entry++) {
      twins[entry] = next[byRows.indices[entry]]++;
    }
    meter.spend(20 * form.variables);
    columnOfVariable = new int[form.variables];
    variableOfColumn = new int[size];
    Arrays.fill(columnOfVariable, NONE);
    Arrays.fill(variableOfColumn, NONE);
    for (int variable = 0; variable < form.variables; variable++) {
      if (pattern.vertices[variable] != NONE) {
        columnOfVariable[variable] = pattern.tree.columnOf(pattern.vertices[variable]);
        variableOfColumn[columnOfVariable[variable]] = variable;
      }
    }
    couplings = form.hessian == null ? null : renumbered(form.hessian.couplings);
    deltaShares = new double[size];
    Arrays.fill(deltaShares, 1);
    for (int column = 0; form.hessian != null && column < form.structurals; column++) {
      if (form.isCoupled(column)) {
        for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
          deltaShares[matrix.indices[entry]] = COUPLED_SHARE;
        }
      }
    }
    inverses = new double[form.variables];
    earlier = new double[form.variables];
    right = new double[size];
    solution = new double[size];
    residual = new double[size];
    correction = new double[size];
    factor = new SupernodalLdl(pattern.tree, threads, meter);
  }

  private SparseMatrix renumbered(SparseMatrix given) {
    int[] starts = new int[variableOfColumn.length + 1];
    int[] indices = new int[given.indices.length];
    double[] values = new double[indices.length];
    int next = 0;
    for (int column = 0; column < variableOfColumn.length; column++) {
      int own = variableOfColumn[column];
      if (own != NONE) {
        for (int entry = given.starts[own]; entry < given.starts[own + 1]; entry++) {
          indices[next] = columnOfVariable[given.indices[entry]];
          values[next] = given.values[entry];
          next += indices[next] == NONE ? 0 : 1;
        }
      }
      starts[column + 1] = next;
    }
    return new SparseMatrix(variableOfColumn.length, starts, indices, values);
  }

  /** Factorises for a diagonal G and a regularisation δ of the rows. */
  void factorize(double[] diagonal, double newDelta) {
    delta = newDelta;
    for (int variable = 0; variable < form.variables; variable++) {
      inverses[variable] = form.isFixed(variable) ? 0 : 1 / diagonal[variable];
    }
    for (int column = 0; form.hessian != null && column < form.structurals; column++) {
      double sum = diagonal[column] + Math.max(0, form.hessian.diagonal[column]);
      inverses[column] = form.isFixed(column) ? 0 : 1 / sum;
    }
    meter.add(pattern.assemblyWork);
    factor.factorize(this);
  }

  @Override
  public boolean isPositive(int column) {
    return variableOfColumn[column] == NONE;
  }

  @Override
  public void addColumn(int column, double[] cells, int offset, int[] places) {
    int own = variableOfColumn[column];
    cells[offset + places[column]] +=
        own == NONE ? delta * deltaShares[column] : -1 / inverses[own];
    if (own != NONE) {
      for (int entry = matrix.starts[own + 1] - 1;
          entry >= matrix.starts[own] && matrix.indices[entry] > column;
          entry--) {
        cells[offset + places[matrix.indices[entry]]] += matrix.values[entry];
      }
    }
    if (couplings != null) {
      for (int entry = couplings.starts[column]; entry < couplings.starts[column + 1]; entry++) {
        if (couplings.indices[entry] > column) {
          cells[offset + places[couplings.indices[entry]]] -= couplings.values[entry];
        }
      }
    }
    for (int entry = byRows.starts[column]; entry < byRows.starts[column + 1]; entry++) {
      int variable = byRows.indices[entry];
      if (columnOfVariable[variable] > column) {
        cells[offset + places[columnOfVariable[variable]]] += byRows.values[entry];
      } else if (columnOfVariable[variable] == NONE && inverses[variable] != 0) {
        double multiple = inverses[variable] * byRows.values[entry];
        for (int below = twins[entry], end = matrix.starts[variable + 1]; below < end; below++) {
          cells[offset + places[matrix.indices[below]]] += multiple * matrix.values[below];
        }
      }
    }
  }

  /**
   * Solves, and refines while the errors in f and g exceed what is allowed and are falling. The
   * arrays g and y may be the same.
   *
   * @return the larger of the errors, as a multiple of what is allowed
   */
  double solve(double[] f, double[] g, double fAllowed, double gAllowed, double[] z, double[] y) {
    for (int row = 0; row < form.rows; row++) {
      right[pattern.tree.columnOf(row)] = g[row];
    }
    System.arraycopy(right, 0, correction, 0, right.length);
    for (int variable = 0; variable < form.variables; variable++) {
      int column = columnOfVariable[variable];
      z[variable] = column == NONE ? -inverses[variable] * f[variable] : 0;
      if (column != NONE) {
        right[column] = f[variable];
        correction[column] = f[variable];
      } else if (z[variable] != 0) {
        matrix.addTo(correction, variable, -z[variable]);
      }
    }
    Arrays.fill(solution, 0);
    double error = correct(z, fAllowed, gAllowed);
    for (int step = 0; step < MOST_REFINEMENTS && error > 1; step++) {
      System.arraycopy(z, 0, earlier, 0, z.length);
      System.arraycopy(residual, 0, correction, 0, residual.length);
      double before = error;
      error = correct(z, fAllowed, gAllowed);
      if (!(error < before)) {
        System.arraycopy(earlier, 0, z, 0, z.length);
        Vectors.addTo(solution, -1, correction);
        error = before;
      }
      if (error > 0.5 * before) {
        break;
      }
    }
    for (int row = 0; row < form.rows; row++) {
      y[row] = solution[pattern.tree.columnOf(row)];
    }
    return error;
  }

  /** Solves for the correction, adds it, and returns the size of the new residual. */
  private double correct(double[] z, double fAllowed, double gAllowed) {
    factor.solve(correction);
    Vectors.addTo(solution, 1, correction);
    for (int column = 0; column < right.length; column++) {
      residual[column] =
          right[column] - (isPositive(column) ? delta * deltaShares[column] * solution[column] : 0);
    }
    for (int variable = 0; variable < form.variables; variable++) {
      int column = columnOfVariable[variable];
      if (column != NONE) {
        z[variable] = solution[column];
        residual[column] += z[variable] / inverses[variable] - matrix.dot(variable, solution);
        residual[column] += couplings == null ? 0 : couplings.dot(column, solution);
      } else if (inverses[variable] != 0) {
        z[variable] += inverses[variable] * matrix.dot(variable, correction);
      }
      matrix.addTo(residual, variable, -z[variable]);
    }
    meter.add(pattern.directionWork() - pattern.tree.solveWork());
    double error = 0;
    for (int column = 0; column < residual.length; column++) {
      double share = Math.abs(residual[column]) / (isPositive(column) ? gAllowed : fAllowed);
      error = share <= error ? error : Math.max(share, error);
    }
    return error;
  }
}
