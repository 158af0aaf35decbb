package dev.modeler.core.render.page;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** Plain text for a fixed-width font. All but the names is ASCII. */
public final class TextPage extends Page {

  @Override
  public void heading(Phrase title) {
    String line = write(title);
    block(line + "\n" + "=".repeat(line.length()));
  }

  @Override
  public void paragraph(List<Phrase> sentences) {
    block(sentences.stream().map(this::write).collect(joining("\n")));
  }

  @Override
  public void table(Phrase caption, Table table) {
    // Every cell leaves room for the brackets, so that digits stay under each other.
    List<List<String>> cells = table.cells(this::write, "[{}]", " {} ");
    ColumnPadding columns = new ColumnPadding(cells);
    List<String> lines = new ArrayList<>(List.of(write(caption)));
    for (int row = 0; row < cells.size(); row++) {
      StringBuilder rule = new StringBuilder(" ");
      StringBuilder line = new StringBuilder(" ");
      for (int column = 0; column < table.width(); column++) {
        boolean ruled = table.columnRules().contains(column);
        rule.append(ruled ? "+" : "-").append("-".repeat(columns.width(column)));
        line.append(ruled ? "|" : " ").append(columns.pad(cells.get(row).get(column), column));
      }
      if (table.hasRuleAbove(row)) {
        lines.add(rule.replace(1, 2, " ").toString());
      }
      lines.add(line.toString().stripTrailing());
    }
    block(String.join("\n", lines));
  }

  @Override
  public void equations(Phrase caption, List<List<Phrase>> rows) {
    block(write(caption) + "\n" + aligned(rows).indent(3).stripTrailing());
  }

  String aligned(List<List<Phrase>> rows) {
    List<List<String>> cells =
        rows.stream().map(row -> row.stream().map(this::write).toList()).toList();
    ColumnPadding columns = new ColumnPadding(cells);
    List<String> lines = new ArrayList<>();
    for (List<String> row : cells) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        if (columns.width(column) > 0) {
          line.append(columns.pad(row.get(column), column)).append(' ');
        }
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  @Override
  String name(String name, boolean inFormula) {
    return name;
  }
}
