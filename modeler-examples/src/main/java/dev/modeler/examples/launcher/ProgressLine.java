package dev.modeler.examples.launcher;

import com.google.common.base.Strings;
import dev.modeler.Progress;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** One line of a terminal, rewritten as a solve goes on and wiped when it ends. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private final PrintWriter terminal;
  private int width;

  ProgressLine(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(Progress progress) {
    show(progress.toString());
  }

  void show(String text) {
    width = Math.max(width, text.length());
    terminal.print(Strings.padEnd(text, width, ' ') + "\r");
    terminal.flush();
  }

  @Override
  public void close() {
    if (width > 0) {
      show("");
    }
  }
}
