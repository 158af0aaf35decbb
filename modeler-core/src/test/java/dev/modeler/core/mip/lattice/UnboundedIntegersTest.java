package dev.modeler.core.mip.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.testing.RandomPrograms;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UnboundedIntegersTest {
  private static final int BOX = 3;

  @Test
  void findsTheFormsThatNoEquationShowsAlone() {
    // Half of the sum and half of the difference of the two are whole as well.
    List<long[]> forms =
        IntegerForms.of(List.of(new double[] {1, 1, 2, 0}, new double[] {1, -1, 0, 4}), 0);
    assertThat(forms).containsExactly(new long[] {1, 0, 1, 2}, new long[] {0, 1, 1, -2});
    // Here the reduced rows are (2, 0, 1) and (0, 2, 1), which miss (1, 1, 1).
    forms = IntegerForms.of(List.of(new double[] {0.2, 0, 0.1}, new double[] {0, 6, 3}), 0);
    long[] first = forms.get(0);
    long[] second = forms.get(1);
    assertThat(Math.abs(first[0] * second[2] - first[2] * second[0])).isEqualTo(1);
  }

  @Test
  void anIrrationalRatioGivesNoSmallForm() {
    for (long[] form : IntegerForms.of(List.of(new double[] {1, Math.sqrt(2)}), 0)) {
      assertThat(form[0]).isGreaterThan(10_000);
    }
  }

  /**
   * Two integers in a box are rewritten as whole forms of four free ones, by a unimodular change of
   * variables. The answer stays that of the box, which is enumerated.
   */
  @Test
  void aBoxInDisguiseHasTheAnswerOfTheBox() {
    int infeasible = 0;
    int seeds = 100;
    for (int seed = 0; seed < seeds; seed++) {
      Random random = RandomPrograms.generator(seed);
      Model model = Model.named("seed " + seed);
      List<Expr> forms = new ArrayList<>();
      for (int column = 0; column < 4; column++) {
        forms.add(model.var("x" + column).integer());
      }
      for (int step = 0; step < 7; step++) {
        int target = step % 4;
        Expr other = forms.get((target + random.nextInt(1, 4)) % 4);
        forms.set(target, forms.get(target).plus(other.times(random.nextInt(-3, 4))));
      }
      int[][] rows = new int[3][];
      for (int row = 0; row < rows.length; row++) {
        rows[row] = random.ints(3, -9, 10).toArray();
        Expr sum = forms.get(0).times(rows[row][0]).plus(forms.get(1).times(rows[row][1]));
        if (row == 0) {
          model.minimize(sum);
        } else {
          model.constraint(sum).between(rows[row][2] - 2.5, rows[row][2] + 2.5);
          model.constraint(forms.get(row - 1).times(2)).between(-2 * BOX - 1, 2 * BOX + 1);
        }
      }
      model.constraint(forms.get(2).minus(forms.get(0))).ge(0.5);
      double best = enumerate(rows);
      Solution solution =
          model.solve(
              SolveOptions.defaults()
                  .withPresolve(seed % 2 == 0)
                  .withThreads(1)
                  .withNodeLimit(2000));
      if (Double.isInfinite(best)) {
        infeasible++;
        assertThat(solution.status()).as("%s", model).isEqualTo(Status.INFEASIBLE);
      } else {
        assertThat(solution.status()).as("%s", model).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).as("%s", model).isCloseTo(best, within(1e-6));
      }
    }
    assertThat(infeasible).isBetween(seeds / 5, seeds * 4 / 5);
  }

  private static double enumerate(int[][] rows) {
    double best = Double.POSITIVE_INFINITY;
    for (int first = -BOX; first <= BOX; first++) {
      for (int second = -BOX; second <= BOX; second++) {
        boolean feasible = true;
        for (int row = 1; row < rows.length; row++) {
          feasible &= Math.abs(rows[row][0] * first + rows[row][1] * second - rows[row][2]) <= 2;
        }
        best = feasible ? Math.min(best, rows[0][0] * first + rows[0][1] * second) : best;
      }
    }
    return best;
  }
}
