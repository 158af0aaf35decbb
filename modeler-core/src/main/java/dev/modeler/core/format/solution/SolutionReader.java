package dev.modeler.core.format.solution;

import static dev.modeler.core.format.read.Refusal.quote;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.format.notes.Quoted;
import dev.modeler.core.format.read.Decimals;
import dev.modeler.core.format.read.LineReader;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import dev.modeler.core.format.write.Namespace;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lines of a name and a value. What precedes them tells which program's file it is. */
public final class SolutionReader {
  private static final int MAXIMUM_NAME_LENGTH = 1 << 24;
  private static final CharMatcher BLANK = CharMatcher.whitespace().or(CharMatcher.is('\u001a'));
  private static final Splitter WORDS = Splitter.on(BLANK).omitEmptyStrings();
  private static final Pattern HEADER = Pattern.compile("# ?modeler solution,? version (\\S+).*");
  private static final Pattern HIGHS_COUNT = Pattern.compile("# Columns -?(\\d{1,10})");

  private enum Producer {
    /** Names and values alone, as Gurobi writes them. */
    PLAIN,
    /** It ends with a comment that shows it to be whole. */
    OURS,
    /** SCIP's or MIPLIB's, which leave out zeros. */
    SPARSE,
    /** A line has an index, a name, a value and a reduced cost. Zeros may be left out. */
    CBC,
    /** Counted lines between a preamble and the values of rows. Zeros may be left out. */
    HIGHS
  }

  private record Entry(String name, double value, long line) {}

  private final LineReader lines;
  private final Model model;
  private final NameAliases aliases;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private Producer origin = Producer.PLAIN;
  private boolean started;
  private boolean ended;
  private long linesLeft;
  private long unknown;
  private long firstUnknownLine;
  private String firstUnknown = "";

  private SolutionReader(LineReader lines, Model model) {
    this.lines = lines;
    this.model = model;
    aliases = new NameAliases(model.variables());
  }

  /**
   * Returns the values in the order of the variables, and warns of names that the model lacks.
   *
   * @throws IOException if the file is refused or cannot be read
   */
  public static ImmutableMap<Var, Double> read(LineReader lines, Model model, Warnings warnings)
      throws IOException {
    SolutionReader reader = new SolutionReader(lines, model);
    for (String line = lines.next(); line != null; line = lines.next()) {
      try {
        reader.readLine(BLANK.trimFrom(line));
      } catch (Refusal refusal) {
        throw lines.isExhausted() && reader.started && !reader.ended ? refusal.atTheEnd() : refusal;
      }
    }
    return reader.finish(warnings);
  }

  private void readLine(String line) throws IOException {
    for (int index = 0; index < line.length(); index++) {
      // This refuses the control characters of a file that is not text.
      boolean unused = LineReader.isBlank(line.charAt(index), lines.number());
    }
    if (origin == Producer.HIGHS) {
      readFromHighs(line);
    } else if (line.startsWith("#")) {
      readComment(plainly(line));
    } else if (!line.isEmpty()
        && (started || origin == Producer.OURS || !readTitle(plainly(line)))) {
      started = true;
      readValue(line);
    }
  }

  private void readComment(String comment) throws Refusal {
    Matcher header = HEADER.matcher(comment);
    if (header.matches()) {
      if (!header.group(1).equals("1")) {
        throw refuse(
            "The file has the version %s, and this release reads version 1. Use a later release."
                .formatted(quote(header.group(1))));
      }
      origin = Producer.OURS;
      ended = false;
    }
    ended |= comment.equals("# end") || comment.equals("#end");
  }

  /** Takes in the line if it is one that another program puts above its values. */
  private boolean readTitle(String line) throws Refusal {
    boolean fromCbc = line.contains(" - objective value");
    if (line.equals("=infeas=")
        || line.equals("no solution available")
        || (fromCbc && (!line.matches("(optimal|stopped).*") || line.contains("no integer")))) {
      throw refuse("The file holds no solution: it says " + quote(line) + ".");
    }
    if (fromCbc) {
      origin = Producer.CBC;
    } else if (line.equals("model status")) {
      origin = Producer.HIGHS;
    } else if (line.matches("(=obj= |solution status:|objective value:).*")) {
      origin = Producer.SPARSE;
    } else {
      return false;
    }
    return true;
  }

  /** A name may start with #, so the count tells values from comments. */
  private void readFromHighs(String line) throws Refusal {
    if (ended || line.isEmpty()) {
      return;
    }
    Matcher count = HIGHS_COUNT.matcher(line);
    if (started) {
      List<String> words = WORDS.splitToList(line);
      if (words.size() != 2 && words.size() != 3) {
        throw expected("a name and a value", line);
      }
      put(words.get(0), words.get(1));
      linesLeft--;
    } else if (count.matches()) {
      started = true;
      linesLeft = Long.parseLong(count.group(1));
    } else if (line.equals("None") || line.equals("Infeasible")) {
      throw refuse("The file holds no solution: it says " + quote(line) + ".");
    }
    ended = started && linesLeft == 0;
  }

  private void readValue(String line) throws IOException {
    List<String> words = WORDS.splitToList(line);
    if (origin == Producer.CBC) {
      // Two stars mark a value that breaks a bound.
      words = WORDS.splitToList(line.startsWith("**") ? line.substring(2) : line);
      if (words.size() != 4) {
        throw expected("an index, a name, a value and a reduced cost", line);
      }
      put(words.get(1), words.get(2));
    } else if (line.startsWith("\"") && origin != Producer.SPARSE) {
      readQuoted(line);
    } else if (words.size() == 2 || (words.size() > 2 && isRemark(words.get(2)))) {
      put(words.get(0), words.get(1));
    } else {
      throw expected(
          "a name and a value, with blanks between and quotes around a name that has any", line);
    }
  }

  /** A plus after the closing quote says that the name goes on in the next line. */
  private void readQuoted(String first) throws IOException {
    StringBuilder name = new StringBuilder();
    for (String line = first; ; ) {
      int end = Quoted.read(line, 0, name);
      List<String> rest = end < 0 ? List.of() : WORDS.splitToList(line.substring(end));
      if (rest.isEmpty() || (rest.size() > 1 && !isRemark(rest.get(1)))) {
        throw expected(
            "a name in quotes, with only the escapes \\\", \\\\ and \\uXXXX, and a value", line);
      }
      if (!rest.get(0).equals("+")) {
        put(name.toString(), rest.get(0));
        return;
      }
      if (name.length() > MAXIMUM_NAME_LENGTH) {
        throw lines.tooLong("The name", MAXIMUM_NAME_LENGTH);
      }
      do {
        line = lines.next();
        if (line == null) {
          throw refuse("The file ends within a name, so it is cut short.");
        }
        line = BLANK.trimFrom(line);
      } while (line.isEmpty());
    }
  }

  private void put(String name, String number) throws Refusal {
    Entry entry = new Entry(name, number(number), lines.number());
    if (!aliases.find(name).isEmpty()) {
      checkFirst(entry, entries.put(name, entry));
    } else if (!name.startsWith(Namespace.MARK) && unknown++ == 0) {
      // The mark starts the helper columns of a model file, which a start does not need.
      firstUnknown = name;
      firstUnknownLine = lines.number();
    }
  }

  private Map<Var, Entry> entriesByVariable() throws Refusal {
    aliases.narrowTo(entries.keySet());
    Map<Var, Entry> byVariable = new HashMap<>();
    for (Entry entry : entries.values()) {
      List<Var> variables = aliases.find(entry.name()).asList();
      if (variables.size() > 1) {
        throw new Refusal(
            entry.line(),
            "%s stands for %s or %s, depending on the format of the model file. Put in the one that is meant."
                .formatted(
                    quote(entry.name()),
                    quote(variables.get(0).name()),
                    quote(variables.get(1).name())));
      }
      checkFirst(entry, byVariable.put(variables.get(0), entry));
    }
    return byVariable;
  }

  private static void checkFirst(Entry entry, @Nullable Entry earlier) throws Refusal {
    if (earlier != null) {
      throw Refusal.repeated(entry.line(), "The value of " + quote(entry.name()), earlier.line());
    }
  }

  /** Unlike a bound, a value of 1e30 is just that. */
  private double number(String text) throws Refusal {
    double value = Decimals.read(text, lines.number());
    if (Double.isFinite(value)) {
      return value;
    }
    Double large = Doubles.tryParse(text);
    if (large == null || Math.abs(large) >= Double.MAX_VALUE) {
      throw refuse("The value " + quote(text) + " is infinite. Leave out its line.");
    }
    return large;
  }

  private ImmutableMap<Var, Double> finish(Warnings warnings) throws Refusal {
    if (origin == Producer.OURS && !ended) {
      throw refuse("The file ends without the line '# End', so it may be cut short.");
    }
    if (origin == Producer.HIGHS && !ended) {
      throw refuse("The file ends before its last value, so it is cut short.");
    }
    if (origin == Producer.PLAIN && !started) {
      throw refuse("The file is empty, or holds only comments.");
    }
    if (unknown > 0) {
      String cause =
          "Model %s has no variable %s".formatted(quote(model.name()), quote(firstUnknown));
      if (entries.isEmpty()) {
        throw new Refusal(
            firstUnknownLine,
            cause + ", nor any other of this file. Use a solution of this model.");
      }
      String others = unknown == 1 ? "." : ", like " + (unknown - 1) + " more.";
      warnings.add(firstUnknownLine, cause + ", so its value is left out" + others);
    }
    Map<Var, Entry> byVariable = entriesByVariable();
    ImmutableMap.Builder<Var, Double> values = ImmutableMap.builder();
    for (Var variable : model.variables()) {
      Entry entry = byVariable.get(variable);
      if (entry != null || (origin != Producer.PLAIN && origin != Producer.OURS)) {
        values.put(variable, entry == null ? 0.0 : entry.value());
      }
    }
    return values.buildOrThrow();
  }

  /** A comment, or the objective coefficient that SCIP adds. */
  private static boolean isRemark(String word) {
    return word.startsWith("#") || word.startsWith("(obj:");
  }

  private static String plainly(String line) {
    return Ascii.toLowerCase(BLANK.collapseFrom(line, ' '));
  }

  private Refusal expected(String what, String line) {
    return refuse("Expected " + what + ", but found " + quote(line) + ".");
  }

  private Refusal refuse(String reason) {
    return new Refusal(lines.number(), reason);
  }
}
