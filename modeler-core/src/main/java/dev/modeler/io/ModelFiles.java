package dev.modeler.io;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import dev.modeler.Model;
import dev.modeler.parse.LineReader;
import dev.modeler.parse.MpsReader;
import dev.modeler.parse.Refusal;
import dev.modeler.parse.Warnings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads models from files. The extension, in any case, picks the format: {@code .mps} or {@code
 * .mps.gz} for MPS, fixed or free. The layout, the compression and the encoding are detected.
 *
 * <p>A file is read as it is meant, read with a warning, or refused; there is no partial model.
 * Reading takes time linear in the size of the text. A line may have 65,536 characters and the text
 * 4 GiB. Beyond its first 32 MiB, gzipped text may be 200 times its packed size.
 */
public final class ModelFiles {
  private static final Pattern MPS_NAME = Pattern.compile("(?is)(.*)\\.mps(?:\\.gz)?");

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
    return read(
        file,
        warning ->
            System.getLogger(ModelFiles.class.getPackageName())
                .log(System.Logger.Level.WARNING, warning::toString));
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
    requireNonNull(onWarning, "The consumer of warnings is null.");
    if (Files.isDirectory(file)) {
      throw new ModelFileException(source, 0, "This is a folder, not a file.");
    }
    Matcher name = MPS_NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      throw new ModelFileException(
          source, 0, "The extension is not supported. Only MPS is read, as .mps or .mps.gz.");
    }
    List<ModelFileWarning> found = new ArrayList<>();
    Warnings warnings = (line, reason) -> found.add(new ModelFileWarning(source, line, reason));
    Model model;
    try (InputStream bytes = Files.newInputStream(file);
        LineReader lines = LineReader.open(bytes, Files.size(file), warnings)) {
      model = MpsReader.read(lines, name.group(1), warnings);
    } catch (Refusal refusal) {
      throw new ModelFileException(source, refusal.line(), refusal.reason());
    }
    found.sort(comparingLong(ModelFileWarning::line));
    found.forEach(onWarning);
    return model;
  }
}
