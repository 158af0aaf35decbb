package dev.modeler.core.format.lp;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, each with the spellings of its header in lower case. */
enum LpSection {
  MINIMIZE("minimize", "minimise", "minimum", "min"),
  MAXIMIZE("maximize", "maximise", "maximum", "max"),
  CONSTRAINTS("subject to", "such that", "st", "st.", "s.t."),
  LAZY_CONSTRAINTS("lazy constraints", "user cuts"),
  BOUNDS("bounds", "bound"),
  GENERALS("generals", "general", "gen", "integers", "integer", "int"),
  BINARIES("binaries", "binary", "bin"),
  SEMI_CONTINUOUS("semi-continuous", "semi continuous", "semis", "semi"),
  SEMI_INTEGER("semi-integer", "semi-integers", "semi integer"),
  SETS("sos"),
  END("end"),
  UNSUPPORTED(
      "general constraints",
      "general constraint",
      "gencons",
      "genconstrs",
      "g.c.",
      "pwlobj",
      "pwl",
      "scenario",
      "cones",
      "partial integer",
      "multi-objective",
      "multi-objectives");

  private static final Map<String, LpSection> BY_SPELLING = new HashMap<>();

  static {
    for (LpSection section : values()) {
      section.spellings.forEach(spelling -> BY_SPELLING.put(spelling, section));
    }
  }

  private final ImmutableList<String> spellings;

  LpSection(String... spellings) {
    this.spellings = ImmutableList.copyOf(spellings);
  }

  static @Nullable LpSection spelled(String lowerCase) {
    return BY_SPELLING.get(lowerCase);
  }
}
