package dev.modeler.core.render.page;

import com.google.common.collect.Lists;
import dev.modeler.core.rational.Fractions;
import dev.modeler.internal.Text;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** A document under construction. Its {@code toString()} is the document. */
public abstract sealed class Page permits TextPage, MarkdownPage, LatexPage, HtmlPage {
  private static final Pattern MARK = Pattern.compile("\\$|\\{}");

  /** A name such as x12, whose digits may be set as a subscript. */
  static final Pattern INDEXED = Pattern.compile("([A-Za-z])([0-9]+)");

  private final StringBuilder document = new StringBuilder();

  Page() {}

  /** Adds a heading. */
  public abstract void heading(Phrase title);

  /** Adds a paragraph. */
  public abstract void paragraph(List<Phrase> sentences);

  /** Adds a list of one or more items. */
  public void list(List<Phrase> items) {
    block(String.join("\n", Lists.transform(items, item -> "- " + write(item))));
  }

  /** Adds a table. */
  public abstract void table(Phrase caption, Table table);

  /** Adds equations whose pieces, the same number in each row, stand under each other. */
  public abstract void equations(Phrase caption, List<List<Phrase>> rows);

  /** Escapes a name that has no control character. */
  abstract String name(String name, boolean inFormula);

  String number(BigFraction number, boolean inFormula) {
    return words(Fractions.text(number), true);
  }

  /** Writes a piece of a template. */
  String words(String words, boolean inFormula) {
    return words;
  }

  /** What opens and closes a formula. */
  String delimiter() {
    return "";
  }

  /** Adds lines, with an empty one before them. */
  final void block(String lines) {
    document.append(document.isEmpty() ? "" : "\n").append(lines).append('\n');
  }

  /** {@return a phrase in this page's language} */
  public final String write(Phrase phrase) {
    return write(phrase, false);
  }

  final String write(Phrase phrase, boolean enclosed) {
    StringBuilder out = new StringBuilder();
    Iterator<Object> values = phrase.values().iterator();
    Matcher mark = MARK.matcher(phrase.template());
    boolean inFormula = enclosed;
    int done = 0;
    while (mark.find()) {
      out.append(words(phrase.template().substring(done, mark.start()), inFormula));
      done = mark.end();
      if (!mark.group().equals("$")) {
        out.append(value(values.next(), inFormula));
      } else if (!enclosed) {
        out.append(delimiter());
        inFormula = !inFormula;
      }
    }
    return out.append(words(phrase.template().substring(done), inFormula)).toString();
  }

  private String value(Object value, boolean inFormula) {
    if (value instanceof Phrase inner) {
      return write(inner, inFormula);
    }
    if (value instanceof BigFraction number) {
      return number(number, inFormula);
    }
    return value instanceof String name ? name(Text.oneLine(name), inFormula) : value.toString();
  }

  @Override
  public String toString() {
    return document.toString();
  }
}
