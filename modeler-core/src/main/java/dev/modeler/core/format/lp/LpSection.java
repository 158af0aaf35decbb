package dev.modeler.core.format.lp;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, each with the spellings of its header in lower case. */
enum LpSection {
  MINIMIZE("minimize", "minimise", "minimum", "min"),
  MAXIMIZE("maximize", "maximise", "maximum", "max"),
  CONSTRAINTS("subject to", "such that", "st", "st.", "s.t."),
  BOUNDS("bounds", "bound"),
  GENERALS("generals", "general", "gen", "integers", "integer", "int"),
  BINARIES("binaries", "binary", "bin"),
  SEMI_CONTINUOUS("semi-continuous", "semi continuous", "semis", "semi"),
  SEMI_INTEGER("semi-integer", "semi-integers", "semi integer"),
  SETS("sos"),
  END("end"),
  UNSUPPORTED(
      "lazy constraints",
      "user cuts",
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

  private static final ImmutableMap<String, LpSection> BY_SPELLING = bySpelling();

  private final ImmutableList<String> spellings;

  LpSection(String... spellings) {
    this.spellings = ImmutableList.copyOf(spellings);
  }

  static @Nullable LpSection spelled(String lowerCase) {
    return BY_SPELLING.get(lowerCase);
  }

  private static ImmutableMap<String, LpSection> bySpelling() {
    ImmutableMap.Builder<String, LpSection> sections = ImmutableMap.builder();
    for (LpSection section : values()) {
      section.spellings.forEach(spelling -> sections.put(spelling, section));
    }
    return sections.buildOrThrow();
  }
}
