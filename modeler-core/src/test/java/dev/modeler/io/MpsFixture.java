package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.modeler.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Saves text as a file and reads it back. */
abstract class MpsFixture {
  /** Every section, in the fixed columns. */
  static final String SAMPLE =
      """
      * A café's plan
      NAME          plan
      OBJSENSE
          MAX
      ROWS
       N  profit
       L  crème
       G  staff
       E  blend
      COLUMNS
          café      profit             2.5   crème                1
          café      blend               -1
          M1        'MARKER'                 'INTORG'
          tea       profit               3   staff              1e2
          M2        'MARKER'                 'INTEND'
      RHS
          rhs       crème               40   staff                7
      RANGES
          rng       staff                5
      BOUNDS
       UP bnd       tea                  9
       MI bnd       café
      ENDATA
      """;

  @TempDir Path folder;
  final List<ModelFileWarning> warnings = new ArrayList<>();

  Model read(String name, byte[] content) throws IOException {
    warnings.clear();
    // Some file systems flush to disk when a file is overwritten.
    Files.deleteIfExists(folder.resolve(name));
    return ModelFiles.read(Files.write(folder.resolve(name), content), warnings::add);
  }

  Model read(String text) throws IOException {
    return read("plan.mps", text.getBytes(UTF_8));
  }

  ModelFileException refusal(byte[] content) {
    ModelFileException refusal =
        assertThrows(ModelFileException.class, () -> read("plan.mps", content));
    assertThat(warnings).isEmpty();
    return refusal;
  }

  /** Free MPS with the N row z and the L row r. A semicolon ends a line; the first is line 5. */
  static String columns(String rest) {
    return "ROWS\n N z\n L r\nCOLUMNS\n" + rest.replace(';', '\n') + "\nENDATA\n";
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }
}
