package dev.modeler.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * How another JVM ended.
 *
 * @param output all that reached the process's standard output and error, native code included
 */
record Child(int exitCode, String output) {
  static Child run(Path folder, String... arguments) throws IOException, InterruptedException {
    return run(folder, List.of(), arguments);
  }

  /** Starts the JVM through another command. */
  static Child run(Path folder, List<String> launcher, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(arguments));
    Path output = folder.resolve("output.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The JVM would announce these.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the child has ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Child(process.exitValue(), Files.readString(output));
  }

  static String classPath() {
    return classPath(entry -> true);
  }

  static String classPath(Predicate<String> kept) {
    return Splitter.on(File.pathSeparator)
        .omitEmptyStrings()
        .splitToStream(System.getProperty("java.class.path"))
        .filter(kept)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
