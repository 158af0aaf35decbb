package dev.modeler.core.format.write;

import java.io.IOException;
import java.io.Writer;

/** The content of a file, with nothing left to refuse. */
public interface FileContent {
  /** Writes all of it, and neither flushes nor closes. */
  void writeTo(Writer out) throws IOException;
}
