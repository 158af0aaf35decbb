package dev.modeler.analysis;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.internal.Text;
import dev.modeler.spi.BasisStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Prints a sensitivity as two tables. One that is too long shows the first lines that say
 * something: variables that are not zero, and constraints that are binding.
 */
final class SensitivityTable {
  private static final int MOST_LINES = 30;

  /** Printing must be quick, so a program with more entries gets no pivots for its notes. */
  private static final int MOST_ENTRIES_TO_PIVOT = 5000;

  private final Sensitivity sensitivity;
  private final Solution solution;
  private final boolean pivots;
  private final boolean holds;
  private final List<String> notes = new ArrayList<>();

  SensitivityTable(Sensitivity sensitivity) {
    this.sensitivity = sensitivity;
    solution = sensitivity.solution();
    Evidence evidence = solution.evidence();
    pivots = evidence.program().entryCount() <= MOST_ENTRIES_TO_PIVOT;
    holds =
        evidence.variables().stream().anyMatch(sensitivity::isHeld)
            || evidence.constraints().stream().anyMatch(sensitivity::isHeld);
  }

  String print() {
    Evidence evidence = solution.evidence();
    String tables =
        table(
                List.of("variable", "status", "value", "reduced cost", "cost", "from", "to"),
                evidence.variables(),
                variable -> solution.value(variable) != 0,
                this::variableLine)
            + table(
                List.of("constraint", "status", "slack", "dual", "rhs", "from", "to"),
                evidence.constraints(),
                constraint -> solution.slack(constraint) == 0,
                this::constraintLine);
    return Text.oneLine(evidence.modelName())
        + ": objective "
        + Text.rounded(solution.objective())
        + (holds ? ", with the choices held" : "")
        + tables
        + (notes.isEmpty() ? "" : "\n\n" + String.join("\n", notes));
  }

  private static <T> String table(
      List<String> header, List<T> items, Predicate<T> notable, Function<T, List<String>> line) {
    if (items.isEmpty()) {
      return "";
    }
    List<List<String>> lines = new ArrayList<>(List.of(header));
    items.stream()
        .filter(item -> items.size() <= MOST_LINES || notable.test(item))
        .limit(MOST_LINES)
        .forEach(item -> lines.add(line.apply(item)));
    int hidden = items.size() - (lines.size() - 1);
    return "\n\n" + Text.table(lines) + (hidden > 0 ? "\n... " + hidden + " more" : "");
  }

  private List<String> variableLine(Var variable) {
    String name = Text.oneLine(variable.name());
    if (sensitivity.isHeld(variable)) {
      return List.of(name, "held", Text.rounded(solution.value(variable)));
    }
    double reducedCost =
        sensitivity.lowerBound(variable).price() + sensitivity.upperBound(variable).price();
    return line(
        name,
        sensitivity.status(variable),
        Text.rounded(solution.value(variable)),
        reducedCost,
        sensitivity.cost(variable));
  }

  private List<String> constraintLine(Constraint constraint) {
    String name = Text.oneLine(constraint.name());
    if (sensitivity.isHeld(constraint)) {
      return List.of(name, Double.isInfinite(solution.slack(constraint)) ? "off" : "held");
    }
    WhatIf rhs = sensitivity.rhs(constraint);
    if (!pivots && rhs.mayBeOneSided()) {
      notes.add(
          "The dual of %s may be one-sided: ask priceOfMore and priceOfLess.".formatted(name));
    } else if (pivots && rhs.isOneSided()) {
      notes.add(
          "The dual of %s is one-sided: %s, %s."
              .formatted(name, side("more", rhs.priceOfMore()), side("less", rhs.priceOfLess())));
    }
    return line(name, sensitivity.status(constraint), slack(constraint, rhs), rhs.price(), rhs);
  }

  private String slack(Constraint constraint, WhatIf rhs) {
    double violation = solution.violation(constraint);
    if (violation == 0) {
      return Text.rounded(solution.slack(constraint));
    }
    boolean over = solution.evidence().leftSide(constraint) > rhs.value();
    return Text.rounded(violation) + (over ? " over" : " under");
  }

  private String side(String word, double price) {
    return Double.isInfinite(price)
        ? word + (holds ? " is infeasible with these choices" : " is infeasible")
        : Text.rounded(price) + " for " + word;
  }

  private static List<String> line(
      String name, BasisStatus status, String level, double price, WhatIf number) {
    return List.of(
        name,
        status.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        level,
        Text.rounded(price),
        Text.rounded(number.value()),
        Text.rounded(number.range().lower()),
        Text.rounded(number.range().upper()));
  }
}
