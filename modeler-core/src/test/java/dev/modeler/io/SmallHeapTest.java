package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterators;
import dev.modeler.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input without end is refused in a heap of 256 MB, which never fills: the JVM would exit. */
class SmallHeapTest {
  private static final String LONG_LINE = "The line is longer than the limit";
  private static final String PACKED = "200 times its packed size";
  private static final String LARGE = "the limit of two thirds of the Java heap";

  @ParameterizedTest
  @ValueSource(strings = {"MPS", "LP"})
  @Tag("long")
  void refusesEndlessInput(String format) throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                format)
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(child.waitFor(3, TimeUnit.MINUTES)).as("The child ended.").isTrue();
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      assertThat(child.exitValue()).as(output).isZero();
    } finally {
      child.destroyForcibly();
    }
  }

  /** Runs in the small heap, and fails with an exit code. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws IOException {
      FileFormat format = FileFormat.valueOf(arguments[0]);
      if (format == FileFormat.MPS) {
        expect(LONG_LINE, format, repeated("NAME ", "x", false));
        expect(PACKED, format, repeated("", "* a comment\n", true));
        expect(LARGE, format, numbered("ROWS\n", index -> " L r" + index + "\n", true));
        expect(
            LARGE,
            format,
            numbered("ROWS\n N z\nCOLUMNS\n", index -> " x" + index + " z 1\n", false));
      } else {
        expect(LONG_LINE, format, repeated("\\", "x", false));
        expect(PACKED, format, repeated("", "\\ a comment\n", true));
        expect(LARGE, format, repeated("min x\nst\n", "x>1\n", true));
        expect(LARGE, format, repeated("min x", "+x", true));
        expect(LARGE, format, numbered("min x", index -> "+x" + index, false));
        String million = "min x" + " + 1.25 stock_of_the_week".repeat(1_000_000) + "\nend\n";
        Model model = ModelFiles.read(new ByteArrayInputStream(bytes(million, false)), format);
        assertThat(model.objectiveCoefficient(model.variables().get(1))).isEqualTo(1_250_000);
      }
    }

    private static void expect(String cause, FileFormat format, InputStream stream)
        throws IOException {
      try {
        ModelFiles.read(stream, format);
        throw new AssertionError("Accepted input without end.");
      } catch (ModelFileException refusal) {
        assertThat(refusal.reason()).contains(cause);
      }
    }

    private static InputStream repeated(String start, String text, boolean gzipped) {
      byte[] block = bytes(text.repeat((1 << 20) / text.length()), gzipped);
      return blocks(bytes(start, gzipped), index -> block);
    }

    private static InputStream numbered(String start, IntFunction<String> text, boolean gzipped) {
      return blocks(
          bytes(start, gzipped),
          block -> {
            StringBuilder texts = new StringBuilder();
            for (int index = 1000 * block; index < 1000 * (block + 1); index++) {
              texts.append(text.apply(index));
            }
            return bytes(texts.toString(), gzipped);
          });
    }

    private static InputStream blocks(byte[] start, IntFunction<byte[]> block) {
      return new SequenceInputStream(
          Iterators.asEnumeration(
              IntStream.iterate(-1, index -> index + 1)
                  .mapToObj(
                      index -> new ByteArrayInputStream(index < 0 ? start : block.apply(index)))
                  .iterator()));
    }

    private static byte[] bytes(String text, boolean gzipped) {
      try {
        return gzipped ? MpsFixture.gzip(text.getBytes(UTF_8)) : text.getBytes(UTF_8);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
  }
}
