package dev.modeler.parse.mps;

import com.google.common.base.Ascii;
import dev.modeler.parse.Decimals;
import dev.modeler.parse.LineReader;
import dev.modeler.parse.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One line of an MPS file, split into fields. Free MPS separates fields by blanks. Fixed MPS puts
 * them in the columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61, so that a name may contain spaces.
 * Blank fields are left out in both, and so the two differ only for such names.
 */
final class MpsLine {
  private static final int[] FIELD_STARTS = {1, 4, 14, 24, 39, 49};
  private static final int[] FIELD_ENDS = {3, 12, 22, 36, 47, 61};

  private final List<String> fields = new ArrayList<>();
  private String text = "";
  private long number;

  /** Becomes the given line, split at blanks. */
  void set(String newText, long newNumber) throws Refusal {
    text = newText;
    number = newNumber;
    splitFree();
  }

  void splitFree() throws Refusal {
    fields.clear();
    String content = text;
    int length = content.length();
    for (int index = 0; index < length; index++) {
      if (content.charAt(index) != ' ') {
        int start = index;
        while (index < length && !LineReader.isBlank(content.charAt(index), number)) {
          index++;
        }
        if (index > start) {
          fields.add(content.substring(start, index));
        }
      }
    }
  }

  /** Splits at the fixed columns, which the line must {@linkplain #fitsFixedColumns fit}. */
  void splitFixed() {
    fields.clear();
    for (int field = 0; field < FIELD_STARTS.length; field++) {
      String content = slice(FIELD_STARTS[field], FIELD_ENDS[field]);
      if (!content.isEmpty()) {
        fields.add(content);
      }
    }
  }

  /** Whether there is nothing but spaces outside the fixed fields. */
  boolean fitsFixedColumns() {
    int index = 0;
    for (int field = 0; field <= FIELD_STARTS.length; field++) {
      int gapEnd = field < FIELD_STARTS.length ? FIELD_STARTS[field] : text.length();
      for (; index < Math.min(gapEnd, text.length()); index++) {
        if (text.charAt(index) != ' ') {
          return false;
        }
      }
      index = field < FIELD_ENDS.length ? FIELD_ENDS[field] : index;
    }
    return text.indexOf('\t') < 0;
  }

  /** Whether a fixed field that holds a name has a space between two other characters. */
  boolean hasSpaceInFixedName() {
    return hasInnerSpace(1) || hasInnerSpace(2) || hasInnerSpace(4);
  }

  /** Whether the line fits the fixed columns and leaves out the name of its column or set. */
  boolean omitsFixedName() {
    return fitsFixedColumns() && slice(FIELD_STARTS[1], FIELD_ENDS[1]).isEmpty();
  }

  /** Drops a comment: all from a third or later field that starts with $ and is not a name. */
  void dropComment(Predicate<String> isName) throws Refusal {
    if (text.indexOf('$') < 0) {
      return;
    }
    int from = 0;
    for (int field = 0; field < size(); field++) {
      String content = get(field);
      int start = text.indexOf(content, from);
      if (field >= 2
          && content.startsWith("$")
          && !isName.test(content)
          && !isName.test(slice(start, start + 8))) {
        set(text.substring(0, start), number);
        return;
      }
      from = start + content.length();
    }
  }

  long number() {
    return number;
  }

  int size() {
    return fields.size();
  }

  String get(int field) {
    return fields.get(field);
  }

  String keyword(int field) {
    return Ascii.toUpperCase(get(field));
  }

  double value(int field) throws Refusal {
    return Decimals.read(get(field), number);
  }

  boolean isNumber(int field) {
    return !Double.isNaN(Decimals.parse(get(field), 0, get(field).length()));
  }

  boolean isIndented() {
    return !text.startsWith(get(0));
  }

  /** The fields after the first, as one text. */
  String rest() {
    return String.join(" ", fields.subList(1, size()));
  }

  Refusal refuse(String reason) {
    return new Refusal(number, reason);
  }

  /** Refuses the line for not having the fields that its section needs. */
  Refusal expected(String what) {
    return refuse("Expected " + what + ", but found " + this + ".");
  }

  @Override
  public String toString() {
    return Refusal.quote(String.join(" ", fields));
  }

  private boolean hasInnerSpace(int field) {
    int end = Math.min(FIELD_ENDS[field], text.length());
    int words = 0;
    for (int index = FIELD_STARTS[field]; index < end; index++) {
      if (text.charAt(index) != ' ' && text.charAt(index - 1) == ' ') {
        words++;
      }
    }
    return words > 1;
  }

  private String slice(int start, int end) {
    return text.substring(Math.min(start, text.length()), Math.min(end, text.length())).strip();
  }
}
