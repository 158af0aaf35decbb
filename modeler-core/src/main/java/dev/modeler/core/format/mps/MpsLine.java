package dev.modeler.core.format.mps;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import dev.modeler.core.format.read.Decimals;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.LineReader;
import dev.modeler.core.format.read.NameTable;
import dev.modeler.core.format.read.Refusal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One line of an MPS file, split into fields. Free MPS separates fields by blanks. Fixed MPS puts
 * them in the columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61, so that a name may contain spaces.
 * Blank fields are left out in both, and so the two differ only for such names.
 */
final class MpsLine {
  private static final int[] FIELD_STARTS = {1, 4, 14, 24, 39, 49};
  private static final int[] FIELD_ENDS = {3, 12, 22, 36, 47, 61};
  private static final int[] FIELD_AT = fieldAtEachPlace();

  /** Where each field starts and ends in the text, so that reading a line copies no field. */
  private int[] starts = new int[8];

  private int[] ends = new int[8];
  private int size;
  private String text = "";
  private long number;
  private boolean onlySpaces;
  private boolean hasDollar;

  /** Becomes the given line, split at blanks. */
  void set(String newText, long newNumber) throws Refusal {
    text = newText;
    number = newNumber;
    splitFree();
  }

  void splitFree() throws Refusal {
    size = 0;
    onlySpaces = true;
    hasDollar = false;
    String content = text;
    int length = content.length();
    int index = 0;
    while (true) {
      while (index < length && content.charAt(index) == ' ') {
        index++;
      }
      if (index == length) {
        return;
      }
      int start = index;
      while (index < length && !LineReader.isBlank(content.charAt(index), number)) {
        index++;
      }
      if (index > start) {
        hasDollar |= content.charAt(start) == '$';
        addField(start, index);
      } else {
        onlySpaces = false;
        index++;
      }
    }
  }

  /** Joins the words of each fixed field. The line must {@linkplain #fitsFixedColumns fit}. */
  void splitFixed() {
    int words = size;
    size = 0;
    for (int word = 0; word < words; word++) {
      if (size > 0 && fixedField(starts[size - 1]) == fixedField(starts[word])) {
        ends[size - 1] = ends[word];
      } else {
        addField(starts[word], ends[word]);
      }
    }
  }

  /** Whether there is nothing but spaces outside the fixed fields. */
  boolean fitsFixedColumns() {
    for (int word = 0; word < size; word++) {
      int field = fixedField(starts[word]);
      if (field < 0 || ends[word] > FIELD_ENDS[field]) {
        return false;
      }
    }
    return onlySpaces;
  }

  /** Whether a fixed field that holds a name has a space between two other characters. */
  boolean hasSpaceInFixedName() {
    for (int word = 1; word < size; word++) {
      int field = fixedField(starts[word]);
      if (field == fixedField(starts[word - 1]) && (field == 1 || field == 2 || field == 4)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the line fits the fixed columns and leaves out the name of its column or set. */
  boolean omitsFixedName() {
    return fitsFixedColumns() && slice(FIELD_STARTS[1], FIELD_ENDS[1]).isEmpty();
  }

  /** Drops a comment: all from a third or later field that starts with $ and is not a name. */
  void dropComment(MpsMatrix matrix) throws Refusal {
    for (int field = 2; hasDollar && field < size; field++) {
      int start = starts[field];
      if (text.charAt(start) == '$'
          && !matrix.hasName(get(field))
          && !matrix.hasName(slice(start, start + 8))) {
        set(text.substring(0, start), number);
        return;
      }
    }
  }

  long number() {
    return number;
  }

  int size() {
    return size;
  }

  String get(int field) {
    return text.substring(starts[field], ends[field]);
  }

  private int length(int field) {
    return ends[field] - starts[field];
  }

  /** Whether a field is exactly the given text. */
  boolean is(int field, String expected) {
    return length(field) == expected.length() && text.startsWith(expected, starts[field]);
  }

  /** The number of a field's name in a table, or −1. */
  int find(int field, NameTable names) {
    return names.find(text, starts[field], ends[field]);
  }

  char initial(int field) {
    return text.charAt(starts[field]);
  }

  String keyword(int field) {
    return Ascii.toUpperCase(get(field));
  }

  double value(int field) throws Refusal {
    return Decimals.read(text, starts[field], ends[field], number);
  }

  /** The value of a field that is a bound, a side or a range. */
  double limit(int field, LargeBounds large) throws Refusal {
    return large.read(text, starts[field], ends[field], number);
  }

  boolean isNumber(int field) {
    return !Double.isNaN(Decimals.parse(text, starts[field], ends[field]));
  }

  boolean isIndented() {
    return starts[0] > 0;
  }

  /** The fields from one on, as one text. */
  String from(int first) {
    return IntStream.range(first, size).mapToObj(this::get).collect(joining(" "));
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
    return Refusal.quote(from(0));
  }

  private void addField(int start, int end) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    starts[size] = start;
    ends[size++] = end;
  }

  /** The fixed field that holds a place, or −1. */
  private static int fixedField(int place) {
    return place < FIELD_AT.length ? FIELD_AT[place] : -1;
  }

  private static int[] fieldAtEachPlace() {
    int[] fields = new int[FIELD_ENDS[FIELD_ENDS.length - 1]];
    Arrays.fill(fields, -1);
    for (int field = 0; field < FIELD_STARTS.length; field++) {
      Arrays.fill(fields, FIELD_STARTS[field], FIELD_ENDS[field], field);
    }
    return fields;
  }

  private String slice(int start, int end) {
    return text.substring(Math.min(start, text.length()), Math.min(end, text.length())).strip();
  }
}
