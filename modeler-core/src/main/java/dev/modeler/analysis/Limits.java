package dev.modeler.analysis;

import dev.modeler.Constraint;
import dev.modeler.Var;
import dev.modeler.core.explain.iis.Members;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import dev.modeler.internal.Timetable;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the members of a program in the user's terms, from the snapshot and never the model. */
final class Limits {
  private static final int MOST_TERMS = 8;
  private static final double NOISE = 1e-13;

  private final Members members;
  private final LinearProgram program;
  private final List<Var> variables;
  private final List<Constraint> constraints;
  private final double[] leftConstants;
  private final Map<Integer, Declared.Function> resources;

  Limits(ModelAccess access, Members members) {
    this.members = members;
    program = members.program();
    resources = Timetable.rowsOf(program);
    variables = access.variables();
    constraints = access.constraints();
    leftConstants =
        IntStream.range(0, constraints.size()).mapToDouble(access::leftConstant).toArray();
  }

  /** Indented lines for the first items, and the count of the rest. */
  static <T> String lines(List<T> items, int most, Function<T, String> line) {
    String shown =
        items.stream()
            .limit(most)
            .map(item -> "\n  " + line.apply(item))
            .collect(Collectors.joining());
    return items.size() <= most ? shown : shown + "\n  ... " + (items.size() - most) + " more";
  }

  /** The first items on one line, and the count of the rest. */
  static <T> String list(List<T> items, Function<T, String> word) {
    String shown = items.stream().limit(MOST_TERMS).map(word).collect(Collectors.joining(", "));
    return items.size() <= MOST_TERMS
        ? shown
        : shown + ", ... " + (items.size() - MOST_TERMS) + " more";
  }

  /** Adds a constraint's left constant to a number of its row; zero if only rounding is left. */
  static double shifted(double number, double constant) {
    double sum = number + constant;
    return Math.abs(sum) <= NOISE * Math.abs(constant) ? 0 : sum;
  }

  Limit of(int member) {
    int row = members.row(member);
    boolean discrete = Members.part(member) == Members.DISCRETE;
    Limit.Kind kind;
    if (discrete) {
      kind = row < 0 ? Limit.Kind.INTEGER : Limit.Kind.ORDERED_SET;
    } else {
      kind = Members.part(member) == Members.LOWER ? Limit.Kind.LOWER : Limit.Kind.UPPER;
    }
    return new Limit(
        kind,
        isConstraint(row) ? constraints.get(row) : null,
        row < 0 ? variables.get(Members.line(member)) : null,
        discrete ? Double.NaN : written(member, members.bound(member)),
        this,
        member);
  }

  /** A bound of the program as the user would write it. */
  double written(int member, double bound) {
    int row = members.row(member);
    return isConstraint(row) ? shifted(bound, leftConstants[row]) : bound;
  }

  String name(int member) {
    int row = members.row(member);
    if (row < 0) {
      return program.columnName(Members.line(member));
    }
    return isConstraint(row) ? program.rowName(row) : "lazy #" + (row - constraints.size() + 1);
  }

  /** The condition of a member that comes from a {@code require}, as it was written. */
  Optional<String> requirement(int member) {
    int row = members.row(member);
    return isConstraint(row)
        ? Optional.ofNullable(ModelAccess.Opener.get().requirement(constraints.get(row)))
        : Optional.empty();
  }

  /** Whether a member asks for some of no variables, as an {@code exactlyOne} of nobody does. */
  boolean isUncovered(int member) {
    int row = members.row(member);
    return isConstraint(row)
        && Members.part(member) == Members.LOWER
        && members.bound(member) > 0
        && leftConstants[row] == 0
        && members.terms(row).size() == 0
        && !requirement(member).equals(Optional.of("false"));
  }

  /** Words on a task that is too large for the resource that a member is. */
  Optional<String> oversizedTasks(int member) {
    return Optional.ofNullable(resources.get(members.row(member)))
        .flatMap(Timetable::oversizedTasks);
  }

  /** With {@code equation}, the line stands for both sides of a row whose bounds are equal. */
  String algebra(int member, boolean equation) {
    int row = members.row(member);
    String name = Text.oneLine(name(member));
    if (Members.part(member) == Members.DISCRETE) {
      return row < 0 ? name + " is whole" : name + ": " + orderedSet(row);
    }
    String relation =
        (equation ? " = " : Members.part(member) == Members.LOWER ? " >= " : " <= ")
            + Text.rounded(written(member, members.bound(member)));
    if (row < 0) {
      return name + relation + (members.isSemiContinuous(Members.line(member)) ? " or 0" : "");
    }
    Linear left = members.terms(row).plus(written(member, 0));
    if (isUncovered(member) && requirement(member).isPresent()) {
      return "%s: nobody can cover this%s, as it has nothing to choose from"
          .formatted(name, condition(row));
    }
    return name
        + ": "
        + oversizedTasks(member).or(() -> requirement(member)).orElseGet(() -> sum(left) + relation)
        + condition(row);
  }

  private boolean isConstraint(int row) {
    return row >= 0 && row < constraints.size();
  }

  private String orderedSet(int row) {
    Declared.OrderedSet set = members.orderedSet(row).orElseThrow();
    return "sos" + set.width() + "(" + list(set.columns().asList(), this::column) + ")";
  }

  private String condition(int row) {
    return members
        .indicator(row)
        .map(own -> (own.value() == 1 ? " when " : " unless ") + column(own.column()))
        .orElse("");
  }

  private String column(int column) {
    return Text.oneLine(program.columnName(column));
  }

  private String sum(Linear sum) {
    StringBuilder text = new StringBuilder();
    for (int term = 0; term < Math.min(sum.size(), MOST_TERMS); term++) {
      double size = Math.abs(sum.coefficient(term));
      text.append(sign(text, sum.coefficient(term)))
          .append(size == 1 ? "" : Text.rounded(size) + " ")
          .append(column(sum.column(term)));
    }
    if (sum.size() > MOST_TERMS) {
      text.append(" + ... ").append(sum.size() - MOST_TERMS).append(" more");
    }
    if (sum.constant() != 0 || sum.size() == 0) {
      text.append(sign(text, sum.constant())).append(Text.rounded(Math.abs(sum.constant())));
    }
    return text.toString();
  }

  private static String sign(CharSequence before, double number) {
    String first = number < 0 ? "-" : "";
    return before.isEmpty() ? first : number < 0 ? " - " : " + ";
  }
}
