package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Semi-continuous bounds, special ordered sets and indicators. */
class MpsLogicTest extends MpsFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x r 1;BOUNDS; SC b x 9; LO b x 2                         | 2 <= x <= 9 or 0
          x r 1;BOUNDS; LO b x 2; SI b x 1e30                      | x >= 2 or 0, integer
          x r 1;y r 1;w r 1;SOS; S2 SOS s 1; x 3; y 1; w 2         | s: sos2(y, w, x)
          x r 1;y r 1;SETS; S1 s; s x 1; s y 1; S2 t; y:1; x:2     | t: sos2(y, x)
          x r 1;S1 r 1;SOS; S1 r; S1 1; x 2                        | r#1: sos1(S1, x)
          S2 s 'MARKER' 'SOSORG';y r 1;x r 1;e 'MARKER' 'SOSEND';w r 1 | s: sos2(y, x)
          x r 1;y z 1;BOUNDS; BV b y;INDICATORS; IF r y 0          | r: x <= 0 when not(y)
          """)
  void readsWithItsMeaning(String lines, String expected) throws IOException {
    assertThat(read(columns(lines)).toString().lines().map(String::strip)).contains(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x r 1;SOS; x 1                          | 7 | S1 or S2 to start a set
          x r 1;SOS; S3 s                         | 7 | S1 or S2 to start a set
          x r 1;SOS; S1 s; y 1                    | 8 | a column of COLUMNS
          x r 1;SOS; S1 s; x 1; x 2               | 9 | given twice
          x r 1;y r 1;SOS; S2 s; x 1; y 1         | 10 | the same weight
          m 'MARKER' 'SOSORG'                     | 5 | S1 or S2 before
          x r 1;INDICATORS; IF r x 1              | 7 | not binary
          x r 1;INDICATORS; IF r x 2              | 7 | 0 or 1
          x r 1;INDICATORS; IF z x 1              | 7 | N row
          x r 1;BOUNDS; UP b x 3; SC b x 4        | 8 | given twice
          """)
  void refusesWithLineAndCause(String lines, long line, String cause) {
    ModelFileException refusal = refusal(columns(lines).getBytes(UTF_8));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @Test
  void warnsWhereToolsDisagree() throws IOException {
    Model model = read(columns("m 'MARKER' 'INTORG';x r 1;m 'MARKER' 'INTEND';BOUNDS; SC b x 0"));
    assertThat(model.variableNamed("x").isInteger()).isFalse();
    assertThat(warnings.toString()).contains("For semi-integer, use SI", "For none, use 1e30");
  }
}
