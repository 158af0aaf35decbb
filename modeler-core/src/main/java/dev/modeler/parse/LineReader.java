package dev.modeler.parse;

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
  private static final int MAXIMUM_LINE_LENGTH = 1 << 16;
  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}+");

  private final Reader reader;
  private final Charset charset;
  private final Warnings warnings;

  /** The longest line in UTF-8, at three bytes a character, fits with room to spare. */
  private final char[] buffer = new char[4 * MAXIMUM_LINE_LENGTH];

  private int position;
  private int end;
  private long number;
  private boolean afterReturn;
  private boolean exhausted;
  private boolean warnedOfCodePage;

  private LineReader(InputStream text, Charset charset, Warnings warnings) {
    this.reader = new InputStreamReader(text, charset.newDecoder());
    this.charset = charset;
    this.warnings = warnings;
  }

  /**
   * Starts reading.
   *
   * @param file the bytes, plain or gzipped
   * @param size their number, or 0 if it is unknown
   * @param warnings told if the encoding is a guess
   * @return a reader before the first line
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

  /** The number of the line last returned, counted from 1. */
  long number() {
    return number;
  }

  /** Whether the file ended within the line last returned. */
  boolean isExhausted() {
    return exhausted;
  }

  /** Returns the next line without its end, or null after the last. */
  @Nullable String next() throws IOException {
    if (afterReturn && (position < end || fill()) && buffer[position] == '\n') {
      position++;
    }
    int length = 0;
    int allBits = 0;
    while (position + length < end || fill()) {
      char character = buffer[position + length];
      if (character == '\n' || character == '\r') {
        afterReturn = character == '\r';
        String line = take(length, allBits);
        position++;
        return line;
      }
      allBits |= character;
      length++;
    }
    return length == 0 ? null : take(length, allBits);
  }

  private String take(int length, int allBits) throws Refusal {
    String line = new String(buffer, position, length);
    position += length;
    number++;
    if (allBits >= 0x80) {
      // A byte-order mark starts a later line too when files have been joined.
      line = (charset.equals(ISO_8859_1) ? decode(line) : line).replace("\uFEFF", "");
      // Otherwise two spellings of an accent would split one column into two that look alike.
      line = Normalizer.normalize(line, Normalizer.Form.NFC);
    }
    if (line.length() > MAXIMUM_LINE_LENGTH) {
      throw tooLong(number);
    }
    return line;
  }

  private String decode(String line) {
    boolean comment = line.startsWith("*");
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
    if (end >= buffer.length - 1) {
      throw tooLong(number + 1);
    }
    int read;
    try {
      read = reader.read(buffer, end, buffer.length - end);
    } catch (CharacterCodingException damage) {
      throw new Refusal(0, "The text starts as " + charset + " but is cut short or damaged.");
    }
    exhausted = read < 0;
    end += Math.max(read, 0);
    return !exhausted;
  }

  private static Refusal tooLong(long line) {
    return new Refusal(
        line, "The line is longer than the limit of " + MAXIMUM_LINE_LENGTH + " characters.");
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
