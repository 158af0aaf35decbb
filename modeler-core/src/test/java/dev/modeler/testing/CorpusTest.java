package dev.modeler.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.modeler.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class CorpusTest {
  @TempDir Path base;

  @Test
  void listsAFolderRelativeToTheBase() throws IOException {
    Path folder = Files.createDirectories(base.resolve("problems/small"));
    Files.writeString(
        folder.resolve("expected.tsv"),
        "file\tstatus\tobjective\na.mps\tOPTIMAL\t-2.5\nb.mps\tINFEASIBLE\t\n");
    assertThat(Corpus.instances("problems", base.toString(), "small"))
        .containsExactly(
            new Corpus.Instance(folder.resolve("a.mps"), Status.OPTIMAL, -2.5),
            new Corpus.Instance(folder.resolve("b.mps"), Status.INFEASIBLE, Double.NaN));
  }

  @Test
  void skipsWithoutACorpusAndFailsOnAMissingOne() {
    assertThrows(TestAbortedException.class, () -> Corpus.instances(" ", "", "small"));
    assertThrows(AssertionError.class, () -> Corpus.instances("none", base.toString(), "small"));
  }
}
