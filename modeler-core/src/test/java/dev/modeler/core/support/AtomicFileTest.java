package dev.modeler.core.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailureHalfwayLeavesTheOldFileAndNothingElse() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "whole");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(old, failing)).hasMessageContaining("No space");
    assertThatThrownBy(() -> AtomicFile.write(folder.resolve("new"), failing))
        .hasMessageContaining("No space");
    assertThat(old).hasContent("whole");
    assertThat(folder.toFile().list()).containsExactly("old");
  }

  @Test
  void aMissingFolderIsReportedForTheFileThatWasAskedFor() {
    Path file = folder.resolve("missing").resolve("plan");
    assertThatThrownBy(() -> AtomicFile.write(file, "text"))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessage(file + ": Its folder does not exist.");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPrivateFileIsPrivateThroughout() throws IOException {
    Set<PosixFilePermission> own = PosixFilePermissions.fromString("rw-------");
    Path file = Files.setPosixFilePermissions(Files.createFile(folder.resolve("plan")), own);
    AtomicFile.write(
        file,
        out -> {
          try (Stream<Path> both = Files.list(folder)) {
            assertThat(both)
                .hasSize(2)
                .allSatisfy(each -> assertThat(Files.getPosixFilePermissions(each)).isEqualTo(own));
          }
        });
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(own);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkStaysALinkWhetherOrNotItsFileExists() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("plan"));
    AtomicFile.write(link, "first");
    AtomicFile.write(link, "second");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("plan")).hasContent("second");
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> AtomicFile.write(loop, "text")).hasMessageContaining("form a loop");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileInAZipFileIsReplaced(boolean posix) throws IOException {
    Map<String, Boolean> options = Map.of("create", true, "enablePosixFileAttributes", posix);
    try (var zip = FileSystems.newFileSystem(folder.resolve("plans.zip"), options)) {
      AtomicFile.write(zip.getPath("plan"), "first");
      AtomicFile.write(zip.getPath("plan"), "second");
      assertThat(Files.readString(zip.getPath("plan"))).isEqualTo("second");
      try (Stream<Path> files = Files.list(zip.getPath("/"))) {
        assertThat(files.count()).isEqualTo(1);
      }
    }
  }
}
