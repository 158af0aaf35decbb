package dev.modeler.analysis;

import dev.modeler.core.verify.exact.Violation;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Resource;
import dev.modeler.internal.Text;
import dev.modeler.spi.LinearProgram;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** By how much a plan or a certificate misses one condition, in the model's names. Immutable. */
public final class Residual {
  /** The conditions. Later releases may add constants. */
  public enum Kind {
    /** A variable is within its bounds. */
    BOUND,
    /** A constraint holds, with its functions computed, unless its condition switches it off. */
    CONSTRAINT,
    /** An integer variable is whole. */
    INTEGRALITY,
    /** A semi-continuous variable is zero or within its bounds. */
    SEMI_CONTINUITY,
    /** A special ordered set holds. The amount is the least total that must become zero. */
    ORDERED_SET,
    /** A variable or constraint has a price only at a bound, and of that bound's sign. */
    PRICE,
    /** The duals leave no room for a better objective. The name is of the largest share. */
    GAP,
    /** A ray, scaled to a largest member of 1, shows what it should and breaks no bound. */
    RAY
  }

  private final Violation finding;
  private final Kind kind;
  private final String name;
  private final String text;

  /** The resources are the functions of allDifferent, noOverlap and cumulative, by row. */
  Residual(LinearProgram program, Map<Integer, Declared.Function> resources, Violation finding) {
    this.finding = finding;
    int line = finding.line();
    int row = line - program.columnCount();
    name = line < 0 ? "" : row < 0 ? program.columnName(line) : program.rowName(row);
    kind = kindOf(program, finding);
    String subject = line < 0 ? "" : subject(program, line);
    String value = Text.rounded(finding.value());
    String amount = Text.rounded(finding.amount());
    text =
        switch (finding.kind()) {
          case BELOW -> "%s is %s too low".formatted(subject, amount);
          case ABOVE -> excess(resources.get(row)).formatted(subject, amount);
          case FRACTIONAL -> "%s is %s, %s from a whole number".formatted(subject, value, amount);
          case SEMI_CONTINUOUS ->
              "%s is %s, %s from being zero or within its bounds".formatted(subject, value, amount);
          case ORDERED_SET ->
              "%s has too many members that are not zero, by a total of %s"
                  .formatted(subject, amount);
          case PRICE ->
              "%s has the price %s without standing at a bound of that sign"
                  .formatted(subject, value);
          case GAP -> "the duality gap is %s, with most of it at %s".formatted(amount, subject);
          case LEAK -> "the ray is off by %s at %s".formatted(amount, subject);
          case WEAK_RAY -> "the ray shows a margin of %s, which proves nothing".formatted(value);
        };
  }

  private static String excess(Declared.@Nullable Function function) {
    if (function == null || !(function.operator() instanceof Resource resource)) {
      return "%s is %s too high";
    }
    return switch (resource.kind()) {
      case ALL_DIFFERENT -> "%s has equal values, of which %s must change";
      case NO_OVERLAP -> "%s has tasks that overlap, by a total time of %s";
      case CUMULATIVE -> "%s is overloaded by %s, in load times duration";
    };
  }

  static Kind kindOf(LinearProgram program, Violation finding) {
    return switch (finding.kind()) {
      case BELOW, ABOVE -> finding.line() < program.columnCount() ? Kind.BOUND : Kind.CONSTRAINT;
      case FRACTIONAL -> Kind.INTEGRALITY;
      case SEMI_CONTINUOUS -> Kind.SEMI_CONTINUITY;
      case ORDERED_SET -> Kind.ORDERED_SET;
      case PRICE -> Kind.PRICE;
      case GAP -> Kind.GAP;
      case LEAK, WEAK_RAY -> Kind.RAY;
    };
  }

  /** Names a column, or a row counted after the columns. */
  static String subject(LinearProgram program, int line) {
    int row = line - program.columnCount();
    return row < 0
        ? "variable '" + Text.oneLine(program.columnName(line)) + "'"
        : "constraint '" + Text.oneLine(program.rowName(row)) + "'";
  }

  /** {@return the condition} */
  public Kind kind() {
    return kind;
  }

  /** {@return the name of the variable or constraint; empty for a ray as a whole} */
  public String name() {
    return name;
  }

  /** {@return how far the condition is missed, in the model's units; above zero} */
  public double amount() {
    return finding.amount();
  }

  /** {@return the largest amount that the tolerance allows here} */
  public double allowed() {
    return finding.allowed();
  }

  /** {@return a clause such as {@code constraint 'labour' is 40 too high}} */
  @Override
  public String toString() {
    return text;
  }
}
