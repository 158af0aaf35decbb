package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsTest extends MpsFixture {
  /** Gives one byte at a time and never has any waiting, as a slow connection may. */
  private static final class Trickle extends ByteArrayInputStream {
    boolean closed;

    Trickle(byte[] content) {
      super(content);
    }

    @Override
    public synchronized int read(byte[] target, int offset, int length) {
      return super.read(target, offset, Math.min(length, 1));
    }

    @Override
    public synchronized int available() {
      return 0;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStreamGivesTheModelOfTheFileAndStaysOpen(FileFormat format) throws IOException {
    String text = format == FileFormat.LP ? LpFixture.SAMPLE : SAMPLE;
    String expected =
        read(format == FileFormat.LP ? "a.LP" : "a.mps", text.getBytes(UTF_8)).toString();
    byte[] plain = text.replace("\n", "\r\n").getBytes(UTF_8);
    byte[] inTwoMembers =
        Bytes.concat(
            gzip(text.substring(0, 99).getBytes(UTF_8)), gzip(text.substring(99).getBytes(UTF_8)));
    for (byte[] content : List.of(plain, gzip(plain), inTwoMembers)) {
      Trickle stream = new Trickle(content);
      assertThat(ModelFiles.read(stream, format)).hasToString(expected);
      assertThat(stream.closed).isFalse();
    }
    Trickle bad = new Trickle("oops".getBytes(UTF_8));
    assertThatThrownBy(() -> ModelFiles.read(bad, format)).hasMessageStartingWith("<stream>:1: ");
    assertThat(bad.closed).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aFailureOfTheStreamKeepsItsType(FileFormat format) {
    IOException failure = new EOFException("The connection was lost.");
    InputStream failing =
        new InputStream() {
          private int count;

          @Override
          public int read() throws IOException {
            return read(new byte[1], 0, 1) < 0 ? -1 : '\n';
          }

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            if (++count > 9) {
              throw failure;
            }
            target[offset] = '\n';
            return 1;
          }
        };
    assertThatThrownBy(() -> ModelFiles.read(failing, format)).isSameAs(failure);
  }
}
