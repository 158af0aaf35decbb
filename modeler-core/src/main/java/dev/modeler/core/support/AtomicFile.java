package dev.modeler.core.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file completely or not at all, by renaming a finished neighbour over it. An old file
 * keeps its permissions, and its owner and group as far as the user may set them. A symbolic link
 * stays a link.
 */
public final class AtomicFile {
  private static final int MAXIMUM_LINKS = 40;

  /** What a file is to hold. */
  @FunctionalInterface
  public interface Content {
    /**
     * Writes all of it.
     *
     * @param out an unbuffered stream, which is to be left open
     * @throws IOException if that fails
     */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Writes text as UTF-8.
   *
   * @throws IOException if that fails; an old file is then as it was
   */
  public static void write(Path file, String text) throws IOException {
    ByteBuffer bytes = UTF_8.newEncoder().encode(CharBuffer.wrap(text));
    write(file, out -> out.write(bytes.array(), bytes.arrayOffset(), bytes.limit()));
  }

  /**
   * Writes bytes.
   *
   * @throws IOException if that fails; an old file is then as it was
   */
  public static void write(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      // A pipe or a device has no content to protect, and must not be replaced.
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
      return;
    }
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path target = followLinks(file);
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    PosixFileAttributes old = exists && view != null ? view.readAttributes() : null;
    // Files.createTempFile would make a new file readable by its owner alone.
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel channel = create(draft, old, file)) {
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      if (old != null) {
        inherit(Files.getFileAttributeView(draft, PosixFileAttributeView.class), old);
      }
      // Whether an atomic move replaces a file is up to the file system, and a zip file's does not.
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      if (Files.exists(draft)) {
        Files.delete(draft);
      }
    }
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path followLinks(Path file) throws IOException {
    Path target = file;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAXIMUM_LINKS) {
        throw new FileSystemException(file.toString(), null, "The symbolic links form a loop.");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** The draft is never open to more people than the old file, and failures name the latter. */
  private static FileChannel create(Path draft, @Nullable PosixFileAttributes old, Path file)
      throws IOException {
    FileAttribute<?>[] attributes =
        old == null
            ? new FileAttribute<?>[0]
            : new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(old.permissions())};
    try {
      return FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), attributes);
    } catch (NoSuchFileException missing) {
      throw new NoSuchFileException(file.toString(), null, "Its folder does not exist.");
    } catch (AccessDeniedException denied) {
      throw new AccessDeniedException(file.toString(), null, "Its folder is not writable.");
    }
  }

  private static void inherit(PosixFileAttributeView draft, PosixFileAttributes old)
      throws IOException {
    draft.setPermissions(old.permissions());
    try {
      draft.setGroup(old.group());
      draft.setOwner(old.owner());
    } catch (FileSystemException notPermitted) {
      // Only a privileged user may give a file away. It then belongs to the one who wrote it.
    }
  }
}
