package dev.modeler.core.verify.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The checker's worth is that a fault of the solver cannot also be its own. */
class IndependenceTest {
  private static final Path SOURCES = Path.of("src/main/java/dev/modeler/core/verify");
  private static final Pattern QUALIFIED = Pattern.compile("\\b(dev|com|org|java)(\\.\\w+){2,}");
  private static final String DATA =
      "java\\..*|dev\\.modeler\\.(spi|core\\.verify\\.(exact|plan))\\b.*|org\\.jspecify\\..*"
          + "|dev\\.modeler\\.core\\.rational\\.Rational(Vector)?"
          + "|org\\.apache\\.commons\\.numbers\\.fraction\\..*";

  @Test
  void theCheckerOfCertificatesNamesOnlyDataAndFractions() throws IOException {
    assertThat(namesIn(textOf(SOURCES.resolve("exact"))))
        .contains("dev.modeler.spi.LinearProgram")
        .allMatch(name -> name.matches(DATA));
  }

  @Test
  void theCheckerOfPlansReadsDeclarationsButComputesThemItself() throws IOException {
    String text = textOf(SOURCES.resolve("plan"));
    assertThat(namesIn(text))
        .filteredOn(name -> !name.matches(DATA))
        .containsExactly(
            "dev.modeler.internal.Declared",
            "dev.modeler.internal.Linear",
            "dev.modeler.internal.Operator",
            "dev.modeler.internal.Resource");
    assertThat(text)
        .doesNotContainPattern("(\\.|::)(at|apply|on|segmentOf|magnitudeAt|limit|roundedEnd)\\b");
  }

  private static Set<String> namesIn(String text) {
    return new TreeSet<>(QUALIFIED.matcher(text).results().map(MatchResult::group).toList());
  }

  private static String textOf(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
