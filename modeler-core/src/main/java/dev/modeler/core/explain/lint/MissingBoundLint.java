package dev.modeler.core.explain.lint;

import dev.modeler.internal.Text;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Bounds that the modeller probably believes in, and the model does not have. */
public final class MissingBoundLint {
  /** Smaller values may be the rounding errors of a zero. */
  private static final double NEGATIVE = -1e-6;

  private static final int MOST_NAMED = 4;

  private MissingBoundLint() {}

  /**
   * Finds the variables that are negative in a plan and have no lower bound, as one finding that
   * names the lowest of each family. A variable that only functions and squares use is left out: it
   * is a coefficient of a fit, or the like, and free on purpose.
   */
  public static List<LintFinding> negativeValues(
      ProgramStatistics stats, int variables, IntToDoubleFunction value) {
    LinearProgram program = stats.program;
    List<Integer> columns =
        IntStream.range(0, variables)
            .filter(at -> value.applyAsDouble(at) < NEGATIVE)
            .filter(at -> program.columnLower(at) == Double.NEGATIVE_INFINITY)
            .filter(at -> program.columnUpper(at) > 0)
            .filter(
                at ->
                    program.columnStart(at) < program.columnEnd(at)
                        || !stats.declaredColumns.get(at))
            .boxed()
            .toList();
    if (columns.isEmpty()) {
      return List.of();
    }
    List<Integer> named =
        byFamily(program, columns).stream()
            .limit(MOST_NAMED)
            .map(
                family ->
                    family.stream().min(Comparator.comparing(value::applyAsDouble)).orElseThrow())
            .toList();
    String values =
        named.stream()
            .map(at -> stats.variable(at) + " is " + Text.rounded(value.applyAsDouble(at)))
            .collect(Collectors.joining(", "));
    String cause =
        "In this plan %s%s. %s no minimum."
            .formatted(
                values,
                named.size() == columns.size()
                    ? ""
                    : ", with %s more below zero".formatted(columns.size() - named.size()),
                columns.size() == 1 ? "It has" : "They have");
    String cure =
        "A variable may be negative until it has a min(). Say min(0) or, if negative values are meant, give the least of them.";
    return List.of(new LintFinding(columns, List.of(), cause, cure));
  }

  /**
   * Finds the columns whose bound {@code binary()} replaced, with one finding for each family. The
   * test takes a column, and whether its upper bound is meant.
   */
  public static List<LintFinding> lostBounds(
      ProgramStatistics stats, int variables, BiPredicate<Integer, Boolean> isLost) {
    List<LintFinding> findings = new ArrayList<>();
    for (boolean upper : List.of(true, false)) {
      List<Integer> columns =
          IntStream.range(0, variables).filter(at -> isLost.test(at, upper)).boxed().toList();
      for (List<Integer> family : byFamily(stats.program, columns)) {
        String cause =
            "%s%s may be %s, although a %s had ruled that out: binary() came later and replaced it."
                .formatted(
                    stats.variable(family.get(0)),
                    family.size() == 1 ? "" : " and " + (family.size() - 1) + " more of its family",
                    upper ? 1 : 0,
                    upper ? "maximum" : "minimum");
        String cure = "Say binary() first, and %s after it.".formatted(upper ? "max()" : "min()");
        findings.add(new LintFinding(family, List.of(), cause, cure));
      }
    }
    return findings;
  }

  private static List<List<Integer>> byFamily(LinearProgram program, List<Integer> columns) {
    Map<String, List<Integer>> families = new LinkedHashMap<>();
    for (int column : columns) {
      String name = program.columnName(column);
      int keys = name.indexOf('[');
      families
          .computeIfAbsent(keys < 0 ? name : name.substring(0, keys + 1), stem -> new ArrayList<>())
          .add(column);
    }
    return List.copyOf(families.values());
  }
}
