package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.analysis.ModelCheck;
import dev.modeler.analysis.ModelWarning;
import dev.modeler.io.ModelFileException;
import dev.modeler.io.ModelFileWarning;
import dev.modeler.io.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the commands say about the files that they read and write. */
final class FileMessages {
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_DOUBTS = 5;

  private FileMessages() {}

  /** Reads a model, and prints the first warnings. */
  static Model read(Path file, PrintWriter err) throws IOException {
    List<ModelFileWarning> warnings = new ArrayList<>();
    Model model = ModelFiles.read(file, warnings::add);
    warn(warnings, err);
    return model;
  }

  static void warn(List<ModelFileWarning> warnings, PrintWriter err) {
    warnings.stream().limit(MOST_WARNINGS).forEach(warning -> err.println("warning: " + warning));
    if (warnings.size() > MOST_WARNINGS) {
      err.println("warning: ... and " + (warnings.size() - MOST_WARNINGS) + " more.");
    }
  }

  /** Prints the first warning of each kind that the model check has, without its cure in Java. */
  static void check(Model model, PrintWriter err) {
    List<ModelWarning> warnings = ModelCheck.of(model).warnings();
    Set<ModelWarning.Kind> kinds = EnumSet.noneOf(ModelWarning.Kind.class);
    for (ModelWarning warning : warnings) {
      if (kinds.size() < MOST_DOUBTS && kinds.add(warning.kind())) {
        err.println("warning: " + warning.cause());
      }
    }
    if (warnings.size() > kinds.size()) {
      err.println(
          "warning: ... and %s more about the model. See --report FILE.html."
              .formatted(warnings.size() - kinds.size()));
    }
  }

  /** Names the file once, whether or not the exception does. The verb is "read" or "write". */
  static String describe(Path file, String verb, Exception failure) {
    if (failure instanceof NoSuchFileException missing && missing.getReason() == null) {
      return file + ": There is no such file.";
    }
    if (failure instanceof AccessDeniedException denied && denied.getReason() == null) {
      return file + ": Permission to " + verb + " it is denied.";
    }
    boolean namesFile =
        failure instanceof ModelFileException || failure instanceof FileSystemException;
    return namesFile ? String.valueOf(failure.getMessage()) : file + ": " + Refusals.cause(failure);
  }

  static @Nullable String whyNotWritten(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "There is no such folder";
    } else if (failure instanceof AccessDeniedException) {
      return "Permission is denied";
    }
    return failure instanceof FileSystemException system
        ? system.getReason()
        : failure.getMessage();
  }

  /** Returns false, after saying why, if a file could not be written. It leaves no file behind. */
  static boolean canBeWritten(Path file, PrintWriter err) {
    String obstacle = obstacle(file);
    if (obstacle != null) {
      err.println("error: Cannot write " + file + ": " + obstacle);
    }
    return obstacle == null;
  }

  private static @Nullable String obstacle(Path file) {
    if (Files.isDirectory(file)) {
      return "It is a folder.";
    } else if (Files.exists(file) && !Files.isWritable(file)) {
      return "Permission is denied.";
    }
    try {
      if (Files.notExists(file)) {
        // Only a trial finds a name that is too long, a full disk or a read-only one.
        Path target =
            Files.isSymbolicLink(file) ? file.resolveSibling(Files.readSymbolicLink(file)) : file;
        Files.delete(Files.createFile(target));
      } else if (Files.isRegularFile(file)) {
        Files.delete(Files.createTempFile(file.toRealPath().getParent(), ".", ".tmp"));
      } else {
        // A pipe or a device passes. Anything else fails with its reason.
        Files.size(file);
      }
      return null;
    } catch (IOException failure) {
      return whyNotWritten(failure) + ".";
    }
  }
}
