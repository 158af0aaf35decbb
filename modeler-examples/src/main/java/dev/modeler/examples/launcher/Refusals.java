package dev.modeler.examples.launcher;

import java.util.regex.Pattern;

/** Words the library's refusals for someone at a command line. */
final class Refusals {
  private static final Pattern CALL = Pattern.compile("\\w\\(\\w*\\)");

  private Refusals() {}

  /** The message without its last sentence, if that advises a Java call and quotes no name. */
  static String cause(Exception refusal) {
    String message = String.valueOf(refusal.getMessage());
    int end = message.lastIndexOf(". ") + 1;
    String advice = message.substring(end);
    boolean forJava = end > 0 && !advice.contains("'") && CALL.matcher(advice).find();
    return forJava ? message.substring(0, end) : message;
  }
}
