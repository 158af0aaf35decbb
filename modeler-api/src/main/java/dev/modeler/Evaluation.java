package dev.modeler;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression at a point, without recursion and without touching the model.
 *
 * <p>A walk that meets a function of unknown value puts it on a stack and is repeated when the
 * stack is back where it was, so each argument is walked at most twice.
 */
final class Evaluation implements TermTraversal.Sink {
  private final IntToDoubleFunction values;
  private final long summaryCount;
  private final ArrayDeque<Call> pending = new ArrayDeque<>(0);
  private @Nullable IdentityHashMap<Call, Double> known;
  private double sum;

  Evaluation(IntToDoubleFunction values, long summaryCount) {
    this.values = values;
    this.summaryCount = summaryCount;
  }

  static double ofConstant(Expr constant) {
    return new Evaluation(column -> Double.NaN, 0).of(constant);
  }

  double of(Expr expression) {
    double value = walk(expression);
    if (pending.isEmpty()) {
      return value;
    }
    known = new IdentityHashMap<>();
    while (!pending.isEmpty()) {
      Call call = pending.element();
      int depth = pending.size();
      if (!known.containsKey(call)) {
        double[] arguments = call.arguments.stream().mapToDouble(this::walk).toArray();
        if (pending.size() > depth) {
          continue;
        }
        known.put(call, call.operator.apply(arguments));
      }
      pending.pop();
    }
    return walk(expression);
  }

  @Override
  public void addTerm(int column, double coefficient) {
    sum += coefficient * values.applyAsDouble(column);
  }

  @Override
  public void addConstant(double constant) {
    sum += constant;
  }

  @Override
  public void addCall(Call call, double coefficient) {
    Double value = known == null ? null : known.get(call);
    if (value == null) {
      pending.push(call);
    } else {
      sum += coefficient * value;
    }
  }

  private double walk(Expr expression) {
    sum = 0;
    TermTraversal.emit(expression, 1, this, summaryCount);
    return sum;
  }
}
