package dev.modeler.core.mip.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.VarTable;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.testing.PlantedSymmetry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Detection and reduction against enumeration, on trees that branch at random. */
class SymmetryTest {
  private final WorkMeter meter = new WorkMeter(() -> false);

  private List<Permutation> generators(IntegerProgram program) {
    return Automorphisms.of(program, meter, Long.MAX_VALUE);
  }

  /** The stable sets of a graph, whose symmetries are the graph's. */
  private static IntegerProgram stableSets(int vertices, BiPredicate<Integer, Integer> adjacent) {
    Model model = Model.named("graph");
    List<Var> chosen =
        IntStream.range(0, vertices).mapToObj(vertex -> model.var("v" + vertex).binary()).toList();
    for (int first = 0; first < vertices; first++) {
      for (int second = 0; second < first; second++) {
        if (adjacent.test(first, second)) {
          model.constraint(chosen.get(first).plus(chosen.get(second))).le(1);
        }
      }
    }
    return new IntegerProgram(model.compile());
  }

  /** All images of a list of values, one for each column. */
  private static Set<List<Integer>> orbit(List<Integer> point, List<Permutation> generators) {
    Set<List<Integer>> orbit = new HashSet<>(Set.of(point));
    ArrayDeque<List<Integer>> waiting = new ArrayDeque<>(orbit);
    while (!waiting.isEmpty()) {
      List<Integer> next = waiting.remove();
      for (Permutation generator : generators) {
        List<Integer> image = new ArrayList<>(next);
        for (int at = 0; at < generator.moved.length; at++) {
          image.set(generator.images[at], next.get(generator.moved[at]));
        }
        if (orbit.add(image)) {
          waiting.add(image);
        }
      }
    }
    return orbit;
  }

  private int order(IntegerProgram program) {
    return orbit(IntStream.range(0, program.columnCount()).boxed().toList(), generators(program))
        .size();
  }

  @Test
  void findsTheWholeGroupOfKnownGraphs() {
    int[] pairs = IntStream.range(0, 32).filter(set -> Integer.bitCount(set) == 2).toArray();
    assertThat(order(stableSets(10, (a, b) -> (pairs[a] & pairs[b]) == 0)))
        .as("Petersen")
        .isEqualTo(120);
    assertThat(order(stableSets(16, (a, b) -> Integer.bitCount(a ^ b) == 1)))
        .as("4-cube")
        .isEqualTo(384);
    assertThat(order(stableSets(13, (a, b) -> List.of(1, 3, 4, 9, 10, 12).contains(a - b))))
        .as("Paley")
        .isEqualTo(78);
    // Refinement cannot tell two triangles from a hexagon.
    assertThat(
            order(
                stableSets(
                    12, (a, b) -> a < 6 ? a / 3 == b / 3 : b >= 6 && (a - b == 1 || a - b == 5))))
        .isEqualTo(72 * 12);
  }

  @Test
  void seesIdenticalBinsAndNotOneThatDiffersInItsLastDigit() {
    assertThat(symmetryOf(bins(10)))
        .hasToString("6 identical blocks in 1 orbitopes, and 0 other generators");
    assertThat(symmetryOf(bins(Math.nextUp(10.0))))
        .hasToString("5 identical blocks in 1 orbitopes, and 0 other generators");
    assertThat(Automorphisms.of(bins(10), meter, meter.work())).as("without work").isEmpty();
  }

  private static IntegerProgram bins(double lastCapacity) {
    Model model = Model.named("bins");
    List<Integer> items = List.of(2, 3, 4, 7);
    List<Integer> bins = List.of(0, 1, 2, 3, 4, 5);
    VarTable<Integer, Integer> in = model.vars("in", items, bins).binary();
    items.forEach(item -> model.constraint(Expr.sum(bins, bin -> in.get(item, bin))).eq(1));
    bins.forEach(
        bin ->
            model
                .constraint(Expr.sum(items, item -> in.get(item, bin).times(item)))
                .le(bin == 5 ? lastCapacity : 10));
    return new IntegerProgram(model.compile());
  }

  private @Nullable Symmetry symmetryOf(IntegerProgram program) {
    return Symmetry.of(
        program, new Domain(program, program.lowers, program.uppers, meter), meter, Long.MAX_VALUE);
  }

  @Test
  void anOrbitopeLeavesOneLeafForEachOrbit() {
    IntegerProgram program = bins(10);
    for (int seed = 0; seed < 5; seed++) {
      // The 15 partitions of four items, less those that put 7 with 4, or with both 2 and 3.
      assertThat(leaves(program, symmetryOf(program), seed)).hasSize(9);
    }
  }

  @Test
  @Tag("long")
  void someImageOfEveryPointReachesALeaf() {
    int points = 0;
    int kept = 0;
    for (int seed = 0; seed < 600; seed++) {
      IntegerProgram program = new IntegerProgram(PlantedSymmetry.program(seed, seed % 4 == 0));
      List<Permutation> generators = generators(program);
      Set<List<Integer>> all = new HashSet<>(leaves(program, null, seed));
      List<List<Integer>> leaves = leaves(program, symmetryOf(program), seed);
      Set<List<Integer>> images = new HashSet<>();
      leaves.forEach(
          leaf -> images.addAll(images.contains(leaf) ? Set.of() : orbit(leaf, generators)));
      assertThat(images.equals(all)).as("seed %d", seed).isTrue();
      points += all.size();
      kept += leaves.size();
    }
    assertThat(kept).isBetween(1000, points / 2);
  }

  private List<List<Integer>> leaves(
      IntegerProgram program, @Nullable Symmetry symmetry, int seed) {
    Domain domain = new Domain(program, program.lowers, program.uppers, meter);
    List<List<Integer>> leaves = new ArrayList<>();
    if (domain.propagate()) {
      descend(
          domain,
          symmetry == null ? null : new SymmetryReduction(symmetry, domain, meter),
          new SplittableRandom(seed),
          leaves);
    }
    return leaves;
  }

  private static void descend(
      Domain domain,
      @Nullable SymmetryReduction reduction,
      SplittableRandom random,
      List<List<Integer>> leaves) {
    int[] open =
        IntStream.range(0, domain.lowers.length)
            .filter(column -> !domain.isFixed(column))
            .toArray();
    if (open.length == 0) {
      leaves.add(Arrays.stream(domain.lowers).mapToObj(value -> (int) value).toList());
      return;
    }
    int column = open[random.nextInt(open.length)];
    int below = random.nextInt((int) domain.lowers[column], (int) domain.uppers[column]);
    int rank = reduction == null ? -1 : reduction.rankFor(column);
    int level = domain.level();
    for (boolean upper : new boolean[] {true, false}) {
      domain.push();
      int bound = upper ? below : below + 1;
      boolean consistent =
          (reduction == null || reduction.branch(column, upper, bound, rank))
              && domain.tighten(column, upper, bound);
      for (int changes = -1; consistent && changes < domain.changes(); ) {
        changes = domain.changes();
        consistent = domain.propagate() && (reduction == null || reduction.reduce());
      }
      if (consistent) {
        descend(domain, reduction, random, leaves);
      }
      domain.backtrack(level);
      if (reduction != null) {
        reduction.backtrack(level);
      }
    }
  }
}
