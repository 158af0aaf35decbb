package dev.modeler.io;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.core.format.lp.LpReader;
import dev.modeler.core.format.mps.MpsReader;
import dev.modeler.core.format.notes.Notes;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.LineReader;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.solution.SolutionReader;
import dev.modeler.core.format.solution.StartWriter;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One reading of a file: runs the format's reader, and names the file in all that it reports. */
final class Reading {
  private static final int MAXIMUM_WARNINGS = 1000;

  private interface Parser<T> {
    T read(LineReader lines) throws IOException;
  }

  private final String source;
  private final Consumer<? super ModelFileWarning> onWarning;
  private final List<ModelFileWarning> warnings = new ArrayList<>();
  private long unlisted;

  Reading(String source, Consumer<? super ModelFileWarning> onWarning) {
    this.source = source;
    this.onWarning = requireNonNull(onWarning, "The consumer of warnings is null.");
  }

  static void log(ModelFileWarning warning) {
    System.getLogger(Reading.class.getPackageName())
        .log(System.Logger.Level.WARNING, warning::toString);
  }

  /** Reads bytes whose number is 0 if unknown. The stem names a model that has no name. */
  Model model(InputStream bytes, long size, FileFormat format, String stem) throws IOException {
    Notes notes = new Notes();
    return run(
        bytes, size, lines -> notes.applyTo(asStated(lines, format, stem, notes), this::warn));
  }

  /** Reads a model file as another program would, and states a solution in its columns. */
  StartWriter start(InputStream bytes, long size, FileFormat format, Solution solution)
      throws IOException {
    Notes notes = new Notes();
    return run(
        bytes, size, lines -> new StartWriter(solution, asStated(lines, format, "", notes), notes));
  }

  /** Returns the model with the file's own names and helpers, and collects the notes. */
  private Model asStated(LineReader lines, FileFormat format, String stem, Notes notes)
      throws IOException {
    String name = stem.isBlank() ? "model" : stem;
    LargeBounds large = new LargeBounds();
    lines.showTo((line, number) -> large.see(line, notes.offer(line, number)));
    Model model =
        format == FileFormat.LP
            ? LpReader.read(lines, name, large, this::warn)
            : MpsReader.read(lines, name, large, this::warn);
    large.report(this::warn);
    return model;
  }

  /** Reads a solution file, whose number of bytes is 0 if unknown. */
  ImmutableMap<Var, Double> solution(InputStream bytes, long size, Model model) throws IOException {
    requireNonNull(model, "The model is null.");
    return run(bytes, size, lines -> SolutionReader.read(lines, model, this::warn));
  }

  private <T> T run(InputStream bytes, long size, Parser<T> parser) throws IOException {
    T result;
    try (LineReader lines = LineReader.open(bytes, size, this::warn)) {
      result = parser.read(lines);
    } catch (Refusal refusal) {
      throw new ModelFileException(source, refusal.line(), refusal.reason());
    } catch (OutOfMemoryError full) {
      // The estimate cannot know what else is on the heap. All that was read is garbage by now.
      throw new ModelFileException(source, 0, MemoryEstimate.heapIsFull().reason());
    }
    warnings.sort(comparingLong(ModelFileWarning::line));
    if (unlisted > 0) {
      warnings.add(new ModelFileWarning(source, 0, unlisted + " more warnings are not listed."));
    }
    warnings.forEach(onWarning);
    return result;
  }

  private void warn(long line, String reason) {
    if (warnings.size() < MAXIMUM_WARNINGS) {
      warnings.add(new ModelFileWarning(source, line, reason));
    } else {
      unlisted++;
    }
  }
}
