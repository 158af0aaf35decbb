package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.modeler.Model;
import dev.modeler.spi.LinearProgram;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Writes models to text, reads them back, and compares them bit for bit. */
final class Written {
  static final Consumer<ModelFileWarning> NO_WARNING = warning -> fail(warning.toString());

  private Written() {}

  static WriteOptions as(FileFormat format) {
    return WriteOptions.defaults().withFormat(format).withWarningListener(NO_WARNING);
  }

  static String text(Model model, WriteOptions options) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ModelFiles.write(model, bytes, options);
    return bytes.toString(UTF_8);
  }

  static Model read(String text, FileFormat format, Consumer<ModelFileWarning> onWarning)
      throws IOException {
    return ModelFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), format, onWarning);
  }

  static Model back(Model model, FileFormat format) throws IOException {
    return read(text(model, as(format)), format, NO_WARNING);
  }

  /** Boxed doubles are equal only if their bits are. */
  static void assertSame(Model expected, Model actual) {
    assertEquals(expected.name(), actual.name());
    LinearProgram first = expected.compile();
    LinearProgram second = actual.compile();
    assertEquals(whole(first), whole(second));
    for (int row = 0; row < first.rowCount(); row++) {
      assertEquals(row(first, row), row(second, row));
    }
    for (int column = 0; column < first.columnCount(); column++) {
      assertEquals(column(first, column), column(second, column));
    }
  }

  private static List<Object> whole(LinearProgram program) {
    return List.of(
        program.toString(), program.sense(), program.offset(), Set.copyOf(program.declarations()));
  }

  private static List<Object> row(LinearProgram program, int row) {
    return List.of(program.rowName(row), program.rowLower(row), program.rowUpper(row));
  }

  private static List<Object> column(LinearProgram program, int column) {
    TreeMap<Integer, Double> entries = new TreeMap<>();
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      entries.put(program.entryRow(entry), program.entryValue(entry));
    }
    return List.of(
        program.columnName(column),
        program.cost(column),
        program.columnLower(column),
        program.columnUpper(column),
        program.isInteger(column),
        entries);
  }
}
