package dev.modeler.core.format.solution;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dev.modeler.Var;
import dev.modeler.core.format.write.Dialect;
import dev.modeler.core.format.write.Namespace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds variables by their own names, or by those that they have in a model file. The two cannot
 * clash, since a name that is legal in a format is never changed or given to another variable.
 */
final class NameAliases {
  private final List<Var> variables;
  private final Map<String, Var> own;

  /** The variables by their names in each format; empty until a name is not a variable's own. */
  private final List<Map<String, Var>> formats = new ArrayList<>();

  NameAliases(List<Var> variables) {
    this.variables = variables;
    own = Maps.uniqueIndex(variables, Var::name);
  }

  /** Returns more than one only if two formats give the name to different variables. */
  ImmutableSet<Var> find(String name) {
    Var variable = own.get(name);
    if (variable != null) {
      return ImmutableSet.of(variable);
    }
    if (formats.isEmpty()) {
      List<String> names = variables.stream().map(Var::name).toList();
      for (Dialect dialect : Dialect.values()) {
        formats.add(byName(new Namespace(names, dialect)));
      }
    }
    return formats.stream()
        .map(format -> format.get(name))
        .filter(Objects::nonNull)
        .collect(toImmutableSet());
  }

  /** Keeps the formats that explain every one of a file's names, if there are any. */
  void narrowTo(Set<String> names) {
    if (formats.stream().anyMatch(format -> format.keySet().containsAll(names))) {
      formats.removeIf(format -> !format.keySet().containsAll(names));
    }
  }

  private Map<String, Var> byName(Namespace inFile) {
    Map<String, Var> byName = new HashMap<>();
    for (int index = 0; index < variables.size(); index++) {
      byName.put(inFile.get(index), variables.get(index));
    }
    return byName;
  }
}
