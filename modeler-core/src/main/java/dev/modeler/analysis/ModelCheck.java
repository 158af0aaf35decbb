package dev.modeler.analysis;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.analysis.ModelWarning.Kind;
import dev.modeler.core.explain.lint.BigMLint;
import dev.modeler.core.explain.lint.LintFinding;
import dev.modeler.core.explain.lint.MagnitudeLint;
import dev.modeler.core.explain.lint.MissingBoundLint;
import dev.modeler.core.explain.lint.ParallelRowLint;
import dev.modeler.core.explain.lint.ProgramStatistics;
import dev.modeler.core.explain.lint.SingleLineLint;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Warnings about likely mistakes in a model, found without a solve in time linear in its size.
 * Immutable. A model without warnings may still be infeasible or unbounded.
 */
public final class ModelCheck {
  private static final int MOST_SHOWN_OF_A_KIND = 3;

  private final String name;
  private final ImmutableList<ModelWarning> warnings;

  /** The solution is null for the check of a model alone. */
  private ModelCheck(ModelAccess access, @Nullable Solution solution) {
    name = access.modelName();
    LinearProgram program = access.program();
    List<Var> variables = access.variables();
    List<Constraint> constraints = access.constraints();
    boolean hasAllRows = solution == null || !solution.evidence().hasLazyConstraints();
    ProgramStatistics stats = new ProgramStatistics(program);
    ParallelRowLint repeats = new ParallelRowLint(stats);
    ImmutableList.Builder<ModelWarning> found = ImmutableList.builder();
    for (Kind kind : Kind.values()) {
      List<LintFinding> findings =
          switch (kind) {
            case CROSSED_BOUNDS -> SingleLineLint.crossedBounds(stats);
            case IMPOSSIBLE_CONSTRAINT -> SingleLineLint.impossibleRows(stats);
            case CONTRADICTORY_CONSTRAINTS -> repeats.contradictions();
            case UNBOUNDED_VARIABLE ->
                hasAllRows ? SingleLineLint.unboundedColumns(stats) : List.of();
            case BIG_M -> BigMLint.find(stats);
            case COEFFICIENT_RANGE -> MagnitudeLint.ofEntries(stats);
            case COST_RANGE -> MagnitudeLint.ofCosts(stats);
            case BOUND_RANGE -> MagnitudeLint.ofBounds(stats);
            case HUGE_BOUND -> MagnitudeLint.hugeBounds(stats);
            case DUPLICATE_CONSTRAINT -> repeats.duplicates();
            case EMPTY_CONSTRAINT -> SingleLineLint.emptyRows(stats);
            case UNUSED_VARIABLE -> hasAllRows ? SingleLineLint.unusedColumns(stats) : List.of();
            case REPLACED_BOUND ->
                MissingBoundLint.lostBounds(stats, variables.size(), access::lostBound);
            case NEGATIVE_VALUE ->
                solution != null && solution.hasPlan()
                    ? MissingBoundLint.negativeValues(
                        stats, variables.size(), column -> solution.value(variables.get(column)))
                    : List.of();
          };
      findings.forEach(each -> found.add(new ModelWarning(kind, each, variables, constraints)));
    }
    warnings = found.build();
  }

  /**
   * {@return the check of a model as it is now}
   *
   * @param model any model
   * @throws IllegalStateException if a constraint is unfinished
   */
  public static ModelCheck of(Model model) {
    return new ModelCheck(ModelAccess.Opener.get().open(model, SolveOptions.defaults()), null);
  }

  /**
   * {@return the check of a model as it was solved, and of its plan} If the solve had lazy
   * constraints, no variable is called unused or unbounded.
   *
   * @param solution a solution of any status
   */
  public static ModelCheck of(Solution solution) {
    return new ModelCheck(
        ModelAccess.Opener.get().open(solution, SolveOptions.defaults()), solution);
  }

  /** {@return all warnings, in the order of their kinds} */
  public ImmutableList<ModelWarning> warnings() {
    return warnings;
  }

  /** {@return the first few warnings of each kind, and the number of the others} */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(Text.oneLine(name)).append(": ");
    text.append(warnings.isEmpty() ? "no" : warnings.size());
    text.append(warnings.size() == 1 ? " warning" : " warnings");
    Multimaps.asMap(Multimaps.index(warnings, ModelWarning::kind))
        .forEach((kind, ofKind) -> append(text, kind, ofKind));
    return text.toString();
  }

  private static void append(StringBuilder text, Kind kind, List<ModelWarning> ofKind) {
    text.append('\n').append(kind);
    int shown = Math.min(MOST_SHOWN_OF_A_KIND, ofKind.size());
    for (int index = 0; index < shown; index++) {
      ModelWarning warning = ofKind.get(index);
      text.append("\n  ").append(warning.cause());
      if (index == shown - 1 && shown < ofKind.size()) {
        text.append("\n  ... ").append(ofKind.size() - shown).append(" more");
      }
      if (index == shown - 1 || !warning.cure().equals(ofKind.get(index + 1).cure())) {
        text.append("\n  ").append(warning.cure());
      }
    }
  }
}
