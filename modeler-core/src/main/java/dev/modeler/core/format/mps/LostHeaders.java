package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.read.Warnings;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A section that has lost its header line reads as one more column, named after its set. */
final class LostHeaders {
  /** The names that writers give to sets, such as RHS1, RHS_V, rng and BOUND. */
  private static final Pattern SET_NAME =
      Pattern.compile("(?i)(?:(rhs)|(rng|ranges?)|bnd|bounds?)(?:_v|_?\\d{1,2})?");

  private LostHeaders() {}

  /** Warns of each of the last columns that is named for a section which the file lacks. */
  static void warn(MpsMatrix matrix, Set<String> sections, Warnings warnings) {
    for (MpsColumn column : matrix.columnsBackwards()) {
      Matcher name = SET_NAME.matcher(column.name);
      if (!name.matches()) {
        return;
      }
      String section = name.group(1) != null ? "RHS" : name.group(2) != null ? "RANGES" : "BOUNDS";
      if (sections.contains(section)) {
        return;
      }
      warnings.add(
          column.line,
          ("%s is read as a variable, and the file has no %s section. If that section starts"
                  + " here, add the line %s above.")
              .formatted(quote(column.name), section, section));
    }
  }
}
