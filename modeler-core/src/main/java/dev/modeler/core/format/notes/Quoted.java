package dev.modeler.core.format.notes;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Any text as JSON strings that survive a reader of lines, which composes accents, drops byte-order
 * marks and limits the length of a line.
 */
public final class Quoted {
  private Quoted() {}

  /**
   * Splits any text, even with half of a surrogate pair, into one or more strings in quotes. Each
   * has at most {@code width} ≥ 14 bytes in UTF-8.
   */
  public static List<String> pieces(String text, int width) {
    boolean composed = Normalizer.isNormalized(text, Normalizer.Form.NFC);
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    int bytes = 2;
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      String spelling = spell(character, composed);
      int size = spelling.charAt(0) > '~' ? 3 : spelling.length();
      if (bytes + size > width) {
        pieces.add("\"" + piece + "\"");
        piece.setLength(0);
        bytes = 2;
      }
      piece.append(spelling);
      bytes += size;
    }
    pieces.add("\"" + piece + "\"");
    return pieces;
  }

  /**
   * Appends what the string whose opening quote is at {@code start} stands for, and returns the
   * index after its closing quote, or −1 if it is malformed.
   */
  public static int read(String line, int start, StringBuilder content) {
    if (!line.startsWith("\"", start)) {
      return -1;
    }
    int index = start + 1;
    while (index < line.length()) {
      char character = line.charAt(index++);
      if (character == '"') {
        return index;
      } else if (character != '\\') {
        content.append(character);
      } else if (line.startsWith("\"", index) || line.startsWith("\\", index)) {
        content.append(line.charAt(index++));
      } else if (line.startsWith("u", index) && isHexadecimal(line, index + 1, index + 5)) {
        content.append((char) HexFormat.fromHexDigits(line, index + 1, index + 5));
        index += 5;
      } else {
        return -1;
      }
    }
    return -1;
  }

  private static boolean isHexadecimal(String line, int start, int end) {
    return end <= line.length()
        && line.substring(start, end).chars().allMatch(HexFormat::isHexDigit);
  }

  private static String spell(char character, boolean composed) {
    if (character == '"' || character == '\\') {
      return "\\" + character;
    }
    boolean plain =
        character > '~' ? composed && Character.isLetterOrDigit(character) : character >= ' ';
    return plain ? String.valueOf(character) : "\\u" + HexFormat.of().toHexDigits(character);
  }
}
