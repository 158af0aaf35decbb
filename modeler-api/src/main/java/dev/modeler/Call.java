package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A function of some expressions. To a {@link TermTraversal} it is a leaf, like a variable: its
 * arguments are expressions of their own. Calls compare by identity, so a shared call is compiled
 * once.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
final class Call extends Composite {
  final Operator operator;
  final List<Expr> arguments;

  /** A cache of the arguments added up, set once by the model's {@link Rows}. */
  volatile @Nullable List<Summary> sums;

  Call(Operator operator, List<Expr> arguments) {
    this(witnessOf(arguments), operator, arguments);
  }

  Call(@Nullable Var witness, Operator operator, List<Expr> arguments) {
    super(witness, 1, 1, operator instanceof Operator.Products);
    this.operator = operator;
    this.arguments = arguments;
  }

  /** Returns the call or, if no argument has a variable, its value. */
  static Expr of(Operator operator, List<Expr> arguments) {
    arguments.forEach(Multiplication::checkArgument);
    Call call = new Call(operator, arguments);
    return call.witness() != null ? call : constant(Evaluation.ofConstant(call));
  }

  static Expr extremum(Operator.Extremum operator, Iterable<? extends Expr> candidates) {
    List<Expr> arguments = copy(candidates);
    if (arguments.isEmpty()) {
      throw new IllegalArgumentException(
          "There is no greatest or least of no expressions. Pass at least one.");
    }
    return arguments.size() == 1 ? arguments.get(0) : of(operator, arguments);
  }

  /** Catches coefficients that overflowed as finite factors were multiplied and added. */
  static void checkFinite(Map<Call, Double> terms) {
    terms.forEach((call, coefficient) -> Numbers.finite(coefficient, "The coefficient of", call));
  }

  static List<Expr> copy(Iterable<? extends Expr> expressions) {
    List<Expr> arguments = new ArrayList<>();
    for (Expr expression : expressions) {
      arguments.add(requireNonNull(expression, "An argument is null. Leave it out."));
    }
    return arguments;
  }

  @Override
  int partCount() {
    return 0;
  }

  @Override
  long edgeCount() {
    return 1;
  }

  @Override
  Expr part(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  double factor(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  void emitOwnTerms(double weight, TermTraversal.Sink sink) {
    sink.addCall(this, weight);
  }

  private static @Nullable Var witnessOf(List<Expr> arguments) {
    Var witness = null;
    for (Expr argument : arguments) {
      witness = commonWitness(witness, argument.witness());
    }
    return witness;
  }
}
