package dev.modeler.core.render.page;

import static java.util.stream.Collectors.joining;

import dev.modeler.core.rational.Fractions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.apache.commons.numbers.fraction.BigFraction;

/** The body of a LaTeX document that loads no package. */
public final class LatexPage extends Page {

  @Override
  public void heading(Phrase title) {
    block("\\subsection*{" + write(title) + "}");
  }

  @Override
  public void paragraph(List<Phrase> sentences) {
    block(sentences.stream().map(this::write).collect(joining("\n", "\\noindent ", "")));
  }

  @Override
  public void list(List<Phrase> items) {
    block(
        items.stream()
            .map(item -> "\\item " + write(item) + "\n")
            .collect(joining("", "\\begin{itemize}\n", "\\end{itemize}")));
  }

  @Override
  public void table(Phrase caption, Table table) {
    StringBuilder format = new StringBuilder("l");
    for (int column = 1; column < table.width(); column++) {
      format.append(table.columnRules().contains(column) ? "|r" : "r");
    }
    List<String> lines = new ArrayList<>();
    for (List<String> cells : table.cells(this::cell, "\\fbox{${}$}", "{}")) {
      lines.add((table.hasRuleAbove(lines.size()) ? "\\hline\n" : "") + String.join(" & ", cells));
    }
    array(caption, format.toString(), lines);
  }

  @Override
  public void equations(Phrase caption, List<List<Phrase>> rows) {
    array(
        caption,
        "r" + "@{\\;}r".repeat(rows.get(0).size() - 1),
        rows.stream().map(row -> row.stream().map(this::cell).collect(joining(" & "))).toList());
  }

  private void array(Phrase caption, String format, List<String> lines) {
    block(
        "\\medskip\\noindent\\textbf{"
            + write(caption)
            + "}\n\\[\\renewcommand{\\arraystretch}{1.3}\n\\begin{array}{"
            + format
            + "}\n"
            + String.join(" \\\\\n", lines)
            + "\n\\end{array}\n\\]");
  }

  /** A cell is a formula, unless it is only words. */
  private String cell(Phrase cell) {
    boolean onlyWords = cell.values().isEmpty() && cell.template().matches("[a-z]+");
    return onlyWords ? "\\mbox{" + cell.template() + "}" : write(cell, true);
  }

  @Override
  String name(String name, boolean inFormula) {
    Matcher indexed = INDEXED.matcher(name);
    if (indexed.matches()) {
      return formula(indexed.group(1) + "_{" + indexed.group(2) + "}", inFormula);
    }
    if (name.matches("[A-Za-z]'*")) {
      return formula(name, inFormula);
    }
    return name.codePoints()
        .mapToObj(LatexPage::escape)
        .collect(joining("", "\\mbox{\\textit{", "}}"));
  }

  private static String escape(int letter) {
    return switch (letter) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) letter;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      // Each of these would form a ligature with some next character.
      case '-', '`', '\'', '!', '?', ',' -> (char) letter + "{}";
      default -> Character.toString(letter);
    };
  }

  @Override
  String number(BigFraction number, boolean inFormula) {
    BigFraction size = Fractions.normal(number.abs());
    String digits =
        size.getDenominator().equals(BigInteger.ONE)
            ? size.getNumerator().toString()
            : "\\frac{" + size.getNumerator() + "}{" + size.getDenominator() + "}";
    return formula((number.signum() < 0 ? "-" : "") + digits, inFormula);
  }

  @Override
  String words(String words, boolean inFormula) {
    if (!inFormula) {
      return words;
    }
    // A space between a coefficient and its variable would vanish.
    return words.equals(" ") ? "\\," : words.replace("<=", "\\le").replace(">=", "\\ge");
  }

  @Override
  String delimiter() {
    return "$";
  }

  private static String formula(String formula, boolean inFormula) {
    return inFormula ? formula : "$" + formula + "$";
  }
}
