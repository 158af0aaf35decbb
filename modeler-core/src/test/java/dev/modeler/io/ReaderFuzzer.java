package dev.modeler.io;

import dev.modeler.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What must hold for any bytes at all. Jazzer's target, and the check of the mutation tests. */
public final class ReaderFuzzer {
  private ReaderFuzzer() {}

  /** Writes the seeds into the folder that the argument names. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Files.writeString(folder.resolve("plan.mps"), MpsFixture.SAMPLE);
    Model model = ModelFiles.read(Files.writeString(folder.resolve("plan.lp"), LpFixture.SAMPLE));
    ModelFiles.write(model, folder.resolve("written.lp"));
    ModelFiles.write(model, folder.resolve("written.mps"));
  }

  /** Jazzer calls this by its name. */
  public static void fuzzerTestOneInput(byte[] content) throws IOException {
    read(content, FileFormat.MPS);
    read(content, FileFormat.LP);
  }

  /** Returns a model that can be printed and compiled, or null for a well-formed refusal. */
  static @Nullable Model read(byte[] content, FileFormat format) throws IOException {
    Model model;
    try {
      model =
          ModelFiles.read(
              new ByteArrayInputStream(content),
              format,
              warning -> checkMessage(warning.line(), warning.reason()));
    } catch (ModelFileException refusal) {
      checkMessage(refusal.line(), refusal.reason());
      return null;
    }
    if (model.compile().columnCount() < model.variables().size() || model.toString().isEmpty()) {
      throw new AssertionError("The model is not whole.");
    }
    return model;
  }

  private static void checkMessage(long line, String reason) {
    if (line < 0
        || reason.length() > 1000
        || !reason.endsWith(".")
        || reason.chars().anyMatch(Character::isISOControl)) {
      throw new AssertionError("Not a plain sentence, on line " + line + ": " + reason);
    }
  }
}
