package dev.modeler.core.format.lp;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.read.Warnings;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What other tools put in comments for want of syntax: the model's name, and a constant. */
final class LpComments {
  private static final int LONGEST_OF_INTEREST = 300;

  /** As CPLEX and CBC, GLPK, and Gurobi write it. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?:\\s*problem name:|\\* problem:|\\s*model(?= \\S+\\s*$))(.*?)(?:\\*\\\\)?\\s*");

  private static final Pattern CONSTANT = Pattern.compile("\\* constant term = (\\S+) \\*\\\\\\s*");

  private final Warnings warnings;
  private String modelName;

  LpComments(String defaultName, Warnings warnings) {
    this.modelName = defaultName;
    this.warnings = warnings;
  }

  /** The name that the comments so far give. */
  String modelName() {
    return modelName;
  }

  /** Takes in the text after a backslash. */
  void read(String comment, long line) {
    if (comment.length() > LONGEST_OF_INTEREST) {
      return;
    }
    Matcher name = NAME.matcher(comment);
    if (name.matches() && !name.group(1).isBlank()) {
      modelName = name.group(1).strip();
    }
    Matcher constant = CONSTANT.matcher(comment);
    if (constant.matches()) {
      warnings.add(
          line,
          "Only a comment gives the constant "
              + quote(constant.group(1))
              + ", so it is left out. To count it, add it to the objective.");
    }
  }
}
