package dev.modeler.core.reduce;

import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A standard form reached without arithmetic, and the way back in fractions.
 *
 * <p>The steps only copy and negate numbers, so bounds become rows and nothing is shifted or
 * scaled. In the end each column is a slack, or ± a column of the original; each row is a bound, or
 * ± a row of the original. Crossed bounds become rows that conflict. An exact backend takes small
 * programs only, so rewriting one needs no interruption.
 */
public final class ExactReduction {

  /** What a step does. A trace publishes these under the same names. */
  public enum StepType {
    FREE_ROW,
    MIRRORED_VARIABLE,
    LOWER_BOUND,
    UPPER_BOUND,
    FREE_VARIABLE,
    RANGE,
    EQUALITY,
    SLACK,
    SURPLUS,
    NEGATED_ROW,
    NEGATED_OBJECTIVE,
    OBJECTIVE_CONSTANT
  }

  /**
   * One line that a step replaced.
   *
   * @param subject the name of the line; empty for the objective
   * @param line its index before the step, which for a variable is that in the original, and for a
   *     slack's row is that in the standard form
   * @param rows the names of the rows that stand for it, or for its bound, afterwards
   */
  public record Change(StepType kind, String subject, int line, List<String> rows) {}

  /** Where a line comes from: sign times a line of the original, or index −1 for none. */
  private record Origin(int index, int sign) {}

  private final LinearProgram original;
  private final List<Change> changes = new ArrayList<>();
  private final Reduction objectiveSteps;
  private LinearProgram program;
  private List<Origin> columns;
  private List<Origin> rows;

  /** Rewrites a continuous program into a form other than the bounded one. */
  public ExactReduction(Form form, LinearProgram original) {
    this.original = original;
    program = original;
    columns = identity(original.columnCount());
    rows = identity(original.rowCount());
    apply(Reshape.FREE_ROWS, StepType.FREE_ROW);
    apply(Reshape.MIRRORED_NON_POSITIVE, StepType.MIRRORED_VARIABLE);
    apply(Reshape.LOWER_BOUNDS, StepType.LOWER_BOUND);
    apply(Reshape.UPPER_BOUNDS, StepType.UPPER_BOUND);
    apply(Reshape.FREE_VARIABLES, StepType.FREE_VARIABLE);
    apply(Reshape.RANGES, StepType.RANGE);
    if (form == Form.EQUALITY) {
      apply(Reshape.SLACKS, StepType.SLACK);
    } else {
      apply(Reshape.EQUALITIES, StepType.EQUALITY);
    }
    apply(Reshape.rowSigns(form), StepType.NEGATED_ROW);
    objectiveSteps = Reduction.ofObjective(form, program, Stopped.NEVER);
    program = objectiveSteps.program();
    if (program.sense() != original.sense()) {
      changes.add(new Change(StepType.NEGATED_OBJECTIVE, "", 0, List.of()));
    }
    if (original.offset() != 0) {
      changes.add(new Change(StepType.OBJECTIVE_CONSTANT, "", 0, List.of()));
    }
  }

  /** {@return the program before the steps} */
  public LinearProgram original() {
    return original;
  }

  /** {@return the standard form, and the way back for values of its objective} */
  public Reduction reduction() {
    return objectiveSteps;
  }

  /** {@return what the steps did, in order} */
  public List<Change> changes() {
    return Collections.unmodifiableList(changes);
  }

  /** Returns the original of a column of the standard form, or −1 for a slack or a surplus. */
  public int columnOrigin(int column) {
    return columns.get(column).index();
  }

  /** Returns −1 if a row of the standard form was negated, and otherwise 1. */
  public int rowSign(int row) {
    return rows.get(row).sign();
  }

  /** Maps a point or a direction to the original columns. Extra values at the end are ignored. */
  public List<BigFraction> undoValues(List<BigFraction> values) {
    return gather(values, columns, original.columnCount(), 1);
  }

  /** Maps an answer for the standard form to one for the original program. */
  public ExactAnswer undo(ExactAnswer answer) {
    List<BigFraction> values = answer.values();
    List<BigFraction> duals = answer.duals();
    List<BigFraction> ray = answer.ray();
    if (ray != null && answer.outcome() == Outcome.UNBOUNDED) {
      ray = undoValues(ray);
    } else if (ray != null) {
      ray =
          TypedNumbers.of(original).firstCrossed() >= 0
              ? null
              : gather(ray, rows, original.rowCount(), 1);
    }
    int sense = program.sense() == original.sense() ? 1 : -1;
    return new ExactAnswer(
        original,
        answer.outcome(),
        values == null ? null : undoValues(values),
        duals == null ? null : gather(duals, rows, original.rowCount(), sense),
        ray);
  }

  private void apply(Reshape reshape, StepType kind) {
    Rewrite rewrite = reshape.plan(program, Stopped.NEVER);
    if (rewrite == null) {
      return;
    }
    boolean ofRows = reshape.ofRows;
    for (int line = 0; line < (ofRows ? program.rowCount() : program.columnCount()); line++) {
      if (reshape.appliesTo(program, line)) {
        boolean surplus = kind == StepType.SLACK && program.rowUpper(line) == Reshape.INFINITY;
        String name = ofRows ? program.rowName(line) : program.columnName(line);
        int origin = ofRows ? line : ~line;
        List<String> successors =
            IntStream.range(0, rewrite.rows.count)
                .filter(row -> rewrite.rows.origins[row] == origin)
                .mapToObj(rewrite.rows)
                .toList();
        changes.add(new Change(surplus ? StepType.SURPLUS : kind, name, line, successors));
      }
    }
    columns = follow(columns, rewrite.columns);
    rows = follow(rows, rewrite.rows);
    program = rewrite.build(Stopped.NEVER);
  }

  private static List<Origin> identity(int count) {
    return IntStream.range(0, count).mapToObj(line -> new Origin(line, 1)).toList();
  }

  private static List<Origin> follow(List<Origin> before, RewrittenAxis axis) {
    List<Origin> after = new ArrayList<>();
    for (int line = 0; line < axis.count; line++) {
      Origin source = axis.origins[line] < 0 ? new Origin(-1, 1) : before.get(axis.origins[line]);
      after.add(new Origin(source.index(), source.sign() * (int) axis.signs[line]));
    }
    return after;
  }

  private static List<BigFraction> gather(
      List<BigFraction> numbers, List<Origin> origins, int count, int factor) {
    List<BigFraction> sums = new ArrayList<>(Collections.nCopies(count, BigFraction.ZERO));
    for (int line = 0; line < origins.size(); line++) {
      Origin origin = origins.get(line);
      if (origin.index() >= 0) {
        BigFraction term = factor == origin.sign() ? numbers.get(line) : numbers.get(line).negate();
        sums.set(origin.index(), sums.get(origin.index()).add(term));
      }
    }
    return sums;
  }
}
