package dev.modeler.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the name of a model file says.
 *
 * @param stem the name without its extensions
 * @param format {@link FileFormat#MPS} or {@link FileFormat#LP}
 */
record FileName(String stem, FileFormat format) {
  private static final Pattern NAME = Pattern.compile("(?is)(.*)\\.(mps|qps|lp)(\\.gz)?");

  static void checkIsNoFolder(Path file) throws ModelFileException {
    if (Files.isDirectory(requireNonNull(file, "The file is null."))) {
      throw new ModelFileException(file.toString(), 0, "This is a folder, not a file.");
    }
  }

  static boolean isKnown(Path file) {
    return NAME.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Reads the extensions, in any case, or refuses them. */
  static FileName of(Path file) throws ModelFileException {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      throw new ModelFileException(
          file.toString(),
          0,
          "The extension is not supported. Use .mps, .lp, .mps.gz or .lp.gz; .qps counts as .mps.");
    }
    boolean isLp = Ascii.equalsIgnoreCase(name.group(2), "lp");
    return new FileName(name.group(1), isLp ? FileFormat.LP : FileFormat.MPS);
  }
}
