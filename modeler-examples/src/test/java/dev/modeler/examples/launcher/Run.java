package dev.modeler.examples.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** What one run of the launcher printed, in a locale with decimal commas and a dotless i. */
record Run(int exitCode, String out, String err) {
  static Run of(String... args) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    Locale realLocale = Locale.getDefault();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      return new Run(Launcher.run(null, args), out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
      Locale.setDefault(realLocale);
    }
  }

  /** The lines of standard output, without their alignment. */
  List<String> lines() {
    return out.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
