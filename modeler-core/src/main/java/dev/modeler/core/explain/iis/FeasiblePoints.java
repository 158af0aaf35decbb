package dev.modeler.core.explain.iis;

import dev.modeler.core.lp.simplex.Reoptimizer;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.core.verify.Units;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for feasible points of variants of one program, with factors that are kept between them. It
 * only ever says "feasible", and only of a point that passes the check.
 */
final class FeasiblePoints {
  /** One pivot is enough if the set is irreducible. */
  private static final int MOST_PIVOTS = 5;

  private final Reoptimizer simplex;
  private final CheckedSolves solves;
  private @Nullable Units units;

  /** The program's bounds must not cross. */
  FeasiblePoints(LinearProgram program, Basis start, CheckedSolves solves) {
    this.solves = solves;
    double[] weights = new double[program.columnCount() + program.rowCount()];
    Arrays.fill(weights, 1);
    simplex = new Reoptimizer(program, start, weights, new WorkMeter(Stopped.NEVER), solves.seed());
  }

  boolean findsPointOf(LinearProgram variant) {
    int columns = variant.columnCount();
    for (int column = 0; column < columns; column++) {
      simplex.setBounds(column, variant.columnLower(column), variant.columnUpper(column));
    }
    // The logical variable of a row is minus its activity.
    for (int row = 0; row < variant.rowCount(); row++) {
      simplex.setBounds(columns + row, -variant.rowUpper(row), -variant.rowLower(row));
    }
    long before = simplex.iterations();
    Outcome outcome = simplex.solve(Double.POSITIVE_INFINITY, MOST_PIVOTS);
    solves.spend(simplex.iterations() - before);
    if (outcome != Outcome.OPTIMAL) {
      return false;
    }
    double[] point = new double[columns];
    Arrays.setAll(point, simplex::value);
    AnswerCheck check = new AnswerCheck(variant, Stopped.NEVER, Stopped.NEVER, units);
    boolean feasible = check.flawInPoint(point) == null;
    units = check.lastUnits();
    return feasible;
  }
}
