package dev.modeler.core.render.report;

import static dev.modeler.core.render.report.Mentions.byFamily;
import static dev.modeler.core.render.report.Mentions.name;
import static dev.modeler.core.render.report.Mentions.some;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import dev.modeler.Constraint;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.core.render.report.Findings.Clash;
import dev.modeler.core.render.report.Findings.Demand;
import dev.modeler.core.render.report.Findings.DirectionStep;
import dev.modeler.core.render.report.Findings.Escape;
import dev.modeler.core.render.report.Findings.LimitMove;
import dev.modeler.core.render.report.Findings.Price;
import dev.modeler.core.render.report.Findings.Prices;
import dev.modeler.core.render.report.Findings.ProofVerdict;
import dev.modeler.core.render.report.Findings.Remark;
import dev.modeler.core.render.report.Findings.WayOut;
import dev.modeler.core.render.report.Findings.Wording;
import dev.modeler.core.render.report.ReportedPlan.Amount;
import dev.modeler.core.render.report.ReportedPlan.Condition;
import dev.modeler.core.render.report.Utilization.State;
import dev.modeler.internal.Declared;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.Nearness;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The answer in a few lines, for a reader who knows the business and no linear programming. */
public final class FirstScreen {
  private static final int LONGEST_TITLE = 120;

  /** The letters of the large figure that fit across a phone. */
  private static final int WIDEST_FIGURE = 13;

  private final Findings findings;
  private final ReportSettings settings;
  private final Solution solution;
  private final boolean maximizes;
  private final List<Html> facts = new ArrayList<>();

  FirstScreen(Findings findings, ReportSettings settings) {
    this.settings = settings;
    this.findings = findings;
    solution = findings.solution();
    maximizes = solution.evidence().program().sense() == Sense.MAXIMIZE;
  }

  /** Returns why some work ended early, as a clause. */
  public static String cause(StopReason reason) {
    return switch (reason) {
      case TIME_LIMIT -> "the time ran out";
      case ITERATION_LIMIT -> "the limit on its steps was reached";
      case NODE_LIMIT -> "the limit on the size of the search was reached";
      case TARGET_REACHED -> "a plan met the target for the objective";
      case STALL_LIMIT -> "no better plan was found in the time allowed for one";
      case CANCELLED -> "it was cancelled";
      case INTERRUPTED -> "it was interrupted";
      case NUMERICAL_TROUBLE -> "rounding errors left no answer that could be trusted";
      case RUNNING -> "it was still running";
      case COMPLETED -> "it found nothing more";
    };
  }

  /** Returns whether any variable or function of a program counts in its objective. */
  public static boolean hasObjective(LinearProgram program) {
    return Declared.Quadratic.of(program) != null
        || IntStream.range(0, program.columnCount()).anyMatch(column -> program.cost(column) != 0);
  }

  /** A plan that is offered beside the best one is not optimal, and yet nothing stopped. */
  static boolean wasStopped(Solution solution) {
    return solution.status() == Status.UNKNOWN
        || (solution.status() == Status.FEASIBLE && solution.stopReason() != StopReason.COMPLETED);
  }

  Html title() {
    double distance = solution.status() == Status.OPTIMAL ? Nearness.of(solution) : 0;
    return distance > 0
        ? Html.of("A plan within {} of the best was found", settings.amount(distance))
        : Html.of(verdict());
  }

  private String verdict() {
    return switch (solution.status()) {
      case OPTIMAL ->
          hasObjective(solution.evidence().program())
              ? "The best plan was found"
              : "A plan was found";
      case FEASIBLE ->
          wasStopped(solution)
              ? "A plan was found, but a better one may exist"
              : "This plan is an alternative to the best";
      case INFEASIBLE -> "No plan can keep all the limits";
      case UNBOUNDED -> "A limit is missing";
      case UNKNOWN -> "The search stopped without an answer";
    };
  }

  Html html() {
    Html lead =
        switch (solution.status()) {
          case OPTIMAL, FEASIBLE -> plan(findings.plan());
          case INFEASIBLE -> infeasible();
          case UNBOUNDED -> unbounded();
          case UNKNOWN -> unknown();
        };
    trust();
    String tone =
        switch (solution.status()) {
          case OPTIMAL -> findings.doubts().isEmpty() ? "good" : "open";
          case FEASIBLE, UNKNOWN -> "open";
          case INFEASIBLE, UNBOUNDED -> "bad";
        };
    return Html.of(
        """
        <header class="{}">
        <p class="model">{}</p>
        <h1>{}</h1>
        {}
        <dl>{}</dl>
        </header>""",
        tone,
        Html.name(Html.shortened(settings.title(), LONGEST_TITLE)),
        title(),
        lead,
        Html.join(facts));
  }

  private Html plan(ReportedPlan plan) {
    List<Remark> doubts = findings.doubts();
    if (!doubts.isEmpty()) {
      fact(
          "Looks wrong",
          "<span class=\"doubt\">{}</span>",
          Html.join(
              " ", doubts.stream().limit(2).map(each -> Html.sentence(each.cause())).toList()));
    }
    values(plan);
    busiest(plan);
    List<Condition> missed = conditions(plan, State.MISSED);
    if (!missed.isEmpty()) {
      Html targets =
          some(missed, each -> Html.of("{} ({})", name(each.name()), each.use().words()));
      fact("Targets missed", "{}.", targets);
    }
    List<Condition> tight = conditions(plan, State.TIGHT);
    if (!tight.isEmpty()) {
      fact("No room left in", "{}.", byFamily(namesOf(tight), namesOf(plan.conditions)));
    }
    Prices prices = plan.schedule.isWholePlan ? null : findings.leadingPrices().value();
    if (prices != null) {
      lever(plan, plan.noise.prices(prices));
    }
    if (wasStopped(solution)) {
      fact("Why it stopped", "The search ended because {}.", cause(solution.stopReason()));
    }
    if (!hasObjective(solution.evidence().program()) && plan.objective() == 0) {
      return Html.of(
          "<p class=\"lead\">The model has no objective, so any plan that keeps the limits will do.</p>");
    }
    return Html.of(
        "<p class=\"objective\"><strong{}>{}</strong> <span>{}</span></p>",
        settings.amount(plan.objective()).markup().length() > WIDEST_FIGURE
            ? Html.of(" class=\"long\"")
            : Html.EMPTY,
        settings.amount(plan.objective()),
        standing());
  }

  /** A few values by name. Among many, a family gets a few words as a whole. */
  private void values(ReportedPlan plan) {
    List<IndexedFamily> shown = settings.shown(plan);
    if (plan.schedule.end > plan.schedule.start) {
      fact("The schedule", "{}.", plan.schedule.summary());
      shown =
          shown.stream()
              .filter(
                  family ->
                      plan.isYesOrNo(family)
                          || !family.lines().stream().allMatch(plan.schedule.startColumns::get))
              .toList();
    }
    List<Amount> used =
        shown.stream()
            .flatMap(family -> family.lines().stream().mapToObj(plan.amounts::get))
            .filter(amount -> amount.shown() != 0)
            .sorted(ReportedPlan.LARGEST_FIRST)
            .toList();
    if (plan.amounts.isEmpty()) {
      fact("The plan", "There is nothing to decide.");
    } else if (used.isEmpty() && !shown.isEmpty()) {
      String which = plan.schedule.end > plan.schedule.start ? " else" : "";
      fact(
          "The plan", "Everything{}{} is zero.", which, settings.columns() == null ? "" : " shown");
    } else if (used.size() > Mentions.MOST && shown.stream().anyMatch(each -> each.size() > 1)) {
      fact("The plan", "{}.", some(shown, family -> summary(family, plan)));
    } else if (!used.isEmpty()) {
      fact("The plan", "{}.", some(used, FirstScreen::value));
    }
  }

  private void busiest(ReportedPlan plan) {
    List<Condition> resources = conditions(plan, State.BOOKED);
    if (resources.size() > 1 && resources.get(0).use().share() > 0) {
      fact(
          "Most in demand",
          "{} ({}).",
          name(resources.get(0).name()),
          resources.get(0).use().words());
    }
  }

  private static Html summary(IndexedFamily family, ReportedPlan plan) {
    return family.size() == 1
        ? value(plan.amounts.get(family.lines().get(0)))
        : Html.of("{} ({})", name(family.name()), FamilyViews.summary(family, plan));
  }

  private static Html value(Amount amount) {
    return Html.of("{}&nbsp;=&nbsp;{}", name(amount.name()), amount.shown());
  }

  private static List<String> namesOf(List<Condition> conditions) {
    return Lists.transform(conditions, Condition::name);
  }

  private Html standing() {
    double bound = solution.bestBound();
    Html objective = settings.objectiveName();
    if (solution.status() == Status.OPTIMAL && Nearness.of(solution) == 0) {
      return Html.of(
          "is the {} {} that the limits allow.", maximizes ? "highest" : "lowest", objective);
    } else if (Double.isInfinite(bound)) {
      return Html.of(
          "is its {}. How much {} it can go is not known.",
          objective,
          maximizes ? "higher" : "lower");
    }
    return Html.of(
        "is its {}. No plan can go {} {}{}.",
        objective,
        maximizes ? "above" : "below",
        settings.amount(bound),
        Double.isFinite(solution.gap())
            ? ", which is " + ReportNumbers.finePercent(solution.gap()) + " away"
            : "");
  }

  /**
   * Names the limit of which a given share is worth most, by prices that are sure. A limit of zero
   * on a balance, or on the order of tasks, is not one that anybody can move.
   */
  private void lever(ReportedPlan plan, Prices prices) {
    prices.rows().entrySet().stream()
        .filter(
            row ->
                row.getValue().now() != 0
                    || (plan.schedule.rows.isEmpty()
                        && plan.conditions.get(row.getKey()).use().state() != State.EQUAL))
        .filter(row -> !row.getValue().unsure() && gain(row.getValue()) > 0)
        .max(
            Comparator.comparingDouble(
                row -> gain(row.getValue()) * Math.abs(row.getValue().now())))
        .ifPresent(row -> lever(plan, row));
  }

  private void lever(ReportedPlan plan, Map.Entry<Integer, Price> row) {
    Price price = row.getValue();
    boolean raise = maximizes ? price.more() > 0 : price.more() < 0;
    double end = raise ? price.to() : price.from();
    fact(
        "Worth a look",
        "Each unit {} the limit of {} {}{}.",
        raise ? "added to" : "taken off",
        name(plan.conditions.get(row.getKey()).name()),
        settings.change(raise ? price.more() : -price.less()),
        !Double.isFinite(end)
            ? (price.hasRange() ? "" : ", at first")
            : Html.of(", from {} {} to {}", price.now(), raise ? "up" : "down", end));
  }

  private double gain(Price price) {
    double sign = maximizes ? 1 : -1;
    return Math.max(sign * price.more(), -sign * price.less());
  }

  private Html infeasible() {
    Html lead = Html.of("Some of them contradict each other, so at least one has to give.");
    Clash clash = findings.clash().value();
    if (clash != null) {
      List<Demand> rows = clash.demands().stream().filter(demand -> !demand.ofVariable()).toList();
      List<String> names =
          (rows.isEmpty() ? clash.demands() : rows).stream().map(Demand::name).distinct().toList();
      boolean bounds = !rows.isEmpty() && rows.size() < clash.demands().size();
      if (clash.demands().size() == 1 && !clash.demands().get(0).fault().isEmpty()) {
        lead = Html.of("{} {}.", name(names.get(0)), Html.sentence(clash.demands().get(0).fault()));
      } else {
        lead = names.size() == 1 ? Html.of("One of them cannot be kept, so it has to give.") : lead;
        fact(
            "What clashes",
            "{}{}{}.",
            rows.isEmpty() ? "The values allowed for " : "",
            byFamily(
                names,
                rows.isEmpty()
                    ? Lists.transform(solution.evidence().variables(), Var::name)
                    : Lists.transform(solution.evidence().constraints(), Constraint::name)),
            bounds ? ", given the values that are allowed" : "");
      }
    }
    WayOut wayOut = findings.wayOut().value();
    if (wayOut != null) {
      List<Html> steps = new ArrayList<>();
      Multimaps.asMap(Multimaps.index(wayOut.moves(), move -> move.demand().wording()))
          .forEach((wording, moves) -> steps.add(advice(wording, moves)));
      if (hasObjective(solution.evidence().program())) {
        steps.add(
            Html.of(
                "The {} is then {}.",
                settings.objectiveName(),
                settings.amount(wayOut.plan().objective())));
      }
      fact("A way out", "{}", Html.join(" ", steps));
    }
    return Html.of("<p class=\"lead\">{}</p>", lead);
  }

  private static Html advice(Wording wording, List<LimitMove> moves) {
    Html names = some(moves, move -> name(move.demand().name()));
    return switch (wording) {
      case NUMBER -> Html.of("Move the limit of {}.", some(moves, FirstScreen::move));
      case RULE -> Html.of("Make an exception to {}.", names);
      case UNCOVERED -> Html.of("Find somebody for {}, or go without.", names);
    };
  }

  private Html unbounded() {
    Escape escape = findings.escape().value();
    if (escape != null) {
      fact(
          "What runs away",
          "{}, without end.",
          some(
              escape.steps(),
              step -> Html.of("{} {}", name(step.name()), step.change() < 0 ? "falls" : "rises")));
      DirectionStep first = escape.steps().get(0);
      fact(
          "Probably missing",
          "A {} for {}, or another limit on it. {}",
          first.change() < 0 ? "minimum" : "maximum",
          name(first.name()),
          first.sufficient() ? "That alone gives the model a best plan." : "More may be missing.");
    }
    return Html.of(
        "<p class=\"lead\">As the model stands, its {} can {} without end, so no plan is the best.</p>",
        settings.objectiveName(),
        maximizes ? "rise" : "fall");
  }

  private Html unknown() {
    fact("Why it stopped", "The search ended because {}.", cause(solution.stopReason()));
    if (Double.isFinite(solution.bestBound())) {
      fact(
          "What is known",
          "No plan can go {} {}.",
          maximizes ? "above" : "below",
          settings.amount(solution.bestBound()));
    }
    fact(
        "What to try",
        solution.stopReason() == StopReason.NUMERICAL_TROUBLE
            ? "Choose units that bring the model's numbers nearer to each other in size."
            : "Solve it again, and let it run for longer.");
    return Html.of("<p class=\"lead\">It found no plan, and did not show that there is none.</p>");
  }

  private void trust() {
    ProofVerdict verdict = findings.verdict().value();
    List<Remark> warnings = findings.warnings().value();
    String checked =
        switch (verdict == null ? Findings.Standing.UNCHECKED : verdict.standing()) {
          case CONFIRMED -> "An independent check confirms this answer.";
          case PLAN_CONFIRMED -> "An independent check confirms that the plan keeps its limits.";
          case DISPUTED -> "<b>An independent check does not confirm this answer.</b>";
          case UNCHECKED -> "";
        };
    Html warned =
        warnings == null || warnings.isEmpty()
            ? Html.EMPTY
            : Html.of(
                " The model has <a href=\"#checks\">{}</a>.",
                ReportNumbers.count(warnings.size(), "warning"));
    if (!checked.isEmpty() || !warned.isEmpty()) {
      fact("Checks", checked + "{}", warned);
    }
  }

  private void fact(String term, String template, Object... values) {
    facts.add(Html.of("<div><dt>{}</dt><dd>{}</dd></div>", term, Html.of(template, values)));
  }

  private static List<Condition> conditions(ReportedPlan plan, State state) {
    return plan.conditions.stream()
        .filter(each -> each.use().state() == state)
        .sorted(ReportedPlan.TIGHTEST_FIRST)
        .toList();
  }

  private static Html move(LimitMove move) {
    Html limit = name(move.demand().name());
    return Html.of("{} from {} to <b>{}</b>", limit, move.from(), Diagnosis.target(move));
  }
}
