package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.VarTable;
import dev.modeler.core.mip.tree.BranchAndCut;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SeedsAndTechniquesTest {
  private static final int SIDE = 30;

  /** All costs tie, so the path is up to the perturbation. */
  private static Model assignment() {
    Model model = Model.named("ties");
    List<Integer> all = IntStream.range(0, SIDE).boxed().toList();
    VarTable<Integer, Integer> take = model.vars("take", all, all).min(0);
    for (int index : all) {
      model.constraint(Expr.sum(all, other -> take.get(index, other))).eq(1);
      model.constraint(Expr.sum(all, other -> take.get(other, index))).eq(1);
    }
    model.minimize(Expr.sum(model.variables()));
    return model;
  }

  private static List<Double> plan(long seed) {
    Model model = assignment();
    Solution solution = model.solve(SolveOptions.defaults().withSeed(seed));
    assertThat(solution.objective()).isCloseTo(SIDE, within(1e-9));
    return model.variables().stream().map(solution::value).toList();
  }

  private static LinearProgram knapsacks(int size) {
    Random random = new Random(1);
    Model model = Model.named("knapsacks");
    List<Var> items =
        IntStream.range(0, size).mapToObj(item -> model.var("x" + item).binary()).toList();
    for (int row = 0; row < 4; row++) {
      model.constraint(Expr.sum(items, item -> item.times(random.nextInt(10, 99)))).le(400);
    }
    model.maximize(Expr.sum(items, item -> item.times(random.nextInt(10, 99))));
    return model.compile();
  }

  /** Its relaxation has many optima and many halves, so the order of the cuts decides the path. */
  private static LinearProgram vertexCover(int size) {
    Random random = new Random(1);
    Model model = Model.named("cover");
    List<Var> vertices =
        IntStream.range(0, size).mapToObj(vertex -> model.var("x" + vertex).binary()).toList();
    for (int first = 0; first < size; first++) {
      for (int second = 0; second < first; second++) {
        if (random.nextInt(8) == 0) {
          model.constraint(vertices.get(first).plus(vertices.get(second))).ge(1);
        }
      }
    }
    model.minimize(Expr.sum(vertices));
    return model.compile();
  }

  @Test
  void aSeedDecidesAmongEqualPlans() {
    assertThat(plan(7)).isEqualTo(plan(7)).isNotEqualTo(plan(8));
  }

  @Test
  @Tag("long")
  void aSeedReachesTheSearch() {
    Request request = Request.of(vertexCover(70));
    assertThat(
            LongStream.range(0, 4)
                .map(
                    seed ->
                        new CheckedEngine().solve(request.withSeed(seed), null, true).iterations())
                .distinct())
        .hasSizeGreaterThan(1);
  }

  @Test
  void eachTechniqueIsCountedAndCanBeSwitchedOff() {
    Request request = Request.of(knapsacks(20)).withRelativeGap(0);
    Techniques all = Techniques.countedWithout(Set.of());
    double optimum = new CheckedEngine(all).solve(request, null, true).bound().orElseThrow();
    Set<String> names = new HashSet<>(BranchAndCut.techniqueNames());
    Techniques none = Techniques.countedWithout(names);

    Result bare = new CheckedEngine(none).solve(request, null, true);

    assertThat(bare.bound().orElseThrow()).isEqualTo(optimum);
    assertThat(none.table()).isEmpty();
    assertThat(names).containsAll(all.table().keySet());
    for (String name : List.of("probing", "path-cuts", "fix-and-propagate")) {
      assertThat(all.table().get(name).work()).as(name).isPositive();
    }
    assertThat(all.table().get("path-cuts").successes()).isPositive();
  }
}
