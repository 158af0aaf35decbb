package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.rational.Fractions.typed;

import com.google.common.collect.ImmutableList;
import dev.modeler.core.reduce.ExactReduction;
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
      InitialTableau setup, ExactReduction exactReduction, TraceNames names) {
    LinearProgram program = setup.program;
    List<ExactReduction.Change> changes = new ArrayList<>(exactReduction.changes());
    changes.removeIf(change -> change.kind() == ExactReduction.StepType.NEGATED_OBJECTIVE);
    if (exactReduction.original().sense() == Sense.MINIMIZE) {
      changes.add(
          new ExactReduction.Change(ExactReduction.StepType.NEGATED_OBJECTIVE, "", 0, List.of()));
    }
    for (int row = 0; setup.addsSlacks && row < program.rowCount(); row++) {
      changes.add(
          new ExactReduction.Change(
              ExactReduction.StepType.SLACK, program.rowName(row), row, List.of()));
    }
    List<NamedRewriting> told = new ArrayList<>();
    for (ExactReduction.Change change : changes) {
      told.add(tell(change, setup, exactReduction, names));
    }
    return told;
  }

  private static NamedRewriting tell(
      ExactReduction.Change change,
      InitialTableau setup,
      ExactReduction exactReduction,
      TraceNames names) {
    LinearProgram original = exactReduction.original();
    String subject = change.subject();
    List<String> rows = change.rows();
    Phrase rowNames = Phrase.join(" and ", rows);
    int line = change.line();
    String z = names.objective;
    return switch (change.kind()) {
      case FREE_ROW -> of(change, List.of(), "Drop {}, which has no bound.", subject);
      case MIRRORED_VARIABLE -> {
        List<String> parts = parts(line, setup, exactReduction, names);
        yield of(
            change, parts, "Since ${} <= 0$, write ${} = -{}$.", subject, subject, parts.get(0));
      }
      case LOWER_BOUND ->
          of(
              change,
              rows,
              "Turn the bound ${} >= {}$ into the row {}.",
              subject,
              typed(original.columnLower(line)),
              rowNames);
      case UPPER_BOUND ->
          of(
              change,
              rows,
              "Turn the bound ${} <= {}$ into the row {}.",
              subject,
              typed(original.columnUpper(line)),
              rowNames);
      case FREE_VARIABLE -> {
        List<String> parts = parts(line, setup, exactReduction, names);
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
        String slack = slackOf(line, setup, exactReduction, names);
        String template =
            change.kind() == ExactReduction.StepType.SLACK
                ? "Add the slack {} to {}."
                : "Subtract the surplus {} from {}.";
        yield of(change, List.of(slack), template, slack, subject);
      }
      case NEGATED_ROW -> of(change, List.of(), "Multiply {} by $-1$.", subject);
      case NEGATED_OBJECTIVE -> {
        String template = "Negate the objective: minimising {} is maximising $-{}$.";
        yield new NamedRewriting(
            Kind.valueOf(change.kind().name()), z, ImmutableList.of(), Phrase.of(template, z, z));
      }
      case OBJECTIVE_CONSTANT ->
          new NamedRewriting(
              Kind.valueOf(change.kind().name()),
              z,
              ImmutableList.of(),
              Phrase.of(
                  "Leave the objective's constant {} out of {}.", typed(original.offset()), z));
    };
  }

  private static NamedRewriting of(
      ExactReduction.Change change, List<String> introduced, String template, Object... values) {
    return new NamedRewriting(
        Kind.valueOf(change.kind().name()),
        change.subject(),
        ImmutableList.copyOf(introduced),
        Phrase.of(template, values));
  }

  /** The columns that stand for a variable of the model. */
  private static List<String> parts(
      int variable, InitialTableau setup, ExactReduction exactReduction, TraceNames names) {
    return IntStream.range(0, setup.program.columnCount())
        .filter(column -> exactReduction.columnOrigin(column) == variable)
        .mapToObj(names.columns::get)
        .toList();
  }

  private static String slackOf(
      int row, InitialTableau setup, ExactReduction exactReduction, TraceNames names) {
    int column = setup.realColumns - 1;
    while (NamedBasis.slackRow(setup.program, exactReduction, column) != row) {
      column--;
    }
    return names.columns.get(column);
  }

  @Override
  public String toString() {
    return new TextPage().write(sentence);
  }
}
