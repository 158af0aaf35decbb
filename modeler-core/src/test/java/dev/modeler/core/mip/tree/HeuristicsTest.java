package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.mip.tree.NodeSolver.NodeStatus;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeuristicsTest {
  private final LinearProgram covering = covering();
  private final IntegerProgram program = new IntegerProgram(covering);
  private final SearchSettings settings = search(Request.of(covering)).settings;
  private final WorkMeter meter = new WorkMeter(settings.monitor);
  private final Incumbent incumbent =
      new Incumbent(program, settings.judge::judge, (plan, point) -> {}, meter);
  private final Domain domain = new Domain(program, program.lowers, program.uppers, meter);
  private final NodeSolver nodeSolver =
      new NodeSolver(program, domain, settings.relaxations.apply(program, meter), incumbent, meter);
  private final PseudoCosts pseudoCosts = new PseudoCosts(program.columnCount());

  @Test
  void theJumpNeedsNoRelaxation() {
    new FeasibilityJump(nodeSolver).run(Long.MAX_VALUE);
    assertThat(incumbent.plan()).isNotNull();
    assertThat(nodeSolver.iterations()).isZero();
  }

  @Test
  void simpleRoundingFindsACover() {
    assertImproves(new SimpleRounding(nodeSolver));
  }

  @Test
  void fixingFindsACover() {
    assertImproves(new FixAndPropagate(nodeSolver, new LockCounts(program)));
  }

  @ParameterizedTest
  @EnumSource(Diving.DivingRule.class)
  void aDiveImprovesOnAJump(Diving.DivingRule rule) {
    new FeasibilityJump(nodeSolver).run(Long.MAX_VALUE);
    assertImproves(new Diving(nodeSolver, new LockCounts(program), pseudoCosts, rule));
  }

  @Test
  void rensFindsACover() {
    assertImproves(new Rens(settings, nodeSolver, pseudoCosts));
  }

  @Test
  void rinsImprovesOnAJump() {
    new FeasibilityJump(nodeSolver).run(Long.MAX_VALUE);
    assertImproves(new Rins(settings, nodeSolver, pseudoCosts));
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

  /** With a = b = 1 the rows force c and d up, which the third forbids; e has no part in it. */
  @Test
  void aConflictNamesOnlyTheChoicesBehindIt() {
    double[][] rows = {{1, 1, -1, 0, 0}, {1, 1, 0, -1, 0}, {0, 0, 1, 1, 0}};
    LinearProgram.Builder builder = LinearProgram.builder(3, 5, 0);
    for (int column = 0; column < 5; column++) {
      builder.markInteger(builder.addColumn(0, 0, 1));
    }
    for (double[] row : rows) {
      int index = builder.addRow(Double.NEGATIVE_INFINITY, 1);
      for (int column = 0; column < row.length; column++) {
        if (row[column] != 0) {
          builder.addEntry(index, column, row[column]);
        }
      }
    }
    IntegerProgram small = new IntegerProgram(builder.build());
    Domain bounds = new Domain(small, small.lowers, small.uppers, meter);
    for (int column : new int[] {0, 4, 1}) {
      bounds.push();
      assertThat(bounds.fix(column, 1) && bounds.propagate()).isEqualTo(column != 1);
    }
    Inequality clause =
        Objects.requireNonNull(
            new ConflictAnalysis(small, bounds, 5, meter)
                .explain(Objects.requireNonNull(bounds.broken()), Double.POSITIVE_INFINITY));
    assertThat(clause.columns).containsExactlyInAnyOrder(0, 1);
    assertThat(clause.values).containsExactly(1, 1);
    assertThat(clause.limit).isEqualTo(1);
  }

  private void assertImproves(Heuristic heuristic) {
    assertThat(nodeSolver.solve(Relaxation.NO_LIMIT)).isEqualTo(NodeStatus.SOLVED);
    assertThat(nodeSolver.fractionals(new int[program.columnCount()])).isPositive();
    double bound = nodeSolver.relaxation.objective();
    double cutoff = incumbent.cutoff();
    double[] uppers = domain.uppers.clone();
    assertThat(heuristic.run(nodeSolver.relaxation.values().clone(), Long.MAX_VALUE)).isTrue();
    assertThat(incumbent.cutoff()).isLessThan(cutoff);
    assertThat(domain.level()).isZero();
    assertThat(domain.uppers).isEqualTo(uppers);
    assertThat(nodeSolver.relaxation.solve(Double.POSITIVE_INFINITY, 1)).isEqualTo(Outcome.OPTIMAL);
    assertThat(nodeSolver.relaxation.objective()).isCloseTo(bound, within(1e-7));
  }

  private static BranchAndCut search(Request request) {
    return new BranchAndCut(
        request, true, each -> new CheckedEngine().solve(each, null, false), true);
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
