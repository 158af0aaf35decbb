package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.modeler.Model;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MutationTest {
  private static final List<String> PIECES =
      Splitter.on('|')
          .splitToList(
              "| |\n|\t|$|*|-|1e30|-inf|0|RHS|N|'MARKER'|\0|tea|OBJNAME|,|:|<=|=|->|\\|[|#1|end|free");

  private static String sample(FileFormat format) {
    return format == FileFormat.LP ? LpFixture.SAMPLE : MpsFixture.SAMPLE;
  }

  @ParameterizedTest
  @EnumSource(names = {"MPS", "LP"})
  @Tag("long")
  void aMutatedFileIsAWholeModelOrARefusal(FileFormat format) throws IOException {
    String sample = sample(format);
    Random random = new Random(7);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(sample.length() - 40);
        String piece =
            random.nextInt(4) == 0
                ? sample.substring(from, from + random.nextInt(40))
                : PIECES.get(random.nextInt(PIECES.size()));
        text.replace(at, at + random.nextInt(6), piece);
      }
      byte[] content = text.toString().getBytes(UTF_8);
      if (round % 5 == 0) {
        content[random.nextInt(content.length)] = (byte) random.nextInt();
      }
      Model model = ReaderFuzzer.read(content, format);
      if (model != null) {
        assertThat(model.variables()).as("%s", text).isNotEmpty();
        accepted++;
      }
    }
    assertThat(accepted).isBetween(100, 1500);
  }

  @ParameterizedTest
  @EnumSource(names = {"MPS", "LP"})
  @Tag("long")
  void aMutatedGzipStreamNeverChangesTheModel(FileFormat format) throws IOException {
    byte[] packed = MpsFixture.gzip(sample(format).getBytes(UTF_8));
    Model expected = ReaderFuzzer.read(packed, format);
    assertThat(expected).isNotNull();
    Random random = new Random(11);
    for (int round = 0; round < 500; round++) {
      byte[] content = packed.clone();
      content[random.nextInt(content.length)] ^= (byte) (1 << random.nextInt(8));
      Model model = ReaderFuzzer.read(content, format);
      if (model != null) {
        assertThat(model).hasToString(expected.toString());
      }
    }
  }
}
