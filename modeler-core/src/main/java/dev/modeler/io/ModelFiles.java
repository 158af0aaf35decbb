package dev.modeler.io;

import static java.util.Objects.requireNonNull;

import dev.modeler.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads models from files and streams. A file's extension, in any case, picks the format: {@code
 * .mps} for MPS, fixed or free, and {@code .lp} for the CPLEX LP format, each with or without
 * {@code .gz}. The layout, the compression and the encoding are detected.
 *
 * <p>A file is read as it is meant, read with a warning, or refused; there is no partial model.
 * Reading takes time linear in the size of the text. A line may have 2<sup>16</sup> characters in
 * MPS and 2<sup>28</sup> in LP, the text 4 GiB, and the model three quarters of the heap. Beyond
 * its first 32 MiB, gzipped text may be 200 times its packed size.
 */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Reads a model, and logs any warnings to the {@link System.Logger} named {@code dev.modeler.io}.
   *
   * @param file the file
   * @return a new model, with variables and constraints in the order of the file
   * @throws ModelFileException if the extension or the content is refused
   * @throws IOException if the file system fails
   */
  public static Model read(Path file) throws IOException {
    return read(file, Reading::log);
  }

  /**
   * Reads a model, and hands any warnings to the caller.
   *
   * @param file the file
   * @param onWarning called on this thread for each warning, in order of lines, once the whole file
   *     has been accepted; what it throws reaches the caller
   * @return a new model, with variables and constraints in the order of the file
   * @throws ModelFileException if the extension or the content is refused
   * @throws IOException if the file system fails
   */
  public static Model read(Path file, Consumer<? super ModelFileWarning> onWarning)
      throws IOException {
    String source = requireNonNull(file, "The file is null.").toString();
    Reading reading = new Reading(source, onWarning);
    if (Files.isDirectory(file)) {
      throw new ModelFileException(source, 0, "This is a folder, not a file.");
    }
    FileName name = FileName.of(file);
    try (InputStream bytes = Files.newInputStream(file)) {
      return reading.model(bytes, Files.size(file), name.format(), name.stem());
    }
  }

  /**
   * Reads a model from a stream, and logs any warnings as {@link #read(Path)} does.
   *
   * @param stream the bytes, plain or gzipped; read to their end and left open
   * @param format the format; either value for MPS reads both of its layouts
   * @return a new model, with variables and constraints in the order of the text
   * @throws ModelFileException if the content is refused; its file is {@code <stream>}
   * @throws IOException if the stream fails
   */
  public static Model read(InputStream stream, FileFormat format) throws IOException {
    return read(stream, format, Reading::log);
  }

  /**
   * Reads a model from a stream, and hands any warnings to the caller.
   *
   * @param stream the bytes, plain or gzipped; read to their end and left open
   * @param format the format; either value for MPS reads both of its layouts
   * @param onWarning called as by {@link #read(Path, Consumer)}
   * @return a new model, with variables and constraints in the order of the text
   * @throws ModelFileException if the content is refused; its file is {@code <stream>}
   * @throws IOException if the stream fails
   */
  public static Model read(
      InputStream stream, FileFormat format, Consumer<? super ModelFileWarning> onWarning)
      throws IOException {
    requireNonNull(stream, "The stream is null.");
    requireNonNull(format, "The format is null.");
    return new Reading("<stream>", onWarning).model(stream, 0, format, "");
  }
}
