package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints a table. Its result is the exit code. */
abstract class Subcommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec command;

  /** Prints at once, with the same digits in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  final void print(String format, Object... arguments) {
    requireNonNull(command).commandLine().getOut().format(Locale.ROOT, format, arguments).flush();
  }

  static void checkPositive(String option, double value) {
    checkArgument(value > 0, "%s is %s. Use more than zero.", option, value);
  }
}
