package dev.modeler.core.render.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Words of ours with values set in. In the template, dollar signs enclose a formula and {@code {}}
 * stands for the next value. Only values may come from the user.
 *
 * @param template ASCII without markup; a formula may use {@code + - = <= >=}
 * @param values a string is a name, a fraction is a number, a phrase is set in whole, and anything
 *     else is printed
 */
public record Phrase(String template, List<Object> values) {
  /** Nothing, as in an empty cell. */
  public static final Phrase EMPTY = of("");

  /** Returns a phrase with one value for each gap of its template. */
  public static Phrase of(String template, Object... values) {
    return new Phrase(template, List.of(values));
  }

  /** Returns values one after the other, with a template between each two. */
  public static Phrase join(String separator, List<?> values) {
    return new Phrase(
        String.join(separator, values.stream().map(value -> "{}").toList()), List.copyOf(values));
  }

  /** {@return this phrase with its values, and those of the phrases in it, replaced} */
  public Phrase map(UnaryOperator<Object> replacement) {
    List<Object> replaced = new ArrayList<>();
    for (Object value : values) {
      replaced.add(
          value instanceof Phrase inner ? inner.map(replacement) : replacement.apply(value));
    }
    return new Phrase(template, replaced);
  }
}
