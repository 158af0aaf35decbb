package dev.modeler.core.linalg.sparse;

import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The symmetric matrix H of the part ½xᵀHx of an objective that is minimised. Read only. */
public final class Hessian {
  /** The entries Hⱼⱼ. */
  public final double[] diagonal;

  /** The other entries, each in both of its columns. */
  public final SparseMatrix couplings;

  /** Takes over the arrays. */
  public Hessian(double[] diagonal, SparseMatrix couplings) {
    this.diagonal = diagonal;
    this.couplings = couplings;
  }

  /** Returns the matrix of a program, negated for a maximisation. It is zero for a linear one. */
  public static Hessian of(LinearProgram program) {
    return of(Declared.Quadratic.of(program), program.sense(), program.columnCount());
  }

  /** The same for the quadratic part of an objective over a number of columns. */
  public static Hessian of(Declared.@Nullable Quadratic terms, Sense sense, int size) {
    double sign = sense == Sense.MINIMIZE ? 1 : -1;
    double[] diagonal = new double[size];
    int[] starts = new int[size + 1];
    for (int term = 0; terms != null && term < terms.size(); term++) {
      if (terms.first().get(term) != terms.second().get(term)) {
        starts[terms.first().get(term)]++;
        starts[terms.second().get(term)]++;
      }
    }
    for (int column = 0; column < size; column++) {
      starts[column + 1] += starts[column];
    }
    int[] indices = new int[starts[size]];
    double[] values = new double[indices.length];
    for (int term = terms == null ? -1 : terms.size() - 1; terms != null && term >= 0; term--) {
      int first = terms.first().get(term);
      int second = terms.second().get(term);
      double value = sign * terms.values().get(term);
      if (first == second) {
        diagonal[first] = 2 * value;
      } else {
        indices[--starts[first]] = second;
        values[starts[first]] = value;
        indices[--starts[second]] = first;
        values[starts[second]] = value;
      }
    }
    return new Hessian(diagonal, new SparseMatrix(size, starts, indices, values));
  }

  /** Returns the number of columns. */
  public int size() {
    return diagonal.length;
  }

  /** Returns whether a column has any entry. */
  public boolean involves(int column) {
    return diagonal[column] != 0 || couplings.length(column) > 0;
  }

  /** Returns one entry of Hx. The vector may be longer than the matrix. */
  public double slope(int column, double[] point) {
    return diagonal[column] * point[column] + couplings.dot(column, point);
  }

  /** Returns the total magnitude of the terms of {@link #slope}. */
  public double slopeTerms(int column, double[] point) {
    double sum = Math.abs(diagonal[column] * point[column]);
    for (int entry = couplings.starts[column]; entry < couplings.starts[column + 1]; entry++) {
      sum += Math.abs(couplings.values[entry] * point[couplings.indices[entry]]);
    }
    return sum;
  }

  /**
   * Returns the matrix among some columns, numbered by their places in the list, with each row and
   * column multiplied by the factor at its place.
   */
  public Hessian among(int[] columns, double[] factors) {
    int[] places = new int[size()];
    Arrays.fill(places, -1);
    int entries = 0;
    for (int place = 0; place < columns.length; place++) {
      places[columns[place]] = place;
      entries += couplings.length(columns[place]);
    }
    double[] own = new double[columns.length];
    int[] starts = new int[columns.length + 1];
    int[] indices = new int[entries];
    double[] values = new double[entries];
    int next = 0;
    for (int place = 0; place < columns.length; place++) {
      int column = columns[place];
      own[place] = diagonal[column] * factors[place] * factors[place];
      for (int entry = couplings.starts[column]; entry < couplings.starts[column + 1]; entry++) {
        int other = places[couplings.indices[entry]];
        if (other >= 0) {
          indices[next] = other;
          values[next++] = couplings.values[entry] * factors[place] * factors[other];
        }
      }
      starts[place + 1] = next;
    }
    return new Hessian(own, new SparseMatrix(columns.length, starts, indices, values));
  }
}
