package dev.modeler.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.modeler.Model;
import dev.modeler.io.ModelFiles;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What lies in the repository beside the jar that holds a class. */
class InstalledJarsTest {
  private static final LocalDateTime FIXED_DATE =
      OffsetDateTime.parse(System.getProperty("outputTimestamp")).toLocalDateTime();

  @ParameterizedTest
  @ValueSource(classes = {Model.class, ModelFiles.class})
  void comeWithSources(Class<?> type) throws Exception {
    assertThat(entries(type, "-sources"))
        .map(ZipEntry::getName)
        .contains(type.getName().replace('.', '/') + ".java");
  }

  @ParameterizedTest
  @ValueSource(classes = {Model.class, ModelFiles.class})
  void comeWithTheJavadocOfExportedPackagesAlone(Class<?> type) throws Exception {
    List<String> exported =
        Iterables.getOnlyElement(ModuleFinder.of(jar(type)).findAll())
            .descriptor()
            .exports()
            .stream()
            .filter(export -> !export.isQualified())
            .map(Exports::source)
            .toList();
    assertThat(entries(type, "-javadoc"))
        .map(ZipEntry::getName)
        .filteredOn(name -> name.endsWith("/package-summary.html"))
        .map(name -> name.substring(name.indexOf('/') + 1, name.lastIndexOf('/')).replace('/', '.'))
        .containsExactlyInAnyOrderElementsOf(exported);
  }

  @ParameterizedTest
  @ValueSource(classes = {Model.class, ModelFiles.class})
  void doNotTellWhenTheyWereBuilt(Class<?> type) throws Exception {
    for (String suffix : List.of("", "-sources", "-javadoc")) {
      assertThat(entries(type, suffix)).map(ZipEntry::getTimeLocal).containsOnly(FIXED_DATE);
    }
  }

  private static Path jar(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static List<ZipEntry> entries(Class<?> type, String suffix) throws Exception {
    try (ZipFile file =
        new ZipFile(jar(type).toString().replaceFirst("\\.jar$", suffix + ".jar"))) {
      return List.copyOf(file.stream().toList());
    }
  }
}
