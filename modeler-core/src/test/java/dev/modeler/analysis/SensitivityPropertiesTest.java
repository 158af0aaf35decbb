package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.backend.Backends;
import dev.modeler.spi.BasisStatus;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.PlainBackend;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ranges, true prices and curves against solves of the changed model. */
class SensitivityPropertiesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 40);

  static Stream<SolveOptions> backends() {
    SolveOptions defaults = SolveOptions.defaults();
    return Stream.of(
        defaults,
        defaults.withBackend(Backends.tableau()),
        defaults.withBackend(new PlainBackend()),
        defaults.withBackend(new MidpointBackend()));
  }

  @ParameterizedTest
  @MethodSource("backends")
  @Tag("long")
  void smallDegenerateModels(SolveOptions options) {
    int oneSided = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = Programs.toModel(RandomPrograms.solvable(seed, 1 + seed % 7, 1 + seed % 6));
      Sensitivity ranges = Sensitivity.of(model.solve(options));
      expectTheSolutionsPrices(model, ranges);
      for (Knob knob : Knob.all(model, ranges)) {
        knob.checkRanges(1e-9);
        knob.checkPricesEnd();
        knob.checkCurve(1e-9, 10);
        oneSided += knob.whatIf.isOneSided() ? 1 : 0;
      }
    }
    assertThat(oneSided).isGreaterThan(SEEDS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("long")
  void largerModelsWithAndWithoutPresolve(boolean presolve) {
    for (int seed = 0; seed < SEEDS / 20; seed++) {
      Model model = Programs.toModel(RandomPrograms.solvable(seed, 150, 330));
      checkSome(model, SolveOptions.defaults().withPresolve(presolve), 6);
    }
  }

  @Test
  void unitsDoNotMatter() {
    for (int seed = 0; seed < SEEDS; seed++) {
      var program = RandomPrograms.solvable(seed, 6, 7);
      Model plain = Programs.toModel(Programs.rescaled(program, seed, 0, 1, 1));
      Model scaled = Programs.toModel(Programs.rescaled(program, seed, 4, 1e-7, 1e6));
      assertThat(shapes(scaled)).as("seed %s", seed).isEqualTo(shapes(plain));
    }
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource("smallNetlib")
  void netlib(Corpus.Instance instance) throws IOException {
    checkSome(instance.read(), SolveOptions.defaults(), SEEDS / 2);
  }

  static List<Corpus.Instance> smallNetlib() throws IOException {
    String names =
        "afiro|adlittle|blend|boeing2|bore3d|brandy|degen2|kb2|lotfi|recipe|sc105|scorpion|share2b|stocfor1";
    return Corpus.netlib().stream()
        .filter(each -> each.name().matches("(" + names + ")\\..*"))
        .toList();
  }

  private static void checkSome(Model model, SolveOptions options, int count) {
    Sensitivity ranges = Sensitivity.of(model.solve(options));
    expectTheSolutionsPrices(model, ranges);
    List<Knob> knobs = Knob.all(model, ranges);
    Collections.shuffle(knobs, RandomPrograms.generator(count));
    for (Knob knob : knobs.subList(0, Math.min(count, knobs.size()))) {
      knob.checkRanges(1e-7);
      knob.checkCurve(1e-7, 4);
    }
  }

  /** The number of pieces of each curve, which belongs to the model and not to its units. */
  private static List<Integer> shapes(Model model) {
    return Knob.all(model, Sensitivity.of(model.solve())).stream()
        .map(knob -> knob.whatIf.curve().slopes().size())
        .sorted()
        .toList();
  }

  private static void expectTheSolutionsPrices(Model model, Sensitivity ranges) {
    Solution plan = ranges.solution();
    for (Var x : model.variables()) {
      assertThat(ranges.cost(x).price()).isCloseTo(plan.value(x), within(1e-8));
      assertThat(ranges.lowerBound(x).price() + ranges.upperBound(x).price())
          .isCloseTo(plan.reducedCost(x), within(1e-8));
      if (ranges.status(x) == BasisStatus.AT_LOWER) {
        assertThat(plan.value(x)).isCloseTo(x.lowerBound(), within(1e-8));
      } else if (ranges.status(x) == BasisStatus.AT_UPPER) {
        assertThat(plan.value(x)).isCloseTo(x.upperBound(), within(1e-8));
      }
    }
    for (Constraint row : model.constraints()) {
      assertThat(ranges.rhs(row).price()).isCloseTo(plan.dual(row), within(1e-8));
    }
  }
}
