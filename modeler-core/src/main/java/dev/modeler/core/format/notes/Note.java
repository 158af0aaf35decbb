package dev.modeler.core.format.notes;

import com.google.common.base.Ascii;
import com.google.common.base.Utf8;
import java.util.ArrayList;
import java.util.List;

/**
 * A comment of the form {@code Modeler: kind subject "text"}. A long text goes on in comments of
 * the form {@code Modeler: + "more"}. Files outlive releases, so a kind never changes its meaning.
 *
 * @param subject a name in the file
 * @param text as the kind describes; empty if it needs none
 */
public record Note(NoteType kind, String subject, String text) {
  static final String PREFIX = "Modeler: ";
  static final String CONTINUATION = "+ ";

  /** What a note says of its subject. */
  public enum NoteType {
    /** The model's own name is the text. */
    MODEL,
    /** The column's own name is the text. */
    VARIABLE,
    /** The row's or set's own name is the text. */
    CONSTRAINT,
    /** The column is fixed at 1, and its cost is the constant of the objective. */
    CONSTANT,
    /** The row is the other side of the row that the text names. */
    SIDE,
    /** The row is a bound of its one column. */
    BOUND,
    /** The row says nothing. */
    FILLER,
    /** The set's place among the constraints, from 1, is the text. */
    PLACE
  }

  /**
   * Returns the comments, without the sign that starts one. Each has at most {@code width} bytes,
   * which must leave 14 after the subject.
   */
  public List<String> lines(int width) {
    String head = PREFIX + Ascii.toLowerCase(kind.name()) + " " + subject;
    if (text.isEmpty()) {
      return List.of(head);
    }
    List<String> lines = new ArrayList<>();
    for (String piece : Quoted.pieces(text, width - Utf8.encodedLength(head) - 1)) {
      lines.add((lines.isEmpty() ? head + " " : PREFIX + CONTINUATION) + piece);
    }
    return lines;
  }
}
