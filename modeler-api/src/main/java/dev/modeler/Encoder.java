package dev.modeler;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the bytes of a {@link SerialForm}, and lists the objects that travel beside them. */
final class Encoder {
  private static final int MOST_BYTES = Integer.MAX_VALUE - 16;

  /** An object for Java to serialize, and what to say if it cannot. */
  record Reference(@Nullable Object object, Supplier<String> complaint) {}

  private int version = 1;
  private ByteBuffer bytes = ByteBuffer.allocate(32);
  private final List<Reference> references = new ArrayList<>();
  private final Map<String, Integer> words = new HashMap<>();

  /** The oldest version of the form that holds all that was written. */
  int version() {
    return version;
  }

  /**
   * Starts a part that came with a version, so that only a stream which has it needs that version.
   */
  Encoder since(int newVersion) {
    version = Math.max(version, newVersion);
    return this;
  }

  byte[] bytes() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  List<Reference> references() {
    return references;
  }

  /** Zero or more, in seven bits a byte from the lowest. A set top bit says that more follow. */
  Encoder natural(int value) {
    ByteBuffer room = room();
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      room.put((byte) (rest | 0x80));
    }
    room.put((byte) rest);
    return this;
  }

  Encoder flag(boolean value) {
    return natural(value ? 1 : 0);
  }

  Encoder whole(long value) {
    room().putLong(value);
    return this;
  }

  Encoder number(double value) {
    room().putDouble(value);
    return this;
  }

  /** The numbers alone: the reader must know how many there are. */
  Encoder numbers(double[] values) {
    for (double value : values) {
      number(value);
    }
    return this;
  }

  /** By UTF-16 units, so that any string comes back as it was. */
  Encoder text(String text) {
    natural(text.length());
    for (int index = 0; index < text.length(); index++) {
      natural(text.charAt(index));
    }
    return this;
  }

  /** By name, which is spelled out at its first use and numbered from then on. */
  Encoder constant(Enum<?> constant) {
    Integer known = words.putIfAbsent(constant.name(), words.size());
    return known != null ? natural(known) : natural(words.size() - 1).text(constant.name());
  }

  Encoder terms(Terms terms) {
    natural(terms.size());
    for (int term = 0; term < terms.size(); term++) {
      natural(terms.column(term)).number(terms.coefficient(term));
    }
    return this;
  }

  /** One of this library's own objects, which the stream shares among all that refer to it. */
  Encoder reference(@Nullable Object own) {
    return reference(own, () -> "A part of a model cannot be serialized");
  }

  Encoder reference(@Nullable Object object, Supplier<String> complaint) {
    references.add(new Reference(object, complaint));
    return this;
  }

  /** Makes room for any one value. */
  private ByteBuffer room() {
    if (bytes.remaining() < Long.BYTES) {
      if (bytes.capacity() == MOST_BYTES) {
        throw new IllegalStateException(
            "The serialized form is past the limit of 2 GB. Send the data, and build the model there.");
      }
      bytes =
          ByteBuffer.allocate((int) Math.min(MOST_BYTES, 2L * bytes.capacity())).put(bytes.flip());
    }
    return bytes;
  }
}
