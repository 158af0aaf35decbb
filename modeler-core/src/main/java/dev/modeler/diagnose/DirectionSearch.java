package dev.modeler.diagnose;

import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.check.Check;
import dev.modeler.check.Stopped;
import dev.modeler.engine.SetSearch;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Inquiry;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.reduce.logic.Lowering;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sparse direction along which the objective improves without end.
 *
 * <p>A feasible integer program with rational data has the directions of its linear relaxation
 * (Meyer, 1974), and a program with declarations has those of its lowered form.
 */
public final class DirectionSearch {
  /**
   * What the search established.
   *
   * @param steps one for each variable, the largest ±1; empty if no direction was found
   * @param rate the change of the objective for one such step, far enough along the direction
   * @param suspects the missing bounds that the direction passes, the likeliest first
   * @param status that of the model
   * @param reason why the search ended
   */
  public record Found(
      List<Double> steps,
      double rate,
      Suspects.Ranking suspects,
      Status status,
      StopReason reason) {
    /** Returns the lack of a direction. */
    public static Found nothing(Status status, StopReason reason) {
      return new Found(
          List.of(), 0, new Suspects.Ranking(List.of(), List.of(), List.of(), 0), status, reason);
    }
  }

  /** The share of the largest step that is probably rounding. */
  private static final double NOISE = 1e-11;

  private DirectionSearch() {}

  /**
   * Searches.
   *
   * @param verdict the result of a solve that found the model unbounded, if there was one
   */
  public static Found run(Inquiry inquiry, @Nullable Result verdict) {
    Solves solves = new Solves(inquiry);
    LinearProgram program = solves.program();
    Result result = verdict != null ? verdict : solves.asModel();
    if (result.outcome() != Outcome.UNBOUNDED) {
      return switch (result.outcome()) {
        case OPTIMAL -> Found.nothing(Status.OPTIMAL, StopReason.COMPLETED);
        case INFEASIBLE -> Found.nothing(Status.INFEASIBLE, StopReason.COMPLETED);
        default -> Found.nothing(Status.UNKNOWN, solves.reasonFor(result));
      };
    }
    Lowering lowering;
    try {
      lowering = Lowering.withOpenSets(program, solves, solves::linear);
    } catch (Stopped | Lowering.Ended stopped) {
      return Found.nothing(Status.UNBOUNDED, solves.reasonOr(StopReason.NUMERICAL_TROUBLE));
    }
    LinearProgram lowered = lowering.build();
    LinearProgram endless = endlessCase(lowered, lowering.openSets(), solves);
    if (endless == null) {
      return Found.nothing(Status.UNBOUNDED, solves.reasonOr(StopReason.NUMERICAL_TROUBLE));
    }
    LinearProgram plain = new Variant(endless).withoutIntegers().build();
    int variables = inquiry.variables().size();
    Cone cone = new Cone(plain, variables, solves);
    double[] ray = cone.shortest();
    ray = ray != null ? ray : result.ray().orElse(null);
    if (ray == null && !solves.shouldStop()) {
      ray = solves.linear(plain, null, Solves.UNLIMITED).ray().orElse(null);
    }
    if (ray == null) {
      return Found.nothing(Status.UNBOUNDED, solves.reasonOr(StopReason.NUMERICAL_TROUBLE));
    }
    double[] steps = Arrays.copyOf(normalized(plain, ray, variables), program.columnCount());
    if (!lowering.openSets().isEmpty()) {
      // A bound is a cure only if it stops the directions of every case.
      plain = new Variant(lowered).withoutIntegers().build();
      cone = new Cone(plain, variables, solves);
    }
    Suspects.Ranking suspects = new Suspects(plain, variables, cone, solves).rank(steps);
    return new Found(
        Arrays.stream(steps, 0, variables).boxed().toList(),
        rate(program, steps),
        suspects,
        Status.UNBOUNDED,
        solves.reasonOr(StopReason.COMPLETED));
  }

  /** The lowered program, with enough members at zero that the sets hold and it stays unbounded. */
  private static @Nullable LinearProgram endlessCase(
      LinearProgram lowered, List<Declared.OrderedSet> sets, Solves solves) {
    if (sets.isEmpty()) {
      return lowered;
    }
    Request request = Request.of(lowered).withMonitor(solves);
    return SetSearch.solve(
            request, sets, node -> solves.solve(node.program(), null, Solves.UNLIMITED))
        .attachment(LinearProgram.class)
        .orElse(null);
  }

  private static double[] normalized(LinearProgram plain, double[] ray, int variables) {
    double largest = Arrays.stream(ray, 0, variables).map(Math::abs).max().orElseThrow();
    double[] scaled = Arrays.stream(ray).map(step -> step / largest).toArray();
    double[] clean = Arrays.stream(scaled).map(step -> Math.abs(step) > NOISE ? step : 0).toArray();
    return new Check(plain, Stopped.NEVER).flawInDirection(clean) == null ? clean : scaled;
  }

  /** Gives each function the step that it takes beyond its last kink, and adds up the costs. */
  private static double rate(LinearProgram program, double[] steps) {
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function) {
        double[] slopes =
            function.arguments().stream().mapToDouble(sum -> slope(sum, steps)).toArray();
        if (function.operator() instanceof Operator.Curve curve) {
          int last = slopes[0] > 0 ? curve.knots().length() : 0;
          steps[function.column()] = slopes[0] * curve.slopes().get(last);
        } else {
          boolean counts = function.operator() instanceof Operator.Count;
          steps[function.column()] = counts ? 0 : function.operator().apply(slopes);
        }
      }
    }
    double rate = 0;
    for (int column = 0; column < steps.length; column++) {
      rate += program.cost(column) * steps[column];
    }
    return rate;
  }

  private static double slope(Linear sum, double[] steps) {
    return sum.plus(-sum.constant()).at(steps);
  }
}
