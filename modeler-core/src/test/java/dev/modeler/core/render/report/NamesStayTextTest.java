package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.analysis.Report;
import dev.modeler.backend.Backends;
import dev.modeler.internal.Text;
import dev.modeler.textbook.Picture;
import dev.modeler.textbook.Trace;
import java.io.StringReader;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.InputSource;

/** In every format, a hostile name leaves the structure as a harmless one does. */
class NamesStayTextTest {
  private static final String STEERING =
      "[\\p{Cc}\\p{Cs}\\u200e\\u200f\\u2028-\\u202e\\u2066\\u2067&&[^\\n]]";
  private static final String TAG = "<(?!/?bdi>)/?[A-Za-z!][^\\s>]*";

  /** All that is written of a model whose first variable and constraint have one name. */
  private record Outputs(
      List<String> pages,
      List<String> tables,
      String svg,
      String markdown,
      String latex,
      String text) {
    static Outputs of(String name) {
      Model model = Outcomes.pair(name, "y", 3);
      Solution solved = model.solve(SolveOptions.defaults().withBackend(Backends.tableau()));
      Model open = Outcomes.pair(name, "y", 3);
      open.variableNamed(name).min(Double.NEGATIVE_INFINITY).max(0);
      open.minimize(open.variableNamed(name));
      List<Report> reports =
          List.of(
              Report.of(solved),
              Report.of(Outcomes.pair(name, "y", -1).solve()),
              Report.of(open.solve()));
      Trace trace = Trace.of(solved);
      return new Outputs(
          Stream.concat(
                  reports.stream()
                      .map(report -> report.toHtml().replaceFirst("(?s)<svg xmlns.*?</svg>", "")),
                  Stream.of(trace.render(Trace.Format.HTML, Trace.Layout.FULL)))
              .toList(),
          reports.stream().map(Report::toCsv).toList(),
          Picture.of(model).toSvg(),
          trace.render(Trace.Format.MARKDOWN, Trace.Layout.FULL),
          trace.render(Trace.Format.LATEX, Trace.Layout.FULL),
          reports + trace.render(Trace.Format.TEXT, Trace.Layout.FULL));
    }
  }

  private static final Outputs HARMLESS = Outputs.of("crop");

  static List<String> names() {
    return Outcomes.HOSTILE;
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("names")
  @Tag("long")
  void inEveryFormat(String name) throws Exception {
    Outputs hostile = Outputs.of(name);
    assertThat(hostile.toString().replace("\r\n", "\n")).doesNotContainPattern(STEERING);
    assertThat(hostile.text.lines()).hasSameSizeAs(HARMLESS.text.lines().toList());

    for (int page = 0; page < hostile.pages.size(); page++) {
      assertSame(TAG, hostile.pages.get(page), HARMLESS.pages.get(page));
    }
    assertThat(Read.unescaped(hostile.pages.get(3))).contains(Text.oneLine(name));

    var picture =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(hostile.svg)));
    assertThat(picture.getDocumentElement().getTextContent())
        .contains(Text.oneLine(name).substring(0, 2));
    assertThat(matches(TAG, hostile.svg)).isSubsetOf(matches(TAG, HARMLESS.svg));

    for (String table : hostile.tables) {
      for (List<String> row : Read.csv(table)) {
        for (String cell : List.of(row.get(1), row.get(11))) {
          assertThat(cell).doesNotContainPattern("(^|;)\\s*[=+@-]|[\t\r\n]");
        }
      }
      assertThat(Read.csv(table).get(1).get(1).replaceAll("(^|(?<=;))'", ""))
          .isEqualTo(Text.oneLine(name));
    }

    // Once the escaped characters are gone, what is left of the syntax is ours.
    assertSame(
        "[|*_`<\\[\\]#~&\\n]", bareMarkdown(hostile.markdown), bareMarkdown(HARMLESS.markdown));
    assertSame("\\\\[A-Za-z]+|[{}$%&#^_~\\n]", bareLatex(hostile.latex), bareLatex(HARMLESS.latex));
  }

  private static String bareMarkdown(String markdown) {
    return markdown.replaceAll("\\\\\\p{Punct}|&#32;", "");
  }

  private static String bareLatex(String latex) {
    return latex.replaceAll(
        "\\\\\\\\|\\\\[#$%&_{}]|\\\\text(backslash|ascii\\w+|less|greater|bar)\\{}|\\\\texttt\\{\\\\char34}|(?<=[-`'!?,])\\{}",
        "");
  }

  private static void assertSame(String syntax, String hostile, String harmless) {
    assertThat(matches(syntax, hostile)).isNotEmpty().isEqualTo(matches(syntax, harmless));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group).toList();
  }
}
