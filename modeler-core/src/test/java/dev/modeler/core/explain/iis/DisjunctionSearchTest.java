package dev.modeler.core.explain.iis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.Result;
import dev.modeler.testing.Recipe;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DisjunctionSearchTest {
  @Test
  @Tag("long")
  void agreesWithTheLoweredProgram() {
    SolveOptions exact = SolveOptions.defaults().withRelativeGap(0);
    int feasible = 0;
    for (int seed = 0; seed < 300 * Integer.getInteger("models", 1); seed++) {
      Recipe recipe = new Recipe(seed, false);
      Model model = recipe.build();
      model.maximize(recipe.objective.expr().apply(model.variables()));
      ModelAccess access = ModelAccess.Opener.get().open(model, exact);
      CheckedSolves solves = new CheckedSolves(access);
      Result result =
          new DisjunctionSearch(solves.program(), solves, null, CheckedSolves.UNLIMITED).solve();
      Solution byCases = access.solutionOf(solves.program(), result, access.reasonFor(result));
      Solution lowered = model.solve(exact);
      assertThat(byCases.status()).as("seed %s", seed).isEqualTo(lowered.status());
      if (lowered.status() == Status.OPTIMAL) {
        feasible++;
        assertThat(byCases.objective())
            .as("seed %s", seed)
            .isCloseTo(lowered.objective(), within(1e-6));
      }
    }
    assertThat(feasible).isGreaterThan(50);
  }
}
