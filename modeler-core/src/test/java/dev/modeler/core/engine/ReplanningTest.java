package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Packing;
import dev.modeler.testing.StoppingChecks;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReplanningTest {
  private final Packing packing = Packing.of(Packing.Kind.PLAIN, 0, 6);
  private final Model model = packing.model();
  private final Var first = packing.items().get(0);

  /** Notes the start values that reach it, and solves with the built-in search. */
  private static final class Recorder implements Backend {
    Optional<double[]> start = Optional.empty();

    @Override
    public String name() {
      return "recorder";
    }

    @Override
    public Form form() {
      return Form.BOUNDED;
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.INTEGERS);
    }

    @Override
    public Result solve(Request request) {
      start = request.startValues();
      return new CheckedEngine().solve(request, null, true);
    }
  }

  private static Optional<double[]> startOf(Model model, SolveOptions options) {
    Recorder recorder = new Recorder();
    model.solve(options.withBackend(recorder));
    return recorder.start;
  }

  private double[] valuesOf(Solution solution) {
    return packing.items().stream().mapToDouble(solution::value).toArray();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Packing.Kind.class)
  void anyEditOrStartStillLeadsToTheOptimum(Packing.Kind kind) {
    for (int seed = 0; seed < 4; seed++) {
      Packing each = Packing.of(kind, seed, 10);
      StoppingChecks.replanning(each, each.options());
    }
  }

  @Test
  void anInfeasiblePlanIsPassedOnWithGapsForNewVariables() {
    double[] plan = valuesOf(model.solve());
    packing.items().forEach(item -> item.max(0));
    model.var("new").integer().min(0).max(1);
    assertThat(startOf(model, packing.options()).orElseThrow())
        .isEqualTo(Doubles.concat(plan, new double[] {Double.NaN}));
  }

  @Test
  void thePlanIsAStartOnlyAfterAnEditAndUnlessTheOptionsSayOtherwise() {
    SolveOptions options = packing.options();
    double[] plan = valuesOf(model.solve(options));
    assertThat(startOf(model.copy(), options)).isEmpty();
    first.max(1);
    assertThat(startOf(model.copy(), options).orElseThrow()).isEqualTo(plan);
    assertThat(startOf(model, options.withWarmStart(false))).isEmpty();
    assertThat(startOf(model, options.withStart(Map.of(first, 1))).orElseThrow())
        .startsWith(1, Double.NaN);
    assertThat(startOf(model, options).orElseThrow()).isEqualTo(plan);
  }

  @Test
  void aSolveWithoutAPlanKeepsTheOneBefore() {
    double[] plan = valuesOf(model.solve());
    Constraint impossible = model.constraint(first).ge(3);
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
    model.remove(impossible);
    assertThat(startOf(model, packing.options()).orElseThrow()).isEqualTo(plan);
  }

  @Test
  void aStalledSolveIsContinuedWithoutAnEdit() {
    Map<Var, Integer> empty = new LinkedHashMap<>();
    packing.items().forEach(item -> empty.put(item, 0));
    Solution stalled =
        model.solve(packing.options().withStart(empty).withStallLimit(Duration.ZERO));
    assertThat(stalled.stopReason()).isEqualTo(StopReason.STALL_LIMIT);
    assertThat(startOf(model, packing.options()).orElseThrow()).isEqualTo(valuesOf(stalled));
  }

  @Test
  void anAsynchronousSolveLeavesNoPlanBehind() {
    model.solveAsync(packing.options(), Runnable::run).join();
    first.max(1);
    assertThat(startOf(model, packing.options())).isEmpty();
  }
}
