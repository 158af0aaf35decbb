package dev.modeler.core.format.read;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the lines so far are laid out as the first release wrote them, comments aside. The
 * patterns describe files that exist, so they do not follow later changes of the writers. What
 * comes after the bounds is not described, since no bound or side is read there.
 */
final class ReleasedLayout {
  /** Enough to tell writers apart, and few enough to cost nothing in a large file. */
  private static final int LINES_COMPARED = 1000;

  private static final String NUMBER = "-?(\\d+|\\d*\\.\\d*[1-9])(e-?\\d+)?";
  private static final String OBJECTIVE = "(obj|o?b?j?~\\w+)";
  private static final String LP_OBJECTIVE = " " + OBJECTIVE + ":( .*)?|   \\S.*";

  /** A format's first line, and the lines below each of its headers. */
  private record Layout(Pattern title, Map<String, Pattern> sections) {
    static Layout of(String title, Map<String, String> sections) {
      return new Layout(
          Pattern.compile(title),
          ImmutableMap.copyOf(Maps.transformValues(sections, Pattern::compile)));
    }
  }

  private static final ImmutableList<Layout> LAYOUTS =
      ImmutableList.of(
          mps("NAME \\S+ FREE", column -> " "),
          mps("NAME {10}\\S{1,8}", column -> " +(?<=^.{" + column + "})"),
          Layout.of(
              "\\\\Problem name: \\S+",
              Map.of(
                  "Minimize",
                  LP_OBJECTIVE,
                  "Maximize",
                  LP_OBJECTIVE,
                  "Subject To",
                  " \\S+:( .*)?|   \\S.*",
                  "Bounds",
                  " (\\S+ <= \\S+ <= \\S+|\\S+ >?= \\S+|\\S+ free)")));

  /** LP is read a few words ahead, so one of these may be seen before the last bound is read. */
  private static final ImmutableSet<String> AFTER_BOUNDS =
      ImmutableSet.of("Generals", "Semi-Continuous", "SOS", "End");

  private Map<String, Pattern> sections = Map.of();
  private @Nullable Pattern section;
  private boolean fits = true;
  private int compared;

  /** The gap is the pattern of the blanks before a field that fixed MPS starts at a given place. */
  private static Layout mps(String title, IntFunction<String> gap) {
    String name = gap.apply(14) + "\\S+";
    String number = gap.apply(24) + NUMBER;
    String second = gap.apply(4);
    return Layout.of(
        title,
        Map.of(
            "OBJSENSE", "    MAX",
            "ROWS", " N" + second + OBJECTIVE + "| [LGE]" + second + "\\S+",
            "COLUMNS", second + "(\\S+" + name + number + "|MARKER +'MARKER' +'INT(ORG|END)')",
            "RHS", second + "RHS" + name + number,
            "RANGES", second + "RNG" + name + number,
            "BOUNDS", " [A-Z]{2} BND" + name + "(" + number + ")?"));
  }

  boolean fits() {
    return fits;
  }

  void see(String line) {
    boolean comment =
        line.startsWith("*") || (line.startsWith("\\") && !line.startsWith("\\Problem name:"));
    if (!fits || compared == LINES_COMPARED || comment) {
      return;
    }
    if (compared++ == 0) {
      for (Layout layout : LAYOUTS) {
        sections = layout.title().matcher(line).matches() ? layout.sections() : sections;
      }
      fits = !sections.isEmpty();
    } else if (sections.containsKey(line)) {
      section = sections.get(line);
    } else if (AFTER_BOUNDS.contains(line)) {
      compared = LINES_COMPARED;
    } else {
      fits = section != null && section.matcher(line).matches();
    }
  }
}
