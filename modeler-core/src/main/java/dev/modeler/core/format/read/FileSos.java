package dev.modeler.core.format.read;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A special ordered set of a file. Its members' weights give their order. */
public final class FileSos {
  private final String name;
  private final boolean secondType;
  private final MemoryEstimate footprint;
  private final TreeMap<Double, String> members = new TreeMap<>();
  private final Map<String, Long> lines = new HashMap<>();

  /** Starts a set of the type S1 or S2. */
  public FileSos(String type, String name, MemoryEstimate footprint) throws Refusal {
    this.name = name;
    this.footprint = footprint;
    secondType = type.equals("S2");
    footprint.addRow(name);
  }

  /** Whether a word in capitals is the type of a set. */
  public static boolean isType(String keyword) {
    return keyword.equals("S1") || keyword.equals("S2");
  }

  /** Adds sets to a model. Each is a constraint, so one whose name is taken gets a number. */
  public static void addAll(List<FileSos> sets, Model model) {
    if (sets.isEmpty()) {
      return;
    }
    Set<String> taken = new HashSet<>();
    model.constraints().stream().map(Constraint::name).forEach(taken::add);
    int number = 0;
    for (FileSos set : sets) {
      String name = set.name;
      for (number++; !taken.add(name); ) {
        number += name.equals(set.name) ? 0 : 1;
        name = set.name + "#" + number;
      }
      List<Var> variables = set.members.values().stream().map(model::variableNamed).toList();
      if (set.secondType) {
        model.sos2(name, variables);
      } else {
        model.sos1(name, variables);
      }
    }
  }

  /** The name in the file. */
  public String name() {
    return name;
  }

  /** Adds a member without a weight, after all others. */
  public void append(String variable, long line) throws Refusal {
    add(variable, members.isEmpty() ? 1 : Math.nextUp(members.lastKey()), line);
  }

  /** Adds a member, or refuses one whose place is in doubt. */
  public void add(String variable, double weight, long line) throws Refusal {
    // A member is in two maps, each with a boxed number.
    footprint.addRecord();
    footprint.addRecord();
    Long earlier = lines.putIfAbsent(variable, line);
    if (earlier != null) {
      throw Refusal.repeated(
          line, "The member " + quote(variable) + " of set " + quote(name), earlier);
    }
    if (Double.isInfinite(weight)) {
      throw new Refusal(
          line, "The weight of " + quote(variable) + " in set " + quote(name) + " is infinite.");
    }
    String rival = members.putIfAbsent(weight + 0.0, variable);
    if (rival != null && secondType) {
      throw new Refusal(
          line,
          "Columns %s and %s have the same weight in set %s, so their order is unknown."
              .formatted(quote(rival), quote(variable), quote(name)));
    } else if (rival != null) {
      // The order means nothing in a set of the first type.
      members.put(Math.nextUp(members.lastKey()), variable);
    }
  }
}
