package dev.modeler;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The variables of a family: consecutive columns of a model. */
final class VarRange extends AbstractList<Var> implements RandomAccess {
  final Model model;
  final Family family;
  private final Columns columns;
  private final int first;
  private final int size;

  VarRange(Model model, int first, Family family) {
    this.model = model;
    this.columns = model.columns();
    this.first = first;
    this.size = family.size();
    this.family = family;
  }

  /** The same columns of another model. */
  VarRange in(Model other) {
    return new VarRange(other, first, family);
  }

  String nameOf(int column) {
    return family.memberName(column - first);
  }

  @Override
  public Var get(int member) {
    return columns.variable(first + Objects.checkIndex(member, size));
  }

  @Override
  public int size() {
    return size;
  }

  Expr weightedSum(IntToDoubleFunction weight) {
    Sum.Collector sum = new Sum.Collector(this);
    for (int member = 0; member < size; member++) {
      sum.add(get(member).times(family.numberFor(member, weight)));
    }
    return sum.finish();
  }

  double[] weights(IntToDoubleFunction weight) {
    double[] weights = new double[size];
    for (int member = 0; member < size; member++) {
      weights[member] =
          Numbers.finite(family.numberFor(member, weight), "The coefficient of", get(member));
    }
    return weights;
  }

  /** The sum of the members in a part of a list, which is not empty. Without weights, each is 1. */
  Expr sum(int[] members, int start, int end, double @Nullable [] weights) {
    Terms terms = new Terms(end - start);
    for (int at = start; at < end; at++) {
      double weight = weights == null ? 1 : weights[members[at]];
      if (weight != 0) {
        terms.append(first + members[at], weight);
      }
    }
    return new Sum(get(members[start]), terms);
  }

  void min(double bound) {
    if (size > 0) {
      // The first member checks the bound and notes the edit for all.
      double lower = get(0).min(bound).lowerBound();
      for (int member = 1; member < size; member++) {
        columns.setLower(first + member, lower);
      }
    }
  }

  /** Checks every bound before it sets any. */
  void min(IntToDoubleFunction bound) {
    double[] bounds = new double[size];
    for (int member = 0; member < size; member++) {
      bounds[member] = Numbers.lower(family.numberFor(member, bound), get(member));
    }
    for (int member = 0; member < size; member++) {
      get(member).min(bounds[member]);
    }
  }

  void max(double bound) {
    for (int member = 0; member < size; member++) {
      get(member).max(bound);
    }
  }

  /** Checks every bound before it sets any. */
  void max(IntToDoubleFunction bound) {
    double[] bounds = new double[size];
    for (int member = 0; member < size; member++) {
      bounds[member] = Numbers.upper(family.numberFor(member, bound), get(member));
    }
    for (int member = 0; member < size; member++) {
      get(member).max(bounds[member]);
    }
  }
}
