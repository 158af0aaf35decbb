package dev.modeler.embedding;

import com.google.common.io.Resources;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Base64;

/** Java serialization to and from bytes. */
final class Streams {
  private Streams() {}

  static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  /** Opens a stream that a release wrote, kept in Base64 among the resources. */
  static Object stored(String resource) throws IOException, ClassNotFoundException {
    return read(
        Base64.getMimeDecoder().decode(Resources.toByteArray(Resources.getResource(resource))));
  }

  @SuppressWarnings("unchecked")
  static <T> T sent(T object) throws IOException, ClassNotFoundException {
    return (T) read(write(object));
  }
}
