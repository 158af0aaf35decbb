package dev.modeler.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * A JVM that exchanges lines of tab-separated fields with this one, and can be stopped whatever
 * native code is doing. Replies carry a mark, so that a solver's own output cannot pass for one;
 * that goes to standard error.
 */
final class ChildJvm implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** How long to wait for work that has no time limit of its own. */
  static final double PATIENCE_SECONDS = 600;

  private static final String MARK = "modeler-bench\t";

  /** Takes the native libraries that a child unpacks, which a stopped one cannot delete itself. */
  private final Path scratch = Files.createTempDirectory("modeler-bench");

  /** The replies, and then an empty one for the end of the child's output. */
  private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>();

  private final Process process;

  ChildJvm(List<String> options, Class<?> main, Object... arguments) throws IOException {
    ImmutableList<String> command =
        ImmutableList.<String>builder()
            .add(JAVA, "--enable-native-access=ALL-UNNAMED", "-Djava.io.tmpdir=" + scratch)
            .add("-XX:ErrorFile=" + scratch.resolve("crash.log"), "-XX:-CreateCoredumpOnCrash")
            .addAll(options)
            .add("-cp", System.getProperty("java.class.path"), main.getName())
            .addAll(Stream.of(arguments).map(String::valueOf).toList())
            .build();
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    Thread listener = new Thread(this::listen, "child output");
    listener.setDaemon(true);
    listener.start();
  }

  /** In the child: sends one reply. */
  static void reply(Object... fields) {
    System.out.println(MARK + Joiner.on('\t').join(fields).replaceAll("\\R", " "));
  }

  /** In the child: makes it end with its parent, even in the middle of a solve. */
  static void endWithParent() {
    ProcessHandle.current()
        .parent()
        .ifPresent(
            parent -> {
              var unused = parent.onExit().thenRun(() -> System.exit(1));
            });
  }

  void send(Object... fields) throws IOException {
    process.getOutputStream().write((Joiner.on('\t').join(fields) + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for the next reply. Throws {@link EOFException} if the child has ended instead. */
  List<String> receive(double seconds) throws EOFException, InterruptedException, TimeoutException {
    Optional<String> reply = replies.poll((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
    if (reply == null) {
      throw new TimeoutException("The child JVM did not reply in " + seconds + " s.");
    }
    if (reply.isEmpty()) {
      throw new EOFException("The child JVM ended with exit code " + process.waitFor() + ".");
    }
    return Splitter.on('\t').splitToList(reply.get());
  }

  /** Waits for a reply that holds only numbers. */
  double[] receiveNumbers() throws EOFException, InterruptedException, TimeoutException {
    return receive(PATIENCE_SECONDS).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Asks the child to exit, so that a flight recording is written, and kills it if it will not. */
  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().completeOnTimeout(process, 3, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
    MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private void listen() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        int mark = line.indexOf(MARK);
        if (mark >= 0) {
          replies.add(Optional.of(line.substring(mark + MARK.length())));
        } else {
          System.err.println(line);
        }
      }
    } catch (IOException expected) {
      // Stopping the child closes the stream.
    } finally {
      replies.add(Optional.empty());
    }
  }
}
