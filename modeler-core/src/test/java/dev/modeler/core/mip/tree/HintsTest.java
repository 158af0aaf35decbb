package dev.modeler.core.mip.tree;

import static dev.modeler.core.mip.tree.Answers.assertOptimum;
import static dev.modeler.core.mip.tree.Answers.assertSolved;
import static dev.modeler.core.mip.tree.Answers.exact;
import static dev.modeler.core.mip.tree.Answers.forSeeds;
import static dev.modeler.core.mip.tree.Answers.objectiveOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.core.mip.tree.Puzzle.Column;
import dev.modeler.core.mip.tree.Puzzle.Line;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.RandomPrograms;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Start solutions and lazy rows. */
class HintsTest {
  @Test
  void aFullOrPartialStartIsTheFirstSolution() {
    forSeeds(
        12,
        seed -> {
          Puzzle puzzle = Puzzle.evenSplit(seed, 10);
          BruteForce truth = new BruteForce(puzzle);
          double[] start = truth.best.clone();
          Arrays.fill(start, seed % 3 == 0 ? start.length : 6, start.length, Double.NaN);
          Request request = exact(puzzle.program()).withStartValues(start).withNodeLimit(0);
          Result result = Variant.of(seed).search(request).run();
          assertOptimum(objectiveOf(puzzle.program(), result), truth.optimum);
        });
  }

  /** The starts are feasible, infeasible, outside the bounds, fractional and partial. */
  @Test
  @Tag("long")
  void noStartChangesTheAnswer() {
    forSeeds(
        200,
        seed -> {
          Puzzle puzzle = Puzzle.random(4_000_000 + seed);
          Random random = RandomPrograms.generator(seed);
          double[] start = new double[puzzle.columns.size()];
          for (int index = 0; index < start.length; index++) {
            double stray = random.nextInt(20) == 0 ? random.nextDouble(-3, 3) : 0;
            boolean given = random.nextInt(4) <= seed % 5;
            start[index] = given ? puzzle.columns.get(index).first() + stray : Double.NaN;
          }
          Request request = exact(puzzle.program()).withStartValues(start);
          assertSolved(
              puzzle.program(), Variant.of(seed).search(request).run(), new BruteForce(puzzle));
        });
  }

  @Test
  @Tag("long")
  void lazyRowsGiveTheAnswerOfTheWholeProgram() {
    AtomicInteger stated = new AtomicInteger();
    forSeeds(
        300,
        seed -> {
          Puzzle puzzle =
              seed % 50 == 0 ? Puzzle.evenSplit(seed, 8) : Puzzle.random(5_000_000 + seed);
          if (seed % 50 != 0) {
            puzzle.columns.replaceAll(column -> boxed(column, seed % 5 != 1));
          }
          List<Line> listed = puzzle.lines.subList(0, seed % 3 * puzzle.lines.size() / 3);
          LinearProgram program = puzzle.program(listed, new Random(0), 0, 1);
          Thread caller = Thread.currentThread();
          LazyRows lazy =
              point -> {
                assertThat(Thread.currentThread()).isSameAs(caller);
                List<LazyRows.Row> broken = firstBroken(puzzle, point);
                stated.addAndGet(broken.size());
                return broken;
              };
          Variant variant = seed % 11 == 0 ? Variant.LINEAR_BACKEND : Variant.of(seed);
          Result result = variant.search(exact(program).withLazyRows(lazy).withThreads(2)).run();
          assertSolved(puzzle.program(), result, new BruteForce(puzzle));
        });
    assertThat(stated.get()).isGreaterThan(300);
  }

  /** Lazy rows need a program that is bounded without them. */
  private static Column boxed(Column column, boolean keepIntegers) {
    double lower = column.isEnumerated() ? column.first() : Math.max(column.lower(), -20);
    double upper = column.isEnumerated() ? column.last() : Math.min(column.upper(), 500);
    return new Column(
        column.cost(), lower, upper, keepIntegers && column.isEnumerated(), lower, upper);
  }

  private static List<LazyRows.Row> firstBroken(Puzzle puzzle, double[] point) {
    int[] all = IntStream.range(0, point.length).toArray();
    for (Line line : puzzle.lines) {
      double activity = Arrays.stream(all).mapToDouble(at -> line.values()[at] * point[at]).sum();
      if (activity < line.lower() - 1e-7 || activity > line.upper() + 1e-7) {
        double[] values = Arrays.copyOf(line.values(), point.length);
        return List.of(LazyRows.Row.of(all, values, line.lower(), line.upper()));
      }
    }
    return List.of();
  }
}
