package dev.modeler.core.engine;

import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a backend that breaks its contract, which is a bug, from one that rounding defeats. */
final class BackendContract {
  private BackendContract() {}

  static void enforce(Backend backend, LinearProgram program, Result result) {
    String breach = breach(program, result);
    if (breach != null) {
      throw new IllegalStateException(
          "The backend '%s' broke its contract: in its %s result for a program of %s, %s."
              .formatted(backend.name(), result.outcome(), program, breach));
    }
  }

  private static @Nullable String breach(LinearProgram program, Result result) {
    int columns = program.columnCount();
    int rows = program.rowCount();
    Outcome outcome = result.outcome();
    boolean optimal = outcome == Outcome.OPTIMAL;
    String breach = breach("values", result.values(), columns, optimal);
    if (breach == null) {
      breach = breach("duals", result.duals(), rows, optimal && !program.hasIntegers());
    }
    if (breach == null && (outcome == Outcome.INFEASIBLE || outcome == Outcome.UNBOUNDED)) {
      int length = outcome == Outcome.INFEASIBLE ? rows : columns;
      breach = breach("numbers in the ray", result.ray(), length, false);
    }
    Basis basis = result.basis().orElse(null);
    if (breach == null && basis != null) {
      breach = AnswerCheck.flawInLength("columns in the basis", basis.columnCount(), columns);
      if (breach == null) {
        breach = AnswerCheck.flawInLength("rows in the basis", basis.rowCount(), rows);
      }
    }
    return breach;
  }

  private static @Nullable String breach(
      String what, Optional<double[]> numbers, int length, boolean required) {
    if (numbers.isPresent()) {
      return AnswerCheck.flawInLength(what, numbers.get().length, length);
    }
    return required ? "there are no " + what : null;
  }
}
