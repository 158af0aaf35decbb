package dev.modeler.core.mip.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Sense;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Rows come and go in a relaxation that stays solved. */
class SimplexRelaxationTest {
  private static final int COLUMNS = 40;
  private static final int ROWS = 30;

  private final SplittableRandom random = new SplittableRandom(1);
  private final IntegerProgram program = program();

  @Test
  @Tag("long")
  void agreesWithASolveFromScratchAfterEveryChange() {
    for (int run = 0; run < 20; run++) {
      Relaxation relaxation = solved(program);
      for (int change = 0; change < 30; change++) {
        List<SparseRow> cuts =
            Stream.generate(() -> cutOff(relaxation.values())).limit(random.nextInt(5)).toList();
        relaxation.changeRows(row -> row >= ROWS && random.nextBoolean(), cuts);

        Outcome outcome =
            change % 11 == 10
                ? relaxation.solveCarefully(Relaxation.NO_LIMIT)
                : relaxation.solve(Double.POSITIVE_INFINITY, Relaxation.NO_LIMIT);

        assertThat(outcome).isEqualTo(Outcome.OPTIMAL);
        assertThat(relaxation.objective())
            .isCloseTo(solved(withRowsOf(relaxation)).objective(), within(1e-6));
        assertDualsGiveTheObjective(relaxation);
        assertTableauRows(relaxation);
      }
    }
  }

  @Test
  void aCutThatFitsCostsLessThanOneThatNeedsRoom() {
    WorkMeter meter = new WorkMeter(Stopped.NEVER);
    Relaxation relaxation = relaxation(program, meter);
    long[] work = new long[2];
    for (int change = 0; change < work.length; change++) {
      relaxation.solve(Double.POSITIVE_INFINITY, Relaxation.NO_LIMIT);
      long before = meter.work();
      relaxation.changeRows(row -> false, List.of(cutOff(relaxation.values())));
      work[change] = meter.work() - before;
    }

    assertThat(work[1]).isLessThan(work[0] / 4);
  }

  @Test
  void anOptimalStartNeedsNoPivot() {
    Relaxation first = solved(program);
    Relaxation second = relaxation(program, new WorkMeter(Stopped.NEVER));
    second.startFrom(first.basis());

    second.solveCarefully(Relaxation.NO_LIMIT);

    assertThat(first.iterations()).isPositive();
    assertThat(second.iterations()).isZero();
  }

  private void assertDualsGiveTheObjective(Relaxation relaxation) {
    double[] priced = combination(relaxation, relaxation.duals());
    double bound = 0;
    for (int row = 0; row < relaxation.rows().size(); row++) {
      bound += relaxation.duals()[row] * relaxation.rows().get(row).upper;
    }
    for (int column = 0; column < COLUMNS; column++) {
      bound += Math.min(0, program.costs[column] - priced[column]) * program.uppers[column];
    }
    assertThat(bound).isCloseTo(relaxation.objective(), within(1e-5));
  }

  private static void assertTableauRows(Relaxation relaxation) {
    SparseVector multipliers = new SparseVector(relaxation.rows().size());
    for (int column = 0; column < COLUMNS; column++) {
      if (relaxation.tableauRow(column, multipliers)) {
        assertThat(combination(relaxation, multipliers.values)[column]).isCloseTo(1, within(1e-7));
      }
    }
  }

  private static double[] combination(Relaxation relaxation, double[] multipliers) {
    double[] sums = new double[COLUMNS];
    for (int index = 0; index < relaxation.rows().size(); index++) {
      SparseRow row = relaxation.rows().get(index);
      for (int entry = 0; entry < row.columns.length; entry++) {
        sums[row.columns[entry]] += multipliers[index] * row.values[entry];
      }
    }
    return sums;
  }

  /** A row that zero meets, and a positive point does not. */
  private SparseRow cutOff(double[] point) {
    int[] columns = IntStream.range(0, COLUMNS).filter(each -> random.nextInt(4) == 0).toArray();
    double[] values = random.doubles(columns.length, 1, 30).toArray();
    double activity = new SparseRow(columns, values, 0, 0).activity(point);
    return new SparseRow(columns, values, Double.NEGATIVE_INFINITY, 0.97 * activity + 1e-3);
  }

  private IntegerProgram program() {
    LinearProgram.Builder builder =
        LinearProgram.builder(ROWS, COLUMNS, 0).objective(Sense.MINIMIZE, 0);
    for (int column = 0; column < COLUMNS; column++) {
      builder.markInteger(builder.addColumn(-random.nextDouble(1, 9), 0, 3));
    }
    for (int row = 0; row < ROWS; row++) {
      cutOff(random.doubles(COLUMNS, 0, 2).toArray()).addTo(builder);
    }
    return new IntegerProgram(builder.build());
  }

  private IntegerProgram withRowsOf(Relaxation relaxation) {
    List<SparseRow> rows = relaxation.rows();
    return new IntegerProgram(
        program.within(program.lowers, program.uppers).buildWith(rows.subList(ROWS, rows.size())));
  }

  private static Relaxation relaxation(IntegerProgram program, WorkMeter meter) {
    return new SimplexRelaxation(
        program, RevisedSimplex.INSTANCE, Request.of(program.source), meter);
  }

  private static Relaxation solved(IntegerProgram program) {
    Relaxation relaxation = relaxation(program, new WorkMeter(Stopped.NEVER));
    assertThat(relaxation.solveCarefully(Relaxation.NO_LIMIT)).isEqualTo(Outcome.OPTIMAL);
    return relaxation;
  }
}
