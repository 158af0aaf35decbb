package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauMatrix.NONE;
import static dev.modeler.core.teaching.tableau.TableauRow.VALUE;
import static java.util.Comparator.comparing;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.spi.Outcome;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.Tableau.Move;
import dev.modeler.textbook.TableauOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The methods of the textbook. Each way to a feasible basis returns null when it has found one, and
 * otherwise the row that proves that there is none.
 */
final class TableauSimplex {
  private final InitialTableau setup;
  private final TableauRun run;
  private final TableauOptions options;

  /** What the next stage says before its own plan. */
  private final List<Phrase> preface = new ArrayList<>();

  TableauSimplex(InitialTableau setup, TableauRun run, TableauOptions options) {
    this.setup = setup;
    this.run = run;
    this.options = options;
  }

  ExactAnswer solve(@Nullable NamedBasis start) {
    try {
      if (start != null) {
        start.restore(setup, run);
        preface.add(Phrase.of("Start from the basis of the earlier solve."));
      }
      TableauRow proof = findFeasibleBasis(start != null);
      return proof == null
          ? optimize()
          : new ExactAnswer(setup.program, Outcome.INFEASIBLE, null, null, setup.farkasRay(proof));
    } catch (TableauRun.Halt halt) {
      conclude(Move.STOPPED, String.valueOf(halt.getMessage()));
      List<BigFraction> point = run.grid.isFeasible() ? point() : null;
      return new ExactAnswer(setup.program, Outcome.STOPPED, point, null, null);
    }
  }

  private @Nullable TableauRow findFeasibleBasis(boolean warm) {
    TableauMatrix grid = run.grid;
    if (grid.negativeRows().isEmpty() && !grid.basis().contains(NONE)) {
      begin(2, "Primal simplex", Phrase.of("The first basis is feasible."), maximise());
      return null;
    }
    if ((warm || options.dualSimplex()) && grid.raising(grid.objective()).isEmpty()) {
      begin(
          2,
          "Dual simplex",
          Phrase.of("No variable raises {}, so the basis is dual feasible.", Symbol.GAIN),
          Phrase.of("Remove the negative values, and keep it so."));
      return dualPivots();
    }
    TableauRow proof = options.dualSimplex() ? dualPhaseOne() : phaseOne(options.phaseOne());
    if (proof == null) {
      run.grid = run.grid.withoutHelper();
      begin(2, "Phase two", Phrase.of("The basis is feasible."), maximise());
    }
    return proof;
  }

  private @Nullable TableauRow phaseOne(PhaseOne method) {
    return switch (method) {
      case ARTIFICIAL -> artificialVariables();
      case AUXILIARY -> auxiliaryVariable();
      case ROW_REPAIR -> rowRepair();
    };
  }

  private ExactAnswer optimize() {
    while (!run.grid.raising(run.grid.objective()).isEmpty()) {
      PivotChoice choice = run.rules.primal(run.grid, run.grid.objective(), NONE);
      if (!choice.isPivot()) {
        Phrase reason =
            Phrase.of(
                "{} raises {} and no row limits it: the problem is unbounded.",
                Symbol.column(choice.column()),
                Symbol.GAIN);
        run.record(PivotChoice.at(Move.UNBOUNDED, NONE, choice.column(), reason));
        List<BigFraction> ray = run.grid.direction(choice.column(), setup.program.columnCount());
        return new ExactAnswer(setup.program, Outcome.UNBOUNDED, point(), null, ray);
      }
      run.pivot(choice);
    }
    conclude(Move.OPTIMAL, "No variable raises {}: the basis is optimal.", Symbol.GAIN);
    return new ExactAnswer(setup.program, Outcome.OPTIMAL, point(), setup.duals(run.grid), null);
  }

  private @Nullable TableauRow artificialVariables() {
    TableauMatrix grid = run.grid;
    List<Integer> needy =
        IntStream.range(0, grid.height())
            .filter(row -> grid.basis().get(row) == NONE || grid.row(row).sign(VALUE) < 0)
            .boxed()
            .toList();
    run.grid = grid.withArtificials(needy);
    List<Symbol> artificials = new ArrayList<>();
    List<Phrase> additions = new ArrayList<>();
    for (int row : needy) {
      Symbol artificial = Symbol.column(run.grid.basis().get(row));
      int displaced = grid.basis().get(row);
      artificials.add(artificial);
      additions.add(
          displaced == NONE
              ? Phrase.of("{} to {}", artificial, Symbol.row(row))
              : Phrase.of("{} to the negated row of {}", artificial, Symbol.column(displaced)));
    }
    begin(
        1,
        "Phase one: artificial variables",
        Phrase.of("For a feasible first basis, add {}.", Phrase.join(", ", additions)),
        minimise(Phrase.join(" + ", artificials)));
    return minimiseHelper(NONE);
  }

  private @Nullable TableauRow auxiliaryVariable() {
    TableauMatrix grid = run.grid.withAuxiliary();
    run.grid = grid;
    int column = grid.realColumns();
    Symbol auxiliary = Symbol.column(column);
    begin(
        1,
        "Phase one: the auxiliary variable",
        Phrase.of("Subtract {} from every row.", auxiliary),
        minimise(auxiliary));
    int row = Collections.min(grid.negativeRows(), comparing(other -> grid.row(other).get(VALUE)));
    force("{} enters and {} leaves (most negative), so that no value is negative.", row, column);
    return minimiseHelper(column);
  }

  /** The helper is a sum of non-negative variables, so some row limits each column. */
  private @Nullable TableauRow minimiseHelper(int favourite) {
    while (run.grid.goal().sign(VALUE) < 0) {
      TableauRow goal = run.grid.goal();
      if (run.grid.raising(goal).isEmpty()) {
        String reason = "{} cannot fall below {}: the problem is infeasible.";
        conclude(Move.INFEASIBLE, reason, Symbol.HELPER, goal.get(VALUE).negate());
        return goal;
      }
      run.pivot(run.rules.primal(run.grid, goal, favourite));
    }
    driveOutLeftovers();
    String reason = "${} = 0$: phase one is done, and its variables are dropped.";
    conclude(Move.FEASIBLE, reason, Symbol.HELPER);
    return null;
  }

  /** A leftover is zero, so a pivot of either sign in its row changes no value. */
  private void driveOutLeftovers() {
    for (int leftover : run.grid.basis()) {
      TableauMatrix grid = run.grid;
      if (grid.isReal(leftover)) {
        continue;
      }
      int row = grid.basis().indexOf(leftover);
      int column =
          IntStream.range(0, grid.realColumns())
              .filter(other -> grid.row(row).sign(other) != 0)
              .findFirst()
              .orElse(NONE);
      if (column != NONE) {
        force("{} enters to drive out {}, which is zero but still basic.", row, column);
      } else {
        Phrase reason =
            Phrase.of(
                "No variable can replace {}: its row depends on the others, and is dropped.",
                Symbol.column(leftover));
        run.record(PivotChoice.at(Move.DROP_ROW, row, NONE, reason));
        run.grid = grid.withoutRow(row);
      }
    }
  }

  /** This is the primal simplex on the feasible rows, with the negative row as its objective. */
  private @Nullable TableauRow rowRepair() {
    begin(
        1,
        "Phase one: row repair",
        Phrase.of("Raise the topmost negative value, and keep the feasible rows feasible."));
    while (!run.grid.negativeRows().isEmpty()) {
      TableauMatrix grid = run.grid;
      int row = grid.negativeRows().get(0);
      if (grid.raising(grid.row(row)).isEmpty()) {
        return hopeless(row);
      }
      PivotChoice choice = run.rules.primal(grid, grid.row(row), NONE);
      if (choice.isPivot()) {
        List<Phrase> reasons = new ArrayList<>(choice.reasons());
        reasons.add(0, Phrase.of("Raise {}.", Symbol.column(grid.basis().get(row))));
        run.pivot(
            new PivotChoice(
                choice.move(), choice.row(), choice.column(), choice.ratios(), reasons));
      } else {
        force("No feasible row limits {}, so it enters and {} leaves.", row, choice.column());
      }
    }
    return null;
  }

  private @Nullable TableauRow dualPhaseOne() {
    run.grid = run.grid.withStandInCosts();
    begin(
        1,
        "Phase one: dual simplex",
        Phrase.of("The basis is neither feasible nor dual feasible."),
        Phrase.of(
            "Stand in $-{}$ for {}, with a loss of 1 in place of each gain.",
            Symbol.HELPER,
            Symbol.GAIN));
    TableauRow proof = dualPivots();
    if (proof == null) {
      conclude(Move.FEASIBLE, "No value is negative: phase one is done.");
    }
    return proof;
  }

  private @Nullable TableauRow dualPivots() {
    while (!run.grid.negativeRows().isEmpty()) {
      PivotChoice choice = run.rules.dual(run.grid);
      if (!choice.isPivot()) {
        return hopeless(choice.row());
      }
      run.pivot(choice);
    }
    return null;
  }

  private TableauRow hopeless(int row) {
    String reason = "{} is negative and no variable raises it: the problem is infeasible.";
    conclude(Move.INFEASIBLE, reason, Symbol.column(run.grid.basis().get(row)));
    return run.grid.row(row);
  }

  /** The sentence names the entering variable, then the leaving one. */
  private void force(String sentence, int row, int column) {
    Phrase reason =
        Phrase.of(sentence, Symbol.column(column), Symbol.column(run.grid.basis().get(row)));
    run.pivot(PivotChoice.at(Move.FORCED_PIVOT, row, column, reason));
  }

  /** Records the present tableau as the last of a phase. */
  private void conclude(Move move, String reason, Object... values) {
    run.record(PivotChoice.at(move, NONE, NONE, Phrase.of(reason, values)));
  }

  private void begin(int phase, String title, Phrase... plan) {
    Collections.addAll(preface, plan);
    run.begin(phase, title, List.copyOf(preface));
    preface.clear();
  }

  private static Phrase maximise() {
    return Phrase.of("Maximise {}.", Symbol.GAIN);
  }

  private static Phrase minimise(Object sum) {
    return Phrase.of("Minimise ${} = {}$ by maximising $-{}$.", Symbol.HELPER, sum, Symbol.HELPER);
  }

  private List<BigFraction> point() {
    return run.grid.point(setup.program.columnCount());
  }
}
