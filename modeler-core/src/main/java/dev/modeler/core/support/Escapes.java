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
}
