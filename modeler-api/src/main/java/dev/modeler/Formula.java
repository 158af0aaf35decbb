package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Operator;
import dev.modeler.internal.Operator.Count;
import dev.modeler.internal.Operator.Curve;
import dev.modeler.internal.Operator.Extremum;
import dev.modeler.internal.Operator.Products;
import dev.modeler.internal.Resource;
import dev.modeler.internal.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Prints one expression. It spells out only so many functions, however they are nested. */
final class Formula {
  private static final int MOST_TERMS = 20;
  private static final int MOST_ARGUMENTS = 10;

  private int callsLeft = 20;

  /** Maps, so that the cost does not depend on the size of the model. */
  private static final class Total extends Listing {
    final Map<Integer, Double> coefficients = new LinkedHashMap<>();

    @Override
    public void addTerm(int column, double coefficient) {
      coefficients.merge(column, coefficient, Numbers::sum);
    }
  }

  static String of(Curve curve) {
    StringJoiner text = new StringJoiner(", ");
    text.add(Text.rounded(curve.slopes().get(0)));
    int tiers = 0;
    for (int knot = 0; knot < curve.knots().length(); knot++) {
      double rate = curve.slopes().get(knot + 1);
      if (rate != curve.slopes().get(knot) && ++tiers <= MOST_ARGUMENTS) {
        text.add("above " + Text.exact(curve.knots().get(knot)) + ": " + Text.rounded(rate));
      }
    }
    if (tiers > MOST_ARGUMENTS) {
      text.add("... " + (tiers - MOST_ARGUMENTS) + " more");
    }
    double atZero = curve.apply(new double[1]);
    return (atZero == 0 ? text : text.add("at 0: " + Text.rounded(atZero))).toString();
  }

  String expression(Expr expression) {
    Total total = new Total();
    TermTraversal.emit(expression, 1, total, 0);
    total.coefficients.forEach(total.terms::append);
    Var witness = expression.witness();
    return sum(total.terms, total.constant, witness == null ? null : witness.model);
  }

  String condition(Expr condition) {
    if (condition.witness() == null && !(condition instanceof Call)) {
      return String.valueOf(Evaluation.ofConstant(condition) != 0);
    }
    Expr opposite = Logic.negated(condition);
    return opposite == null ? expression(condition) : "not(" + expression(opposite) + ")";
  }

  String sum(Terms terms, double constant, @Nullable Model model) {
    StringBuilder text = new StringBuilder();
    int count = 0;
    for (int term = 0; term < terms.size(); term++) {
      if (terms.coefficient(term) != 0 && ++count <= MOST_TERMS) {
        Var variable = requireNonNull(model).columns().variable(terms.column(term));
        appendFactor(text, terms.coefficient(term)).append(Text.oneLine(variable.name()));
      }
    }
    for (Map.Entry<Call, Double> term : terms.calls().entrySet()) {
      if (term.getValue() != 0 && term.getKey().operator instanceof Products products) {
        for (int product = 0; product < Math.min(products.size(), MOST_TERMS - count); product++) {
          appendFactor(text, term.getValue() * products.weights().get(product))
              .append(product(term.getKey(), products, product));
        }
        count += products.size();
      } else if (term.getValue() != 0 && ++count <= MOST_TERMS) {
        appendFactor(text, term.getValue()).append(call(term.getKey()));
      }
    }
    if (count > MOST_TERMS) {
      text.append(" + ... ").append(count - MOST_TERMS).append(" more");
    }
    if (constant != 0 || count == 0) {
      appendSign(text, constant).append(Text.exact(Math.abs(constant)));
    }
    return text.toString();
  }

  private String product(Call call, Products products, int product) {
    int first = products.first().get(product);
    int second = products.second().get(product);
    String left = factor(call.arguments.get(first));
    return first == second ? left + "^2" : left + "*" + factor(call.arguments.get(second));
  }

  private String factor(Expr factor) {
    if (factor instanceof Var variable) {
      return Text.oneLine(variable.name());
    }
    if (factor instanceof Call call && !(call.operator instanceof Products)) {
      return call(call);
    }
    if (callsLeft-- <= 0) {
      return "(...)";
    }
    return Logic.negated(factor) != null ? condition(factor) : "(" + expression(factor) + ")";
  }

  private String call(Call call) {
    Operator operator = call.operator;
    if (callsLeft-- <= 0) {
      return opening(operator) + "...)";
    }
    if (operator instanceof Resource resource) {
      return tasks(call, resource);
    }
    String closing = operator instanceof Curve curve ? "; " + of(curve) + ")" : ")";
    StringJoiner text = new StringJoiner(", ", opening(operator), closing);
    int count = call.arguments.size();
    if (count == 0) {
      text.add("nobody");
    }
    for (int index = 0; index < Math.min(count, MOST_ARGUMENTS); index++) {
      Expr argument = call.arguments.get(index);
      if (index == 0 && opening(operator).equals(Logic.IMPLIES)) {
        argument = Logic.opposite(argument);
      }
      text.add(operator instanceof Count ? condition(argument) : expression(argument));
    }
    if (count > MOST_ARGUMENTS) {
      text.add("... " + (count - MOST_ARGUMENTS) + " more");
    }
    return text.toString();
  }

  private String tasks(Call call, Resource resource) {
    boolean shares = resource.kind() == Resource.Kind.CUMULATIVE;
    String closing = shares ? "; at most " + Text.exact(resource.capacity()) + ")" : ")";
    StringJoiner text = new StringJoiner(", ", opening(resource), closing);
    int count = resource.size();
    for (int task = 0; task < Math.min(count, MOST_ARGUMENTS); task++) {
      StringBuilder own = new StringBuilder(expression(call.arguments.get(task)));
      if (resource.kind() != Resource.Kind.ALL_DIFFERENT) {
        own.append(" for ").append(Text.exact(resource.durations().get(task)));
      }
      if (shares) {
        own.append(" using ").append(Text.exact(resource.demands().get(task)));
      }
      if (call.arguments.size() > count) {
        own.append(" when ").append(condition(call.arguments.get(count + task)));
      }
      text.add(own);
    }
    if (count > MOST_ARGUMENTS) {
      text.add("... " + (count - MOST_ARGUMENTS) + " more");
    }
    return text.toString();
  }

  private static String opening(Operator operator) {
    if (operator instanceof Resource resource) {
      return resource.kind().word + "(";
    }
    if (operator instanceof Extremum extremum) {
      return switch (extremum) {
        case ABS -> "abs(";
        case MAX -> "maxOf(";
        case MIN -> "minOf(";
      };
    }
    return operator instanceof Count count ? count.word() : "piecewise(";
  }

  private static StringBuilder appendFactor(StringBuilder text, double coefficient) {
    appendSign(text, coefficient);
    double size = Math.abs(coefficient);
    return size == 1 ? text : text.append(Text.exact(size)).append(' ');
  }

  private static StringBuilder appendSign(StringBuilder text, double value) {
    if (text.isEmpty()) {
      return text.append(value < 0 ? "-" : "");
    }
    return text.append(value < 0 ? " - " : " + ");
  }
}
