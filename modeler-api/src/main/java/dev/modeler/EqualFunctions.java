package dev.modeler;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds the functions that repeat an earlier one. Each has a column of its own, and the product of
 * two columns is not convex, although that of a function with its equal is a square.
 */
final class EqualFunctions {
  private record Definition(Operator operator, List<Linear> arguments) {}

  /** For the column of each repetition, that of the first such function. */
  private final Map<Integer, Integer> originals = new HashMap<>();

  /** Takes each function after those in its arguments. */
  EqualFunctions(List<Declared.Function> functions) {
    Map<Definition, Integer> seen = new HashMap<>();
    for (Declared.Function function : functions) {
      List<Linear> arguments = function.arguments().stream().map(this::merged).toList();
      Integer first =
          seen.putIfAbsent(new Definition(function.operator(), arguments), function.column());
      if (first != null) {
        originals.put(function.column(), first);
      }
    }
  }

  /** Returns a sum with the first of equal functions in place of the others. */
  Linear merged(Linear sum) {
    if (originals.isEmpty()) {
      return sum;
    }
    SortedMap<Integer, Double> terms = new TreeMap<>();
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.column(term);
      terms.merge(originals.getOrDefault(column, column), sum.coefficient(term), Double::sum);
    }
    terms.values().removeIf(coefficient -> coefficient == 0);
    return Linear.of(terms, sum.constant());
  }
}
