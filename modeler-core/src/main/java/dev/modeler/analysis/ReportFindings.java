package dev.modeler.analysis;

import static com.google.common.base.Suppliers.memoize;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.core.render.report.Analyses;
import dev.modeler.core.render.report.Findings;
import dev.modeler.core.render.report.FirstScreen;
import dev.modeler.core.render.report.PlanText;
import dev.modeler.core.render.report.ReportSettings;
import dev.modeler.core.render.report.ReportedPlan;
import dev.modeler.internal.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs the analyses that a report asks for, each once, and hands their answers over as data. */
final class ReportFindings implements Findings {
  private static final String CONFLICT = "Which limits clash";
  private static final String NEAREST = "The nearest plan";
  private static final String DIRECTION = "The direction";

  private final Solution solution;
  private final Analyses analyses;
  private final Supplier<ReportedPlan> plan;
  private final ReportPrices prices;
  private final Supplier<Attempt<Conflict>> conflict;
  private final Supplier<Attempt<NearestPlan>> nearest;
  private final Supplier<Attempt<WayOut>> wayOut;
  private final Supplier<Attempt<Direction>> direction;
  private final Supplier<Attempt<List<Remark>>> warnings;
  private final Supplier<Attempt<ProofVerdict>> verdict;

  ReportFindings(Solution solution, Duration timeLimit) {
    this.solution = solution;
    analyses = new Analyses(timeLimit);
    plan = memoize(() -> new ReportedPlan(solution));
    prices = new ReportPrices(solution, plan, analyses);
    // The conflict leaves a third of the time to the nearest plan.
    conflict = once(CONFLICT, () -> Conflict.of(solution, within(2)));
    nearest = once(NEAREST, () -> NearestPlan.of(solution, Weights.relative(), within(3)));
    wayOut = memoize(() -> then(nearest.get(), ReportFindings::wayOutOf));
    direction = once(DIRECTION, () -> Direction.of(solution, within(3)));
    warnings = once("The model check", this::checkModel);
    verdict = once("The check of the answer", this::checkAnswer);
  }

  @Override
  public Solution solution() {
    return solution;
  }

  @Override
  public ReportedPlan plan() {
    return plan.get();
  }

  @Override
  public Attempt<Prices> leadingPrices() {
    return prices.leading.get();
  }

  @Override
  public Attempt<Prices> allPrices() {
    return prices.all.get();
  }

  @Override
  public Attempt<Clash> clash() {
    return then(conflict.get(), ReportFindings::clashOf);
  }

  @Override
  public Attempt<WayOut> wayOut() {
    return wayOut.get();
  }

  @Override
  public Attempt<Escape> escape() {
    return then(direction.get(), ReportFindings::escapeOf);
  }

  @Override
  public Attempt<List<Remark>> warnings() {
    return warnings.get();
  }

  @Override
  public Attempt<ProofVerdict> verdict() {
    return verdict.get();
  }

  String text(ReportSettings settings) {
    return switch (solution.status()) {
      case INFEASIBLE -> textOf(conflict.get()) + "\n\n" + textOf(nearest.get());
      case UNBOUNDED -> textOf(direction.get());
      case OPTIMAL, FEASIBLE -> PlanText.of(this, settings);
      case UNKNOWN -> solution.toString();
    };
  }

  private static String textOf(Attempt<?> attempt) {
    Object value = attempt.value();
    return value != null ? value.toString() : Text.oneLine(attempt.excuse());
  }

  private <T> Supplier<Attempt<T>> once(String subject, Supplier<T> analysis) {
    return memoize(() -> analyses.run(subject, () -> Attempt.of(analysis.get())));
  }

  private SolveOptions within(int thirds) {
    return SolveOptions.defaults().withTimeLimit(analyses.left().dividedBy(3).multipliedBy(thirds));
  }

  static <T, R> Attempt<R> then(Attempt<T> attempt, Function<T, Attempt<R>> next) {
    T value = attempt.value();
    return value != null ? next.apply(value) : Attempt.none(attempt.excuse());
  }

  /** The first warning of each kind, then the second of each, so that no kind hides another. */
  private List<Remark> checkModel() {
    Multiset<ModelWarning.Kind> seen = EnumMultiset.create(ModelWarning.Kind.class);
    ListMultimap<Integer, Remark> byTurn = MultimapBuilder.treeKeys().arrayListValues().build();
    for (ModelWarning warning : ModelCheck.of(solution).warnings()) {
      ModelWarning.Kind kind = warning.kind();
      boolean doubtsPlan =
          kind == ModelWarning.Kind.REPLACED_BOUND || kind == ModelWarning.Kind.NEGATIVE_VALUE;
      byTurn.put(
          seen.add(kind, 1), new Remark(kind.name(), warning.cause(), warning.cure(), doubtsPlan));
    }
    return List.copyOf(byTurn.values());
  }

  private ProofVerdict checkAnswer() {
    Proof proof = Proof.of(solution);
    Standing standing;
    if (proof.verdict() == Proof.Verdict.FAILS) {
      standing = Standing.DISPUTED;
    } else if (proof.holds() && solution.status() != Status.FEASIBLE) {
      standing = Standing.CONFIRMED;
    } else {
      boolean seesAll = ReportedPlan.exists(solution) && !solution.evidence().hasLazyConstraints();
      standing = seesAll ? Standing.PLAN_CONFIRMED : Standing.UNCHECKED;
    }
    List<String> flaws =
        proof.residuals().stream()
            .filter(residual -> residual.amount() > residual.allowed())
            .map(Object::toString)
            .toList();
    return new ProofVerdict(standing, proof.summary(), flaws);
  }

  private static Attempt<Clash> clashOf(Conflict conflict) {
    if (conflict.limits().isEmpty()) {
      return Attempt.none(Analyses.unfinished(CONFLICT, conflict.stopReason()));
    }
    List<Demand> demands = conflict.limits().stream().map(ReportFindings::demandOf).toList();
    return Attempt.of(new Clash(demands, conflict.isMinimal()));
  }

  private static Demand demandOf(Limit limit) {
    return new Demand(
        limit.name(),
        limit.variable().isPresent(),
        limit.kind().name(),
        limit.requirement().isEmpty()
            ? Wording.NUMBER
            : limit.isUncovered() ? Wording.UNCOVERED : Wording.RULE,
        limit.kind() == Limit.Kind.LOWER ? limit.value() : Double.NEGATIVE_INFINITY,
        limit.kind() == Limit.Kind.UPPER ? limit.value() : Double.POSITIVE_INFINITY,
        limit.toString(),
        limit.fault());
  }

  private static Attempt<WayOut> wayOutOf(NearestPlan nearest) {
    if (nearest.status() == Status.INFEASIBLE) {
      return Attempt.none("No limit can be moved so as to help: " + NearestPlan.IMMOVABLE);
    } else if (nearest.status() == Status.UNKNOWN) {
      return Attempt.none(Analyses.unfinished(NEAREST, nearest.stopReason()));
    } else if (nearest.moves().isEmpty()) {
      return Attempt.none(
          "The limits clash by so little that no change can be told from rounding.");
    }
    String caveat = "";
    if (nearest.status() == Status.UNBOUNDED) {
      caveat = "It is not the best one, for the objective is then unbounded.";
    } else if (nearest.status() == Status.FEASIBLE) {
      caveat =
          "%s, as the search ended when %s."
              .formatted(
                  nearest.isLeast() ? "A better plan may exist" : "Smaller changes may be enough",
                  FirstScreen.cause(nearest.stopReason()));
    }
    List<LimitMove> moves =
        nearest.moves().stream()
            .map(move -> new LimitMove(demandOf(move.limit()), move.to(), move.toString()))
            .toList();
    return Attempt.of(new WayOut(moves, new ReportedPlan(nearest.plan()), caveat));
  }

  private static Attempt<Escape> escapeOf(Direction direction) {
    List<DirectionStep> steps = new ArrayList<>();
    for (Direction.MissingBound bound : direction.missingBounds()) {
      double change = direction.steps().getOrDefault(bound.variable(), 0.0);
      steps.add(
          new DirectionStep(
              bound.variable().name(), change, bound.toString(), bound.isSufficient()));
    }
    return steps.isEmpty()
        ? Attempt.none(Analyses.unfinished(DIRECTION, direction.stopReason()))
        : Attempt.of(new Escape(steps, direction.objectiveRate()));
  }
}
