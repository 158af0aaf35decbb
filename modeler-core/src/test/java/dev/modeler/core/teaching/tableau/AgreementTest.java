package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.Tableaux.DEFAULTS;
import static dev.modeler.core.teaching.tableau.Tableaux.moves;
import static dev.modeler.core.teaching.tableau.Tableaux.solve;
import static dev.modeler.core.teaching.tableau.Tableaux.trace;
import static dev.modeler.core.teaching.tableau.Tableaux.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.Tableau.Move;
import dev.modeler.textbook.TableauOptions;
import dev.modeler.textbook.Trace;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The engine proves each of these answers in fractions; the tests compare them with others. */
class AgreementTest {
  @Test
  @Tag("long")
  void allMethodsAgreeWithEachOtherAndWithTheDefaultBackend() {
    Multiset<Status> statuses = EnumMultiset.create(Status.class);
    Set<Move> seen = EnumSet.noneOf(Move.class);
    for (int seed = 0; seed < 2000; seed++) {
      Model model = Programs.toModel(RandomPrograms.small(seed));
      Solution floating = model.solve();
      statuses.add(floating.status());
      String first = solve(model, DEFAULTS).toString();
      for (TableauOptions options : Tableaux.allMethods()) {
        Solution solution = model.solve(using(options.withSeed(seed)));
        ExactSolution exact = ExactSolution.of(solution);
        assertEquals(floating.status(), exact.status(), "seed " + seed);
        assertEquals(first, exact.toString(), "seed " + seed);
        if (exact.status() == Status.OPTIMAL) {
          assertEquals(floating.objective(), exact.objective().doubleValue(), 1e-7, "seed " + seed);
          Optimality.assertOptimal(solution.evidence().program(), solution.evidence().result());
        }
        seen.addAll(moves(exact));
      }
    }
    for (Status status : List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)) {
      assertThat(statuses.count(status)).isGreaterThan(100);
    }
    assertThat(seen).isEqualTo(EnumSet.complementOf(EnumSet.of(Move.STOPPED)));
  }

  /** Rescaling in floating point leaves numbers such as 0.30000000000000004 all over the model. */
  @Test
  @Tag("long")
  void otherUnitsGiveExactlyTheScaledOptimum() {
    for (int seed = 0; seed < 300; seed++) {
      LinearProgram program = RandomPrograms.solvable(seed, 5, 6);
      Model rescaled = Programs.toModel(Programs.rescaled(program, seed, 9, 0.1, 0.3));
      BigFraction optimum = solve(Programs.toModel(program), DEFAULTS).objective();
      assertThat(solve(rescaled, DEFAULTS).objective())
          .as("seed %d", seed)
          .isEqualTo(optimum.multiply(BigFraction.of(3, 100)));
    }
  }

  @Test
  @Tag("long")
  void eachTableauFollowsFromTheOneBefore() {
    for (int seed = 0; seed < 120; seed++) {
      LinearProgram program = RandomPrograms.small(seed);
      Model model = Programs.toModel(program);
      ExactSolution exact = solve(model, Tableaux.allMethods().get(seed % 12));
      List<Tableau> tableaux = Trace.of(exact.rounded()).tableaux();
      for (int index = 0; index < tableaux.size(); index++) {
        Tableau tableau = tableaux.get(index);
        assertThat(tableau.columns()).doesNotHaveDuplicates();
        if (tableau.isFeasible()) {
          Optimality.assertFeasible(
              program, tableau.point().stream().mapToDouble(BigFraction::doubleValue).toArray());
        }
        if (tableau.entering().isPresent() && tableau.leaving().isPresent()) {
          assertPivot(tableau, tableaux.get(index + 1));
        }
      }
      if (exact.status() == Status.OPTIMAL) {
        assertThat(Iterables.getLast(tableaux).point())
            .isEqualTo(model.variables().stream().map(exact::value).toList());
      }
      for (Trace.Layout layout : Trace.Layout.values()) {
        String heading = layout == Trace.Layout.DICTIONARY ? "Dictionary " : "Tableau ";
        assertThat(
                Trace.of(exact.rounded())
                    .render(List.of(Trace.Format.values()).get(seed % 4), layout))
            .contains(heading + tableaux.size(), "Result");
      }
    }
  }

  private static void assertPivot(Tableau before, Tableau after) {
    int pivotRow = before.basis().indexOf(before.leaving().orElseThrow());
    int pivotColumn = before.columns().indexOf(before.entering().orElseThrow());
    assertEquals(before.entering().orElseThrow(), after.basis().get(pivotRow));
    for (int row = 0; row < after.basis().size() + after.objectiveRows().size(); row++) {
      BigFraction factor =
          before
              .entry(row, pivotColumn)
              .subtract(row == pivotRow ? 1 : 0)
              .divide(before.entry(pivotRow, pivotColumn));
      assertEquals(
          before.value(row).subtract(factor.multiply(before.value(pivotRow))), after.value(row));
      for (int column = 0; column < after.columns().size(); column++) {
        assertEquals(
            before.entry(row, column).subtract(factor.multiply(before.entry(pivotRow, column))),
            after.entry(row, column));
      }
    }
  }

  @Test
  @Tag("long")
  void anEarlierBasisNeedsNoPivotAndThenOnlyDualOnes() {
    int dualPivots = 0;
    for (int seed = 0; seed < 600; seed++) {
      Model model = Programs.toModel(RandomPrograms.solvable(seed, 5, 5));
      TableauOptions options = Tableaux.allMethods().get(seed % 12);
      TableauOptions warm = options.withStart(trace(model, options));
      assertThat(moves(solve(model, warm))).as("seed %d", seed).containsExactly(Move.OPTIMAL);

      Random random = RandomPrograms.generator(seed);
      model.constraint("cut", model.variables().get(0)).le(random.nextInt(-3, 4));
      ExactSolution cut = solve(model, warm);
      assertThat(moves(cut)).isSubsetOf(Move.DUAL_PIVOT, Move.OPTIMAL, Move.INFEASIBLE);
      assertThat(cut).hasToString(solve(model, DEFAULTS).toString());
      dualPivots += moves(cut).size() - 1;

      // After these edits the old basis may be neither feasible nor dual feasible, or singular.
      Constraint changed = model.constraints().get(random.nextInt(5));
      changed.setCoefficient(model.variables().get(1), random.nextInt(-2, 3));
      model.setObjectiveCoefficient(model.variables().get(2), random.nextInt(-5, 6));
      assertThat(solve(model, warm)).hasToString(solve(model, DEFAULTS).toString());
    }
    assertThat(dualPivots).isGreaterThan(100);
  }

  @Corpus.Required
  @Test
  void afiroHasItsExactOptimum() throws IOException {
    Model afiro =
        Iterables.find(Corpus.netlib(), instance -> instance.name().startsWith("afiro.")).read();
    for (TableauOptions options : Tableaux.allMethods()) {
      assertThat(solve(afiro, options).objective()).isEqualTo(BigFraction.of(-406659, 875));
    }
  }
}
