package dev.modeler.core.mip.tree;

import static dev.modeler.core.mip.tree.Answers.assertOptimum;
import static dev.modeler.core.mip.tree.Answers.objectiveOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.Programs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Public integer programs. */
@Corpus.Required
class IntegerCorpusTest {
  private static final ImmutableSet<String> QUICK =
      ImmutableSet.of(
          "egout",
          "enigma",
          "fiber",
          "flugpl",
          "gen",
          "gesa2",
          "gt2",
          "khb05250",
          "lseu",
          "misc03",
          "misc06",
          "mod008",
          "p0033",
          "p0201",
          "p0282",
          "p0548",
          "rgn",
          "stein27",
          "vpm1");

  static List<Corpus.Instance> instances() throws IOException {
    List<Corpus.Instance> chosen = new ArrayList<>(Corpus.instances("miplib3"));
    chosen.removeIf(instance -> !QUICK.contains(instance.name().replace(".mps.gz", "")));
    assertThat(chosen).hasSameSizeAs(QUICK);
    for (Corpus.Instance instance : Corpus.instances("dialects")) {
      String name = instance.name();
      if (name.endsWith(".mps")
          && !name.startsWith("semi-")
          && !name.startsWith("sc")
          && instance.read().compile().hasIntegers()) {
        chosen.add(instance);
      }
    }
    return chosen;
  }

  @ParameterizedTest
  @MethodSource("instances")
  void provesTheOptimumAsGivenAndShuffled(Corpus.Instance instance) throws IOException {
    LinearProgram read = instance.read().compile();
    Reduction reduction = Reduction.toMinimization(read, () -> false);
    LinearProgram given = reduction.program();
    for (LinearProgram program : List.of(given, Programs.shuffled(given, 1))) {
      Result result = Variant.FULL.search(Answers.exact(program)).run();
      assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
      assertOptimum(reduction.undoObjective(objectiveOf(program, result)), instance.objective());
      assertOptimum(reduction.undoObjective(result.bound().orElseThrow()), instance.objective());
    }
  }
}
