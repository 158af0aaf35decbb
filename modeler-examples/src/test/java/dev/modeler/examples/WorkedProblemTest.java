package dev.modeler.examples;

import static dev.modeler.examples.WorkedProblem.AUXILIARY;
import static dev.modeler.examples.WorkedProblem.CROPS;
import static dev.modeler.examples.WorkedProblem.CYCLE;
import static dev.modeler.examples.WorkedProblem.DEGENERATE;
import static dev.modeler.examples.WorkedProblem.DIET;
import static dev.modeler.examples.WorkedProblem.OPEN_REGION;
import static dev.modeler.examples.WorkedProblem.STALL;
import static dev.modeler.examples.WorkedProblem.THREE;
import static dev.modeler.examples.WorkedProblem.TWO_PHASE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.backend.Backends;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.Tableau.Move;
import dev.modeler.textbook.TableauOptions;
import dev.modeler.textbook.Trace;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fractions and the pivot sequences of the worked problems. */
class WorkedProblemTest {
  private static final TableauOptions DANTZIG = TableauOptions.defaults();
  private static final TableauOptions BLAND = DANTZIG.withRule(PivotRule.BLAND);

  private static ExactSolution solve(Model model, TableauOptions options) {
    return ExactSolution.of(
        model.solve(SolveOptions.defaults().withBackend(Backends.tableau(options))));
  }

  private static Trace trace(Model model, TableauOptions options) {
    return Trace.of(solve(model, options).rounded());
  }

  private static List<Tableau> tableaux(WorkedProblem problem, TableauOptions options) {
    return trace(problem.models().get(0), options).tableaux();
  }

  private static String text(Stream<BigFraction> numbers) {
    return numbers.map(number -> number.toString().replace(" ", "")).collect(joining(" "));
  }

  private static List<String> pivots(List<Tableau> tableaux) {
    return tableaux.stream()
        .filter(tableau -> tableau.leaving().isPresent())
        .map(
            tableau -> tableau.entering().orElseThrow() + " for " + tableau.leaving().orElseThrow())
        .toList();
  }

  private static String objectives(List<Tableau> tableaux) {
    return text(tableaux.stream().map(Tableau::objective));
  }

  /** The values of some columns, slacks included. */
  private static String values(Tableau tableau, String... columns) {
    return text(
        Stream.of(columns)
            .map(tableau.basis()::indexOf)
            .map(row -> row < 0 ? BigFraction.ZERO : tableau.value(row)));
  }

  @ParameterizedTest
  @CsvSource({
    "CROPS, 5400, 60 25, 2 20 0",
    "DIET, 1030500/4151, 32000/4151 0 14500/593, 0 0 596/4151 293/4151",
    "PLANE, 9, 6 1, 1/3 5/3",
    "THREE, 28, 8 4 0, 0 1/6 2/3",
    "STALL, 16, 0 8 8, 2 1",
    "TWO_PHASE, -27/2, 5/2 11/2, -3/2 0 1/2",
    "DEGENERATE, -3/2, 3/4 3/4,"
  })
  void everyMethodFindsTheOptimum(
      WorkedProblem problem, String objective, String values, String duals) {
    Model model = problem.models().get(0);
    for (PivotRule rule : PivotRule.values()) {
      TableauOptions options = DANTZIG.withRule(rule);
      Stream.concat(
              Stream.of(PhaseOne.values()).map(options::withPhaseOne),
              Stream.of(options.withDualSimplex(true)))
          .map(methods -> solve(model, methods))
          .forEach(
              exact -> {
                assertThat(exact).hasToString("OPTIMAL, objective " + objective);
                assertThat(text(model.variables().stream().map(exact::value))).isEqualTo(values);
                if (duals != null) {
                  assertThat(text(model.constraints().stream().map(exact::dual))).isEqualTo(duals);
                }
              });
    }
  }

  @Test
  void sausageIsTooDear() {
    Model diet = DIET.models().get(0);
    BigFraction reducedCost = solve(diet, DANTZIG).reducedCost(diet.variables().get(1));
    assertThat(reducedCost.doubleValue()).isCloseTo(75.2002, within(5e-5));
  }

  @Test
  void theRulesPartWaysOnThree() {
    assertThat(pivots(tableaux(THREE, BLAND))).containsExactly("x1 for x6", "x2 for x5");
    assertThat(objectives(tableaux(THREE, BLAND))).isEqualTo("0 27 28");
    assertThat(objectives(tableaux(THREE, DANTZIG))).isEqualTo("0 27 111/4 28");
    Tableau first = tableaux(THREE, BLAND).get(0);
    assertThat(first.ratios()).hasToString("{x4=30, x5=12, x6=9}");
  }

  @Test
  void stallHasADegeneratePivot() {
    List<Tableau> steps = tableaux(STALL, STALL.options());
    assertThat(objectives(steps)).isEqualTo("0 8 8 16");
    assertThat(steps.get(1).explanation()).contains("degenerate");
  }

  @Test
  void dantzigCyclesAndBlandEscapes() {
    List<Tableau> steps = tableaux(CYCLE, DANTZIG);
    assertThat(text(Stream.of(steps.get(0).entry(2, 0)))).isEqualTo("-23/10");
    assertThat(steps.subList(0, 6)).allMatch(step -> step.repeats().isEmpty());
    assertThat(steps.get(6).basis()).isEqualTo(steps.get(0).basis());
    assertThat(steps.get(6).repeats()).hasValue(1);
    assertThat(steps.get(6).rule()).isEqualTo(PivotRule.BLAND);
    assertThat(steps.get(6).explanation()).contains("a cycle of 6 pivots", "Bland");
    assertThat(steps).hasSize(9).last().extracting(Tableau::move).isEqualTo(Move.UNBOUNDED);
    assertThat(tableaux(CYCLE, BLAND))
        .map(Tableau::move)
        .containsExactly(Move.PRIMAL_PIVOT, Move.PRIMAL_PIVOT, Move.UNBOUNDED);
  }

  @Test
  void theAuxiliaryVariableEntersAndLeaves() {
    List<Tableau> steps = tableaux(AUXILIARY, AUXILIARY.options());
    assertThat(steps.get(0).isFeasible()).isFalse();
    assertThat(pivots(steps)).startsWith("x0 for x4", "x2 for x0");
    assertThat(steps.get(2).move()).isEqualTo(Move.FEASIBLE);
    assertThat(values(steps.get(2), "x1", "x2", "x3")).isEqualTo("0 3/5 16/5");
    assertThat(Iterables.getLast(steps).move()).isEqualTo(Move.UNBOUNDED);
  }

  @Test
  void twoPhaseDrivesOutBothArtificials() {
    List<Tableau> steps = tableaux(TWO_PHASE, DANTZIG);
    assertThat(pivots(steps)).containsExactly("x2 for a1", "x4 for a2", "x1 for x3");
    assertThat(steps).map(Tableau::phase).containsExactly(1, 1, 1, 2, 2);
    assertThat(steps.get(0).objectiveRows()).containsExactly("-z", "-w");
    assertThat(text(steps.stream().limit(3).map(step -> step.value(4)))).isEqualTo("-5 -1 0");
    assertThat(values(steps.get(2), "x1", "x2", "x3", "x4")).isEqualTo("0 3 5 1");
    assertThat(values(steps.get(4), "x4")).isEqualTo("17/2");
  }

  /** In the auxiliary problem x2 raises r2, and r1 does not limit it. */
  @Test
  void rowRepairPivotsOnItsOwnRowOnlyIfNoOtherLimits() {
    TableauOptions repair = DANTZIG.withPhaseOne(PhaseOne.ROW_REPAIR);
    assertThat(tableaux(AUXILIARY, repair).get(0).move()).isEqualTo(Move.FORCED_PIVOT);
    assertThat(pivots(tableaux(AUXILIARY, repair))).startsWith("x2 for x4");
    assertThat(tableaux(TWO_PHASE, repair).get(0).ratios()).hasToString("{x3=8}");
  }

  @Test
  void theLastVertexOfDegenerateHasAZeroInItsBasis() {
    Tableau last = Iterables.getLast(tableaux(DEGENERATE, DANTZIG));
    assertThat(values(last, "x3", "x4", "x5")).isEqualTo("0 0 0");
  }

  @Test
  void theOpenRegionHasAnOptimumForOneObjective() {
    assertThat(solve(OPEN_REGION.models().get(0), DANTZIG).status()).isEqualTo(Status.UNBOUNDED);
    Model bounded = OPEN_REGION.models().get(1);
    assertThat(text(bounded.variables().stream().map(solve(bounded, DANTZIG)::value)))
        .isEqualTo("0 0");
  }

  @Test
  void anEditedModelContinuesFromItsOldBasis() {
    Model crops = CROPS.models().get(0);
    TableauOptions warm = DANTZIG.withStart(trace(crops, DANTZIG));
    crops.constraints().get(0).setRhs(1300);
    List<Tableau> dual = trace(crops, warm).tableaux();
    assertThat(dual).map(Tableau::move).containsExactly(Move.DUAL_PIVOT, Move.OPTIMAL);
    assertThat(objectives(dual)).isEqualTo("5800 5600");

    crops.constraints().get(0).setRhs(1100);
    Var beans = crops.var("beans").min(0);
    crops.constraints().get(2).setCoefficient(beans, 1);
    crops.setObjectiveCoefficient(beans, 10);
    assertThat(pivots(trace(crops, warm).tableaux())).containsExactly("beans for land.slack");
  }

  @Test
  void dantzigVisitsEveryVertexOfTheKleeMintyCube() {
    for (int n = 1; n <= 8; n++) {
      ExactSolution exact = solve(KleeMinty.model(n), DANTZIG);
      assertThat(Trace.of(exact.rounded()).tableaux())
          .map(Tableau::point)
          .hasSize(1 << n)
          .doesNotHaveDuplicates();
      assertThat(exact.objective()).isEqualTo(BigFraction.of(5).pow(n));
    }
  }
}
