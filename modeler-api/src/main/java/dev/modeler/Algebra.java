package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Prints expressions, constraints and models as algebra, cut short when they are large. */
final class Algebra {
  private static final int MOST_TERMS = 20;
  private static final int MOST_LINES = 50;
  private static final int MOST_ITEMS = 10;

  private Algebra() {}

  static String of(Expr expression) {
    // A map, so that the cost does not depend on the size of the model.
    var total =
        new Walk.Sink() {
          final Map<Integer, Double> coefficients = new LinkedHashMap<>();
          double constant;

          @Override
          public void addTerm(int column, double coefficient) {
            coefficients.merge(column, coefficient, Numbers::sum);
          }

          @Override
          public void addConstant(double addend) {
            constant = Numbers.sum(constant, addend);
          }
        };
    Walk.emit(expression, 1, total, 0);
    Terms terms = new Terms(total.coefficients.size());
    total.coefficients.forEach(terms::append);
    Var witness = expression.witness();
    return sum(terms, total.constant, witness == null ? null : witness.model);
  }

  static String of(Constraint row) {
    String left = sum(row.terms, 0, row.model);
    String relation =
        switch (row.relation()) {
          case AT_MOST -> left + " <= " + Text.exact(row.upper());
          case AT_LEAST -> left + " >= " + Text.exact(row.lower());
          case EQUAL -> left + " = " + Text.exact(row.lower());
          case BETWEEN ->
              Text.exact(row.lower()) + " <= " + left + " <= " + Text.exact(row.upper());
        };
    return Text.oneLine(row.name()) + ": " + relation;
  }

  static String of(Model model) {
    Columns columns = model.columns();
    Terms costs = new Terms(0);
    for (int column = 0; column < columns.count(); column++) {
      if (columns.cost(column) != 0) {
        costs.append(column, columns.cost(column));
      }
    }
    StringJoiner text = new StringJoiner("\n");
    text.add("model " + Text.oneLine(model.name()));
    text.add(model.sense() == Sense.MINIMIZE ? "minimize" : "maximize");
    text.add("  " + sum(costs, model.offset(), model));
    Constraint[] constraints = model.rows().snapshot();
    if (constraints.length > 0) {
      text.add("subject to").add(lines(Arrays.asList(constraints), "  "));
    }
    if (columns.count() > 0) {
      text.add("bounds");
      text.add(join(columns.count(), MOST_LINES, "\n", "  ", at -> bounds(columns.variable(at))));
    }
    return text.toString();
  }

  static String lines(List<Constraint> constraints, String indent) {
    return join(constraints.size(), MOST_LINES, "\n", indent, at -> of(constraints.get(at)));
  }

  static String list(List<?> items) {
    IntFunction<String> item = at -> Text.oneLine(String.valueOf(items.get(at)));
    return "[" + join(items.size(), MOST_ITEMS, ", ", "", item) + "]";
  }

  private static String join(
      int count, int most, String separator, String indent, IntFunction<String> item) {
    StringJoiner text = new StringJoiner(separator);
    for (int index = 0; index < Math.min(count, most); index++) {
      text.add(indent + item.apply(index));
    }
    if (count > most) {
      text.add(indent + "... " + (count - most) + " more");
    }
    return text.toString();
  }

  private static String bounds(Var variable) {
    String name = Text.oneLine(variable.name());
    double lower = variable.lowerBound();
    double upper = variable.upperBound();
    String bounds;
    if (lower == upper) {
      bounds = name + " = " + Text.exact(lower);
    } else if (Double.isInfinite(upper)) {
      bounds = Double.isInfinite(lower) ? name + " free" : name + " >= " + Text.exact(lower);
    } else {
      String least = Double.isInfinite(lower) ? "" : Text.exact(lower) + " <= ";
      bounds = least + name + " <= " + Text.exact(upper);
    }
    return variable.isInteger() ? bounds + ", integer" : bounds;
  }

  private static String sum(Terms terms, double constant, @Nullable Model model) {
    StringBuilder text = new StringBuilder();
    int count = 0;
    for (int term = 0; term < terms.size(); term++) {
      double coefficient = terms.coefficient(term);
      if (coefficient != 0 && ++count <= MOST_TERMS) {
        appendSign(text, coefficient);
        if (Math.abs(coefficient) != 1) {
          text.append(Text.exact(Math.abs(coefficient))).append(' ');
        }
        Var variable = requireNonNull(model).columns().variable(terms.column(term));
        text.append(Text.oneLine(variable.name()));
      }
    }
    if (count > MOST_TERMS) {
      text.append(" + ... ").append(count - MOST_TERMS).append(" more");
    }
    if (constant != 0 || count == 0) {
      appendSign(text, constant);
      text.append(Text.exact(Math.abs(constant)));
    }
    return text.toString();
  }

  private static void appendSign(StringBuilder text, double value) {
    if (text.isEmpty()) {
      text.append(value < 0 ? "-" : "");
    } else {
      text.append(value < 0 ? " - " : " + ");
    }
  }
}
