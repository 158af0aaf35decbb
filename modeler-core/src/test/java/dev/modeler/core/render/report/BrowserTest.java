package dev.modeler.core.render.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Solution;
import dev.modeler.analysis.Report;
import dev.modeler.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The page in a real browser. It leaves pages, screenshots and prints in target/reports. */
@EnabledIfSystemProperty(named = "browser", matches = "true")
class BrowserTest {
  private static final Path FOLDER = Path.of("target", "reports").toAbsolutePath();
  private static final Map<String, Solution> OUTCOMES = Outcomes.all();
  private static final Pattern COMPLAINT =
      Pattern.compile("Log\\.entryAdded|Runtime\\.(exceptionThrown|consoleAPICalled)");
  private static final String SHOWN_NAMES =
      "[...document.querySelectorAll('#plan tbody th')].filter(name => name.checkVisibility())"
          + ".map(name => name.textContent).join('\\n')";

  private static Chromium browser;

  @BeforeAll
  static void start() throws Exception {
    Files.createDirectories(FOLDER);
    Path profile = Files.createTempDirectory(FOLDER.getParent(), "chromium");
    browser = new Chromium(profile);
    browser.connect(profile);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (browser != null) {
      browser.quit();
    }
  }

  static Set<String> outcomes() {
    return OUTCOMES.keySet();
  }

  @ParameterizedTest
  @MethodSource("outcomes")
  void eachOutcomeSuitsDeskPhoneAndPaper(String outcome) throws Exception {
    inspect(outcome, OUTCOMES.get(outcome));
    if (!outcome.startsWith("hostile")) {
      assertThat(number("document.querySelector('header').getBoundingClientRect().bottom"))
          .as("the answer fits the first screen of a phone")
          .isLessThan(740);
    }
  }

  @Test
  void aHundredThousandVariablesLoadAndCanBeSearched() throws Exception {
    inspect("huge", Outcomes.stock(25_000).solve());
    assertThat(Files.size(FOLDER.resolve("huge.html"))).isLessThan(3_000_000);
    List<String> first = shownNames();
    assertThat(first).hasSizeBetween(10, 40);
    String folded =
        browser.evaluate(
            "document.querySelectorAll('#plan details details tbody th')[700].textContent");
    assertThat(first).doesNotContain(folded);

    search(folded.toUpperCase(Locale.ROOT));
    assertThat(shownNames()).containsExactly(folded);
    assertThat(browser.evaluate("found.textContent")).contains("match", "CSV");
    search("");
    assertThat(shownNames()).isEqualTo(first);
    assertThat(complaints()).isEmpty();
  }

  @Test
  void namesStayTextEvenWithoutThePolicy() throws Exception {
    String page = Report.of(OUTCOMES.get("hostile")).toHtml();
    Path bare = write("bare", page.replaceFirst("<meta http-equiv[^>]*>", ""));
    browser.open(bare);
    assertThat(browser.evaluate("document.title")).isNotEqualTo("ran");
    assertThat(number("document.querySelectorAll('script, img').length")).isEqualTo(1);
    assertThat(requests()).containsExactly(bare.toUri().toString());
    assertThat(shownNames())
        .containsAll(
            Outcomes.HOSTILE.stream()
                .filter(name -> name.length() < 100)
                .map(Text::oneLine)
                .toList());
  }

  @Test
  void thePolicyStopsWhatEscapingMightMiss() throws Exception {
    String attack = Outcomes.HOSTILE.get(0) + Outcomes.HOSTILE.get(1);
    String page = Report.of(OUTCOMES.get("optimal")).toHtml().replace("<main>", attack + "<main>");
    browser.open(write("tampered", page));
    assertThat(browser.evaluate("document.title")).startsWith("farm");
    assertThat(complaints()).isNotEmpty();

    browser.open(write("tampered", page.replaceFirst("<meta http-equiv[^>]*>", "")));
    assertThat(browser.evaluate("document.title")).isEqualTo("ran");
    assertThat(requests()).hasSize(2);
  }

  @Test
  void thePageIsCompleteWithoutScripts() throws Exception {
    Path page = write("families", Report.of(OUTCOMES.get("families")).toHtml());
    browser.open(page);
    String text = browser.evaluate("document.body.innerText");
    assertThat(browser.evaluate("document.querySelector('input').checkVisibility()"))
        .isEqualTo("true");
    browser.call("Emulation.setScriptExecutionDisabled", "'value':true");
    try {
      browser.open(page);
      assertThat(browser.evaluate("document.body.innerText")).isEqualTo(text);
      assertThat(browser.evaluate("document.querySelector('input').checkVisibility()"))
          .isEqualTo("false");
    } finally {
      browser.call("Emulation.setScriptExecutionDisabled", "'value':false");
    }
  }

  /** Leaves the page open at the width of a phone. */
  private static void inspect(String name, Solution solution) throws Exception {
    Path page = write(name, Report.of(solution).toHtml());
    browser.resize(1100, 800);
    browser.open(page);
    assertFitsItsWidth();
    Files.write(FOLDER.resolve(name + "-desk.png"), browser.screenshot());
    byte[] print = browser.print();
    Files.write(FOLDER.resolve(name + ".pdf"), print);
    assertThat(
            Pattern.compile("/Type /Page\\b")
                .matcher(new String(print, ISO_8859_1))
                .results()
                .count())
        .as("printed pages")
        .isBetween(1L, 10L);
    browser.resize(360, 740);
    assertFitsItsWidth();
    Files.write(FOLDER.resolve(name + "-phone.png"), browser.screenshot());
    assertThat(complaints()).isEmpty();
    assertThat(requests()).containsExactly(page.toUri().toString());
  }

  private static void assertFitsItsWidth() throws InterruptedException {
    assertThat(number("document.documentElement.scrollWidth - innerWidth"))
        .as("sideways scroll")
        .isNotPositive();
  }

  private static void search(String text) throws InterruptedException {
    browser.evaluate(
        "const field = document.querySelector('input'); field.value = '%s'; field.dispatchEvent(new Event('input'))"
            .formatted(text));
  }

  private static List<String> shownNames() throws InterruptedException {
    return browser.evaluate(SHOWN_NAMES).lines().toList();
  }

  private static double number(String script) throws InterruptedException {
    return Double.parseDouble(browser.evaluate(script));
  }

  private static List<String> complaints() {
    return browser.events.stream().filter(COMPLAINT.asPredicate()).toList();
  }

  private static List<String> requests() {
    return browser.events.stream()
        .filter(event -> event.contains("\"Network.requestWillBeSent\""))
        .map(event -> Chromium.field(event, "url"))
        .filter(address -> !address.equals("data:,"))
        .toList();
  }

  private static Path write(String name, String page) throws IOException {
    return Files.writeString(FOLDER.resolve(name + ".html"), page);
  }
}
