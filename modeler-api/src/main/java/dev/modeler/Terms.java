package dev.modeler;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A growing list of (column, coefficient) pairs in primitive arrays. */
final class Terms {
  private int size;
  private int[] columns;
  private double[] coefficients;
  private int largestColumn = -1;

  /** The coefficient of each function besides, in order of appearance; null if there is none. */
  @Nullable Map<Call, Double> calls;

  /** Whether the columns rise, so that none is repeated. */
  private boolean ascending = true;

  /**
   * Whether the arrays are shared with an expression or a copy, and must be copied before an edit.
   */
  private boolean borrowed;

  private Terms(Terms lender) {
    size = lender.size;
    columns = lender.columns;
    coefficients = lender.coefficients;
    largestColumn = lender.largestColumn;
    ascending = lender.ascending;
    borrowed = true;
  }

  Terms(int capacity) {
    columns = new int[capacity];
    coefficients = new double[capacity];
  }

  /** Adds to a function's coefficient, and returns the map, or null if it is now empty. */
  static @Nullable Map<Call, Double> add(
      @Nullable Map<Call, Double> calls, Call call, double coefficient) {
    Map<Call, Double> sums = calls != null ? calls : new LinkedHashMap<>();
    if (sums.merge(call, coefficient, Numbers::sum) == 0) {
      sums.remove(call);
    }
    return sums.isEmpty() ? null : sums;
  }

  Map<Call, Double> calls() {
    return calls != null ? calls : Map.of();
  }

  /** The number of terms and functions. */
  int length() {
    return calls == null ? size : size + calls.size();
  }

  int size() {
    return size;
  }

  int column(int term) {
    return columns[term];
  }

  double coefficient(int term) {
    return coefficients[term];
  }

  /** Returns these terms for a row without a copy, or null if they need adding up or trimming. */
  @Nullable Terms lend() {
    return ascending && size >= columns.length - size ? new Terms(this) : null;
  }

  /**
   * Returns these terms without their functions, in the same arrays until either is edited. Threads
   * that share the same terms at once all write the same value.
   */
  Terms share() {
    borrowed = true;
    return new Terms(this);
  }

  /** Gives the sink weight times each term. */
  void emit(double weight, TermTraversal.Sink sink) {
    for (int term = 0; term < size; term++) {
      sink.addTerm(columns[term], weight * coefficients[term]);
    }
    if (calls != null) {
      calls.forEach((call, coefficient) -> sink.addCall(call, weight * coefficient));
    }
  }

  void append(int column, double coefficient) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, size + (size >> 1) + 4);
      coefficients = Arrays.copyOf(coefficients, columns.length);
    }
    columns[size] = column;
    coefficients[size++] = coefficient;
    ascending &= column > largestColumn;
    largestColumn = Math.max(largestColumn, column);
  }

  /** Replaces a column's coefficient. A column newer than all that are here needs no search. */
  void set(int column, double coefficient) {
    if (borrowed) {
      columns = columns.clone();
      coefficients = coefficients.clone();
      borrowed = false;
    }
    for (int term = column > largestColumn ? -1 : size - 1; term >= 0; term--) {
      if (columns[term] == column) {
        coefficients[term] = coefficient;
        return;
      }
    }
    append(column, coefficient);
  }
}
