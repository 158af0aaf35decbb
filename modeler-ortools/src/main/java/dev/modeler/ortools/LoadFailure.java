package dev.modeler.ortools;

import com.google.common.collect.ImmutableSet;
import com.google.ortools.Loader;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds out why the native libraries did not load, since OR-Tools' loader does not say. */
final class LoadFailure {
  private static final ImmutableSet<String> PLATFORMS =
      ImmutableSet.of(
          "linux-x86-64", "linux-aarch64", "darwin-x86-64", "darwin-aarch64", "win32-x86-64");

  private static final String OTHER_FOLDER = " Name another with -Djava.io.tmpdir=FOLDER.";

  private LoadFailure() {}

  static IllegalStateException explain(Throwable failure) {
    return new IllegalStateException(
        "The native libraries of OR-Tools did not load. " + causeAndCure(failure), failure);
  }

  private static String causeAndCure(Throwable failure) {
    if (failure instanceof NoClassDefFoundError
        && failure.getCause() instanceof ClassNotFoundException missing) {
      return "The class %s is missing. Add com.google.ortools:ortools-java %s with its dependencies."
          .formatted(missing.getMessage(), Libraries.RELEASE);
    }
    String platform = Platform.RESOURCE_PREFIX;
    if (!PLATFORMS.contains(platform)) {
      return "There are none for the platform %s, only for %s. Use the default backend, which runs anywhere."
          .formatted(platform, String.join(", ", PLATFORMS));
    }
    if (Loader.class.getClassLoader().getResource("ortools-" + platform + "/") == null) {
      return ("Their jar is missing. Add com.google.ortools:ortools-%s to the class path, even if"
              + " the other jars are on the module path.")
          .formatted(platform);
    }
    String flaw = flawInFolder(Path.of(System.getProperty("java.io.tmpdir")));
    if (flaw != null) {
      return flaw + OTHER_FOLDER;
    }
    return "Their jar is there, and the temporary folder can hold programs. They need 70 MB free"
        + " in it; on Linux glibc and libstdc++, which Alpine lacks; and on Windows the current"
        + " Visual C++ runtime. Supply those, or use the default backend. The error was: "
        + failure;
  }

  /** A file system mounted noexec lets the permission be set, but denies it when asked. */
  private static @Nullable String flawInFolder(Path folder) {
    String subject = "They are unpacked into the temporary folder " + folder;
    try {
      Path probe = Files.createTempFile(folder, "modeler", null);
      try {
        return probe.toFile().setExecutable(true) && !Files.isExecutable(probe)
            ? subject + ", which is mounted noexec."
            : null;
      } finally {
        Files.delete(probe);
      }
    } catch (IOException failure) {
      return subject + ", which is missing or cannot be written.";
    }
  }
}
