package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input without end is refused in a heap of 256 MB, which never fills: the JVM would exit. */
class SmallHeapTest {
  private static final String LONG_LINE = "The line is longer than the limit";
  private static final String PACKED = "200 times its packed size";
  private static final String LARGE = "the limit of three quarters of the Java heap";

  @ParameterizedTest
  @ValueSource(strings = {"MPS", "LP"})
  @Timeout(300)
  void refusesEndlessInput(String format) throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                format)
            .redirectErrorStream(true)
            .start();
    try {
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      assertThat(child.waitFor()).as(output).isZero();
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
        InputStream million =
            new SequenceInputStream(
                ByteStreams.limit(
                    numbered("min x", index -> "+x" + (1_000_000 + index), false), 9_000_005),
                new ByteArrayInputStream("\nend\n".getBytes(UTF_8)));
        assertThat(ModelFiles.read(million, format).variables()).hasSize(1_000_001);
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

    private static InputStream numbered(
        String start, IntFunction<String> text, boolean gzipped) {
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
          new Enumeration<InputStream>() {
            private int index;

            @Override
            public boolean hasMoreElements() {
              return true;
            }

            @Override
            public InputStream nextElement() {
              return new ByteArrayInputStream(index++ == 0 ? start : block.apply(index - 2));
            }
          });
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
