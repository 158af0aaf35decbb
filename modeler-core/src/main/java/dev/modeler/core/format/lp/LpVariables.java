package dev.modeler.core.format.lp;

import static dev.modeler.core.format.read.Refusal.quote;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.NameTable;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The variables of an LP file. Each joins the model where it is first named, in [0, ∞). */
final class LpVariables {
  private static final Pattern QUOTIENT = Pattern.compile("/[0-9.]++$");
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(",;");

  private final Model model;
  private final MemoryEstimate footprint;
  private final Warnings warnings;
  private final NameTable names = new NameTable();
  private final List<Var> variables = new ArrayList<>();
  private final BitSet binaries = new BitSet();

  /** The line of each variable's last lower and upper bound, in turn; 0 or absent for none. */
  private long[] boundLines = new long[0];

  /** The variables that only Bounds has named so far. */
  private final BitSet idle = new BitSet();

  private final Set<String> doubtsRaised = new HashSet<>();

  private boolean pastObjective;

  LpVariables(Model model, MemoryEstimate footprint, Warnings warnings) {
    this.model = model;
    this.footprint = footprint;
    this.warnings = warnings;
  }

  /** Until now, a name such as {@code x,y} was deliberate: writers list every variable there. */
  void endObjective() {
    pastObjective = true;
  }

  boolean has(LpToken name) {
    return names.find(name.source(), name.start(), name.end()) >= 0;
  }

  Var at(int column) {
    return variables.get(column);
  }

  Var get(LpToken name) throws Refusal {
    int column = columnOf(name);
    if (!idle.isEmpty()) {
      idle.clear(column);
    }
    return variables.get(column);
  }

  /** Takes in the bound {@code name relation value}. As in CPLEX, the last for a side counts. */
  void bound(LpToken name, TokenType relation, double value) throws Refusal {
    int known = variables.size();
    int column = columnOf(name);
    if (column == known) {
      idle.set(column);
    }
    Var variable = variables.get(column);
    if (!relation.admits(value)) {
      throw name.refuse(
          "No value of " + name + " meets its bound of " + value + "." + LargeBounds.HINT);
    }
    if (relation != TokenType.AT_MOST) {
      noteBound(2 * column, name, variable.lowerBound(), value);
      variable.min(value);
    }
    if (relation != TokenType.AT_LEAST) {
      noteBound(2 * column + 1, name, variable.upperBound(), value);
      variable.max(value);
    }
  }

  /** Takes in a member of a section that lists variables. */
  void declare(LpToken name, LpSection section) throws Refusal {
    if (!has(name)) {
      warnings.add(
          name.line(),
          name
              + " is in no row and has no bound. It is read as a new variable; check its spelling.");
    }
    int column = columnOf(name);
    idle.clear(column);
    if (section != LpSection.SEMI_CONTINUOUS) {
      variables.get(column).integer();
    }
    if (section == LpSection.BINARIES) {
      binaries.set(column);
    } else if (section != LpSection.GENERALS) {
      variables.get(column).orZero();
    }
  }

  /** Settles what depends on several sections, which may come in any order. */
  void finish() {
    if (!idle.isEmpty()) {
      int first = idle.nextSetBit(0);
      warnings.add(
          Math.max(lineOf(2 * first), lineOf(2 * first + 1)),
          quote(variables.get(first).name())
              + " has a bound but is in no row and not in the objective; check its spelling."
              + (idle.cardinality() > 1
                  ? " There are " + idle.cardinality() + " such names."
                  : ""));
    }
    for (int column = 0; column < variables.size(); column++) {
      Var variable = variables.get(column);
      if (variable.upperBound() < 0 && lineOf(2 * column) == 0) {
        warnings.add(
            lineOf(2 * column + 1),
            quote(variable.name())
                + " has a negative upper bound and no lower bound, so its lower bound stays 0. For"
                + " none, state the lower bound -inf.");
      }
      if (binaries.get(column)) {
        variable.min(Math.max(0, binaryBound(2 * column, variable.lowerBound())));
        variable.max(Math.min(1, binaryBound(2 * column + 1, variable.upperBound())));
      }
    }
  }

  private double binaryBound(int side, double bound) {
    if (Double.isFinite(bound) && (bound < 0 || bound > 1)) {
      warnings.add(
          lineOf(side),
          quote(variables.get(side / 2).name())
              + " is binary, so it lies in [0, 1] as well as within this bound.");
    }
    return bound;
  }

  private void noteBound(int side, LpToken name, double earlier, double later) {
    if (lineOf(side) > 0 && Double.isFinite(earlier) && earlier != later) {
      warnings.add(
          name.line(),
          "This %s bound of %s replaces that on line %s."
              .formatted(side % 2 == 0 ? "lower" : "upper", name, lineOf(side)));
    }
    if (side >= boundLines.length) {
      boundLines = Arrays.copyOf(boundLines, Math.max(2 * variables.size(), side + side / 2));
    }
    boundLines[side] = name.line();
  }

  private long lineOf(int side) {
    return side < boundLines.length ? boundLines[side] : 0;
  }

  int columnOf(LpToken word) throws Refusal {
    int column = names.find(word.source(), word.start(), word.end());
    if (column >= 0) {
      return column;
    }
    String name = word.text();
    footprint.addColumn(name);
    String doubt = doubtAbout(name);
    if (doubt != null && doubtsRaised.add(doubt)) {
      warnings.add(word.line(), word + " is read as a name. " + doubt);
    }
    if (word.isInfinity() || word.is("nan")) {
      warnings.add(word.line(), word + " is read as a variable, not as a number.");
    }
    names.add(name);
    variables.add(model.var(name).min(0));
    return variables.size() - 1;
  }

  /** Why a legal name may have been meant as something else, or null. */
  private @Nullable String doubtAbout(String name) {
    if (opensParenthesis(name)) {
      return "Parentheses do not group terms in the LP format.";
    }
    if (name.indexOf('/') >= 0 && QUOTIENT.matcher(name).find()) {
      return "The LP format has no division: write 0.5 x for x/2.";
    }
    if (name.charAt(0) == '/') {
      return "If it starts a comment, put a backslash before it.";
    }
    if (name.charAt(0) == '"' && name.indexOf('"', 1) < 0) {
      return "If a spreadsheet put quotes around the line, remove them.";
    }
    boolean listsVariables =
        pastObjective
            && (name.indexOf(',') > 0 || name.indexOf(';') > 0)
            && Splitter.on(SEPARATORS)
                .omitEmptyStrings()
                .splitToStream(name)
                .allMatch(part -> names.find(part, 0, part.length()) >= 0);
    return listsVariables ? "Commas and semicolons separate nothing in the LP format." : null;
  }

  private static boolean opensParenthesis(String name) {
    return name.indexOf('(') >= 0
        && CharMatcher.is('(').countIn(name) > CharMatcher.is(')').countIn(name);
  }
}
