package dev.modeler.core.engine;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.interior.InteriorPoint;
import dev.modeler.core.presolve.Presolve;
import dev.modeler.core.presolve.Presolved;
import dev.modeler.core.reduce.quadratic.Equilibration;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a continuous minimisation whose objective is convex and quadratic. The
 * interior-point method runs until a point that it has polished passes the check on the program.
 *
 * <p>If none does, two other programs tell why: one seeks a feasible point, and one a direction in
 * which the objective falls and does not bend. A program with the first and without the second has
 * an optimum (Frank and Wolfe, 1956), so the method tries again in other units.
 */
final class QuadraticSolve {
  /** A few units in the last place. */
  private static final double ROUNDING = 0x1p-49;

  /** In units where a typical bound is 1. */
  private static final double DISTANT = 1e5;

  private final Request request;
  private final LinearProgram program;
  private final AnswerCheck check;

  /** Says why an optimum will not do, or gives null. */
  private Function<double[], @Nullable String> furtherTest;

  private long iterations;
  private @Nullable Result optimum;
  private double @Nullable [] feasible;

  private QuadraticSolve(Request request) {
    this.request = request;
    program = request.program();
    check = new AnswerCheck(program, request.monitor());
    // Duals excuse the rounding of a huge point, but the check on the user's model goes without.
    furtherTest = check::flawInPoint;
  }

  /** Takes the rules that presolve may use, or null for no presolve. */
  static Result solve(Request request, @Nullable Techniques rules) {
    QuadraticSolve solve = new QuadraticSolve(request);
    Result result;
    try {
      result = solve.firstVerdict(rules);
    } catch (Stopped stopped) {
      result = solve.withFeasiblePoint(stopped.outcome);
    }
    return result.withIterations(solve.iterations);
  }

  private Result firstVerdict(@Nullable Techniques rules) {
    Stopped.poll(request.monitor());
    if (check.hasCrossedBounds()) {
      return Result.of(Outcome.INFEASIBLE);
    }
    Presolved whole = Presolved.unchanged(program);
    Presolved reduced = rules == null ? whole : Presolve.run(program, request.monitor(), rules);
    List<Equilibration.FirstUnits> origins = Equilibration.originsFor(program);
    Result result = attempt(reduced, origins.get(0));
    result = result != null ? result : withoutOptimum();
    result = result != null ? result : attempt(reduced, origins.get(1));
    if (result == null && reduced.program() != program) {
      result = attempt(whole, origins.get(0));
      result = result != null ? result : attempt(whole, origins.get(1));
    }
    return result != null ? result : withFeasiblePoint(Outcome.FAILED);
  }

  private @Nullable Result attempt(Presolved presolved, Equilibration.FirstUnits origin) {
    if (presolved.program().columnCount() == 0
        && accepts(presolved, new double[0], new double[presolved.program().rowCount()])) {
      return optimum;
    }
    Equilibration units = new Equilibration(presolved.program(), origin, request.monitor());
    LinearProgram scaled = units.program();
    LinearProgram open = withoutDistantBounds(scaled);
    if (open != null) {
      run(open, units, presolved);
    }
    if (optimum == null) {
      run(scaled, units, presolved);
    }
    return optimum;
  }

  /**
   * The method ends amid all optima, which is far away if only a stand-in for infinity bounds them.
   * So such bounds are left out at first. Returns null if there are none.
   */
  private static @Nullable LinearProgram withoutDistantBounds(LinearProgram scaled) {
    ProgramCopy copy = new ProgramCopy(scaled);
    boolean changed = false;
    for (int line = 0; line < copy.lowers.length; line++) {
      double lower = copy.lowers[line];
      double upper = copy.uppers[line];
      if (upper - lower > DISTANT) {
        copy.setBounds(
            line,
            lower < -DISTANT ? Double.NEGATIVE_INFINITY : lower,
            upper > DISTANT ? Double.POSITIVE_INFINITY : upper);
        changed |= copy.lowers[line] != lower || copy.uppers[line] != upper;
      }
    }
    return changed ? copy.build() : null;
  }

  private void run(LinearProgram scaled, Equilibration units, Presolved presolved) {
    long earlier = iterations;
    Monitor relay =
        new ProgressRelay(request.monitor(), null, 0) {
          @Override
          public void report(long own, double objective) {
            request.monitor().report(earlier + own, units.objective(objective));
          }
        };
    Result end =
        InteriorPoint.solveQuadratic(
            limited(scaled, relay),
            (values, duals) -> accepts(presolved, units.values(values), units.duals(duals)));
    iterations += end.iterations();
    if (end.values().isPresent()) {
      Result last = presolved.undo(end.withValues(units.values(end.values().get())), Stopped.NEVER);
      double[] values = SolutionCleanup.values(program, last.values().orElseThrow());
      feasible = check.flawInPoint(values) == null ? values : feasible;
    }
    if (end.outcome() == Outcome.STOPPED) {
      throw new Stopped();
    }
  }

  private boolean accepts(Presolved presolved, double[] reducedValues, double[] reducedDuals) {
    Result claim =
        presolved.undo(
            Result.of(Outcome.OPTIMAL)
                .withValues(SolutionCleanup.values(presolved.program(), reducedValues))
                .withDuals(SolutionCleanup.duals(presolved.program(), reducedDuals)),
            request.monitor());
    double[] values = SolutionCleanup.values(program, claim.values().orElseThrow());
    double[] duals = SolutionCleanup.duals(program, claim.duals().orElseThrow());
    double[] snapped = presolved.program() == program ? values : snapped(values);
    String flaw = check.flawInOptimum(snapped, duals);
    if (flaw == null) {
      values = snapped;
    } else if (!Arrays.equals(snapped, values)) {
      flaw = check.flawInOptimum(values, duals);
    }

    flaw = flaw != null ? flaw : furtherTest.apply(values);
    if (flaw == null) {
      optimum = Result.of(Outcome.OPTIMAL).withValues(values).withDuals(duals);
    } else if (!(request.monitor() instanceof Log.Unlogged)) {
      Log.debug("The answer fails the check: {0}", flaw);
    }
    return flaw == null;
  }

  /** A column that postsolve computes from others can miss its bound by their rounding. */
  private double[] snapped(double[] values) {
    double noise = ROUNDING * Vectors.largestMagnitude(values);
    double[] snapped = values.clone();
    for (int column = 0; column < values.length; column++) {
      if (values[column] - program.columnLower(column) <= noise) {
        snapped[column] = program.columnLower(column);
      } else if (program.columnUpper(column) - values[column] <= noise) {
        snapped[column] = program.columnUpper(column);
      }
    }
    return snapped;
  }

  /** Returns that the program is infeasible or unbounded, or null if it is not shown to be. */
  private @Nullable Result withoutOptimum() {
    Result point = linear(new ProgramCopy(program).withoutObjective().build());
    if (point.outcome() == Outcome.INFEASIBLE && feasible == null) {
      return point.ray().map(Result.of(Outcome.INFEASIBLE)::withRay).orElse(point);
    }
    feasible = point.values().orElse(feasible);
    if (feasible == null) {
      return null;
    }
    double[] ray = flattestDescent();
    return ray != null ? withFeasiblePoint(Outcome.UNBOUNDED).withRay(ray) : null;
  }

  /**
   * Among the directions that meet no bound and lower the linear costs by a given amount, returns
   * the one with the least curvature if that is a ray, and else null. The equations Hd = 0 would do
   * for exact data, but the simplex takes their rounding errors for rank.
   */
  private double @Nullable [] flattestDescent() {
    ProgramCopy cone = new ProgramCopy(program);
    for (int line = 0; line < cone.lowers.length; line++) {
      cone.setBounds(
          line,
          Double.isFinite(cone.lowers[line]) ? 0 : cone.lowers[line],
          Double.isFinite(cone.uppers[line]) ? 0 : cone.uppers[line]);
    }
    double fall = Vectors.largestMagnitude(cone.costs);
    if (fall == 0) {
      return null;
    }
    cone.withObjective(Sense.MINIMIZE, 0).withQuadratic(Declared.Quadratic.of(program));
    LinearProgram.Builder builder = cone.extend();
    int row = builder.addRow(-1, -1);
    for (int column = 0; column < program.columnCount(); column++) {
      builder.addEntry(row, column, program.cost(column) / fall);
    }
    LinearProgram descents = builder.build();
    QuadraticSolve side = new QuadraticSolve(limited(descents, silent()));
    side.furtherTest = check::flawInDirection;
    try {
      List<Equilibration.FirstUnits> origins = Equilibration.originsFor(descents);
      Presolved reduced = Presolve.run(descents, request.monitor(), Techniques.UNCOUNTED);
      Result flattest = side.attempt(reduced, origins.get(0));
      flattest =
          flattest != null ? flattest : side.attempt(Presolved.unchanged(descents), origins.get(1));
      return flattest == null ? null : flattest.values().orElseThrow();
    } finally {
      iterations += side.iterations;
    }
  }

  /** A monitor that wants no log takes no reports either. */
  private Monitor silent() {
    Monitor monitor = request.monitor();
    return monitor instanceof Log.Unlogged ? monitor : Variants.silent(monitor);
  }

  private Result linear(LinearProgram linear) {

    Result result = new CheckedEngine().solve(limited(linear, silent()), null, true);
    iterations += result.iterations();
    if (result.outcome() == Outcome.STOPPED) {
      throw new Stopped();
    }
    return result;
  }

  private Request limited(LinearProgram other, Monitor monitor) {
    return request
        .withProgram(other)
        .withMonitor(monitor)
        .withIterationLimit(Math.max(0, request.iterationLimit() - iterations));
  }

  private Result withFeasiblePoint(Outcome outcome) {
    return feasible == null ? Result.of(outcome) : Result.of(outcome).withValues(feasible);
  }
}
