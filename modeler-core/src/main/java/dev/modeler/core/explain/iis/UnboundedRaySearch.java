package dev.modeler.core.explain.iis;

import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.core.engine.DisjunctionSearch;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.reduce.logic.Disjunction;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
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
public final class UnboundedRaySearch {
  /**
   * What the search established.
   *
   * @param steps one for each variable, the largest ±1; empty if no direction was found
   * @param rate the change of the objective for one such step, far enough along the direction
   * @param suspects the missing bounds that the direction passes, the likeliest first
   * @param status that of the model
   */
  public record UnboundedRay(
      List<Double> steps,
      double rate,
      MissingBounds.Ranking suspects,
      Status status,
      StopReason reason) {
    /** Returns the lack of a direction. */
    public static UnboundedRay nothing(Status status, StopReason reason) {
      MissingBounds.Ranking none = new MissingBounds.Ranking(List.of(), List.of(), List.of(), 0);
      return new UnboundedRay(List.of(), 0, none, status, reason);
    }
  }

  private UnboundedRaySearch() {}

  /** Searches, from the result of a solve that found the model unbounded if there was one. */
  public static UnboundedRay run(ModelAccess access, @Nullable Result verdict) {
    CheckedSolves solves = new CheckedSolves(access);
    LinearProgram program = solves.program();
    Result result = verdict != null ? verdict : solves.asModel();
    if (result.outcome() != Outcome.UNBOUNDED) {
      return switch (result.outcome()) {
        case OPTIMAL -> UnboundedRay.nothing(Status.OPTIMAL, StopReason.COMPLETED);
        case INFEASIBLE -> UnboundedRay.nothing(Status.INFEASIBLE, StopReason.COMPLETED);
        default -> UnboundedRay.nothing(Status.UNKNOWN, solves.reasonFor(result));
      };
    }
    Lowering lowering;
    try {
      lowering = Lowering.of(program, null, /* prefersLinear= */ true, solves, solves::linear);
    } catch (Stopped stopped) {
      return UnboundedRay.nothing(Status.UNBOUNDED, solves.reasonOr(StopReason.NUMERICAL_TROUBLE));
    }
    LinearProgram lowered = lowering.build();
    LinearProgram endless = endlessCase(lowered, lowering.open(), solves);
    if (endless == null) {
      return UnboundedRay.nothing(Status.UNBOUNDED, solves.reasonOr(StopReason.NUMERICAL_TROUBLE));
    }
    LinearProgram plain = new ProgramCopy(endless).withoutIntegers().build();
    int variables = access.variables().size();
    ImprovingCone cone = new ImprovingCone(plain, variables, solves);
    double[] ray = cone.shortest();
    ray = ray != null ? ray : result.ray().orElse(null);
    if (ray == null && !solves.shouldStop()) {
      ray = solves.linear(plain, null, CheckedSolves.UNLIMITED).ray().orElse(null);
    }
    if (ray == null) {
      return UnboundedRay.nothing(Status.UNBOUNDED, solves.reasonOr(StopReason.NUMERICAL_TROUBLE));
    }
    double[] whole = normalized(plain, ray, variables);
    double[] steps = Arrays.copyOf(whole, program.columnCount());
    // What a product gains depends on the case, which only the lowered program knows.
    double rate = hasProducts(program) ? gain(plain, whole) : rate(program, steps);
    if (!lowering.open().isEmpty()) {
      // A bound is a cure only if it stops the directions of every case.
      plain = new ProgramCopy(lowered).withoutIntegers().build();
      cone = new ImprovingCone(plain, variables, solves);
    }
    MissingBounds.Ranking suspects = new MissingBounds(plain, variables, cone, solves).rank(steps);
    return new UnboundedRay(
        Arrays.stream(steps, 0, variables).boxed().toList(),
        rate,
        suspects,
        Status.UNBOUNDED,
        solves.reasonOr(StopReason.COMPLETED));
  }

  /** The lowered program, with one case of each disjunction in which it stays unbounded. */
  private static @Nullable LinearProgram endlessCase(
      LinearProgram lowered, List<Disjunction> open, CheckedSolves solves) {
    if (open.isEmpty()) {
      return lowered;
    }
    return new DisjunctionSearch(Request.of(lowered).withMonitor(solves), open, solves::node)
        .solve()
        .attachment(LinearProgram.class)
        .orElse(null);
  }

  private static double[] normalized(LinearProgram plain, double[] ray, int variables) {
    double largest = Arrays.stream(ray, 0, variables).map(Math::abs).max().orElseThrow();
    double[] scaled = Arrays.stream(ray).map(step -> step / largest).toArray();
    double[] clean = ImprovingCone.withoutNoise(scaled, 1);
    return new AnswerCheck(plain, Stopped.NEVER).flawInDirection(clean) == null ? clean : scaled;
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
          Operator operator = function.operator();
          boolean level = operator instanceof Operator.Count || operator instanceof Resource;
          steps[function.column()] = level ? 0 : operator.apply(slopes);
        }
      }
    }
    return gain(program, steps);
  }

  private static boolean hasProducts(LinearProgram program) {
    return program.declarations().stream()
        .anyMatch(
            each ->
                Declared.Quadratic.isPart(each)
                    || (each instanceof Declared.Function function
                        && function.operator() instanceof Operator.Products));
  }

  private static double gain(LinearProgram program, double[] steps) {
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
