package dev.modeler.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.core.format.solution.SolutionWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads and writes models and solutions, by file or stream. A file's extension, in any case, picks
 * the format: {@code .mps} or {@code .qps} for MPS, fixed or free, and {@code .lp} for the CPLEX LP
 * format, each with or without {@code .gz}. The layout, the compression and the encoding are
 * detected.
 *
 * <p>A file is read as it is meant, read with a warning, or refused; there is no partial model.
 * Reading takes time linear in the size of the text. A line may have 2<sup>16</sup> characters in
 * MPS and 2<sup>28</sup> in LP, the text 4 GiB, and the model two thirds of the heap. Beyond its
 * first 32 MiB, gzipped text may be 200 times its packed size.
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
    FileName.checkIsNoFolder(file);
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

  /**
   * Writes a model as free MPS or LP, gzipped if the name ends with {@code .gz}. Reading the file
   * gives the same names, order and numbers, bit for bit; functions come back as rows and binaries.
   * Lazy constraints belong to a solve's options, not to the model, and so are in no file.
   *
   * @param model the model
   * @param file the file; an old one is replaced, or left whole if writing fails
   * @throws ModelFileException if the extension is refused
   * @throws IOException if the file system fails
   * @throws UnsupportedOperationException if a function needs a bound that does not follow from the
   *     model, or a number that must stay finite has a magnitude of 1e30 or more
   * @throws IllegalStateException if a constraint is unfinished
   */
  public static void write(Model model, Path file) throws IOException {
    write(model, file, WriteOptions.defaults());
  }

  /**
   * Writes a model as {@link #write(Model, Path)} does, with options.
   *
   * @param model the model
   * @param file the file; an old one is replaced, or left whole if writing fails
   * @param options the format, and what to restate for other programs
   * @throws ModelFileException if the extension is refused
   * @throws IOException if the file system fails
   */
  public static void write(Model model, Path file, WriteOptions options) throws IOException {
    Writing.model(model, file, options);
  }

  /**
   * Writes a model to a stream, as UTF-8. A model that {@link #write(Model, Path)} refuses is
   * refused before the first byte.
   *
   * @param model the model
   * @param stream the stream; flushed and left open
   * @param options the format, and what to restate for other programs
   * @throws IOException if the stream fails
   */
  public static void write(Model model, OutputStream stream, WriteOptions options)
      throws IOException {
    Writing.model(model, stream, options);
  }

  /**
   * Writes the values of a solution as lines of a name and a number, gzipped if the name ends with
   * {@code .gz}. Later releases will read the file.
   *
   * @param solution the solution
   * @param file the file, by custom {@code .sol}; an old one is replaced, or left whole if writing
   *     fails
   * @throws IOException if the file system fails
   * @throws dev.modeler.NoSolutionException if the solution has no values
   */
  public static void writeSolution(Solution solution, Path file) throws IOException {
    FileName.checkIsNoFolder(file);
    Writing.save(new SolutionWriter(solution), file);
  }

  /**
   * Writes the values of a solution to a stream, as UTF-8.
   *
   * @param solution the solution
   * @param stream the stream; flushed and left open
   * @throws IOException if the stream fails
   * @throws dev.modeler.NoSolutionException if the solution has no values
   */
  public static void writeSolution(Solution solution, OutputStream stream) throws IOException {
    Writing.send(new SolutionWriter(solution), stream, false);
  }

  /**
   * Writes a solution as a start for HiGHS or SCIP, to go with a model file. The start has the
   * names of that file, and values for its helper columns too. The model file is read for this
   * purpose, and its warnings are not repeated.
   *
   * @param solution the solution
   * @param modelFile an MPS or LP file of the model that was solved
   * @param file the file to write, by custom {@code .sol}, or {@code .mst} for SCIP if the model
   *     file has indicators; an old one is replaced, or left whole if writing fails
   * @throws ModelFileException if the model file is refused, has a variable that the solution
   *     lacks, or has helper columns for which no values fit the solution
   * @throws IOException if the file system fails
   * @throws dev.modeler.NoSolutionException if the solution has no values
   */
  public static void writeStart(Solution solution, Path modelFile, Path file) throws IOException {
    requireNonNull(solution, "The solution is null.");
    FileName.checkIsNoFolder(modelFile);
    FileName.checkIsNoFolder(file);
    if (FileName.isKnown(file)) {
      throw new ModelFileException(
          file.toString(),
          0,
          "The extension is that of a model file. Name the start last, with .sol.");
    }
    FileFormat format = FileName.of(modelFile).format();
    Reading reading = new Reading(modelFile.toString(), warning -> {});
    try (InputStream bytes = Files.newInputStream(modelFile)) {
      Writing.save(reading.start(bytes, Files.size(modelFile), format, solution), file);
    }
  }

  /**
   * Reads a solution file, ours or another program's, for {@link
   * dev.modeler.SolveOptions#withStart(java.util.Map)}. It may call a variable by its own name, or
   * by the one that it has in a model file. Names that the model lacks are left out, with a warning
   * that is logged as {@link #read(Path)} does.
   *
   * @param model the model whose variables the file names
   * @param file the file
   * @return the values, in the order of the variables; bit for bit those that were written
   * @throws ModelFileException if the content is refused, or names none of the model's variables
   * @throws IOException if the file system fails
   */
  public static ImmutableMap<Var, Double> readSolution(Model model, Path file) throws IOException {
    return readSolution(model, file, Reading::log);
  }

  /**
   * Reads a solution file as {@link #readSolution(Model, Path)} does, and hands any warnings to the
   * caller.
   *
   * @param model the model whose variables the file names
   * @param file the file
   * @param onWarning called as by {@link #read(Path, Consumer)}
   * @return the values, in the order of the variables
   * @throws ModelFileException if the content is refused, or names none of the model's variables
   * @throws IOException if the file system fails
   */
  public static ImmutableMap<Var, Double> readSolution(
      Model model, Path file, Consumer<? super ModelFileWarning> onWarning) throws IOException {
    FileName.checkIsNoFolder(file);
    try (InputStream bytes = Files.newInputStream(file)) {
      return new Reading(file.toString(), onWarning).solution(bytes, Files.size(file), model);
    }
  }

  /**
   * Reads a solution from a stream as {@link #readSolution(Model, Path, Consumer)} does from a
   * file.
   *
   * @param model the model whose variables the text names
   * @param stream the bytes, plain or gzipped; read to their end and left open
   * @param onWarning called as by {@link #read(Path, Consumer)}
   * @return the values, in the order of the variables
   * @throws ModelFileException if the content is refused; its file is {@code <stream>}
   * @throws IOException if the stream fails
   */
  public static ImmutableMap<Var, Double> readSolution(
      Model model, InputStream stream, Consumer<? super ModelFileWarning> onWarning)
      throws IOException {
    requireNonNull(stream, "The stream is null.");
    return new Reading("<stream>", onWarning).solution(stream, 0, model);
  }
}
