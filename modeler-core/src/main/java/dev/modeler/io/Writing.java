package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import dev.modeler.Model;
import dev.modeler.core.format.lp.LpWriter;
import dev.modeler.core.format.mps.MpsWriter;
import dev.modeler.core.format.write.Dialect;
import dev.modeler.core.format.write.FileContent;
import dev.modeler.core.format.write.FileModel;
import dev.modeler.core.support.AtomicFile;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Picks the format, and takes a writer's text to a file or a stream. */
final class Writing {
  private static final int BUFFER_SIZE = 1 << 16;

  private Writing() {}

  static void model(Model model, Path file, WriteOptions options) throws IOException {
    FileName.checkIsNoFolder(file);
    FileFormat format = requireNonNull(options, "The options are null.").format;
    if (format == null) {
      format = FileName.of(file).format();
    } else if (FileName.isKnown(file)
        && (FileName.of(file).format() == FileFormat.LP) != (format == FileFormat.LP)) {
      throw new ModelFileException(
          file.toString(), 0, "The extension is not that of " + format + ". Change one of them.");
    }
    save(prepare(model, format, options, file.toString()), file);
  }

  static void model(Model model, OutputStream stream, WriteOptions options) throws IOException {
    FileFormat format = requireNonNull(options, "The options are null.").format;
    send(
        prepare(model, format == null ? FileFormat.MPS : format, options, "<stream>"),
        stream,
        false);
  }

  static void save(FileContent text, Path file) throws IOException {
    boolean gzipped = Ascii.toLowerCase(file.toString()).endsWith(".gz");
    AtomicFile.write(file, out -> send(text, out, gzipped));
  }

  /** Flushes the stream, and leaves it open. */
  static void send(FileContent text, OutputStream stream, boolean gzipped) throws IOException {
    OutputStream kept = new KeptOpen(requireNonNull(stream, "The stream is null."));
    try (OutputStream bytes = gzipped ? new GZIPOutputStream(kept, BUFFER_SIZE) : kept) {
      Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), BUFFER_SIZE);
      text.writeTo(out);
      out.flush();
    }
  }

  private static FileContent prepare(
      Model model, FileFormat format, WriteOptions options, String name) {
    Dialect dialect =
        switch (format) {
          case MPS -> Dialect.FREE_MPS;
          case FIXED_MPS -> Dialect.FIXED_MPS;
          case LP -> Dialect.LP;
        };
    requireNonNull(model, "The model is null.");
    FileModel prepared = new FileModel(model, dialect, options.minimizeOnly, options.plainRows);
    for (String reason : prepared.warnings()) {
      options.onWarning.accept(new ModelFileWarning(name, 0, reason));
    }
    return dialect == Dialect.LP
        ? out -> LpWriter.write(prepared, out)
        : out -> MpsWriter.write(prepared, out);
  }

  /** Lets a packer be closed, which frees its native memory, without closing what it fills. */
  private static final class KeptOpen extends FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() {}
  }
}
