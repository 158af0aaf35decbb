package dev.modeler.core.format.write;

import java.io.IOException;
import java.io.Writer;

/** The content of a file, with nothing left to refuse. */
public interface FileContent {
  /**
   * Writes all of it.
   *
   * @param out where to, which is neither flushed nor closed
   * @throws IOException if that fails
   */
  void writeTo(Writer out) throws IOException;
}
