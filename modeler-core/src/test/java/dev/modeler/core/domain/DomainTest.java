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

      assertThat(count(domain, ConflictPool.forTree(domain, 0), random, failed))
          .as("seed %d", seed)
          .isEqualTo(points);
      failures += failed[0];
    }
    assertThat(failures).isGreaterThan(1000);
  }

  /** The second search starts from all that the first has learnt. */
  @Test
  void lessonsLoseNoPoint() {
    int taught = 0;
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Domain> domains = List.of(integers(6, 3), integers(6, 3));
      for (int row = 0; row < 8; row++) {
        double[] values = random.ints(6, -5, 6).asDoubleStream().toArray();
        SparseRow stated = atMost(Math.rint(1.5 * Arrays.stream(values).sum()) + 2, values);
        domains.forEach(domain -> domain.add(stated));
      }
      ConflictPool teacher = ConflictPool.forTree(domains.get(0), 0);
      ConflictPool pupil = ConflictPool.forTree(domains.get(1), 0);
      assertThat(teacher.takeLessons()).isEmpty();
      long points = count(domains.get(0), teacher, random, new int[1]);
      List<Nogood> lessons = teacher.takeLessons();

      boolean open = lessons.stream().allMatch(pupil::adopt);

      assertThat(open ? count(domains.get(1), pupil, random, new int[1]) : 0).isEqualTo(points);
      taught += lessons.size();
    }
    assertThat(taught).isGreaterThan(200);
  }

  @Test
  void aConflictStaysWhileItIsOfUse() {
    Domain domain = integers(3, 1000);
    ConflictPool pool = ConflictPool.forTree(domain, 0);
    pool.learn(Inequality.ofDense(new double[] {1, 1, 0}, 1500, false));
    pool.learn(Inequality.ofDense(new double[] {1, 0, 1}, 1500, false));
    for (int turn = 0; turn < 1000; turn++) {
      pool.learn(Inequality.ofDense(new double[] {0, 1, 1}, 2000, false));
      domain.push();
      assertThat(domain.tighten(1, false, 800) && domain.propagate()).isTrue();
      assertThat(domain.uppers[0]).isEqualTo(700);
      domain.backtrack(0);
    }

    assertThat(domain.tighten(2, false, 800) && domain.propagate()).isTrue();
    assertThat(domain.uppers[0]).isEqualTo(1000);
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
