package dev.modeler.ortools;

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

  private static final String HIGHS_ON_LINUX = "libhighs.so.1";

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
        ScipLibrary scip = find(ScipLibrary.class, "libscip.so.10.0", "libscip");
        // Errors come back as codes. SCIP has one printer of them for the whole process.
        scip.SCIPmessageSetErrorPrinting(null, null);
        if (Platform.isLinux()) {
          Muffler.muffle(HIGHS_ON_LINUX);
        }
        return new Libraries(find(HighsLibrary.class, HIGHS_ON_LINUX, "highs"), scip);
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
    return Platform.isMac()
        ? Native.load(functions)
        : Native.load(Platform.isWindows() ? onWindows : onLinux, functions);
  }
}
