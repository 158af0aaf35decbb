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

  /** Creates an empty page. */
  public MarkdownPage() {}

  @Override
  public void heading(Phrase title) {
    block("## " + write(title));
  }

  @Override
  public void paragraph(List<Phrase> sentences) {
    block(sentences.stream().map(this::write).collect(joining(" ")));
  }

  @Override
  public void list(List<Phrase> items) {
    block(items.stream().map(item -> "- " + write(item)).collect(joining("\n")));
  }

  @Override
  public void table(Phrase caption, Table table) {
    block("**" + write(caption) + "**");
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < table.rows().size(); row++) {
      StringBuilder line = new StringBuilder("|");
      for (int column = 0; column < table.width(); column++) {
        String cell = write(table.rows().get(row).get(column));
        line.append(' ').append(table.isMarked(row, column) ? "**" + cell + "**" : cell);
        line.append(" |");
      }
      lines.add(line.toString());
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
