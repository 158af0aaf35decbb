package dev.modeler.core.render.page;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** CommonMark with pipe tables. */
public final class MarkdownPage extends Page {
  /** All ASCII punctuation, but a full stop only where it could make a list or a link. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\p{Punct}&&[^.]]|(?<=[0-9])\\.(?![A-Za-z])|(?<=[wW]{3})\\.");

  @Override
  public void heading(Phrase title) {
    block("## " + write(title));
  }

  @Override
  public void paragraph(List<Phrase> sentences) {
    block(sentences.stream().map(this::write).collect(joining(" ")));
  }

  @Override
  public void table(Phrase caption, Table table) {
    block("**" + write(caption) + "**");
    List<String> lines = new ArrayList<>();
    for (List<String> row : table.cells(this::write, "**{}**", "{}")) {
      lines.add("| " + String.join(" | ", row) + " |");
    }
    lines.add(1, "| :-- |" + " --: |".repeat(table.width() - 1));
    block(String.join("\n", lines));
  }

  /** No name can close the fence: each line has an equals sign, which a closing fence has not. */
  @Override
  public void equations(Phrase caption, List<List<Phrase>> rows) {
    block("**" + write(caption) + "**");
    block("```text\n" + new TextPage().aligned(rows) + "\n```");
  }

  @Override
  String name(String name, boolean inFormula) {
    String escaped = MARKUP.matcher(name).replaceAll("\\\\$0");
    // Spaces would begin a code block at the start of a line, and undo bold type at its end.
    return escaped.replaceAll("^ | $", "&#32;");
  }
}
