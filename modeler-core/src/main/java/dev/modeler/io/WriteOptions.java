package dev.modeler.io;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How {@link ModelFiles} writes a model. Immutable: each method returns changed options. */
public final class WriteOptions {
  private static final WriteOptions DEFAULTS = new WriteOptions(null, false, false, Reading::log);

  final @Nullable FileFormat format;
  final boolean minimizeOnly;
  final boolean plainRows;
  final Consumer<? super ModelFileWarning> onWarning;

  private WriteOptions(
      @Nullable FileFormat format,
      boolean minimizeOnly,
      boolean plainRows,
      Consumer<? super ModelFileWarning> onWarning) {
    this.format = format;
    this.minimizeOnly = minimizeOnly;
    this.plainRows = plainRows;
    this.onWarning = onWarning;
  }

  /**
   * {@return the default options} A file's extension picks the format, and a stream gets free MPS.
   * Warnings go to the {@link System.Logger} named {@code dev.modeler.io}.
   */
  public static WriteOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with a format} A file may then have any extension but that of another
   * format.
   *
   * @param format the format
   */
  public WriteOptions withFormat(FileFormat format) {
    requireNonNull(format, "The format is null.");
    return new WriteOptions(format, minimizeOnly, plainRows, onWarning);
  }

  /**
   * {@return these options with or without a maximum written as the minimum of the negated
   * objective} In MPS, GLPK and CBC need this: one refuses {@code OBJSENSE} and the other ignores
   * it. The file's optimum then has the opposite sign, also when it is read back. A model that
   * minimises is written as it is.
   *
   * @param minimizeOnly whether to negate; false by default
   */
  public WriteOptions withMinimizeOnly(boolean minimizeOnly) {
    return new WriteOptions(format, minimizeOnly, plainRows, onWarning);
  }

  /**
   * {@return these options with or without conditional constraints, special ordered sets and
   * semi-continuous variables written as rows and binaries} It serves programs that lack their
   * sections, and needs the same bounds as solving does.
   *
   * @param plainRows whether to do so; false by default
   */
  public WriteOptions withPlainRows(boolean plainRows) {
    return new WriteOptions(format, minimizeOnly, plainRows, onWarning);
  }

  /**
   * {@return these options with a consumer of warnings} There is one for each way in which the file
   * differs from the model, such as the rounding of fixed MPS.
   *
   * @param onWarning called on the writing thread before anything is written; what it throws
   *     reaches the caller, and prevents the writing
   */
  public WriteOptions withWarningListener(Consumer<? super ModelFileWarning> onWarning) {
    requireNonNull(onWarning, "The consumer of warnings is null.");
    return new WriteOptions(format, minimizeOnly, plainRows, onWarning);
  }
}
