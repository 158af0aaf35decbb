package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import dev.modeler.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file of a folder, and what the folder's expected.tsv says of it. */
record Instance(Path file, Expected expected) {
  /** Reads expected.tsv: a header, then file, status and objective on each line. */
  static ImmutableList<Instance> listIn(Path folder) throws IOException {
    Path table = folder.resolve("expected.tsv");
    List<String> lines = Files.readAllLines(table);
    ImmutableList.Builder<Instance> instances = ImmutableList.builder();
    for (int line = 1; line < lines.size(); line++) {
      if (lines.get(line).isBlank()) {
        continue;
      }
      try {
        instances.add(parse(folder, lines.get(line)));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            table + ", line " + (line + 1) + ": " + e.getMessage(), e);
      }
    }
    return instances.build();
  }

  /** The file's name without its extensions. */
  String name() {
    return file.getFileName().toString().replaceFirst("\\.[^.]+(\\.gz)?$", "");
  }

  private static Instance parse(Path folder, String line) {
    List<String> fields = Splitter.on('\t').trimResults().splitToList(line);
    checkArgument(fields.size() >= 2, "Expected file, status and objective, separated by tabs.");
    Path file = folder.resolve(fields.get(0));
    checkArgument(Files.isRegularFile(file), "There is no file %s.", file);
    Status status = Status.valueOf(fields.get(1));
    Double objective = fields.size() > 2 ? Doubles.tryParse(fields.get(2)) : null;
    checkArgument(objective != null || status != Status.OPTIMAL, "The objective is not a number.");
    return new Instance(file, new Expected(status, objective == null ? Double.NaN : objective));
  }
}
