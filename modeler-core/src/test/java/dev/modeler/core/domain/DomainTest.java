package dev.modeler.core.domain;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Propagation and learning. */
class DomainTest {
  private final WorkMeter meter = new WorkMeter(() -> false);

  /** With a = b = 1 the rows force c and d up, which the third forbids; e has no part in it. */
  @Test
  void aConflictNamesOnlyTheChoicesBehindIt() {
    Domain domain = integers(5, 1);
    domain.add(atMost(1, 1, 1, -1));
    domain.add(atMost(1, 1, 1, 0, -1));
    domain.add(atMost(1, 0, 0, 1, 1));
    for (int column : new int[] {0, 4, 1}) {
      domain.push();
      assertThat(domain.fix(column, 1) && domain.propagate()).isEqualTo(column != 1);
    }

    Nogood nogood =
        requireNonNull(new ConflictAnalysis(domain, 5).explain(requireNonNull(domain.broken())));

    assertThat(nogood.sides).containsExactly(2, 0);
    assertThat(nogood.bounds).containsExactly(1, 1);
  }

  @Test
  void aPluggedInPropagatorTakesTurnsWithTheRows() {
    Domain domain = integers(3, 9);
    domain.add(atMost(0, 0, 1, -1));
    domain.add(
        new Propagator() {
          @Override
          public boolean propagate() {
            domain.raise(2, domain.lowers[0] * domain.lowers[0], null);
            return true;
          }

          @Override
          public void backtrack(int firstChange) {}
        });

    assertThat(domain.fix(0, 2) && domain.propagate()).isTrue();

    assertThat(domain.lowers).containsExactly(2, 4, 4);
  }

  /**
   * A depth-first search that learns at every failure counts the same points as plain enumeration.
   */
  @Test
  @Tag("long")
  void learningLosesNoPoint() {
    int failures = 0;
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Domain domain = integers(6, 3);
      List<SparseRow> rows = new ArrayList<>();
      for (int row = 0; row < 8; row++) {
        double[] values = random.ints(6, -5, 6).asDoubleStream().toArray();
        rows.add(atMost(Math.rint(1.5 * Arrays.stream(values).sum()) + random.nextInt(6), values));
      }
      rows.forEach(domain::add);
      long points =
          IntStream.range(0, 1 << 12)
              .mapToObj(
                  code -> IntStream.range(0, 6).mapToDouble(at -> (code >> (2 * at)) & 3).toArray())
              .filter(point -> rows.stream().allMatch(row -> row.violation(point) <= 0))
              .count();
      int[] failed = {0};

      assertThat(count(domain, new ConflictPool(domain), random, failed))
          .as("seed %d", seed)
          .isEqualTo(points);
      failures += failed[0];
    }
    assertThat(failures).isGreaterThan(1000);
  }

  private static long count(
      Domain domain, ConflictPool pool, SplittableRandom random, int[] failed) {
    if (!domain.propagate()) {
      pool.analyse();
      failed[0]++;
      return 0;
    }
    int[] open = IntStream.range(0, 6).filter(column -> !domain.isFixed(column)).toArray();
    if (open.length == 0) {
      return 1;
    }
    int column = open[random.nextInt(open.length)];
    int split = random.nextInt((int) domain.lowers[column], (int) domain.uppers[column]);
    long points = 0;
    for (int up = 0; up < 2; up++) {
      domain.push();
      points +=
          domain.tighten(column, up == 0, split + up) ? count(domain, pool, random, failed) : 0;
      domain.backtrack(domain.level() - 1);
    }
    return points;
  }

  private Domain integers(int count, double upper) {
    boolean[] integer = new boolean[count];
    double[] uppers = new double[count];
    Arrays.fill(integer, true);
    Arrays.fill(uppers, upper);
    return new Domain(integer, new double[count], uppers, meter);
  }

  private static SparseRow atMost(double limit, double... dense) {
    Inequality terms = Inequality.ofDense(dense, limit, false);
    return new SparseRow(terms.columns, terms.values, Double.NEGATIVE_INFINITY, limit);
  }
}
