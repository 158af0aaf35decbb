package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.BASIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.backend.Backends;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Optimality;

/** Solves a reduced program and judges what postsolve makes of the answer. */
final class RoundTrip {
  private RoundTrip() {}

  static Presolved presolve(LinearProgram program) {
    return Presolve.run(program, () -> false, Techniques.UNCOUNTED);
  }

  static Result solve(LinearProgram program) {
    return Backends.revisedSimplex().solve(Request.of(program));
  }

  /** Asserts that the restored solution is optimal and basic, with no pivot left to make. */
  static Result assertRestoresOptimum(LinearProgram original, Presolved presolved) {
    Result restored = presolved.undo(solve(presolved.program()));
    Optimality.assertOptimal(original, restored);
    assertBasisFitsValues(original, restored);
    assertThat(pivotsFrom(original, restored)).as("pivots after postsolve").isZero();
    return restored;
  }

  static long pivotsFrom(LinearProgram program, Result start) {
    Result result =
        Backends.revisedSimplex().solve(Request.of(program).withStart(start.basis().orElseThrow()));
    assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
    return result.iterations();
  }

  /** Asserts that a basis has one member for each row, and names no infinite bound. */
  static void assertWellFormed(LinearProgram program, Basis basis) {
    int basic = 0;
    for (int column = 0; column < program.columnCount(); column++) {
      basic +=
          count(basis.column(column), program.columnLower(column), program.columnUpper(column));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      basic += count(basis.row(row), program.rowLower(row), program.rowUpper(row));
    }
    assertThat(basic).as("basic variables").isEqualTo(program.rowCount());
  }

  private static int count(BasisStatus status, double lower, double upper) {
    if (status == BASIC) {
      return 1;
    }
    assertThat(new Bounds(lower, upper).at(status)).isFinite();
    return 0;
  }

  private static void assertBasisFitsValues(LinearProgram program, Result result) {
    Basis basis = result.basis().orElseThrow();
    assertWellFormed(program, basis);
    double[] values = result.values().orElseThrow();
    for (int column = 0; column < values.length; column++) {
      if (basis.column(column) != BASIC) {
        Bounds bounds = new Bounds(program.columnLower(column), program.columnUpper(column));
        assertThat(values[column]).isCloseTo(bounds.at(basis.column(column)), within(1e-9));
      }
    }
  }
}
