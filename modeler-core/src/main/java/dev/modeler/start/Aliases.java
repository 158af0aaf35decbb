package dev.modeler.start;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.modeler.Var;
import dev.modeler.write.Dialect;
import dev.modeler.write.Namespace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds variables by their own names, or by those that they have in a model file. The two cannot
 * clash, since a name that is legal in a format is never changed or given to another variable.
 */
final class Aliases {
  private final List<Var> variables;
  private final Map<String, Var> own = new HashMap<>();
  private @Nullable SetMultimap<String, Var> written;

  Aliases(List<Var> variables) {
    this.variables = variables;
    variables.forEach(variable -> own.put(variable.name(), variable));
  }

  /** Returns more than one only if two formats give the name to different variables. */
  Set<Var> find(String name) {
    Var variable = own.get(name);
    if (variable != null) {
      return Set.of(variable);
    }
    if (written == null) {
      written = HashMultimap.create();
      List<String> names = variables.stream().map(Var::name).toList();
      for (Dialect dialect : Dialect.values()) {
        Namespace inFile = new Namespace(names, dialect);
        for (int index = 0; index < names.size(); index++) {
          if (!inFile.get(index).equals(names.get(index))) {
            written.put(inFile.get(index), variables.get(index));
          }
        }
      }
    }
    return written.get(name);
  }
}
