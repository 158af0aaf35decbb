package dev.modeler;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The variables of a model with their bounds and costs, in parallel arrays that only grow. */
final class Columns {
  private int count;

  /** Solutions, families and expressions read it from any thread, also while it grows. */
  private volatile Var[] variables = new Var[4];

  private double[] lowers = new double[4];
  private double[] uppers = new double[4];
  private double[] costs = new double[4];
  private final BitSet integers = new BitSet(0);
  private @Nullable BitSet semiContinuous;
  private @Nullable LostBounds lost;
  private @Nullable ImmutableList<Var> list;

  /** Appends free variables: one with its name, or the members of a {@link VarRange}. */
  void append(Model model, int added, Object nameOrRange) {
    int total = Math.addExact(count, added);
    if (total > variables.length) {
      int capacity = Math.max(total, count + (count >> 1) + 8);
      variables = Arrays.copyOf(variables, capacity);
      lowers = Arrays.copyOf(lowers, capacity);
      uppers = Arrays.copyOf(uppers, capacity);
      costs = Arrays.copyOf(costs, capacity);
    }
    Var[] slots = variables;
    for (int column = count; column < total; column++) {
      slots[column] = new Var(model, column, nameOrRange);
      lowers[column] = Double.NEGATIVE_INFINITY;
      uppers[column] = Double.POSITIVE_INFINITY;
    }
    count = total;
    list = null;
  }

  /** Fills these empty columns, which are those of a model, with the like of others. */
  void copyFrom(Columns source, Model model) {
    count = source.count;
    Var[] slots = new Var[count];
    for (int column = 0; column < count; ) {
      Var first = source.variable(column);
      VarRange range = first.range();
      Object nameOrRange = range == null ? first.name() : range.in(model);
      for (int end = column + (range == null ? 1 : range.size()); column < end; column++) {
        slots[column] = new Var(model, column, nameOrRange);
      }
    }
    variables = slots;
    lowers = Arrays.copyOf(source.lowers, count);
    uppers = Arrays.copyOf(source.uppers, count);
    costs = Arrays.copyOf(source.costs, count);
    // BitSet.clone() may trim its source, which other threads are reading.
    integers.or(source.integers);
    lost = source.lostBounds();
    if (source.semiContinuous != null) {
      semiContinuous = new BitSet();
      semiContinuous.or(source.semiContinuous);
    }
  }

  int count() {
    return count;
  }

  Var variable(int column) {
    return variables[column];
  }

  synchronized ImmutableList<Var> list() {
    if (list == null) {
      list = first(count);
    }
    return list;
  }

  ImmutableList<Var> first(int length) {
    return ImmutableList.copyOf(Arrays.copyOf(variables, length));
  }

  /** The names of the columns so far. Later edits leave it valid, since no slot is rewritten. */
  IntFunction<String> names() {
    Var[] snapshot = variables;
    // Not a lambda: the first one in a JVM costs more than a small solve.
    return new IntFunction<>() {
      @Override
      public String apply(int column) {
        return snapshot[column].name();
      }
    };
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
    if (lost != null) {
      lost.setLower(column, false);
    }
  }

  void setUpper(int column, double bound) {
    uppers[column] = bound;
    if (lost != null) {
      lost.setUpper(column, false);
    }
  }

  /** Makes a column 0 or 1, and notes a bound that ruled out either. */
  void makeBinary(int column) {
    if (lowers[column] > 0 || uppers[column] < 1) {
      lost = lost != null ? lost : new LostBounds();
      lost.setLower(column, lost.lower(column) || lowers[column] > 0);
      lost.setUpper(column, lost.upper(column) || uppers[column] < 1);
    }
    lowers[column] = 0;
    uppers[column] = 1;
    markInteger(column);
  }

  /** Returns a copy of them as they are now, or null if there are none. */
  @Nullable LostBounds lostBounds() {
    return lost == null || lost.isEmpty() ? null : lost.copy();
  }

  void restore(@Nullable LostBounds bounds) {
    lost = bounds;
  }

  void setCost(int column, double cost) {
    costs[column] = cost;
  }

  void replaceCosts(double[] newCosts) {
    System.arraycopy(newCosts, 0, costs, 0, count);
  }

  void markInteger(int column) {
    integers.set(column);
  }

  boolean isSemiContinuous(int column) {
    return semiContinuous != null && semiContinuous.get(column);
  }

  void markSemiContinuous(int column) {
    if (semiContinuous == null) {
      semiContinuous = new BitSet();
    }
    semiContinuous.set(column);
  }
}
