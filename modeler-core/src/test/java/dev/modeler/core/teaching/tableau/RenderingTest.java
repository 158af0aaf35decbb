package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.Tableaux.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.Trace;
import dev.modeler.textbook.Trace.Format;
import dev.modeler.textbook.Trace.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RenderingTest {
  private static final String HOSTILE = "<b>&\"a_1|%$\\{}*`\né";

  /** Maximises 3 first + second with 2 first + second ≤ 3. */
  private static Trace trace(String first, String second, String row) {
    Model model = Model.named("test");
    Var x = model.var(first).min(0);
    Var y = model.var(second).min(0);
    model.constraint(row, x.times(2).plus(y)).le(3);
    model.maximize(x.times(3).plus(y));
    return Tableaux.trace(model, DEFAULTS);
  }

  private final Trace plain = trace("x1", "x2", "r");
  private final Trace hostile = trace(HOSTILE, "y", HOSTILE);

  @Test
  void theCompactTableauExchangesTheTwoVariables() {
    assertThat(plain.render(Format.TEXT, Layout.COMPACT))
        .contains(
            """
               basis |  x3    x2 | value
              -------+-----------+-------
               x1    | 1/2   1/2 |   3/2
              -------+-----------+-------
               z     | 3/2   1/2 |   9/2
            """);
  }

  @Test
  void theDictionarySolvesForTheBasicVariables() {
    assertThat(plain.render(Format.TEXT, Layout.DICTIONARY))
        .contains("   x3 = 3 - 2 x1 - x2\n   z  = 0 + 3 x1 + x2\n\nRatios: 3/2 for x3.");
    assertThat(plain.render(Format.LATEX, Layout.DICTIONARY))
        .contains("x_{1} & = & \\frac{3}{2} & - & \\frac{1}{2}\\,x_{2} & - & \\frac{1}{2}\\,x_{3}");
  }

  @Test
  void eachFormatMarksThePivot() {
    assertThat(plain.render(Format.MARKDOWN, Layout.FULL))
        .contains("| :-- | --: | --: | --: | --: | --: |\n| x3 | **2** | 1 | 1 | 3 | 3/2 |\n");
    assertThat(plain.render(Format.LATEX, Layout.FULL))
        .contains("{l|rrr|r|r}", "x_{3} & \\fbox{$2$} & 1 & 1 & 3 & \\frac{3}{2} \\\\\n\\hline\n");
    assertThat(plain.render(Format.HTML, Layout.FULL))
        .contains("<th><var>x<sub>3</sub></var></th><td class=\"left\"><mark>2</mark></td>");
  }

  @ParameterizedTest
  @EnumSource
  void namesStayText(Layout layout) {
    assertThat(hostile.render(Format.TEXT, layout))
        .contains("<b>&\"a_1|%$\\{}*`\\né")
        .doesNotContain("\né");
    assertThat(hostile.render(Format.MARKDOWN, layout).replaceAll("(?ms)^```text$.*?^```$", ""))
        .contains("\\<b\\>\\&\\\"a\\_1\\|\\%\\$\\\\\\{\\}\\*\\`\\\\né")
        .doesNotContain("<b>", "a_1", "1|");
    assertThat(hostile.render(Format.LATEX, layout))
        .contains(
            "\\textless{}b\\textgreater{}\\&", "a\\_1\\textbar{}\\%\\$\\textbackslash{}\\{\\}")
        .doesNotContain("<b>", "a_1", "|%");
    assertThat(hostile.render(Format.HTML, layout))
        .contains("<var>&#60;b&#62;&#38;&#34;a_1|%$\\{}*`\\n&#233;</var>")
        .doesNotContain("<b>", "é");
  }

  @Test
  void aNameCannotStartAListOrALinkInMarkdown() {
    assertThat(trace("1. x", "www.example.com", "r").render(Format.MARKDOWN, Layout.FULL))
        .contains("\n1\\. x enters", "www\\.example.com", "r.slack");
  }

  @Test
  void ourNamesGiveWayToTheUsers() {
    Tableau first = trace("z", "r.slack", "r").tableaux().get(0);
    assertThat(first.columns()).containsExactly("z", "r.slack", "r.slack'");
    assertThat(first.objectiveRows()).containsExactly("z'");
  }

  @Test
  void wideLettersKeepTheColumnsStraight() {
    assertThat(trace("小麦", "y", "r").tableaux().get(1).toString())
        .contains("   basis | 小麦 ", "   小麦  |    1 ");
  }
}
