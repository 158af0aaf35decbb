package dev.modeler.io;

import com.google.common.base.Ascii;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the name of a model file says.
 *
 * @param stem the name without its extensions
 * @param format {@link FileFormat#MPS} or {@link FileFormat#LP}
 * @param gzipped whether the name ends with {@code .gz}
 */
record FileName(String stem, FileFormat format, boolean gzipped) {
  private static final Pattern NAME = Pattern.compile("(?is)(.*)\\.(mps|lp)(\\.gz)?");

  /** Reads the extensions, in any case, or refuses them. */
  static FileName of(Path file) throws ModelFileException {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      throw new ModelFileException(
          file.toString(), 0, "The extension is not supported. Use .mps, .lp, .mps.gz or .lp.gz.");
    }
    return new FileName(
        name.group(1), FileFormat.valueOf(Ascii.toUpperCase(name.group(2))), name.group(3) != null);
  }
}
