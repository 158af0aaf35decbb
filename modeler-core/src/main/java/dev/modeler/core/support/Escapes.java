package dev.modeler.core.support;

import dev.modeler.internal.Text;
import java.util.regex.Pattern;

/** Keeps the user's text from being read as anything else. */
public final class Escapes {
  /**
   * Where a spreadsheet would see a formula begin: at a sign, in either width. Where the list
   * separator is the semicolon, a cell also begins after each of those, whatever the quotes.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(?:^|(?<=;))(?=[\\p{Z}\"]*['=+\\-@＝＋－＠])");

  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private Escapes() {}

  /**
   * {@return ASCII that shows text in an element or a quoted attribute of HTML or XML}
   *
   * @param text any text; it is made {@linkplain Text#oneLine visible} first
   */
  public static String markup(String text) {
    StringBuilder out = new StringBuilder();
    for (int letter : Text.oneLine(text).codePoints().toArray()) {
      if (letter > '~' || "<>&\"'".indexOf(letter) >= 0) {
        out.append("&#").append(letter).append(';');
      } else {
        out.append((char) letter);
      }
    }
    return out.toString();
  }

  /**
   * {@return a quoted field of RFC 4180 that no spreadsheet evaluates} An apostrophe goes before
   * what could be a formula, and before an apostrophe in such a place, so that it can be undone.
   *
   * @param text any text; it is made {@linkplain Text#oneLine visible} first
   */
  public static String csv(String text) {
    return '"' + FORMULA.matcher(Text.oneLine(text)).replaceAll("'").replace("\"", "\"\"") + '"';
  }

  /**
   * {@return text with U+FFFD for each half of a surrogate pair that stands alone} UTF-8 cannot
   * hold one, and readers of JSON refuse its escape.
   *
   * @param text any text
   */
  public static String wellFormed(String text) {
    return LONE_SURROGATE.matcher(text).replaceAll("\ufffd");
  }

  /**
   * {@return a string of JSON that reads back as the text} What could steer a terminal or end a
   * script element is escaped too.
   *
   * @param text any text
   */
  public static String json(String text) {
    StringBuilder out = new StringBuilder("\"");
    String whole = wellFormed(text);
    for (int index = 0; index < whole.length(); ) {
      int letter = whole.codePointAt(index);
      boolean opensTag = whole.startsWith("</", index) || whole.startsWith("<!", index);
      if (letter == '"' || letter == '\\') {
        out.append('\\').append((char) letter);
      } else if (opensTag || Text.steers(letter)) {
        out.append("\\u%04x".formatted(letter));
      } else {
        out.appendCodePoint(letter);
      }
      index += Character.charCount(letter);
    }
    return out.append('"').toString();
  }
}
