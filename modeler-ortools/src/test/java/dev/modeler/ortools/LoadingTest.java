package dev.modeler.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program of docs/backends.md in JVMs that are set up well and badly. */
@Tag("long")
class LoadingTest {
  private static final Predicate<String> NATIVE_JAR =
      Pattern.compile("ortools-(linux|darwin|win32)").asPredicate();
  private static final Predicate<String> MODULE =
      Pattern.compile(
              "modeler-(api|core|ortools)(.target.classes|-[^/]*(?<!-tests)\\.jar)$|ortools-java-"
                  + "|guava-|failureaccess-|jspecify-|commons-numbers-|jna-\\d|protobuf-java-")
          .asPredicate();

  @TempDir private Path folder;

  /** Compiles the page's program, and returns what the page says that it prints. */
  private String compileThePage() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "backends.md")).replace("\r\n", "\n");
    Matcher block =
        Pattern.compile("(?s)```java Switch.java\n(.*?)```\\s*```text switch.txt\n(.*?)```")
            .matcher(page);
    assertThat(block.find()).isTrue();
    String source = Files.writeString(folder.resolve("Switch.java"), block.group(1)).toString();
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, "-proc:none", "-cp", Child.classPath(), source))
        .isZero();
    return block.group(2);
  }

  private String run(Predicate<String> classPath, String... options) throws Exception {
    return run(List.of(), classPath, options);
  }

  private String run(List<String> launcher, Predicate<String> classPath, String... options)
      throws Exception {
    compileThePage();
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of("-cp", "." + File.pathSeparator + Child.classPath(classPath), "Switch"));
    return Child.run(folder, launcher, arguments.toArray(String[]::new)).output();
  }

  @Test
  void onTheClassPath() throws Exception {
    assertThat(run(entry -> true)).isEqualToNormalizingNewlines(compileThePage());
  }

  @Test
  void onTheModulePathWithTheNativeJarsOnTheClassPath() throws Exception {
    assertThat(run(NATIVE_JAR, "-p", Child.classPath(MODULE), "--add-modules=dev.modeler.ortools"))
        .isEqualToNormalizingNewlines(compileThePage());
  }

  @Test
  void withoutTheNativeJar() throws Exception {
    assertThat(run(NATIVE_JAR.negate()))
        .contains("IllegalStateException", "jar is missing", "Add com.google.ortools:ortools-");
  }

  @Test
  void withoutOrTools() throws Exception {
    assertThat(run(entry -> !entry.contains("ortools-java-")))
        .contains("IllegalStateException", "Add com.google.ortools:ortools-java 9.15");
  }

  @Test
  void onAnotherPlatform() throws Exception {
    assertThat(run(entry -> true, "-Djna.prefix=linux-s390x"))
        .contains("none for the platform linux-s390x", "Use the default backend");
  }

  @Test
  void withoutATemporaryFolder() throws Exception {
    assertThat(run(entry -> true, "-Djava.io.tmpdir=" + folder.resolve("absent")))
        .contains("absent, which is missing or cannot be written", "-Djava.io.tmpdir");
  }

  /** The mount exists only in a namespace of the child's own. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void withATemporaryFolderMountedNoexec() throws Exception {
    Files.createDirectory(folder.resolve("noexec"));
    String script = "mount -t tmpfs -o noexec tmpfs noexec && exec \"$@\"";
    List<String> launcher = List.of("env", "unshare", "-rm", "sh", "-c", script, "sh");
    assumeTrue(Child.run(folder, launcher, "-version").exitCode() == 0, "Mounting is not allowed.");
    assertThat(run(launcher, entry -> true, "-Djava.io.tmpdir=noexec"))
        .contains("noexec, which is mounted noexec", "-Djava.io.tmpdir");
  }
}
