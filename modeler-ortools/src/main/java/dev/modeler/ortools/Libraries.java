package dev.modeler.ortools;

import com.google.common.collect.ImmutableMap;
import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import org.jspecify.annotations.Nullable;

/**
 * The native libraries, which a process loads once.
 *
 * <p>HiGHS and SCIP are called through their own C interfaces. OR-Tools' MPSolver gives neither's
 * incumbents as they are found, cannot stop HiGHS, and loses its best point at a time limit.
 *
 * @param highs the functions of HiGHS
 * @param scip the functions of SCIP
 */
record Libraries(HighsLibrary highs, ScipLibrary scip) {
  /** The constants and layouts in the two interfaces are those of this release. */
  static final String RELEASE = "9.15";

  /**
   * RTLD_LAZY alone. JNA would add RTLD_GLOBAL, and every library that the application loads later
   * would then bind to these copies of HiGHS, SCIP and what they need, in place of its own.
   */
  private static final ImmutableMap<String, Integer> LOCAL_SYMBOLS =
      ImmutableMap.of(Library.OPTION_OPEN_FLAGS, 1);

  private static @Nullable Libraries loaded;

  /** Loads them unless that has been done. After a failure, the next call tries again. */
  static synchronized Libraries load() {
    if (loaded == null) {
      // An interrupt would close the channel through which the libraries are unpacked.
      boolean interrupted = Thread.interrupted();
      try {
        loaded = link();
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
    return loaded;
  }

  private static Libraries link() {
    String version;
    try {
      Loader.loadNativeLibraries();
      // The loader keeps quiet about most failures. The first native call shows them.
      version = OrToolsVersion.getVersionString();
      if (version.startsWith(RELEASE + ".")) {
        return new Libraries(
            find(HighsLibrary.class, "libhighs.so.1", "highs"),
            find(ScipLibrary.class, "libscip.so.10.0", "libscip"));
      }
    } catch (LinkageError | RuntimeException failure) {
      throw LoadFailure.explain(failure);
    }
    throw new IllegalStateException(
        "OR-Tools %s was loaded, but modeler-ortools needs %s. Use that release of com.google.ortools:ortools-java."
            .formatted(version, RELEASE));
  }

  /** The dynamic linker finds the copy that OR-Tools has loaded: by name, or on macOS by symbol. */
  private static <T extends Library> T find(Class<T> functions, String onLinux, String onWindows) {
    if (Platform.isMac()) {
      return Native.load(functions);
    }
    return Platform.isWindows()
        ? Native.load(onWindows, functions)
        : Native.load(onLinux, functions, LOCAL_SYMBOLS);
  }
}
