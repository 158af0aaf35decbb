package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.rational.Fractions.typed;

import com.google.common.collect.ImmutableList;
import dev.modeler.core.reduce.ExactReduction;
import dev.modeler.core.reduce.ExactReduction.Change;
import dev.modeler.core.reduce.ExactReduction.StepType;
import dev.modeler.core.render.page.Phrase;
import dev.modeler.core.render.page.TextPage;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import dev.modeler.textbook.Rewriting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A rewriting in the names of the trace, with its sentence. */
record NamedRewriting(Kind kind, String subject, ImmutableList<String> introduced, Phrase sentence)
    implements Rewriting {

  /**
   * The steps of the reduction, then the slacks that the tableau itself adds. A tableau maximises
   * whatever the sense of its form, so exactly a minimisation is negated.
   */
  static List<NamedRewriting> all(
      InitialTableau setup, ExactReduction reduction, TraceNames names) {
    LinearProgram program = setup.program;
    List<Change> changes = new ArrayList<>(reduction.changes());
    changes.removeIf(change -> change.kind() == StepType.NEGATED_OBJECTIVE);
    if (reduction.original().sense() == Sense.MINIMIZE) {
      changes.add(new Change(StepType.NEGATED_OBJECTIVE, "", 0, List.of()));
    }
    for (int row = 0; setup.addsSlacks && row < program.rowCount(); row++) {
      changes.add(new Change(StepType.SLACK, program.rowName(row), row, List.of()));
    }
    return changes.stream().map(change -> tell(change, setup, reduction, names)).toList();
  }

  private static NamedRewriting tell(
      Change change, InitialTableau setup, ExactReduction reduction, TraceNames names) {
    LinearProgram original = reduction.original();
    String subject = change.subject();
    List<String> rows = change.rows();
    Phrase rowNames = Phrase.join(" and ", rows);
    int line = change.line();
    String z = names.objective;
    return switch (change.kind()) {
      case FREE_ROW -> of(change, List.of(), "Drop {}, which has no bound.", subject);
      case MIRRORED_VARIABLE -> {
        List<String> parts = parts(line, setup, reduction, names);
        yield of(
            change, parts, "Since ${} <= 0$, write ${} = -{}$.", subject, subject, parts.get(0));
      }
      case LOWER_BOUND -> {
        String template = "Turn the bound ${} >= {}$ into the row {}.";
        yield of(change, rows, template, subject, typed(original.columnLower(line)), rowNames);
      }
      case UPPER_BOUND -> {
        String template = "Turn the bound ${} <= {}$ into the row {}.";
        yield of(change, rows, template, subject, typed(original.columnUpper(line)), rowNames);
      }
      case FREE_VARIABLE -> {
        List<String> parts = parts(line, setup, reduction, names);
        Phrase difference = Phrase.join(" - ", parts);
        yield of(
            change,
            parts,
            "Since {} may be negative, write ${} = {}$.",
            subject,
            subject,
            difference);
      }
      case RANGE -> of(change, rows, "Write the range {} as the rows {}.", subject, rowNames);
      case EQUALITY ->
          of(change, rows, "Write the equality {} as the inequalities {}.", subject, rowNames);
      case SLACK, SURPLUS -> {
        String slack = slackOf(line, setup, reduction, names);
        String template =
            change.kind() == StepType.SLACK
                ? "Add the slack {} to {}."
                : "Subtract the surplus {} from {}.";
        yield of(change, List.of(slack), template, slack, subject);
      }
      case NEGATED_ROW -> of(change, List.of(), "Multiply {} by $-1$.", subject);
      case NEGATED_OBJECTIVE ->
          of(change, List.of(), "Negate the objective: minimising {} is maximising $-{}$.", z, z)
              .about(z);
      case OBJECTIVE_CONSTANT -> {
        String template = "Leave the objective's constant {} out of {}.";
        yield of(change, List.of(), template, typed(original.offset()), z).about(z);
      }
    };
  }

  private static NamedRewriting of(
      Change change, List<String> introduced, String template, Object... values) {
    return new NamedRewriting(
        Kind.valueOf(change.kind().name()),
        change.subject(),
        ImmutableList.copyOf(introduced),
        Phrase.of(template, values));
  }

  private NamedRewriting about(String name) {
    return new NamedRewriting(kind, name, introduced, sentence);
  }

  /** The columns that stand for a variable of the model. */
  private static List<String> parts(
      int variable, InitialTableau setup, ExactReduction reduction, TraceNames names) {
    return IntStream.range(0, setup.program.columnCount())
        .filter(column -> reduction.columnOrigin(column) == variable)
        .mapToObj(names.columns::get)
        .toList();
  }

  private static String slackOf(
      int row, InitialTableau setup, ExactReduction reduction, TraceNames names) {
    int column = setup.realColumns - 1;
    while (NamedBasis.slackRow(setup.program, reduction, column) != row) {
      column--;
    }
    return names.columns.get(column);
  }

  @Override
  public String toString() {
    return new TextPage().write(sentence);
  }
}
