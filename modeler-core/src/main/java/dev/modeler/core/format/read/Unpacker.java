package dev.modeler.core.format.read;

import com.google.common.io.CountingInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The bytes of a file's text: unpacked if the file starts as gzip does, and held to the limits. */
final class Unpacker extends InputStream {
  private static final long MAXIMUM_BYTES = 4L << 30;

  /** Models pack 5 to 30 times, and deflate reaches 1,032: this stops a runaway file early. */
  private static final long MAXIMUM_EXPANSION = 200;

  private static final long BYTES_AT_ANY_EXPANSION = 32L << 20;

  private final CountingInputStream packed;
  private final InputStream unpacked;
  private long count;

  private Unpacker(CountingInputStream packed, InputStream unpacked) {
    this.packed = packed;
    this.unpacked = unpacked;
  }

  /** Returns a stream that supports {@code mark}. The size is 0 if it is unknown. */
  static InputStream open(InputStream file, long size) throws IOException {
    if (size > MAXIMUM_BYTES) {
      throw tooLarge();
    }
    CountingInputStream packed = new CountingInputStream(file);
    PushbackInputStream bytes =
        new PushbackInputStream(packed, 2) {
          /** Gzip looks for a further member only if bytes are said to be waiting. */
          @Override
          public int available() {
            return 1;
          }

          /** The file belongs to whoever opened it. */
          @Override
          public void close() {}
        };
    byte[] start = bytes.readNBytes(2);
    bytes.unread(start);
    boolean gzipped = start.length == 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    try {
      return new BufferedInputStream(
          new Unpacker(packed, gzipped ? new GZIPInputStream(bytes, 1 << 15) : bytes), 1 << 16);
    } catch (EOFException | ZipException damage) {
      throw damaged(damage);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int read;
    try {
      read = unpacked.read(target, offset, length);
    } catch (EOFException | ZipException damage) {
      throw unpacked instanceof GZIPInputStream ? damaged(damage) : damage;
    }
    count += Math.max(read, 0);
    if (count > MAXIMUM_BYTES) {
      throw tooLarge();
    }
    if (count > BYTES_AT_ANY_EXPANSION && count > MAXIMUM_EXPANSION * packed.getCount()) {
      throw new Refusal(
          0,
          "The text is more than the limit of "
              + MAXIMUM_EXPANSION
              + " times its packed size. If it is a model, unpack it first.");
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }

  private static Refusal tooLarge() {
    return new Refusal(0, "The text is larger than the limit of 4 GiB.");
  }

  private static Refusal damaged(IOException damage) {
    String how =
        damage instanceof EOFException ? "cut short" : "damaged (" + damage.getMessage() + ")";
    return new Refusal(0, "The gzip stream is " + how + ". Copy or pack the file again.");
  }
}
