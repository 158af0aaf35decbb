package dev.modeler.core.render.report;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import dev.modeler.core.support.Escapes;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Markup. Text gets in only through a gap of a template, which escapes it. */
record Html(String markup) {
  static final Html EMPTY = new Html("");

  private static final int LONGEST_NAME = 160;
  private static final Pattern LEFTWARD =
      Pattern.compile("[\\p{IsHebrew}\\p{IsArabic}][\\p{IsHebrew}\\p{IsArabic}\\p{M}_]*+");

  /**
   * Fills each {@code {}} of our own markup with the next value. Markup stays as it is, a number
   * goes through {@link ReportNumbers}, and anything else is text.
   */
  static Html of(String template, Object... values) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Object value : values) {
      int gap = template.indexOf("{}", done);
      checkArgument(gap >= 0, "Too few gaps in %s", template);
      out.append(template, done, gap).append(markupOf(value));
      done = gap + 2;
    }
    return new Html(out.append(template, done, template.length()).toString());
  }

  static Html join(Html... parts) {
    return join(List.of(parts));
  }

  static Html join(List<Html> parts) {
    return join("\n", parts);
  }

  static Html join(String separator, List<Html> parts) {
    Stream<String> markups = parts.stream().map(Html::markup);
    return new Html(markups.filter(markup -> !markup.isEmpty()).collect(joining(separator)));
  }

  /** As in "a, b and c", or "a, b, c and 5 more" if there are more than those. */
  static Html series(List<Html> first, long total) {
    int last = first.size() - 1;
    if (total > first.size()) {
      return of("{} and {} more", join(", ", first), total - first.size());
    }
    return last == 0
        ? first.get(0)
        : of("{} and {}", join(", ", first.subList(0, last)), first.get(last));
  }

  /** A name, which cannot reorder the words around it. */
  static Html name(String name) {
    return of("<bdi>{}</bdi>", shortened(name, LONGEST_NAME));
  }

  /** A sentence or a formula that holds names, of which none can reorder the rest. */
  static Html sentence(String text) {
    String shown = shortened(text, 10 * LONGEST_NAME);
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Matcher word = LEFTWARD.matcher(shown); word.find(); done = word.end()) {
      out.append(of("{}{}", shown.substring(done, word.start()), name(word.group())).markup);
    }
    return new Html(out.append(Escapes.markup(shown.substring(done))).toString());
  }

  static Html paragraph(String template, Object... values) {
    return of("<p>" + template + "</p>", values);
  }

  static Html note(String template, Object... values) {
    return of("<p class=\"note\">" + template + "</p>", values);
  }

  /** Cuts out the middle, as the members of a family differ at the end. */
  static String shortened(String text, int most) {
    if (text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, most / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -most / 2));
  }

  boolean isEmpty() {
    return markup.isEmpty();
  }

  private static String markupOf(Object value) {
    if (value instanceof Html html) {
      return html.markup;
    }
    return Escapes.markup(
        value instanceof Number number ? ReportNumbers.of(number.doubleValue()) : value.toString());
  }
}
