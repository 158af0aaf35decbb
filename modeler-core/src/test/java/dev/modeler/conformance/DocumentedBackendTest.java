package dev.modeler.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary.Failure;

/**
 * Compiles the backend of docs/internals/own-backend.md and its test, and runs that as its author
 * would: with JUnit, the library, and of the test classes only those that the pom puts in the kit's
 * jar.
 */
class DocumentedBackendTest {
  private static final Pattern SOURCE =
      Pattern.compile("(?ms)^```java (CrissCross\\w*\\.java)$(.*?)^```$");
  private static final Pattern INCLUDE = Pattern.compile("<include>(.*)</include>");

  @TempDir private Path folder;

  @Test
  @Tag("long")
  void passesTheKit() throws Exception {
    compileThePage();
    Path tests = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    copyTheKit(tests);
    ClassLoader withoutTests =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("org.assertj")
                || Files.exists(tests.resolve(name.replace('.', '/') + ".class"))) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, withoutTests)) {
      var suite = selectClass(loader.loadClass("CrissCrossTest"));
      LauncherFactory.create()
          .execute(LauncherDiscoveryRequestBuilder.request().selectors(suite).build(), listener);
    }
    assertThat(listener.getSummary().getFailures()).map(Failure::getException).isEmpty();
    assertThat(listener.getSummary().getTestsSucceededCount())
        .isPositive()
        .isEqualTo(
            Stream.of(BackendConformance.class.getMethods())
                .filter(method -> method.isAnnotationPresent(Test.class))
                .count());
  }

  private void compileThePage() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (MatchResult block : find(SOURCE, Path.of("..", "docs", "internals", "own-backend.md"))) {
      arguments.add(Files.writeString(folder.resolve(block.group(1)), block.group(2)).toString());
    }
    StringWriter messages = new StringWriter();
    PrintWriter writer = new PrintWriter(messages);
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(writer, writer, arguments.toArray(String[]::new)))
        .withFailMessage(messages::toString)
        .isZero();
  }

  private void copyTheKit(Path tests) throws IOException {
    for (MatchResult include : find(INCLUDE, Path.of("pom.xml"))) {
      PathMatcher matcher = tests.getFileSystem().getPathMatcher("glob:" + include.group(1));
      try (Stream<Path> files = Files.walk(tests)) {
        for (Path file : files.map(tests::relativize).filter(matcher::matches).toList()) {
          Files.createDirectories(folder.resolve(file).getParent());
          Files.copy(tests.resolve(file), folder.resolve(file));
        }
      }
    }
  }

  private static List<MatchResult> find(Pattern pattern, Path file) throws IOException {
    return pattern.matcher(Files.readString(file)).results().toList();
  }
}
