package dev.modeler;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up the repeated terms of expressions, keeping the order in which columns first appear. */
final class Accumulator implements TermTraversal.Sink {
  /** For each column, one more than its place among the terms; zero if it has none. */
  private int[] places = new int[8];

  private int[] columns = new int[8];
  private double[] coefficients = new double[8];
  private int size;
  private @Nullable Map<Call, Double> calls;
  private double constant;
  private long steps;

  /** Adds weight · expression and returns its constant, which is not accumulated. */
  double add(Expr expression, double weight) {
    constant = 0;
    steps = TermTraversal.emit(expression, weight, this, TermTraversal.ALL_SUMMARIES);
    return constant;
  }

  /** The cost of the last {@link #add}. */
  long steps() {
    return steps;
  }

  /** The number of distinct columns and functions so far. */
  int size() {
    return calls == null ? size : size + calls.size();
  }

  /** Returns the non-zero terms so far, and starts afresh. */
  Terms drain() {
    Terms terms = new Terms(size);
    for (int place = 0; place < size; place++) {
      places[columns[place]] = 0;
      if (coefficients[place] != 0) {
        terms.append(columns[place], coefficients[place]);
      }
    }
    terms.calls = calls;
    calls = null;
    size = 0;
    return terms;
  }

  @Override
  public void addTerm(int column, double coefficient) {
    if (column >= places.length) {
      places = Arrays.copyOf(places, Math.max(column + 1, 2 * places.length));
    }
    int place = places[column] - 1;
    if (place >= 0) {
      coefficients[place] = Numbers.sum(coefficients[place], coefficient);
      return;
    }
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      coefficients = Arrays.copyOf(coefficients, 2 * size);
    }
    columns[size] = column;
    coefficients[size++] = coefficient;
    places[column] = size;
  }

  @Override
  public void addConstant(double addend) {
    constant = Numbers.sum(constant, addend);
  }

  @Override
  public void addCall(Call call, double coefficient) {
    calls = Terms.add(calls, call, coefficient);
  }
}
