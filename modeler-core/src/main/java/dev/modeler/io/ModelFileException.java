package dev.modeler.io;

import java.io.IOException;

/**
 * A file is malformed, damaged, past a limit, or uses something that is not supported. The message
 * reads {@code plan.mps:12: reason}.
 *
 * <p>A failure of the file system, such as a missing file, is another kind of {@link IOException}.
 */
public final class ModelFileException extends IOException {
  private static final long serialVersionUID = 1;

  /** The file, as text, since a path cannot be serialised. */
  private final String file;

  /** The line, or 0. */
  private final long line;

  /** The message without the place. */
  private final String reason;

  ModelFileException(String file, long line, String reason) {
    super(ModelFileWarning.describe(file, line, reason));
    this.file = file;
    this.line = line;
    this.reason = reason;
  }

  /** {@return the file, as the caller named it} */
  public String file() {
    return file;
  }

  /** {@return the line, counted from 1; or 0 if the fault is in the file as a whole} */
  public long line() {
    return line;
  }

  /** {@return what is wrong, for people to read; the wording may change} */
  public String reason() {
    return reason;
  }
}
