package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.spi.LinearProgram;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import picocli.CommandLine.Option;

/** {@code --exact}. */
final class Exact {
  private static final int MOST_LINES = 30;
  private static final int LONGEST_FRACTION = 60;

  @Option(
      names = "--exact",
      order = 7,
      description = "Prove the answer of a linear program, and print it in fractions.")
  boolean wanted;

  /** Refuses, before any time is spent on it, a model that has no exact answer. */
  void admit(Model model) {
    if (wanted) {
      LinearProgram program = model.compile();
      if (program.hasIntegers() || !program.declarations().isEmpty()) {
        throw new UnsupportedOperationException(
            "--exact takes only a linear program, without integers, conditions, sets or quadratic"
                + " terms. To solve this model, leave it out.");
      }
    }
  }

  /** Prints the proven answer and then its values: all of them, or the first that are not zero. */
  static void print(ExactSolution exact, boolean all, PrintWriter out) {
    out.println();
    if (exact.status() == Status.UNKNOWN) {
      out.println("Not proven exactly: the work ended early (" + exact.stopReason() + ").");
      return;
    }
    out.println("Proven exactly: " + exact);
    if (exact.status() != Status.OPTIMAL) {
      return;
    }
    Solution rounded = exact.rounded();
    List<Var> variables =
        rounded.evidence().variables().stream()
            .filter(each -> all || rounded.value(each) != 0)
            .toList();
    int shown = all ? variables.size() : Math.min(MOST_LINES, variables.size());
    for (Var variable : variables.subList(0, shown)) {
      String fraction = text(exact.value(variable));
      boolean fits = all || fraction.length() <= LONGEST_FRACTION;
      out.println(
          AllVariables.oneLine(variable.name())
              + (fits ? " = " + fraction : " is about " + rounded.value(variable)));
    }
    if (shown < variables.size()) {
      out.println("... " + (variables.size() - shown) + " more; --all-variables prints them all");
    }
  }

  private static String text(BigFraction value) {
    boolean whole = value.getDenominator().equals(BigInteger.ONE);
    return value.getNumerator() + (whole ? "" : "/" + value.getDenominator());
  }
}
