package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.read.Warnings;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** RHS, RANGES and BOUNDS may each hold several named sets, as alternatives. The first counts. */
final class FirstSet {
  private final String section;
  private final Warnings warnings;
  private final Set<String> others = new HashSet<>();
  private @Nullable String first;
  private boolean inFirst;

  FirstSet(String section, Warnings warnings) {
    this.section = section;
    this.warnings = warnings;
  }

  boolean isNamed(String name) {
    return name.equals(first);
  }

  /** Whether a line is in the first set. An empty name continues the set of the line before. */
  boolean includes(String name, long line) {
    if (first == null) {
      first = name;
      inFirst = true;
    } else if (!name.isEmpty()) {
      inFirst = name.equals(first);
      if (!inFirst && others.add(name)) {
        warnings.add(
            line,
            "The %s set %s is left out: only the first set, %s, is read."
                .formatted(section, quote(name), quote(first)));
      }
    }
    return inFirst;
  }
}
