package dev.modeler.parse;

import static dev.modeler.parse.Refusal.quote;

import dev.modeler.Model;
import dev.modeler.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A special ordered set of an MPS file. Its members' weights give their order. */
final class MpsSet {
  final String name;
  private final boolean secondType;
  private final TreeMap<Double, MpsColumn> members = new TreeMap<>();
  private final Map<MpsColumn, Long> lines = new HashMap<>();

  MpsSet(String type, String name) {
    this.name = name;
    secondType = type.equals("S2");
  }

  static boolean isType(String keyword) {
    return keyword.equals("S1") || keyword.equals("S2");
  }

  /** Adds a member without a weight, after all others. */
  void append(MpsColumn column, long line) throws Refusal {
    add(column, members.isEmpty() ? 1 : Math.nextUp(members.lastKey()), line);
  }

  void add(MpsColumn column, double weight, long line) throws Refusal {
    Long earlier = lines.putIfAbsent(column, line);
    if (earlier != null) {
      throw Refusal.repeated(
          line, "The member " + quote(column.name) + " of set " + quote(name), earlier);
    }
    MpsColumn rival = members.putIfAbsent(weight + 0.0, column);
    if (rival != null && secondType) {
      throw new Refusal(
          line,
          "Columns %s and %s have the same weight in set %s, so their order is unknown."
              .formatted(quote(rival.name), quote(column.name), quote(name)));
    } else if (rival != null) {
      // The order means nothing in a set of the first type.
      members.put(Math.nextUp(members.lastKey()), column);
    }
  }

  void addTo(Model model, String constraintName) {
    List<Var> variables =
        members.values().stream().map(column -> model.variables().get(column.index)).toList();
    if (secondType) {
      model.sos2(constraintName, variables);
    } else {
      model.sos1(constraintName, variables);
    }
  }
}
