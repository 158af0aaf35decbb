package dev.modeler.core.teaching.tableau;

import dev.modeler.core.reduce.ExactReduction;
import dev.modeler.core.render.page.Phrase;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the trace calls each column. The user's variables keep their names, and a name of ours that
 * is taken gets primes. After variables x1 to xn, slacks continue the numbering.
 */
final class TraceNames {
  final List<String> columns = new ArrayList<>();
  final String objective;
  final String helper;

  private final LinearProgram program;
  private final boolean maximizes;
  private final Set<String> taken = new HashSet<>();

  TraceNames(InitialTableau setup, ExactReduction reduction, int width, boolean auxiliary) {
    program = setup.program;
    LinearProgram original = reduction.original();
    maximizes = original.sense() == Sense.MAXIMIZE;
    int count = original.columnCount();
    IntStream.range(0, count).mapToObj(original::columnName).forEach(taken::add);
    boolean numbered =
        IntStream.range(0, count).allMatch(j -> original.columnName(j).equals("x" + (j + 1)));
    for (int column = 0; column < setup.realColumns; column++) {
      int row = NamedBasis.slackRow(program, reduction, column);
      String name =
          column < program.columnCount()
              ? program.columnName(column)
              : program.rowName(row) + ".slack";
      if (row >= 0) {
        columns.add(fresh(numbered ? "x" + ++count : name));
      } else {
        boolean isUsers = name.equals(original.columnName(reduction.columnOrigin(column)));
        columns.add(isUsers ? name : fresh(name));
      }
    }
    for (int added = 1; added <= width - setup.realColumns; added++) {
      columns.add(fresh(auxiliary ? "x0" : "a" + added));
    }
    objective = fresh("z");
    helper = fresh("w");
  }

  private String fresh(String wish) {
    StringBuilder name = new StringBuilder(wish);
    while (!taken.add(name.toString())) {
      name.append('\'');
    }
    return name.toString();
  }

  /** The quantities that the objective rows of a grid maximise. */
  List<Phrase> objectiveRows(TableauMatrix grid) {
    return grid.helper() == null ? List.of(gain()) : List.of(gain(), Phrase.of("$-{}$", helper));
  }

  /** Puts names in the place of symbols. */
  Phrase resolve(Phrase phrase) {
    return phrase.map(value -> value instanceof Symbol symbol ? nameOf(symbol) : value);
  }

  private Object nameOf(Symbol symbol) {
    return switch (symbol.kind()) {
      case COLUMN -> columns.get(symbol.index());
      case ROW -> program.rowName(symbol.index());
      case GAIN -> gain();
      case HELPER -> helper;
    };
  }

  private Phrase gain() {
    return Phrase.of(maximizes ? "${}$" : "$-{}$", objective);
  }
}
