package dev.modeler.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles and runs every fenced {@code java} block of README.md and the pages under docs/.
 *
 * <ul>
 *   <li>A page is one program. A block holds statements and local types. It sees the types and the
 *       effectively final variables of the blocks above it, and may declare their names anew.
 *   <li>A block that begins with {@code public}, {@code private} or {@code static} holds classes or
 *       methods instead, which the whole page sees.
 *   <li>The library, {@code Expr.sum} and common JDK packages are imported. A block may import
 *       more.
 *   <li>A one-line expression or declaration is checked against its comment if that is a value: a
 *       number (whole, or rounded to the decimals shown), a constant such as {@code
 *       Status.OPTIMAL}, true, false, or the {@code toString()} in quotes, brackets or braces.
 *       Prose may follow after a semicolon.
 *   <li>What a block prints must equal the next fenced block, if that is {@code text}.
 *   <li>A fence with a file name after its language, as in {@code ```text farm.mps}, becomes a
 *       file. Readers do not see the name. A Java file is not run here, but by a test of its own.
 *   <li>{@code Path.of("farm.mps")} leads into a temporary folder, which holds those files.
 * </ul>
 */
class DocumentationTest {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)^ *```(\\w*) *([^\\n]*)\\n(.*?)^ *```$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern MEMBERS = Pattern.compile("(?m)^(public|private|static) ");
  private static final Pattern CLAIM =
      Pattern.compile(
          "(?m)^ *(?:[\\w<>\\[\\], ]+ (?<variable>\\w+) = .*|(?<expression>\\w.*)); +// "
              + "(?<value>-?\\d[\\d.e-]*|(?:\\w+\\.)?[A-Z_]{4,}|true|false"
              + "|\".*\"|\\[.*]|\\{.*})(?:;.*)?$");
  private static final String IMPORTS =
      """
      import static dev.modeler.Expr.constant; import static dev.modeler.Expr.sum;
      import com.google.common.collect.*; import dev.modeler.*; import dev.modeler.io.*;
      import dev.modeler.analysis.*;
      import dev.modeler.spi.*; import java.io.*; import java.nio.file.*; import java.time.*;
      import java.util.*; import java.util.concurrent.atomic.*; import java.util.function.*;
      import java.util.stream.*;
      """;

  @TempDir private Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("..", "docs"))) {
      Stream<Path> pages = docs.filter(page -> page.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(Path.of("..", "README.md")), pages).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Tag("long")
  void pageShowsWhatItsCodeDoes(Path page) throws Exception {
    check(Files.readString(page).replace("\r\n", "\n"));
  }

  @Test
  @Tag("long")
  void blocksShareTheirPage() throws Exception {
    check(
        """
        ```text note.txt
        hello
        ```
        ```java
        public class Half { static double of(int n) { return n / 2.0; } }
        ```
        ```java
        int n = 1;  // 1
        String note = Files.readString(Path.of("note.txt"));
        ```
        ```java
        int n = 3;
        Half.of(n) / 9;  // 0.17; rounded
        System.out.print(note);
        ```
        ```text
        hello
        ```
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int n = missing();",
        "double n = 5400.4;  // 5400",
        "Math.sqrt(2);  // 1.42",
        "Status.valueOf(\"UNKNOWN\");  // Status.OPTIMAL",
        "List.of(1);  // [2]",
        "System.out.println(1);\n```\n```text\n2"
      })
  @Tag("long")
  void wrongPagesFail(String code) {
    assertThatThrownBy(() -> check("```java\n" + code + "\n```\n"))
        .isInstanceOf(AssertionError.class);
  }

  private void check(String page) throws Exception {
    List<MatchResult> fences = FENCE.matcher(page).results().toList();
    if (fences.stream().noneMatch(fence -> fence.group(1).equals("java"))) {
      return;
    }
    List<String> claims = new ArrayList<>();
    String source = translate(fences, claims);
    for (MatchResult fence : fences) {
      String name = fence.group(2);
      if (!name.isEmpty()) {
        Files.writeString(folder.resolve(name), fence.group(3));
      }
    }
    String inFolder = "Path.of(\"" + folder.toString().replace('\\', '/') + "/";
    compile(source.replace("Path.of(\"", inFolder));
    Map<Integer, Object> values = new HashMap<>();
    Map<Integer, String> printed = run(values);
    for (int claim = 0; claim < claims.size(); claim++) {
      assertThat(values).as("reached %s", claims.get(claim)).containsKey(claim);
      checkClaim(claims.get(claim), values.get(claim));
    }
    for (int index = 0; index + 1 < fences.size(); index++) {
      MatchResult next = fences.get(index + 1);
      String output = printed.getOrDefault(index, "");
      boolean printing = !output.isEmpty() || fences.get(index).group(3).contains("System.out");
      if (printing && next.group(1).equals("text") && next.group(2).isEmpty()) {
        assertThat(output.stripTrailing())
            .isEqualToNormalizingNewlines(next.group(3).stripTrailing());
      }
    }
  }

  /** Nests each block in a class inside the one before, where it may shadow its variables. */
  private static String translate(List<MatchResult> fences, List<String> claims) {
    StringBuilder imports = new StringBuilder(IMPORTS);
    StringBuilder members = new StringBuilder();
    StringBuilder body = new StringBuilder();
    int depth = 0;
    for (int index = 0; index < fences.size(); index++) {
      if (fences.get(index).group(1).equals("java") && fences.get(index).group(2).isEmpty()) {
        Matcher importLines = IMPORT.matcher(fences.get(index).group(3));
        importLines.results().forEach(line -> imports.append(line.group()).append('\n'));
        String code = recordClaims(importLines.replaceAll(""), claims);
        if (MEMBERS.matcher(code.replaceAll("(?s)/\\*.*?\\*/", "").strip()).lookingAt()) {
          members.append(code.replaceAll("(?m)^(?=(public )?(final )?class )", "static "));
        } else {
          body.append("new Object() { void run() throws Exception {\n").append(code);
          body.append("$blockEnd.accept(").append(index).append(");\n");
          depth++;
        }
      }
    }
    return """
    %s public class Page {
    static BiConsumer<Integer, Object> $claim;
    %s
    public static void run(BiConsumer<Integer, Object> $values, IntConsumer $blockEnd)
        throws Exception { $claim = $values;
    %s %s }}
    """
        .formatted(imports, members, body, "}}.run();".repeat(depth));
  }

  private static String recordClaims(String code, List<String> claims) {
    Matcher line = CLAIM.matcher(code);
    StringBuilder recorded = new StringBuilder();
    while (line.find()) {
      String call = "\\$claim.accept(" + claims.size();
      claims.add(line.group());
      line.appendReplacement(
          recorded,
          line.group("variable") == null
              ? call + ", ${expression});"
              : "$0\n" + call + ", ${variable});");
    }
    return line.appendTail(recorded).toString();
  }

  private static void checkClaim(String line, Object actual) {
    Matcher claim = CLAIM.matcher(line);
    assertThat(claim.matches()).isTrue();
    String shown = claim.group("value");
    if (actual instanceof Number number) {
      BigDecimal expected = new BigDecimal(shown);
      double tolerance =
          expected.scale() > 0
              ? expected.ulp().doubleValue() / 2
              : 1e-9 * Math.max(1, expected.abs().doubleValue());
      assertThat(number.doubleValue())
          .as("%s", line)
          .isCloseTo(expected.doubleValue(), within(tolerance));
    } else if (actual instanceof Enum<?> constant) {
      assertThat(Splitter.on('.').split(shown)).as("%s", line).endsWith(constant.name());
    } else {
      assertThat(String.valueOf(actual)).as("%s", line).isEqualTo(shown.replaceAll("^\"|\"$", ""));
    }
  }

  private void compile(String source) throws IOException {
    Path file = Files.writeString(folder.resolve("Page.java"), source);
    StringWriter messages = new StringWriter();
    PrintWriter writer = new PrintWriter(messages);
    String classPath = System.getProperty("java.class.path");
    int exitCode =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(writer, writer, "-proc:none", "-encoding", "UTF-8", "-cp", classPath, "" + file);
    assertThat(exitCode).withFailMessage(messages::toString).isZero();
  }

  /** Fills in the value of each claim, and returns what each block printed. */
  private Map<Integer, String> run(Map<Integer, Object> values) throws Exception {
    Map<Integer, String> printed = new HashMap<>();
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    BiConsumer<Integer, Object> claim =
        (index, value) ->
            values.put(
                index, value instanceof Number || value instanceof Enum ? value : "" + value);
    IntConsumer blockEnd =
        index -> {
          printed.put(index, output.toString(UTF_8));
          output.reset();
        };
    PrintStream console = System.out;
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(output, true, UTF_8));
      loader
          .loadClass("Page")
          .getMethod("run", BiConsumer.class, IntConsumer.class)
          .invoke(null, claim, blockEnd);
    } finally {
      System.setOut(console);
    }
    return printed;
  }
}
