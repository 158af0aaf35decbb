package dev.modeler.checks;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A tool of the JDK in a process of its own. Closing ends the process. */
final class Launch implements AutoCloseable {
  /** These runs are short, and only the serial collector keeps a fixed number of threads. */
  private static final List<String> LEAN =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g");

  final Process process;
  private final Path output;

  private Launch(String tool, List<String> options, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", tool).toString());
    command.addAll(options);
    command.addAll(List.of(arguments));
    output = Files.createTempFile(Path.of("target"), tool, ".log");
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM would print a note about each of these.
    builder.environment().keySet().removeAll(List.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS"));
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  static Launch java(String... arguments) throws IOException {
    return new Launch("java", LEAN, arguments);
  }

  static Launch tool(String name, String... arguments) throws IOException {
    return new Launch(name, LEAN.stream().map(option -> "-J" + option).toList(), arguments);
  }

  static String path(String... entries) {
    return String.join(File.pathSeparator, entries);
  }

  String outputSoFar() throws IOException {
    return Files.readString(output);
  }

  /** Waits for the end, which must be a success, and returns all that was printed. */
  String succeeds() throws IOException, InterruptedException {
    assertThat(exitCode()).as(outputSoFar()).isZero();
    return outputSoFar();
  }

  String fails() throws IOException, InterruptedException {
    assertThat(exitCode()).as(outputSoFar()).isNotZero();
    return outputSoFar();
  }

  private int exitCode() throws IOException, InterruptedException {
    try {
      boolean ended = process.waitFor(5, MINUTES);
      assertThat(ended).as("It did not end: %s", outputSoFar()).isTrue();
      return process.exitValue();
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
