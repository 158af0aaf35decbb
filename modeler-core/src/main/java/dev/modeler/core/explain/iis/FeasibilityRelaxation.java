package dev.modeler.core.explain.iis;

import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.DeclarationCheck;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest moves of limits that make a program feasible, and then, among all moves of
 * that price, those that allow the best objective.
 */
public final class FeasibilityRelaxation {
  /** A limit that moves, and its new value in the program. */
  public record Shift(ElasticLimit allowance, double to) {}

  /**
   * What the search established: a solution of the model with the shifted limits (without values if
   * there is none), whether no relaxation is cheaper, and a status as that of a solve.
   */
  public record Relaxed(List<Shift> shifts, Solution plan, boolean least, Status status) {}

  /** The share of a sum's terms that is probably rounding. */
  private static final double NOISE = 1e-11;

  /** A new limit gets this many digits if that moves it by no more than this share. */
  private static final int TIDY_DIGITS = 9;

  private static final double ROUNDING = 1e-14;

  /** What the second solve may add to the least price, if rounding defeats it without. */
  private static final double[] LEEWAYS = {0, 1e-9, 1e-7};

  private final ModelAccess access;
  private final Members members;
  private final List<ElasticLimit> allowances;
  private final CheckedSolves solves;
  private final ElasticProgram elastic;
  private final @Nullable LazyRows lazy;

  private FeasibilityRelaxation(
      ModelAccess access, Members members, List<ElasticLimit> allowances) {
    this.access = access;
    this.members = members;
    this.allowances = allowances;
    solves = new CheckedSolves(access);
    elastic = new ElasticProgram(members, allowances);
    lazy = elastic.adapt(solves.lazyRows());
  }

  /** Relaxes the model's program. The limits that may move come in the order of their numbers. */
  public static Relaxed run(ModelAccess access, Members members, List<ElasticLimit> allowances) {
    return new FeasibilityRelaxation(access, members, allowances).search();
  }

  private Relaxed search() {
    Result first =
        solves.solve(elastic.cheapest(Double.POSITIVE_INFINITY), lazy, CheckedSolves.UNLIMITED);
    double[] point = first.values().orElse(null);
    if (point == null) {
      return first.outcome() == Outcome.INFEASIBLE
          ? nothing(Outcome.INFEASIBLE, StopReason.COMPLETED)
          : nothing(Outcome.STOPPED, solves.reasonFor(first));
    }
    boolean least = first.outcome() == Outcome.OPTIMAL;
    Result last = least ? best(point) : first;
    double[] better = last.values().orElse(null);
    Relaxed found = better == null ? null : settle(better, last, least);
    if (found == null) {
      found = settle(point, better == null ? last : Result.of(Outcome.FAILED), least);
    }
    return found != null ? found : nothing(Outcome.FAILED, StopReason.NUMERICAL_TROUBLE);
  }

  private Result best(double[] point) {
    if (members.hasResources()) {
      // A row that adds up the prices would keep the search of schedules from any proof.
      return solves.solve(elastic.bestAt(point), lazy, CheckedSolves.UNLIMITED);
    }
    double price = elastic.price(point);
    for (double leeway : LEEWAYS) {
      Result result =
          solves.solve(elastic.bestWithin(price * (1 + leeway)), lazy, CheckedSolves.UNLIMITED);
      if (result.outcome() != Outcome.INFEASIBLE && result.outcome() != Outcome.FAILED) {
        return result;
      }
    }
    return Result.of(Outcome.FAILED);
  }

  /** Moves the limits to a point, and returns null if the point then fails the check. */
  private @Nullable Relaxed settle(double[] point, Result ending, boolean least) {
    double[] values = elastic.restrict(point);
    for (double noise : new double[] {NOISE, 0}) {
      List<Shift> shifts = shifts(point, values, noise);
      ProgramVariant variant = new ProgramVariant(members.program);
      shifts.forEach(shift -> variant.setBound(shift.allowance().member(), shift.to()));
      LinearProgram relaxed = variant.build();
      if (DeclarationCheck.flawInPoint(relaxed, values, Stopped.NEVER) == null) {
        Outcome outcome = ending.outcome();
        boolean optimal = outcome == Outcome.OPTIMAL;
        Status status =
            optimal
                ? Status.OPTIMAL
                : outcome == Outcome.UNBOUNDED ? Status.UNBOUNDED : Status.FEASIBLE;
        Result result =
            optimal ? withPrices(relaxed, values) : Result.of(Outcome.STOPPED).withValues(values);
        StopReason reason =
            status == Status.FEASIBLE ? solves.reasonFor(ending) : StopReason.COMPLETED;
        return new Relaxed(shifts, solution(relaxed, result, reason), least, status);
      }
    }
    return null;
  }

  /** Every plan within the moved limits is a least relaxation, so their optimum is as good. */
  private Result withPrices(LinearProgram relaxed, double[] values) {
    Result priced =
        relaxed.hasIntegers() ? null : solves.solve(relaxed, solves.lazyRows(), /* mostNodes= */ 0);
    return priced != null && priced.outcome() == Outcome.OPTIMAL && priced.duals().isPresent()
        ? priced
        : Result.of(Outcome.OPTIMAL).withValues(values);
  }

  private List<Shift> shifts(double[] point, double[] values, double noise) {
    List<Shift> shifts = new ArrayList<>();
    for (int place = 0; place < allowances.size(); place++) {
      int member = allowances.get(place).member();
      int row = members.row(member);
      Linear terms = row < 0 ? Linear.of(Members.line(member)) : members.terms(row);
      if (elastic.isStretched(place, point) && applies(member, values)) {
        double value = terms.at(values);
        double excess = Members.outward(member) * (value - members.bound(member));
        if (excess > noise * terms.magnitudeAt(values)) {
          double size = terms.magnitudeAt(values) + Math.abs(members.bound(member));
          shifts.add(new Shift(allowances.get(place), noise > 0 ? tidy(value, size) : value + 0.0));
        }
      }
    }
    return shifts;
  }

  /** A number of few digits if the value is one but for rounding errors in numbers of a size. */
  private static double tidy(double value, double size) {
    int decimals = TIDY_DIGITS - (int) Math.ceil(Math.log10(size));
    double plain =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    return Math.abs(plain - value) <= ROUNDING * size ? plain : value;
  }

  private boolean applies(int member, double[] values) {
    Declared.Indicator indicator = members.indicators.get(members.row(member));
    int line = Members.line(member);
    return indicator != null
        ? values[indicator.column()] == indicator.value()
        : !members.isSemiContinuous(line) || values[line] != 0;
  }

  private Relaxed nothing(Outcome outcome, StopReason reason) {
    Solution plan = solution(members.program, Result.of(outcome), reason);
    return new Relaxed(List.of(), plan, false, plan.status());
  }

  private Solution solution(LinearProgram program, Result result, StopReason reason) {
    return access.solutionOf(
        program, result.withIterations(solves.iterations()).withNodes(solves.nodes()), reason);
  }
}
