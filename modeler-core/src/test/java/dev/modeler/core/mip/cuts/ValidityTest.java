package dev.modeler.core.mip.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.lp.simplex.Reoptimizer;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** No cut removes an integer point, whatever the relaxation says. */
final class ValidityTest {
  private static final int PROGRAMS = Integer.getInteger("cuts.programs", 2500);
  private static final int ROUNDS = 8;

  private final WorkMeter meter =
      new WorkMeter(
          new WorkMeter.WorkListener() {
            @Override
            public void worked(long units) {
              heard += units;
            }

            @Override
            public boolean shouldStop() {
              return false;
            }
          });
  private long heard;
  private int checked;

  @Test
  @Tag("long")
  void cutsKeepEveryIntegerPoint() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      runRounds(seed);
    }
    assertThat(checked).isGreaterThan(10 * PROGRAMS);
  }

  @Test
  void cutsAreTheSameInEveryRun() {
    for (int seed = 0; seed < 50; seed++) {
      assertThat(runRounds(seed)).usingRecursiveComparison().isEqualTo(runRounds(seed));
    }
  }

  /** A lane that told the listener itself would do so from its own thread, and twice in all. */
  @Test
  @Tag("long")
  void aListenerHearsOfEachUnitOnce() {
    IntegerProgram program = new IntegerProgram(lotSizing(400));
    double[] lowers = program.lowers.clone();
    double[] uppers = program.uppers.clone();
    Implications implications =
        new Implications(new GlobalBounds(program.integer, lowers, uppers), meter);
    Separation separation = new Separation(program, implications, meter, 0, Techniques.UNCOUNTED);
    separation.runLanesWith(
        lanes -> {
          lanes.get(0).run();
          long before = heard;
          lanes.get(1).run();
          assertThat(heard).isEqualTo(before);
        });
    SolvedRelaxation root = solve(program, program.rows, lowers, uppers, new SplittableRandom(0));
    assertThat(separation.separate(root, Separation.Depth.THOROUGH)).isNotEmpty();
    meter.pollNow();
    assertThat(heard).isEqualTo(meter.work());
  }

  private static LinearProgram lotSizing(int periods) {
    Model model = Model.named("lots");
    Expr stock = Expr.sum(List.<Var>of(), each -> each);
    Expr cost = stock;
    for (int period = 0; period < periods; period++) {
      Var made = model.var("made" + period).min(0).max(100);
      Var open = model.var("open" + period).binary();
      Var left = model.var("left" + period).min(0).max(100);
      model.constraint(stock.plus(made).minus(left)).eq(3 + period % 7);
      model.constraint(made.minus(open.times(100))).le(0);
      cost = cost.plus(left).plus(open.times(30));
      stock = left;
    }
    model.minimize(cost);
    return model.compile();
  }

  private List<SparseRow> runRounds(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IntegerProgram program = RandomMixedPrograms.next(random);
    List<double[]> points = BruteForce.points(program);
    assertThat(points).as("points of seed %d", seed).isNotEmpty();
    double[] lowers = program.lowers.clone();
    double[] uppers = program.uppers.clone();
    Implications implications =
        new Implications(new GlobalBounds(program.integer, lowers, uppers), meter);
    Separation separation =
        new Separation(program, implications, meter, seed, Techniques.UNCOUNTED);
    separation.watch(cut -> check(cut, points, seed));
    if (random.nextBoolean()) {
      addImplications(program, points, implications);
    }
    List<SparseRow> rows = new ArrayList<>(program.rows);
    for (int round = 0; round < ROUNDS; round++) {
      if (round == ROUNDS / 2) {
        int column = program.integerColumns[random.nextInt(program.integerColumns.length)];
        uppers[column] = points.get(random.nextInt(points.size()))[column];
        points.removeIf(point -> point[column] > uppers[column]);
      }
      SolvedRelaxation relaxation = solve(program, rows, lowers, uppers, random);
      List<SparseRow> cuts = separation.separate(relaxation, Separation.Depth.ROOT);
      for (SparseRow cut : cuts) {
        assertThat(cut.violation(relaxation.values())).isGreaterThan(1e-6);
      }
      if (rows.size() > program.rows.size() && random.nextBoolean()) {
        separation.retire(rows.remove(program.rows.size()));
      }
      rows.addAll(cuts);
    }
    return rows;
  }

  private void check(SparseRow cut, List<double[]> points, int seed) {
    checked++;
    double largest = Arrays.stream(cut.values).map(Math::abs).max().orElseThrow();
    double smallest = Arrays.stream(cut.values).map(Math::abs).min().orElseThrow();
    if (largest < 1 || largest >= 2 || smallest < 1e-7) {
      fail("Seed %d: the cut %s is badly scaled.", seed, Arrays.toString(cut.values));
    }
    for (double[] point : points) {
      if (!(cut.violation(point) <= 1e-7)) {
        fail(
            "Seed %d: a cut removes %s by %s.", seed, Arrays.toString(point), cut.violation(point));
      }
    }
  }

  /** Probes perfectly: reads the bounds that each value of a binary implies off the points. */
  private static void addImplications(
      IntegerProgram program, List<double[]> points, Implications implications) {
    for (int binary : program.integerColumns) {
      if (program.lowers[binary] != 0 || program.uppers[binary] != 1) {
        continue;
      }
      for (int value = 0; value < 2; value++) {
        double wanted = value;
        for (int column : IntStream.range(0, program.columnCount()).toArray()) {
          var range =
              points.stream()
                  .filter(point -> point[binary] == wanted)
                  .mapToDouble(point -> point[column])
                  .summaryStatistics();
          if (range.getCount() > 0) {
            implications.add(binary, value == 1, column, true, range.getMax());
            implications.add(binary, value == 1, column, false, range.getMin());
          }
        }
      }
    }
  }

  /** Returns a vertex for noisy costs, at times with a tableau that is slightly or wholly wrong. */
  private SolvedRelaxation solve(
      IntegerProgram program,
      List<SparseRow> rows,
      double[] lowers,
      double[] uppers,
      SplittableRandom random) {
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
    for (int column = 0; column < lowers.length; column++) {
      double cost = program.costs[column] + random.nextDouble(-1, 1);
      builder.addColumn(cost, Math.max(lowers[column], -20.5), Math.min(uppers[column], 20.5));
    }
    for (SparseRow row : rows) {
      int index = builder.addRow(row.lower, row.upper);
      for (int entry = 0; entry < row.columns.length; entry++) {
        builder.addEntry(index, row.columns[entry], row.values[entry]);
      }
    }
    LinearProgram linear = builder.build();
    Result result = new RevisedSimplex().solve(Request.of(linear));
    double[] weights = new double[lowers.length + rows.size()];
    Reoptimizer simplex = new Reoptimizer(linear, result.basis().orElseThrow(), weights, meter, 0);
    simplex.solve(Double.POSITIVE_INFINITY, 1000);
    double[] values = IntStream.range(0, lowers.length).mapToDouble(simplex::value).toArray();
    double error = random.nextInt(3) == 0 ? Math.pow(10, -random.nextInt(12)) : 0;
    return new GivenRelaxation(
        List.copyOf(rows),
        values,
        (column, multipliers) -> {
          boolean basic = simplex.inverseRow(column, multipliers);
          for (int place = 0; place < multipliers.count; place++) {
            multipliers.values[multipliers.indices[place]] *= 1 + error * random.nextDouble(-1, 1);
          }
          return basic;
        });
  }
}
