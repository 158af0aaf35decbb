package dev.modeler.io;

/**
 * A place where a file was read in a way that its author may not have meant, or a way in which a
 * written file differs from its model.
 */
public final class ModelFileWarning {
  private final String file;
  private final long line;
  private final String reason;

  ModelFileWarning(String file, long line, String reason) {
    this.file = file;
    this.line = line;
    this.reason = reason;
  }

  /** {@return the file, as the caller named it} */
  public String file() {
    return file;
  }

  /** {@return the line, counted from 1; or 0 if the warning is about the file as a whole} */
  public long line() {
    return line;
  }

  /** {@return what was found and how it was read, for people to read; the wording may change} */
  public String reason() {
    return reason;
  }

  /** {@return the warning as {@code plan.mps:12: reason}} */
  @Override
  public String toString() {
    return describe(file, line, reason);
  }

  static String describe(String file, long line, String reason) {
    return file + (line > 0 ? ":" + line : "") + ": " + reason;
  }
}
