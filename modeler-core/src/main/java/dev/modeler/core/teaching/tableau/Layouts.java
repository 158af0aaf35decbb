package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauRow.VALUE;

import dev.modeler.core.render.page.Page;
import dev.modeler.core.render.page.Phrase;
import dev.modeler.core.render.page.Table;
import dev.modeler.textbook.Tableau.Move;
import dev.modeler.textbook.Trace.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Shows one tableau as a table or as equations, with its explanation. */
final class Layouts {
  private Layouts() {}

  static void show(TableauView view, Layout layout, Page page) {
    TableauMatrix grid = view.frame.grid();
    Phrase caption =
        Phrase.of(layout == Layout.DICTIONARY ? "Dictionary {}" : "Tableau {}", view.number());
    List<Phrase> sentences = new ArrayList<>(view.sentences());
    switch (layout) {
      case FULL ->
          page.table(
              caption, table(view, IntStream.range(0, grid.shownColumns()).boxed().toList()));
      case COMPACT -> page.table(caption, table(view, grid.nonbasic()));
      case DICTIONARY -> {
        page.equations(caption, dictionary(view));
        if (view.frame.repeats() > 0) {
          sentences.set(0, TableauRun.cycle("dictionary", view.frame.repeats(), view.number()));
        }
        List<Phrase> ratios = new ArrayList<>();
        view.ratios().forEach((name, ratio) -> ratios.add(Phrase.of("{} for {}", ratio, name)));
        if (!ratios.isEmpty()) {
          sentences.add(
              view.frame.alerts().size(), Phrase.of("Ratios: {}.", Phrase.join(", ", ratios)));
        }
      }
    }
    page.paragraph(sentences);
  }

  private static Table table(TableauView view, List<Integer> columns) {
    TableauMatrix grid = view.frame.grid();
    PivotChoice choice = view.frame.choice();
    List<Phrase> labels = labels(view);
    List<TableauRow> rows = grid.allRows();
    List<List<Phrase>> cells = new ArrayList<>();
    cells.add(
        line(
            Phrase.of("basis"), columns, j -> cell(view.names.columns.get(j)), Phrase.of("value")));
    for (int index = 0; index < rows.size(); index++) {
      TableauRow row = rows.get(index);
      cells.add(line(labels.get(index), columns, j -> cell(row.get(j)), cell(row.get(VALUE))));
    }
    if (choice.move() == Move.DUAL_PIVOT) {
      cells.add(line(Phrase.of("ratio"), columns, j -> cell(choice.ratios().get(j)), Phrase.EMPTY));
    } else if (choice.move() == Move.PRIMAL_PIVOT) {
      for (int line = 0; line < cells.size(); line++) {
        cells.get(line).add(line == 0 ? Phrase.of("ratio") : cell(choice.ratios().get(line - 1)));
      }
    }
    return new Table(
        cells,
        Set.of(1 + grid.height(), 1 + rows.size()),
        Set.copyOf(List.of(1, 1 + columns.size(), 2 + columns.size())),
        choice.isPivot() ? 1 + choice.row() : -1,
        1 + columns.indexOf(choice.column()));
  }

  private static List<Phrase> line(
      Phrase label, List<Integer> columns, IntFunction<Phrase> entries, Phrase value) {
    List<Phrase> line = new ArrayList<>(List.of(label));
    columns.forEach(column -> line.add(entries.apply(column)));
    line.add(value);
    return line;
  }

  /** Solving a row for its basic variable turns the signs of its other entries. */
  private static List<List<Phrase>> dictionary(TableauView view) {
    TableauMatrix grid = view.frame.grid();
    List<Integer> columns = grid.nonbasic().stream().sorted().toList();
    List<Phrase> labels = labels(view);
    List<List<Phrase>> equations = new ArrayList<>();
    for (TableauRow row : grid.allRows()) {
      List<Phrase> pieces = new ArrayList<>();
      pieces.addAll(List.of(labels.get(equations.size()), Phrase.of("$=$"), cell(row.get(VALUE))));
      for (int column : columns) {
        BigFraction size = row.get(column).abs();
        String name = view.names.columns.get(column);
        if (size.isZero()) {
          pieces.addAll(List.of(Phrase.EMPTY, Phrase.EMPTY));
        } else {
          pieces.add(Phrase.of(row.sign(column) > 0 ? "$-$" : "$+$"));
          pieces.add(size.isOne() ? cell(name) : Phrase.of("${} {}$", size, name));
        }
      }
      equations.add(pieces);
    }
    return equations;
  }

  private static List<Phrase> labels(TableauView view) {
    List<Phrase> labels = new ArrayList<>();
    view.basis().forEach(name -> labels.add(cell(name)));
    labels.addAll(view.names.objectiveRows(view.frame.grid()));
    return labels;
  }

  private static Phrase cell(@Nullable Object value) {
    return value == null ? Phrase.EMPTY : Phrase.of("{}", value);
  }
}
