package dev.modeler;

import dev.modeler.internal.Text;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Prints expressions, constraints and models as algebra, cut short when they are large. */
final class Algebra {
  private static final int MOST_LINES = 50;
  private static final int MOST_ITEMS = 10;

  private Algebra() {}

  static String of(Expr expression) {
    return new Formula().expression(expression);
  }

  static String of(Constraint row) {
    String name = Text.oneLine(row.name());
    Formula formula = new Formula();
    if (row.orderedWidth > 0) {
      IntFunction<String> member =
          at -> Text.oneLine(row.model.columns().variable(row.terms.column(at)).name());
      return "%s: sos%s(%s)"
          .formatted(name, row.orderedWidth, join(row.terms.size(), MOST_ITEMS, ", ", "", member));
    }
    String relation =
        row.requirement == null
            ? inequality(row, formula.sum(row.terms, row.leftConstant(), row.model))
            : formula.condition(row.requirement) + (row.isSoft() ? ", soft" : "");
    String when = row.condition == null ? "" : " when " + formula.condition(row.condition);
    return name + ": " + relation + when;
  }

  private static String inequality(Constraint row, String left) {
    String lower = Text.exact(row.lowerBound());
    String upper = Text.exact(row.upperBound());
    return switch (row.relation()) {
      case AT_MOST -> left + " <= " + upper;
      case AT_LEAST -> left + " >= " + lower;
      case EQUAL -> left + " = " + lower;
      case BETWEEN -> lower + " <= " + left + " <= " + upper;
    };
  }

  static String of(Model model) {
    Columns columns = model.columns();
    StringJoiner text = new StringJoiner("\n");
    text.add("model " + Text.oneLine(model.name()));
    text.add(model.sense() == Sense.MINIMIZE ? "minimize" : "maximize");
    text.add("  " + of(model.objective()));
    Constraint[] constraints = model.rows().snapshot();
    if (constraints.length > 0) {
      text.add("subject to").add(lines(Arrays.asList(constraints), "  "));
    }
    Object draft = model.rows().oldestDraft();
    if (draft != null) {
      text.add("unfinished").add("  " + Text.oneLine(draft.toString()));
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
    bounds += variable.isSemiContinuous() ? " or 0" : "";
    return variable.isInteger() ? bounds + ", integer" : bounds;
  }
}
