package dev.modeler;

import static dev.modeler.Programs.costs;
import static dev.modeler.Programs.matrix;
import static dev.modeler.Programs.range;
import static dev.modeler.ScriptedEngine.optimalAt;
import static dev.modeler.ScriptedEngine.script;
import static dev.modeler.spi.BasisStatus.AT_LOWER;
import static dev.modeler.spi.BasisStatus.AT_UPPER;
import static dev.modeler.spi.BasisStatus.BASIC;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EditingTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x");
  private final Var y = model.var("y");
  private final Constraint first = model.constraint("first", x.plus(5)).le(10);
  private final Constraint second = model.constraint("second", x).ge(y.plus(3));

  @Test
  void editingARowLeavesItsSumAndOtherRowsAlone() {
    Expr both = Expr.sum(x, y.times(2));
    Constraint edited = model.constraint("edited", both).le(1);
    Constraint other = model.constraint("other", both).le(1);
    edited.setCoefficient(y, 7);
    assertThat(edited).hasToString("edited: x + 7 y <= 1");
    assertThat(other).hasToString("other: x + 2 y <= 1");
    assertThat(both).hasToString("x + 2 y");
  }

  @Test
  void theEntriesAreCompiledAgainOnlyWhenTheyChange() {
    model.solve(optimalAt(0, 0));
    LinearProgram before = model.compile();
    x.max(4);
    first.setRhs(6);
    LinearProgram after = model.compile();
    assertThat(after.sharesEntriesWith(before)).isTrue();
    assertThat(List.of(after.columnUpper(0), after.rowUpper(0))).containsExactly(4.0, 1.0);
    first.setCoefficient(y, 2);
    assertThat(matrix(model.compile())[0]).containsExactly(1, 2);
    assertThat(matrix(after)[0]).containsExactly(1, 0);
  }

  @Test
  void variablesAreFreeAndTheLargestNumberIsNoBound() {
    y.min(1).max(2).min(-Double.MAX_VALUE).max(Double.MAX_VALUE);
    first.setRhs(Double.MAX_VALUE);
    assertThat(model.variables()).extracting(Var::lowerBound).containsOnly(NEGATIVE_INFINITY);
    assertThat(model.variables()).extracting(Var::upperBound).containsOnly(POSITIVE_INFINITY);
    assertThat(model.compile().rowUpper(0)).isEqualTo(POSITIVE_INFINITY);
  }

  @Test
  void crossedBoundsReachTheSolver() {
    x.min(2).max(1);
    first.setBounds(9, 8);
    LinearProgram program = model.compile();
    assertThat(program.columnLower(0) - program.columnUpper(0)).isEqualTo(1);
    assertThat(program.rowLower(0) - program.rowUpper(0)).isEqualTo(1);
  }

  @Test
  void newRightHandSidesMeanWhatTheFirstOnesMeant() {
    first.setRhs(POSITIVE_INFINITY);
    first.setRhs(12);
    second.setRhs(4);
    assertThat(first).hasToString("first: x + 5 <= 12");
    assertThat(model.compile().rowUpper(0)).isEqualTo(7);
    assertThat(second).hasToString("second: x - y >= 4");
    first.setBounds(6, 8);
    assertThat(first).hasToString("first: 6 <= x + 5 <= 8");
    assertThat(model.compile().rowUpper(0)).isEqualTo(3);
  }

  @Test
  void coefficientsAndObjectivesAreReplaced() {
    model.minimize(x.plus(1));
    model.maximize(y.times(2));
    Var z = model.var("z");
    model.setObjectiveCoefficient(z, 3);
    first.setCoefficient(z, 4);
    first.setCoefficient(y, 5);
    first.setCoefficient(z, 6);
    second.setCoefficient(x, 0);
    LinearProgram program = model.compile();
    assertThat(matrix(program)).isDeepEqualTo(new double[][] {{1, 5, 6}, {0, -1, 0}});
    assertThat(program.entryCount()).isEqualTo(4);
    assertThat(costs(program)).containsExactly(0, 2, 3);
    assertThat(program.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(program.offset()).isZero();
  }

  @Test
  void removalFreesTheName() {
    ConstraintMap<Integer> family = model.constraints("c", range(2), x::plus).le(0);
    model.remove(first);
    model.remove(family.get(0));
    model.constraint("first", y).le(1);
    model.constraint("c[0]", y).le(1);
    assertThatIllegalArgumentException().isThrownBy(() -> model.constraint("c[1]", y));
    assertThat(model.constraints())
        .extracting(Constraint::name)
        .containsExactly("second", "c[1]", "first", "c[0]");
  }

  @Test
  void rowsFollowRandomAdditionsAndRemovals() {
    Random random = new Random(4);
    List<Constraint> live = new ArrayList<>(model.constraints());
    for (int step = 0; step < 1000; step++) {
      if (live.isEmpty() || random.nextBoolean()) {
        live.add(model.constraint(x).le(step));
      } else {
        model.remove(live.remove(random.nextInt(live.size())));
      }
      assertThat(model.constraints()).isEqualTo(live);
      Solution solution = model.solve(optimalAt(0, 0));
      assertThat(range(live.size())).allMatch(row -> solution.dual(live.get(row)) == row + 1);
    }
  }

  @Test
  @Tag("long")
  void listsMayBeAskedForInLoopsAndAreSnapshots() {
    List<Var> before = model.variables();
    VarMap<Integer> z = model.vars("z", range(300_000));
    z.forEach(variable -> model.constraint(variable).le(1));
    assertThat(before).containsExactly(x, y);
    assertThat(range(300_000))
        .allMatch(at -> model.variables().get(at + 2).equals(z.get(at)))
        .allMatch(at -> model.constraints().get(at + 2).name().equals("#" + (at + 3)));
  }

  @Test
  void solutionsAndProgramsOutliveEdits() {
    model.minimize(x.times(7).plus(1));
    LinearProgram program = model.compile();
    Solution solution = model.solve(optimalAt(4, 1));
    String printed = solution.toString();
    model.maximize(y);
    first.setRhs(99);
    first.setCoefficient(x, 8);
    model.remove(second);
    x.min(50);
    Var late = model.vars("late", range(100)).get(0);
    Constraint added = model.constraint("added", late).le(1);
    assertThat(solution).hasToString(printed);
    assertThat(solution.objective()).isEqualTo(29);
    assertThat(solution.value(x.minus(y).plus(2))).isEqualTo(5);
    assertThat(solution.slack(first)).isEqualTo(1);
    assertThat(solution.dual(second)).isEqualTo(2);
    assertThat(solution.reducedCost(x)).isEqualTo(4);
    assertThat(matrix(program)).isDeepEqualTo(new double[][] {{1, 0}, {1, -1}});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solution.value(x.plus(late)))
        .withMessage("Variable 'late[0]' was added after this solve. Solve the model again.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solution.dual(added))
        .withMessageContaining("'added' was added after this solve");
  }

  /** Solves, ends in a fixed basis for two columns and two rows, and returns the start. */
  private static Optional<Basis> startOf(Model model, boolean warm) {
    List<Optional<Basis>> starts = new ArrayList<>();
    Basis end = Basis.of(new BasisStatus[] {BASIC, AT_UPPER}, new BasisStatus[] {BASIC, AT_LOWER});
    SolveOptions options =
        script(
            request -> {
              starts.add(request.start());
              return Result.of(Outcome.INFEASIBLE).withBasis(end);
            });
    model.solve(options.withWarmStart(warm));
    return starts.get(0);
  }

  static Stream<Consumer<EditingTest>> edits() {
    return Stream.of(
        test -> test.x.min(1),
        test -> test.x.max(1),
        test -> test.first.setRhs(1),
        test -> test.first.setBounds(1, 2),
        test -> test.first.setCoefficient(test.y, 1),
        test -> test.model.setObjectiveCoefficient(test.y, 1),
        test -> test.model.maximize(test.y),
        test -> test.model.remove(test.first),
        test -> test.model.constraint(test.y).le(1),
        test -> test.model.var("z"));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void theLastBasisBecomesTheStartAfterAnyEdit(Consumer<EditingTest> edit) {
    assertThat(startOf(model, true)).isEmpty();
    assertThat(startOf(model, true)).isEmpty();
    edit.accept(this);
    assertThat(startOf(model, false)).isEmpty();
    assertThat(startOf(model, true)).isPresent();
  }

  @Test
  void theStartFollowsRowsAndColumns() {
    startOf(model, true);
    model.remove(first);
    model.constraint(model.var("z")).le(1);
    Basis start = startOf(model, true).orElseThrow();
    assertThat(range(3)).map(start::column).containsExactly(BASIC, AT_UPPER, AT_LOWER);
    assertThat(range(2)).map(start::row).containsExactly(AT_LOWER, BASIC);
  }
}
