package dev.modeler.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpRefusalTest extends LpFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,5 x <= 3                       | 3 | '1,5' has a decimal comma
          x <= 1.234,5                     | 3 | decimal comma
          x + ,5y <= 1                     | 3 | decimal comma
          Bounds;0,5 <= x                  | 4 | decimal comma
          SOS;S1:: x:1,5                   | 4 | decimal comma
          x <= 4, y <= 3                   | 3 | a comma after '4'
          1.2.3 x <= 3                     | 3 | not a number
          1e30 x <= 3                      | 3 | infinite
          x >= inf                         | 3 | No value of this row
          x = -1e31                        | 3 | No value of this row
          x y <= 3                         | 3 | but found 'y'
          x + <= 3                         | 3 | a number or a variable
          x + y;r: x <= 3                  | 4 | a relation such as <=, but found 'r'
          x <= y                           | 3 | all variables on the left
          x <= 2 y;- z >= 1                | 3 | Move any variables to the left
          x <= 1 000                       | 3 | which is one number
          x <= 1 // tonnes                 | 3 | starts with a backslash
          Bounds;x <= 1/2                  | 4 | a fraction
          1 <= x >= 3                      | 3 | both be <=
          0 <= 1;x <= 3                    | 3 | may continue this row
          r: x <= 3;x <= 4;r: x <= 5       | 5 | 'r' is given twice, on lines 3 and 5
          x <= 3;#1: x <= 4                | 4 | on lines 3 and 4
          x \u2212 y <= 3                  | 3 | typeset sign
          x\u22643                         | 3 | typeset sign
          x + [ x ^ 2 ] <= 3               | 3 | Quadratic
          x^2 <= 3                         | 3 | Quadratic
          x * y <= 3                       | 3 | Quadratic
          b = 1 -> x <= 3                  | 3 | is not binary
          b = 2 -> x <= 3                  | 3 | 0 or 1
          b >= 1 -> x <= 3                 | 3 | The condition before ->
          b = 1 <-> x <= 3                 | 3 | <->
          Bounds;2 x <= 3                  | 4 | without a coefficient
          Bounds;x + y <= 3                | 4 | a relation or 'free'
          Bounds;x >= +inf                 | 4 | No value of 'x'
          Bounds;x <= 1;Genrals;x          | 6 | after 'Genrals'
          Generals;x <= 3                  | 4 | a variable or a header
          SOS;s: S3:: x:1                  | 4 | S1:: or S2::
          SOS;s: S2:: x:1 y:1              | 4 | the same weight
          SOS;s: S1:: x:1;x:2              | 5 | on lines 4 and 5
          Generals;x;General Constraints   | 5 | 'General Constraints'
          Bounds;x <= 1;PWLObj             | 5 | 'PWLObj'
          Maximize;y                       | 3 | second objective
          End;x <= 3                       | 4 | after the End on line 3
          """)
  void namesLineAndCause(String lines, long line, String cause) {
    ModelFileException refusal = refusal(subjectTo(lines));
    assertThat(refusal.reason()).contains(cause).doesNotContain("cut short");
    assertThat(refusal.line()).isEqualTo(line);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\ nothing                               | empty
          NAME a~ROWS~                             | may be an MPS file
          Subject To~x <= 1~End                    | Minimize or Maximize
          max: 3x + 2y;~c1: x + y <= 4;~           | lp_solve
          /* plan */~max: 3x;~                     | lp_solve
          Minimize~x + x * y~End                   | Quadratic
          Minimize multi-objectives~a: x~End       | multi-objectives' is not supported
          Minimize x~c: x >= 1~End                 | a header such as Subject To
          Minimize x\1~End                         | U+0001
          """)
  void refusesAStart(String text, String cause) {
    assertThat(refusal(text.replace('~', '\n')).reason()).contains(cause);
  }

  /** Two of the cuts leave "end" as the last word. */
  @Test
  void refusesEveryTruncation() {
    for (int length = SAMPLE.indexOf("Max") + 1; length < SAMPLE.length() - 1; length++) {
      assertThat(refusal(SAMPLE.substring(0, length)).reason()).contains("cut short");
    }
  }

  @Test
  void limitsTheLengthOfAWord() {
    for (String word :
        new String[] {"x".repeat(65_537), "1".repeat(1 << 20), "é".repeat(1 << 20)}) {
      assertThat(refusal(subjectTo("x + " + word + " >= 1")))
          .hasMessage("<stream>:3: A word is longer than the limit of 65536 characters.");
    }
  }
}
