package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.heuristics.HeuristicScheduler;
import dev.modeler.core.mip.heuristics.HeuristicTurns;
import dev.modeler.core.mip.heuristics.Heuristics;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeuristicsTest {
  private final LinearProgram covering = covering();
  private final IntegerProgram program = new IntegerProgram(covering);
  private final BranchAndCut search = search(Request.of(covering));
  private final SearchSettings settings = search.settings;
  private final WorkMeter meter = new WorkMeter(settings.monitor);
  private final Incumbent incumbent =
      new Incumbent(program, search.check::solutionAt, (plan, point) -> {}, meter);
  private final Domain domain = new Domain(program, program.lowers, program.uppers, meter);
  private final NodeSolver nodeSolver =
      new NodeSolver(
          settings,
          new PseudoCosts(program.columnCount()),
          program,
          domain,
          settings.relaxations.apply(program, meter),
          incumbent,
          meter);

  @Test
  void theOpeningNeedsNoRelaxation() {
    HeuristicTurns.besideTree(nodeSolver, Techniques.UNCOUNTED).runNext(new double[0], 1_000_000);
    assertThat(incumbent.plan()).isNotNull();
    assertThat(nodeSolver.iterations()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"simple-rounding", "fix-and-propagate", "rens", "feasibility-pump", "upward-dive"})
  void findsACover(String name) {
    assertImproves(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vector-length-dive", "lock-dive", "guided-dive", "rins"})
  void improvesOnTheOpening(String name) {
    // A short turn, which leaves something to improve.
    HeuristicTurns.besideTree(nodeSolver, Techniques.UNCOUNTED).runNext(new double[0], 100_000);
    assertImproves(name);
  }

  /** At a negative price, the relaxation burns energy by charging and discharging at once. */
  @Test
  void blameDivingFindsANearBestPlanOfSwitches() {
    Random random = new Random(1);
    Model model = Model.named("battery");
    Expr stored = model.var("start").min(0).max(0);
    Expr cost = model.var("fee").min(1000).max(1000);
    for (int hour = 0; hour < 24; hour++) {
      Var charges = model.var("charges" + hour).binary();
      Var in = model.var("in" + hour).min(0);
      Var out = model.var("out" + hour).min(0);
      model.constraint(in.minus(charges.times(10))).le(0);
      model.constraint(out.plus(charges.times(10))).le(10);
      stored = stored.plus(in.times(0.9)).minus(out);
      model.constraint(stored).ge(0);
      model.constraint(stored).le(12);
      cost = cost.plus(in.minus(out).times(random.nextDouble(-0.3, 0.1)));
    }
    model.minimize(cost);
    LinearProgram battery = model.compile();
    Set<String> others = new HashSet<>(Heuristics.names());
    others.remove("blame-dive");
    BranchAndCut root = Variant.BARE.search(Request.of(battery).withNodeLimit(0));
    root.settings.techniques = Techniques.countedWithout(others);

    double[] plan = root.run().values().orElseThrow();

    assertThat(new IntegerProgram(battery).objective(plan))
        .isCloseTo(model.solve().objective(), within(0.2));
  }

  @Test
  void anIterationLimitHoldsAnywhereAndLeavesAPlan() {
    long needed = search(Request.of(covering)).run().iterations();
    for (long limit = 0; limit < needed; limit += 1 + 3 * limit) {
      Result result = search(Request.of(covering).withIterationLimit(limit)).run();
      assertThat(result.iterations()).isLessThanOrEqualTo(limit);
      assertThat(result.values()).isPresent();
      assertThat(result.outcome()).isIn(Outcome.STOPPED, Outcome.OPTIMAL);
    }
  }

  private HeuristicScheduler only(String name) {
    Set<String> others = new HashSet<>(Heuristics.names());
    assertThat(others.remove(name)).isTrue();
    return new HeuristicScheduler(nodeSolver, false, Techniques.countedWithout(others));
  }

  private void assertImproves(String name) {
    assertThat(nodeSolver.solve(Relaxation.NO_LIMIT)).isEqualTo(NodeStatus.SOLVED);
    assertThat(nodeSolver.fractionals(new int[program.columnCount()])).isPositive();
    double bound = nodeSolver.relaxation.objective();
    double cutoff = incumbent.cutoff();
    double[] uppers = domain.uppers.clone();
    only(name).run();
    assertThat(incumbent.cutoff()).isLessThan(cutoff);
    assertThat(domain.level()).isZero();
    assertThat(domain.uppers).isEqualTo(uppers);
    assertThat(nodeSolver.relaxation.solve(Double.POSITIVE_INFINITY, 1)).isEqualTo(Outcome.OPTIMAL);
    assertThat(nodeSolver.relaxation.objective()).isCloseTo(bound, within(1e-7));
  }

  private static BranchAndCut search(Request request) {
    return Variant.FULL.search(request);
  }

  private static LinearProgram covering() {
    Random random = new Random(1);
    LinearProgram.Builder builder = LinearProgram.builder(60, 120, 0);
    for (int column = 0; column < 120; column++) {
      builder.markInteger(builder.addColumn(random.nextInt(20, 60), 0, 1));
    }
    for (int row = 0; row < 60; row++) {
      int index = builder.addRow(1, Double.POSITIVE_INFINITY);
      random.ints(0, 120).distinct().limit(9).forEach(each -> builder.addEntry(index, each, 1));
    }
    return builder.build();
  }
}
