package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsRefusalTest extends MpsFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x r 1,5                            | 5 | '1,5' has a decimal comma
          x r 1.234,5e3                      | 5 | decimal comma
          x r NaN                            | 5 | 'NaN' is not a number
          x r 0x10                           | 5 | not a number
          x r 1d                             | 5 | not a number
          x r 1e30                           | 5 | infinite
          x q 1                              | 5 | Row 'q' is not declared
          x r                                | 5 | but found 'x r'
          x r 1; z 2                         | 6 | but found 'z 2'
          x r 1 z 2 r 3                      | 5 | one or two rows
          x r 0; x z 1; x r 2                | 7 | row 'r' is given twice, on lines 5 and 7
          x r 1; y r 1; x z 1                | 7 | starts twice, on lines 5 and 7
          x r 1;RHS; s r 1; s r 1            | 8 | twice, on lines 7 and 8
          x r 1;RHS; s r -1e30               | 7 | cannot have the right-hand side
          x r 1;RHS; s z inf                 | 7 | cannot have the right-hand side
          x r 1;RHS; s r inf;RANGES; s r 1   | 9 | infinite right-hand side
          x r 1;RANGES; s r 1; s r 2         | 8 | twice, on lines 7 and 8
          x r 1;RHS;RHS                      | 7 | RHS is given twice
          x r 1;BOUNDS; UP b x 1; UP b x 1   | 8 | upper bound of 'x' is given twice
          x r 1;BOUNDS; FX b x 1; LO b x 0   | 8 | lower bound of 'x' is given twice
          x r 1;BOUNDS; LO b x inf           | 7 | cannot have the bound
          x r 1;BOUNDS; UP b x               | 7 | a column and a number
          x r 1;BOUNDS; XX b x 1             | 7 | a bound type
          x r 1;QSECTION r; x x 1            | 6 | QSECTION of row 'r'
          x r 1;QCMATRIX r; x x 1            | 6 | QCMATRIX
          x r 1;CSECTION k 0 QUAD            | 6 | CSECTION
          x r 1;ENDATA;NAME q;QMATRIX        | 8 | QMATRIX
          x r 1;EXTRAS; x r 2                | 6 | 'EXTRAS' is unknown
          x r 1;OBJSENSE UP                  | 6 | MAX or MIN
          x r 1;OBJSENSE                     | 7 | the value of OBJSENSE
          x r 1;OBJNAME r                    | 6 | not an N row
          """)
  void namesFileLineAndCause(String lines, long line, String cause) {
    ModelFileException refusal = refusal(columns(" " + lines).getBytes(UTF_8));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
    assertThat(refusal.file()).isEqualTo(folder.resolve("plan.mps").toString());
    assertThat(refusal).hasMessage(refusal.file() + ":" + line + ": " + refusal.reason());
  }

  @ParameterizedTest
  @CsvSource({
    "'', empty",
    "Maximize; obj: x, an MPS section",
    "NAME a;ENDATA, COLUMNS must come before",
    "COLUMNS;, ROWS must come before",
    "ROWS; N a; L a;, lines 2 and 3",
    "ROWS; X a;, a row type",
    "ROWS; N  a b; L c;, space on line 2",
    "PK\3zip, U+0003"
  })
  void refusesWhatIsNotMps(String text, String cause) {
    assertThat(refusal(text.replace(';', '\n').getBytes(UTF_8)).reason()).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.txt", "plan.gz", "plan.mps.bz2", "mps"})
  void refusesAnUnknownExtension(String name) {
    assertThatThrownBy(() -> read(name, SAMPLE.getBytes(UTF_8)))
        .isInstanceOf(ModelFileException.class)
        .hasMessageContaining(".mps, .lp, .mps.gz or .lp.gz");
  }

  @Test
  void tellsAMissingFileFromABadOne() {
    assertThatThrownBy(() -> ModelFiles.read(folder.resolve("none.mps")))
        .isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> ModelFiles.read(folder)).hasMessageContaining("folder");
  }

  @Test
  @Tag("long")
  void refusesEveryTruncation() throws IOException {
    String text = SAMPLE.strip();
    for (byte[] whole :
        new byte[][] {text.getBytes(UTF_8), text.getBytes(UTF_16), gzip(text.getBytes(UTF_8))}) {
      for (int length = 0; length < whole.length; length++) {
        ModelFileException refusal = refusal(Arrays.copyOf(whole, length));
        if (length > 64) {
          assertThat(refusal.reason()).contains("cut short");
        }
      }
    }
  }

  @Test
  void guessesWhatElseTheFileIs() {
    assertThat(refusal(LpFixture.SAMPLE.getBytes(UTF_8)).reason()).endsWith("may be an LP file.");
    assertThat(refusal("NAME;plan;;\nROWS;;;\n".getBytes(UTF_8)).reason()).contains("spreadsheet");
  }

  @Test
  void checksTheGzipChecksum() throws IOException {
    byte[] packed = gzip(SAMPLE.getBytes(UTF_8));
    packed[packed.length - 6] ^= 1;
    assertThat(refusal(packed).reason()).contains("gzip stream is damaged");
  }

  @Test
  void limitsTheLengthOfALine() throws IOException {
    assertThat(read("*" + "€".repeat(65_535) + "\n" + SAMPLE).name()).isEqualTo("plan");
    for (int length : new int[] {65_537, 1_000_000}) {
      ModelFileException refusal = refusal(("\n" + "*".repeat(length)).getBytes(UTF_8));
      assertThat(refusal)
          .hasMessageEndingWith(":2: The line is longer than the limit of 65536 characters.");
    }
  }

  @Test
  @Tag("long")
  void limitsTheUnpackedSize() throws IOException {
    byte[] comments = ("*".repeat(999) + "\n").repeat(35_000).getBytes(UTF_8);
    assertThat(refusal(gzip(comments)).reason()).contains("200 times its packed size");
  }
}
