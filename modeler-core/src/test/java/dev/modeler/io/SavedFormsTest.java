package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people really save it gives the same model as a clean one. */
class SavedFormsTest extends MpsFixture {
  static List<String> retypedMps() {
    return retyped(SAMPLE);
  }

  private static List<String> retyped(String text) {
    return List.of(
        text.replace("\n", "\r\n"),
        text.replace("\n", "\r"),
        text.replace("\n", "  \n\n \t\n"),
        text.replaceAll(" +", "\t"),
        text.replaceAll(" +", " "),
        text.replace(' ', '\u00a0'),
        text.replaceAll("(?m)^ +", ""),
        text.indent(2),
        text.toLowerCase(Locale.ROOT),
        text.replaceFirst("(?s)(.*)café", "$1cafe\u0301"),
        "\uFEFF" + text,
        text.strip(),
        text + "\u001a");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("retypedMps")
  void layout(String text) throws IOException {
    String expected = read(SAMPLE).toString();
    assertThat(read(text)).hasToString(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeWithOrWithoutAMarkPlainOrPacked(String charset) throws IOException {
    String expected = read(SAMPLE).toString();
    for (String mark : List.of("", "\uFEFF")) {
      byte[] content = (mark + SAMPLE).getBytes(Charset.forName(charset));
      assertThat(read("plan.mps", content)).hasToString(expected);
      assertThat(read("plan.mps.gz", gzip(content))).hasToString(expected);
    }
  }

  @Test
  void anLpFileInEveryForm() throws IOException {
    String text = LpFixture.SAMPLE;
    String expected = read("plan.lp", text.getBytes(UTF_8)).toString();
    for (String retyped : retyped(text)) {
      assertThat(read("plan.lp", retyped.getBytes(UTF_8))).as(retyped).hasToString(expected);
      assertThat(warnings).isEmpty();
    }
    for (String charset : List.of("UTF-16", "UTF-16LE", "x-UTF-32LE-BOM", "windows-1252")) {
      byte[] content = text.getBytes(Charset.forName(charset));
      assertThat(read("plan.lp.gz", gzip(content))).as(charset).hasToString(expected);
    }
  }

  @Test
  void aCodePageIsAGuessAndSaysSo() throws IOException {
    String text = SAMPLE.replace("tea", "te€");
    String expected = read(text).toString();
    assertThat(read("plan.mps", text.getBytes(Charset.forName("windows-1252"))))
        .hasToString(expected);
    assertThat(warnings).singleElement().asString().contains(":7: ", "Windows-1252");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLAN.MPS", "Plan.Mps.GZ", "a.b c.mps", ".mps"})
  void theContentShowsWhetherItIsPacked(String name) throws IOException {
    byte[] content = columns(" x r 1").getBytes(UTF_8);
    assertThat(read(name, content).constraints().get(0)).hasToString("r: x <= 0");
    assertThat(read(name, gzip(content)).constraints().get(0)).hasToString("r: x <= 0");
  }

  @Test
  void aStrayByteLeavesTheRestOfItsLineAlone() throws IOException {
    String expected = read(SAMPLE).toString();
    byte[] content = SAMPLE.replace("2.5   crème", "2.5   cr?me").getBytes(UTF_8);
    content[Bytes.indexOf(content, (byte) '?')] = (byte) 0xe8;
    assertThat(read("plan.mps", content)).hasToString(expected);
  }

  @Test
  void linesAreCountedAcrossBuffers() {
    String text = "*\r\n".repeat(200_000) + "oops\r\n";
    assertThat(refusal(text.getBytes(UTF_8)).line()).isEqualTo(200_001);
  }

  @Test
  void warningsAreLoggedUnlessTheCallerTakesThem() throws IOException {
    Path file = Files.writeString(folder.resolve("plan.mps"), columns(" x r 1;BOUNDS; UP b x -1"));
    List<String> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.modeler.io");
    logger.setFilter(record -> !logged.add(record.getLevel() + " " + record.getMessage()));
    try {
      ModelFiles.read(file);
      ModelFiles.read(file, warnings::add);
    } finally {
      logger.setFilter(null);
    }
    assertThat(logged).containsExactly("WARNING " + warnings.get(0));
  }
}
