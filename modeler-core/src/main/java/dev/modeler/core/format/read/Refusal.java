package dev.modeler.core.format.read;

import com.google.common.base.Ascii;
import java.io.IOException;

/** Why the content of a file is refused, and where. */
public final class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  /** The line, or 0. */
  private final long line;

  /** Refuses a line, or with 0 the whole file. */
  public Refusal(long line, String reason) {
    super(reason);
    this.line = line;
  }

  /** {@return the line, counted from 1; or 0 for the file as a whole} */
  public long line() {
    return line;
  }

  /** {@return the cause and, where there is one, the cure} */
  public String reason() {
    return String.valueOf(getMessage());
  }

  /** This refusal, for a line with which the file ends too soon. */
  public Refusal atTheEnd() {
    return new Refusal(line, reason() + " The file ends here, so it may be cut short.");
  }

  /** Text from the file, as it appears in a message. */
  public static String quote(String text) {
    return "'" + Ascii.truncate(text, 80, "...") + "'";
  }

  /** Refuses a coefficient; {@code which} says where it is. */
  public static Refusal infiniteCoefficient(long line, String which) {
    return new Refusal(
        line, "The coefficient " + which + " is infinite. Its magnitude must be below 1e30.");
  }

  /** Refuses what a file may say only once. */
  public static Refusal repeated(long line, String what, long earlierLine) {
    return new Refusal(
        line, what + " is given twice, on lines " + earlierLine + " and " + line + ". Keep one.");
  }
}
