package dev.modeler.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows each relative link of the manual to its file and its heading. */
class LinksTest {
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @ParameterizedTest
  @MethodSource("dev.modeler.examples.DocumentationTest#pages")
  void linksLeadSomewhere(Path page) throws IOException {
    assertThat(brokenLinks(page)).isEmpty();
  }

  @Test
  void readmeListsEveryPage() throws IOException {
    Path readme = Path.of("..", "README.md");
    List<Path> listed = new ArrayList<>(List.of(readme));
    find(LINK, readme).forEach(link -> listed.add(readme.resolveSibling(link.group(1))));
    assertThat(listed).containsAll(DocumentationTest.pages());
  }

  @Test
  void lostFilesAndHeadingsAreFound(@TempDir Path folder) throws IOException {
    String text = "# One, `two`\n[a](#one-two) [b](page.md#code) [c](lost.md)\n```\n# code\n```\n";
    assertThat(brokenLinks(Files.writeString(folder.resolve("page.md"), text)))
        .containsExactly("](page.md#code)", "](lost.md)");
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link : find(LINK, page)) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      if (!Files.exists(target)
          || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
        broken.add(link.group());
      }
    }
    return broken;
  }

  private static List<String> anchors(Path page) throws IOException {
    return find(HEADING, page).stream()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  /** The matches outside fenced code. */
  private static List<MatchResult> find(Pattern pattern, Path page) throws IOException {
    return pattern
        .matcher(Files.readString(page).replaceAll("(?s)```.*?```", ""))
        .results()
        .toList();
  }
}
