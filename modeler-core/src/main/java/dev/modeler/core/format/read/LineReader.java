package dev.modeler.core.format.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file, whatever its compression, encoding and line ends.
 *
 * <p>UTF-16 and UTF-32 show in the first four bytes, by a byte-order mark or by the zeros of an
 * ASCII character. Other text is split as bytes, and each run of bytes beyond ASCII is decoded as
 * UTF-8 if it is well formed and as Windows-1252 if not. So one pass is enough, and a name decodes
 * alike on every line.
 */
public final class LineReader implements Closeable {
  /** The most characters in what is held whole: a line, or a word of a line read in pieces. */
  public static final int MAXIMUM_LENGTH = 1 << 16;

  private static final int MAXIMUM_LENGTH_IN_PIECES = 1 << 28;

  /** What some DOS and Windows tools put at the end of a file. */
  private static final char CONTROL_Z = 0x1a;

  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}+");

  /** Sees the lines that a format's reader is given. */
  @FunctionalInterface
  public interface Watcher {
    /** Takes a line, or the first piece of a long one, and its number. */
    void see(String line, long number) throws Refusal;
  }

  private final Reader reader;
  private final Charset charset;
  private final Warnings warnings;

  /** The longest line in UTF-8, at three bytes a character, fits with room to spare. */
  private final char[] buffer = new char[4 * MAXIMUM_LENGTH];

  private Watcher watcher = (line, lineNumber) -> {};
  private int position;
  private int end;
  private long number;
  private int lengthSoFar;
  private boolean afterReturn;
  private boolean exhausted;
  private boolean warnedOfCodePage;

  private LineReader(InputStream text, Charset charset, Warnings warnings) {
    this.reader = new InputStreamReader(text, charset.newDecoder());
    this.charset = charset;
    this.warnings = warnings;
  }

  /**
   * Returns a reader of plain or gzipped bytes, which closing it leaves open. Their size is 0 if it
   * is unknown. It warns if the encoding is a guess.
   *
   * @throws IOException if the file is refused or cannot be read
   */
  public static LineReader open(InputStream file, long size, Warnings warnings) throws IOException {
    InputStream text = Unpacker.open(file, size);
    text.mark(4);
    byte[] start = text.readNBytes(4);
    text.reset();
    return new LineReader(text, charsetOf(start), warnings);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Shows each line from now on to a watcher. */
  public void showTo(Watcher newWatcher) {
    watcher = newWatcher;
  }

  /** The number of the line last returned, counted from 1. */
  public long number() {
    return number;
  }

  /** Whether the line last returned is the last, and has no line end. */
  public boolean isExhausted() {
    return exhausted;
  }

  /** Whether the piece last returned leaves some of its line for the next. */
  public boolean continues() {
    return lengthSoFar > 0;
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    String line = nextPiece();
    if (line != null && (continues() || line.length() > MAXIMUM_LENGTH)) {
      throw tooLong("The line", MAXIMUM_LENGTH);
    }
    return line;
  }

  /**
   * Returns the next line or, so that a long one needs little memory, its next piece. A piece ends
   * before an ASCII character, where neither decoding nor composing accents looks back.
   */
  public @Nullable String nextPiece() throws IOException {
    if (afterReturn && (position < end || fill()) && buffer[position] == '\n') {
      position++;
    }
    afterReturn = false;
    int length = 0;
    int allBits = 0;
    do {
      for (int index = position + length; index < end; index++) {
        char character = buffer[index];
        if (character <= '\r' && (character == '\n' || character == '\r')) {
          afterReturn = character == '\r';
          String line = take(index - position, allBits, false);
          position++;
          return line;
        }
        allBits |= character;
      }
      length = end - position;
      if (length >= buffer.length - 1) {
        do {
          length--;
        } while (length > 0 && buffer[position + length] >= 0x80);
        return take(length, allBits, true);
      }
    } while (fill());
    exhausted |= length > 0;
    return length == 0 ? null : take(length, allBits, false);
  }

  /** Whether a character separates words. Refuses one that no text holds. */
  public static boolean isBlank(char character, long line) throws Refusal {
    if (character >= ' ' && character <= '~') {
      return character == ' ';
    }
    if (Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == CONTROL_Z) {
      return true;
    }
    if (Character.isISOControl(character)) {
      throw new Refusal(
          line,
          String.format(
              Locale.ROOT,
              "Found the control character U+%04X. The file is damaged, or is not text or gzip.",
              (int) character));
    }
    return false;
  }

  /** Refuses something on the current line for its length. */
  public Refusal tooLong(String what, int limit) {
    return new Refusal(number, what + " is longer than the limit of " + limit + " characters.");
  }

  private String take(int length, int allBits, boolean more) throws Refusal {
    boolean starts = !continues();
    number += starts ? 1 : 0;
    if (more && length == 0) {
      throw tooLong("A word", MAXIMUM_LENGTH);
    }
    if (lengthSoFar + length > MAXIMUM_LENGTH_IN_PIECES) {
      throw tooLong("The line", MAXIMUM_LENGTH_IN_PIECES);
    }
    lengthSoFar = more ? lengthSoFar + length : 0;
    String line = new String(buffer, position, length);
    position += length;
    if (allBits >= 0x80) {
      // A byte-order mark starts a later line too when files have been joined.
      line = (charset.equals(ISO_8859_1) ? decode(line) : line).replace("\uFEFF", "");
      // Otherwise two spellings of an accent would split one column into two that look alike.
      line = Normalizer.normalize(line, Normalizer.Form.NFC);
    }
    if (starts) {
      watcher.see(line, number);
    }
    return line;
  }

  private String decode(String line) {
    boolean comment = line.startsWith("*") || line.startsWith("/ ") || line.startsWith("\\");
    return NOT_ASCII
        .matcher(line)
        .replaceAll(run -> decode(run.group().getBytes(ISO_8859_1), comment));
  }

  private String decode(byte[] bytes, boolean comment) {
    if (Utf8.isWellFormed(bytes)) {
      return new String(bytes, UTF_8);
    }
    if (!warnedOfCodePage && !comment) {
      warnedOfCodePage = true;
      warnings.add(
          number,
          "The text is not UTF-8 and is read as Windows-1252. If names look wrong, save it as"
              + " UTF-8.");
    }
    return new String(bytes, Charset.forName("windows-1252"));
  }

  /** Moves the unfinished line to the front and reads on; returns false at the end of the file. */
  private boolean fill() throws IOException {
    end -= position;
    System.arraycopy(buffer, position, buffer, 0, end);
    position = 0;
    int read;
    try {
      read = reader.read(buffer, end, buffer.length - end);
    } catch (CharacterCodingException damage) {
      throw new Refusal(0, "The text starts as " + charset + " but is cut short or damaged.");
    }
    end += Math.max(read, 0);
    return read >= 0;
  }

  private static Charset charsetOf(byte[] start) {
    if (start.length < 4) {
      return ISO_8859_1;
    }
    int first = (start[0] & 0xff) << 8 | (start[1] & 0xff);
    int second = (start[2] & 0xff) << 8 | (start[3] & 0xff);
    if (first == 0xfffe || (start[0] != 0 && start[1] == 0)) {
      return second == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    if (first == 0xfeff || (start[0] == 0 && start[1] != 0)) {
      return UTF_16BE;
    }
    return first == 0 && second != 0 ? Charset.forName("UTF-32BE") : ISO_8859_1;
  }
}
