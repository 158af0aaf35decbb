package dev.modeler.tableau;

import static dev.modeler.exact.Fractions.typed;

import com.google.common.collect.ImmutableList;
import dev.modeler.reduce.Lineage;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import dev.modeler.textbook.Rewriting;
import dev.modeler.typeset.Phrase;
import dev.modeler.typeset.TextPage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A rewriting in the names of the trace, with its sentence. */
record Told(Kind kind, String subject, ImmutableList<String> introduced, Phrase sentence)
    implements Rewriting {

  /**
   * The steps of the reduction, then the slacks that the tableau itself adds. A tableau maximises
   * whatever the sense of its form, so exactly a minimisation is negated.
   */
  static List<Told> all(Setup setup, Lineage lineage, Names names) {
    LinearProgram program = setup.program;
    List<Lineage.Change> changes = new ArrayList<>(lineage.changes());
    changes.removeIf(change -> change.kind() == Lineage.Kind.NEGATED_OBJECTIVE);
    if (lineage.original().sense() == Sense.MINIMIZE) {
      changes.add(new Lineage.Change(Lineage.Kind.NEGATED_OBJECTIVE, "", 0, List.of()));
    }
    for (int row = 0; setup.addsSlacks && row < program.rowCount(); row++) {
      changes.add(new Lineage.Change(Lineage.Kind.SLACK, program.rowName(row), row, List.of()));
    }
    List<Told> told = new ArrayList<>();
    for (Lineage.Change change : changes) {
      told.add(tell(change, setup, lineage, names));
    }
    return told;
  }

  private static Told tell(Lineage.Change change, Setup setup, Lineage lineage, Names names) {
    LinearProgram original = lineage.original();
    String subject = change.subject();
    List<String> rows = change.rows();
    Phrase rowNames = Phrase.join(" and ", rows);
    int line = change.line();
    String z = names.objective;
    return switch (change.kind()) {
      case FREE_ROW -> of(change, List.of(), "Drop {}, which has no bound.", subject);
      case MIRRORED_VARIABLE -> {
        List<String> parts = parts(line, setup, lineage, names);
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
        List<String> parts = parts(line, setup, lineage, names);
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
        String slack = slackOf(line, setup, lineage, names);
        String template =
            change.kind() == Lineage.Kind.SLACK
                ? "Add the slack {} to {}."
                : "Subtract the surplus {} from {}.";
        yield of(change, List.of(slack), template, slack, subject);
      }
      case NEGATED_ROW -> of(change, List.of(), "Multiply {} by $-1$.", subject);
      case NEGATED_OBJECTIVE -> {
        String template = "Negate the objective: minimising {} is maximising $-{}$.";
        yield new Told(
            Kind.valueOf(change.kind().name()), z, ImmutableList.of(), Phrase.of(template, z, z));
      }
      case OBJECTIVE_CONSTANT ->
          new Told(
              Kind.valueOf(change.kind().name()),
              z,
              ImmutableList.of(),
              Phrase.of(
                  "Leave the objective's constant {} out of {}.", typed(original.offset()), z));
    };
  }

  private static Told of(
      Lineage.Change change, List<String> introduced, String template, Object... values) {
    return new Told(
        Kind.valueOf(change.kind().name()),
        change.subject(),
        ImmutableList.copyOf(introduced),
        Phrase.of(template, values));
  }

  /** The columns that stand for a variable of the model. */
  private static List<String> parts(int variable, Setup setup, Lineage lineage, Names names) {
    return IntStream.range(0, setup.program.columnCount())
        .filter(column -> lineage.columnOrigin(column) == variable)
        .mapToObj(names.columns::get)
        .toList();
  }

  private static String slackOf(int row, Setup setup, Lineage lineage, Names names) {
    int column = setup.realColumns - 1;
    while (Start.slackRow(setup.program, lineage, column) != row) {
      column--;
    }
    return names.columns.get(column);
  }

  @Override
  public String toString() {
    return new TextPage().write(sentence);
  }
}
