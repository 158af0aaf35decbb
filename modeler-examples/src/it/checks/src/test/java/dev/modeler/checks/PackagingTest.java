package dev.modeler.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The class path, the module path and shaded jars. */
class PackagingTest {
  private static final String MODULES = "../module-path/target/dependency";
  private static final String WHOLE = "../shaded/target/cargo.jar";
  private static final String SMALL = "../shaded/target/cargo-small.jar";
  private static final String ENGINE = "dev/modeler/core/engine/CheckedEngine.class";

  @TempDir Path folder;

  @Test
  void solvesOnTheClassPath() throws Exception {
    String jars =
        Launch.path("../class-path/target/class-path-1.0.jar", "../class-path/target/dependency/*");
    assertThat(Launch.java("-cp", jars, "com.example.bakery.Bakery").succeeds().lines())
        .containsExactly(
            "OPTIMAL: 30 loaves and 20 cakes earn 260.00. Another oven hour is worth 2.00.");
  }

  @Test
  void solvesOnTheModulePathAndNamesVariablesAfterPrivateRecords() throws Exception {
    String jars = Launch.path("../module-path/target/module-path-1.0.jar", MODULES);
    assertThat(
            Launch.java("-p", jars, "-m", "com.example.feed/com.example.feed.Feed")
                .succeeds()
                .lines())
        .containsExactly("buy[maize] = 75.0", "buy[oats] = 0.0", "buy[soy] = 25.0");
  }

  @Test
  void hidesInternalsFromModules() throws Exception {
    Path module = folder.resolve("module-info.java");
    Files.writeString(module, "module pry { requires dev.modeler.core; }");
    Path source = folder.resolve("Pry.java");
    Files.writeString(
        source,
        """
        package pry;
        class Pry {
          dev.modeler.io.ModelFiles exported;
          dev.modeler.internal.Engine contract;
          dev.modeler.core.engine.CheckedEngine engine;
        }
        """);
    assertThat(
            Launch.tool(
                    "javac",
                    "-XDrawDiagnostics",
                    "-p",
                    MODULES,
                    module.toString(),
                    source.toString())
                .fails())
        .contains(
            "package.not.visible: dev.modeler.internal",
            "package.not.visible: dev.modeler.core.engine")
        .doesNotContain("dev.modeler.io");
  }

  @ParameterizedTest
  @ValueSource(strings = {WHOLE, SMALL})
  void solvesFromAShadedJar(String jar) throws Exception {
    assertThat(Launch.java("-jar", jar).succeeds().lines())
        .containsExactly("[rice, salt] are worth 95");
  }

  @Test
  void theSmallJarIsRelocatedAndMinimized() throws IOException {
    assertThat(entries(WHOLE))
        .contains(
            "com/google/common/collect/ImmutableMap.class", "dev/modeler/io/ModelFiles.class");
    assertThat(entries(SMALL))
        .contains("com/example/shaded/guava/collect/ImmutableMap.class", ENGINE)
        .doesNotContain(
            "com/google/common/collect/ImmutableMap.class", "dev/modeler/io/ModelFiles.class");
  }

  @ParameterizedTest
  @ValueSource(strings = {"META-INF/services/dev.modeler.internal.Engine", ENGINE})
  void explainsAJarThatLostTheSolver(String entry) throws Exception {
    Path jar = Files.copy(Path.of(SMALL), folder.resolve("broken.jar"));
    try (FileSystem contents = FileSystems.newFileSystem(jar)) {
      Files.delete(contents.getPath(entry));
    }
    assertThat(Launch.java("-jar", jar.toString()).fails().lines().findFirst().orElseThrow())
        .contains("IllegalStateException", "shaded jar", "META-INF/services");
  }

  private static List<String> entries(String jar) throws IOException {
    try (ZipFile file = new ZipFile(jar)) {
      return file.stream().map(ZipEntry::getName).toList();
    }
  }
}
