package dev.modeler.core.format.notes;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Enums;
import com.google.common.base.Splitter;
import dev.modeler.Model;
import dev.modeler.core.format.notes.Note.NoteType;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the notes among the lines of a file, and applies them to the model that was read. */
public final class Notes {
  private static final CharMatcher BLANK = CharMatcher.whitespace();
  private static final Splitter FIELDS = Splitter.on(BLANK).omitEmptyStrings().limit(3);
  private static final String SIGNATURE = Note.PREFIX.strip();

  /** A note and its place. Its text grows with each continuation. */
  record FoundNote(NoteType kind, String subject, StringBuilder text, long line) {}

  private final List<FoundNote> found = new ArrayList<>();
  private final MemoryEstimate footprint = new MemoryEstimate();
  private boolean continuable;
  private long unused;
  private long firstUnusedLine = Long.MAX_VALUE;

  /**
   * Takes in a line if it is a note, and returns whether it is.
   *
   * @throws Refusal if the notes outgrow the heap
   */
  public boolean offer(String line, long number) throws Refusal {
    if (!line.startsWith("*") && !line.startsWith("\\")) {
      return false;
    }
    String comment = BLANK.trimFrom(line.substring(1));
    if (comment.startsWith(SIGNATURE)) {
      // A note takes about the memory of a row.
      footprint.addRow(comment);
      continuable = read(BLANK.trimFrom(comment.substring(SIGNATURE.length())), number);
      if (!continuable) {
        skip(number);
      }
      return true;
    }
    return false;
  }

  /** {@return the variables' own names by their names in the file, where the two differ} */
  public Map<String, String> variableNames() {
    Map<String, String> names = new HashMap<>();
    for (FoundNote note : found) {
      if (note.kind() == NoteType.VARIABLE) {
        names.putIfAbsent(note.subject(), note.text().toString());
      }
    }
    return names;
  }

  /**
   * Returns the model that was written, and warns of notes that are not used. A note is used only
   * if the meaning stays the same, so an edited file is read as any other program would read it.
   */
  public Model applyTo(Model model, Warnings warnings) {
    Model restored =
        found.isEmpty() ? model : new ModelRestoration(model, found, this::skip).build();
    if (unused > 0) {
      warnings.add(
          firstUnusedLine,
          "This '%s' comment does not fit the file and is ignored%s. The model has the file's own names and rows there."
              .formatted(SIGNATURE, unused > 1 ? ", like " + (unused - 1) + " more" : ""));
    }
    return restored;
  }

  private boolean read(String note, long number) {
    List<String> fields = FIELDS.splitToList(note);
    if (fields.size() < 2) {
      return false;
    }
    if (fields.get(0).equals(Note.CONTINUATION.strip())) {
      if (!continuable) {
        return false;
      }
      FoundNote last = found.remove(found.size() - 1);
      return readText(BLANK.trimFrom(note.substring(1)), last.text()) && found.add(last);
    }
    NoteType kind = Enums.getIfPresent(NoteType.class, Ascii.toUpperCase(fields.get(0))).orNull();
    StringBuilder text = new StringBuilder(0);
    return kind != null
        && (fields.size() == 2 || readText(fields.get(2), text))
        && found.add(new FoundNote(kind, fields.get(1), text, number));
  }

  private static boolean readText(String quoted, StringBuilder text) {
    return Quoted.read(quoted, 0, text) == quoted.length();
  }

  private void skip(long line) {
    unused++;
    firstUnusedLine = Math.min(firstUnusedLine, line);
  }
}
