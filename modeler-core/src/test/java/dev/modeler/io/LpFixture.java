package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.modeler.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads LP text from a stream. */
abstract class LpFixture {
  /** Every section. */
  static final String SAMPLE =
      """
      \\Problem name: plan
      Maximize
       profit: 2.5 café + 3 tea - 0.5 batch
         + 4
      Subject To
       crème: café + 1e1 tea <= 40 \\ litres
       staff: 7 <= 2 tea + batch <= 12
       oven: open = 1 -> café - batch >= -1
      Bounds
       -inf <= café <= 30
       2 <= batch <= 9
       endive free
      Generals
       tea
       endive
      Binaries
       open
      Semi-Continuous
       batch
      SOS
       menu: S1:: café:1 batch:2
      End
      """;

  final List<ModelFileWarning> warnings = new ArrayList<>();

  Model read(byte[] content) throws IOException {
    warnings.clear();
    return ModelFiles.read(new ByteArrayInputStream(content), FileFormat.LP, warnings::add);
  }

  Model read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  ModelFileException refusal(String text) {
    return assertThrows(ModelFileException.class, () -> read(text), text);
  }

  /** A file that minimises x. A semicolon ends a line; the first is line 3. */
  static String subjectTo(String rest) {
    return "Minimize x\nSubject To\n" + rest.replace(';', '\n') + "\nEnd\n";
  }
}
