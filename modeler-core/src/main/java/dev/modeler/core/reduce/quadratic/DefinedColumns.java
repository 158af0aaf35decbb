package dev.modeler.core.reduce.quadratic;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a quadratic objective that stand for a sum: each is free, continuous, and has one
 * entry, in an equation. Putting the sum in its place changes the objective at no feasible point.
 */
final class DefinedColumns {
  /** The most products that multiplying out may take. */
  private static final long MOST_PRODUCTS = 5_000_000;

  /** A sum this small beside its terms is a zero with a rounding error. */
  private static final double CANCELLED = 1e-14;

  private final LinearProgram program;

  /** By column, the sum that it equals. Both bounds of the row are the constant. */
  private final Map<Integer, SparseRow> sums = new HashMap<>();

  DefinedColumns(LinearProgram program, Hessian hessian) {
    this.program = program;
    SparseMatrix byRows = null;
    BitSet used = new BitSet();
    for (int column = 0; column < program.columnCount(); column++) {
      int entry = program.columnStart(column);
      if (hessian.involves(column)
          && program.columnEnd(column) == entry + 1
          && !program.isInteger(column)
          && program.columnLower(column) == Double.NEGATIVE_INFINITY
          && program.columnUpper(column) == Double.POSITIVE_INFINITY) {
        int row = program.entryRow(entry);
        if (program.rowLower(row) == program.rowUpper(row) && !used.get(row)) {
          used.set(row);
          byRows = byRows != null ? byRows : SparseMatrix.of(program).transpose();
          // A column that stands for a sum comes after those in the sum.
          if (byRows.indices[byRows.starts[row + 1] - 1] == column) {
            sums.put(column, solvedForLast(byRows, row));
          } else {
            used.clear(row);
          }
        }
      }
    }
  }

  /** Returns the columns of the sum that a column stands for, or else the column itself. */
  int[] partsOf(int column) {
    return sumOf(column).columns;
  }

  /** Whether the sums outnumber their columns, so that their squares are fewer multiplied out. */
  boolean outnumberTheirParts() {
    BitSet parts = new BitSet();
    sums.values().forEach(sum -> Arrays.stream(sum.columns).forEach(parts::set));
    return sums.size() > parts.cardinality();
  }

  /**
   * Returns the program with its objective multiplied out, or null if that is too large or idle.
   */
  @Nullable LinearProgram multipliedOut(WorkMeter meter) {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    if (terms == null || sums.isEmpty()) {
      return null;
    }
    // With x = Px′ + p, each column of PᵀQP is gathered on its own, so memory follows the result.
    int size = program.columnCount();
    SparseMatrix parts = substitution();
    SparseMatrix users = parts.transpose();
    double[] constants = new double[size];
    sums.forEach((column, sum) -> constants[column] = sum.lower);
    Hessian hessian = Hessian.of(program);
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    ProgramCopy copy = new ProgramCopy(program).plusConstant(terms.at(constants));
    ProductList products = new ProductList();
    double[] gathered = new double[size];
    double[] sizes = new double[size];
    IntList touched = new IntList();
    long count = 0;
    for (int column = 0; column < size; column++) {
      for (int use = users.starts[column]; use < users.starts[column + 1]; use++) {
        int user = users.indices[use];
        double weight = sign * users.values[use];
        copy.costs[column] += weight * hessian.slope(user, constants);
        SparseMatrix couplings = hessian.couplings;
        for (int entry = couplings.starts[user]; entry <= couplings.starts[user + 1]; entry++) {
          boolean isDiagonal = entry == couplings.starts[user + 1];
          int other = isDiagonal ? user : couplings.indices[entry];
          double value = weight * (isDiagonal ? hessian.diagonal[user] : couplings.values[entry]);
          for (int part = parts.starts[other];
              value != 0 && part < parts.starts[other + 1] && parts.indices[part] <= column;
              part++) {
            int row = parts.indices[part];
            if (sizes[row] == 0) {
              touched.add(row);
            }
            gathered[row] += value * parts.values[part];
            sizes[row] += Math.abs(value * parts.values[part]) + Double.MIN_NORMAL;
          }
          meter.spend(parts.length(other));
        }
      }
      count += touched.size();
      if (count > MOST_PRODUCTS) {
        return null;
      }
      while (touched.size() > 0) {
        int row = touched.removeLast();
        if (Math.abs(gathered[row]) > CANCELLED * sizes[row]) {
          products.add(row, column, row == column ? gathered[row] / 2 : gathered[row]);
        }
        gathered[row] = 0;
        sizes[row] = 0;
      }
    }
    return copy.withQuadratic(products.sum()).build();
  }

  /** The matrix whose column j holds the sum that column j equals. */
  private SparseMatrix substitution() {
    int size = program.columnCount();
    int[] starts = new int[size + 1];
    for (int column = 0; column < size; column++) {
      starts[column + 1] = starts[column] + partsOf(column).length;
    }
    SparseMatrix parts =
        new SparseMatrix(size, starts, new int[starts[size]], new double[starts[size]]);
    for (int column = 0; column < size; column++) {
      SparseRow sum = sumOf(column);
      System.arraycopy(sum.columns, 0, parts.indices, starts[column], sum.columns.length);
      System.arraycopy(sum.values, 0, parts.values, starts[column], sum.columns.length);
    }
    return parts;
  }

  private SparseRow sumOf(int column) {
    SparseRow sum = sums.get(column);
    return sum != null ? sum : new SparseRow(new int[] {column}, new double[] {1}, 0, 0);
  }

  private SparseRow solvedForLast(SparseMatrix byRows, int row) {
    int last = byRows.starts[row + 1] - 1;
    double pivot = byRows.values[last];
    double[] values = Arrays.copyOfRange(byRows.values, byRows.starts[row], last);
    Arrays.setAll(values, entry -> -values[entry] / pivot);
    double constant = program.rowLower(row) / pivot;
    return new SparseRow(
        Arrays.copyOfRange(byRows.indices, byRows.starts[row], last), values, constant, constant);
  }
}
