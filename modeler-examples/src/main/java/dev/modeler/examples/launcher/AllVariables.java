package dev.modeler.examples.launcher;

import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** {@code --all-variables}. */
final class AllVariables {
  private static final Pattern STEERING =
      Pattern.compile("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069]");

  @Option(
      names = "--all-variables",
      order = 7,
      description = "Print every variable's value in full, in place of the tables.")
  boolean wanted;

  /** Prints the usual tables or, if asked to, the headline and a line for each variable. */
  void print(Solution solution, PrintWriter out) {
    double[] values = solution.evidence().result().values().orElse(null);
    if (!wanted || values == null || solution.status() == Status.UNBOUNDED) {
      out.println(solution);
      return;
    }
    out.println(solution.toString().lines().findFirst().orElseThrow());
    out.println();
    LinearProgram program = solution.evidence().program();
    for (int column = 0; column < program.columnCount(); column++) {
      BigDecimal value = BigDecimal.valueOf(values[column]).stripTrailingZeros();
      out.println(oneLine(program.columnName(column)) + " " + value.toPlainString());
    }
  }

  /** Keeps a name from a file from steering the terminal. */
  static String oneLine(String name) {
    return STEERING
        .matcher(name)
        .replaceAll(letter -> "\\\\u%04x".formatted(letter.group().codePointAt(0)));
  }
}
