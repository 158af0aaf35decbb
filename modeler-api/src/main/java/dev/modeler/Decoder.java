package dev.modeler;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link Encoder} wrote. It throws an unchecked exception for anything else, and no
 * count makes it allocate more than the bytes could fill.
 */
final class Decoder {
  /** The version of the serial form that the bytes follow. */
  final int version;

  private final ByteBuffer bytes;
  private final Iterator<?> references;
  private final List<String> words = new ArrayList<>();

  Decoder(int version, byte[] bytes, List<?> references) {
    this.version = version;
    this.bytes = ByteBuffer.wrap(bytes);
    this.references = references.iterator();
  }

  static void check(boolean valid, String fault) {
    if (!valid) {
      throw new IllegalArgumentException(fault);
    }
  }

  void checkEnd() {
    check(!bytes.hasRemaining() && !references.hasNext(), "data follows its end");
  }

  /** Checks that the bytes left can hold so many things. */
  int fitting(int count) {
    check(count <= bytes.remaining(), "it ends too early");
    return count;
  }

  int natural() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      fitting(1);
      byte next = bytes.get();
      value |= (next & 0x7FL) << shift;
      check(shift <= 28 && value <= Integer.MAX_VALUE, "a whole number is too large");
      if (next >= 0) {
        return (int) value;
      }
    }
  }

  /** The number of things that follow, each of at least one byte. */
  int count() {
    return fitting(natural());
  }

  int index(int size) {
    int index = natural();
    check(index < size, "an index is out of range");
    return index;
  }

  boolean flag() {
    return index(2) == 1;
  }

  long whole() {
    fitting(Long.BYTES);
    return bytes.getLong();
  }

  double number() {
    return Double.longBitsToDouble(whole());
  }

  double finite() {
    double number = number();
    check(Double.isFinite(number), "a number is not finite");
    return number;
  }

  double[] finiteNumbers(int count) {
    double[] numbers = new double[fitting(count)];
    for (int index = 0; index < count; index++) {
      numbers[index] = finite();
    }
    return numbers;
  }

  String text() {
    char[] units = new char[count()];
    for (int index = 0; index < units.length; index++) {
      units[index] = (char) index(Character.MAX_VALUE + 1);
    }
    return new String(units);
  }

  List<String> texts(int count) {
    List<String> texts = new ArrayList<>(fitting(count));
    while (texts.size() < count) {
      texts.add(text());
    }
    return texts;
  }

  <E extends Enum<E>> E constant(Class<E> type) {
    int word = index(words.size() + 1);
    if (word == words.size()) {
      words.add(text());
    }
    return Enum.valueOf(type, words.get(word));
  }

  Terms terms(int columns) {
    int size = count();
    Terms terms = new Terms(size);
    while (terms.size() < size) {
      terms.append(index(columns), finite());
    }
    return terms;
  }

  <T> T reference(Class<T> type) {
    T object = optionalReference(type);
    if (object == null) {
      throw new IllegalArgumentException("an object is missing");
    }
    return object;
  }

  <T> @Nullable T optionalReference(Class<T> type) {
    check(references.hasNext(), "an object is missing");
    return type.cast(references.next());
  }
}
