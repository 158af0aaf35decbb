package dev.modeler;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/** The variables of a model with their bounds and costs, in parallel arrays that only grow. */
final class Columns {
  private int count;
  private Var[] variables = new Var[4];
  private double[] lowers = new double[4];
  private double[] uppers = new double[4];
  private double[] costs = new double[4];
  private final BitSet integers = new BitSet(0);

  /** Appends free variables. */
  void append(Model model, int added, IntFunction<String> namer) {
    int total = Math.addExact(count, added);
    if (total > variables.length) {
      int capacity = Math.max(total, count + (count >> 1) + 8);
      variables = Arrays.copyOf(variables, capacity);
      lowers = Arrays.copyOf(lowers, capacity);
      uppers = Arrays.copyOf(uppers, capacity);
      costs = Arrays.copyOf(costs, capacity);
    }
    for (int column = count; column < total; column++) {
      variables[column] = new Var(model, column, namer);
      lowers[column] = Double.NEGATIVE_INFINITY;
      uppers[column] = Double.POSITIVE_INFINITY;
    }
    count = total;
  }

  int count() {
    return count;
  }

  Var variable(int column) {
    return variables[column];
  }

  ImmutableList<Var> range(int first, int end) {
    return ImmutableList.copyOf(Arrays.asList(variables).subList(first, end));
  }

  /** The names of the columns so far. Later edits leave it valid, since no slot is rewritten. */
  IntFunction<String> names() {
    Var[] snapshot = variables;
    return column -> snapshot[column].name();
  }

  double lower(int column) {
    return lowers[column];
  }

  double upper(int column) {
    return uppers[column];
  }

  double cost(int column) {
    return costs[column];
  }

  boolean isInteger(int column) {
    return integers.get(column);
  }

  void setLower(int column, double bound) {
    lowers[column] = bound;
  }

  void setUpper(int column, double bound) {
    uppers[column] = bound;
  }

  void setCost(int column, double cost) {
    costs[column] = cost;
  }

  void replaceCosts(Terms terms) {
    Arrays.fill(costs, 0);
    for (int term = 0; term < terms.size(); term++) {
      costs[terms.column(term)] = terms.coefficient(term);
    }
  }

  void markInteger(int column) {
    integers.set(column);
  }
}
