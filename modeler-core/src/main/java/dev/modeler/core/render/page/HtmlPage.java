package dev.modeler.core.render.page;

import static java.util.stream.Collectors.joining;

import dev.modeler.core.support.Escapes;
import java.util.List;
import java.util.regex.Matcher;

/** One HTML section with its own style. It is ASCII, so it suits a page of any encoding. */
public final class HtmlPage extends Page {
  private static final String OPENING =
      """
      <section class="simplex">
      <style>
      .simplex table { border-collapse: collapse; margin: 1em 0; }
      .simplex caption { font-weight: bold; text-align: left; white-space: nowrap; }
      .simplex th, .simplex td { font-weight: normal; padding: .2em .6em; text-align: right; }
      .simplex th, .simplex td { vertical-align: baseline; white-space: nowrap; }
      .simplex .equations td { padding: .2em .15em; }
      .simplex var { unicode-bidi: isolate; }
      .simplex .above { border-top: 1px solid; }
      .simplex .left { border-left: 1px solid; }
      .simplex mark { font-weight: bold; margin: 0 -.3em; padding: 0 .3em; }
      </style>

      """;

  @Override
  public void heading(Phrase title) {
    block("<h2>" + write(title) + "</h2>");
  }

  @Override
  public void paragraph(List<Phrase> sentences) {
    block(sentences.stream().map(this::write).collect(joining(" ", "<p>", "</p>")));
  }

  @Override
  public void list(List<Phrase> items) {
    block(
        items.stream()
            .map(item -> "<li>" + write(item) + "</li>\n")
            .collect(joining("", "<ul>\n", "</ul>")));
  }

  @Override
  public void table(Phrase caption, Table table) {
    StringBuilder out = new StringBuilder("<table>\n" + caption(caption));
    List<List<String>> cells = table.cells(this::write, "<mark>{}</mark>", "{}");
    for (int row = 0; row < cells.size(); row++) {
      out.append(table.hasRuleAbove(row) ? "<tr class=\"above\">" : "<tr>");
      for (int column = 0; column < table.width(); column++) {

        String tag = row == 0 || column == 0 ? "th" : "td";
        out.append('<').append(tag);
        out.append(table.columnRules().contains(column) ? " class=\"left\">" : ">");
        out.append(cells.get(row).get(column)).append("</").append(tag).append('>');
      }
      out.append("</tr>\n");
    }
    block(out + "</table>");
  }

  @Override
  public void equations(Phrase caption, List<List<Phrase>> rows) {
    StringBuilder out = new StringBuilder("<table class=\"equations\">\n" + caption(caption));
    for (List<Phrase> row : rows) {
      out.append(row.stream().map(this::write).collect(joining("</td><td>", "<tr><td>", "</td>")));
      out.append("</tr>\n");
    }
    block(out + "</table>");
  }

  private String caption(Phrase caption) {
    return "<caption>" + write(caption) + "</caption>\n";
  }

  @Override
  String name(String name, boolean inFormula) {
    Matcher indexed = INDEXED.matcher(name);
    if (indexed.matches()) {
      return "<var>" + indexed.group(1) + "<sub>" + indexed.group(2) + "</sub></var>";
    }
    return "<var>" + Escapes.markup(name) + "</var>";
  }

  @Override
  String words(String words, boolean inFormula) {
    return inFormula
        ? words.replace("<=", "&#8804;").replace(">=", "&#8805;").replace("-", "&#8722;")
        : words;
  }

  @Override
  public String toString() {
    return OPENING + super.toString() + "</section>\n";
  }
}
