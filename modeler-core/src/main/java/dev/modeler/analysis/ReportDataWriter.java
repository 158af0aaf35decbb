package dev.modeler.analysis;

import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.analysis.ReportData.ConstraintValue;
import dev.modeler.analysis.ReportData.Range;
import dev.modeler.analysis.ReportData.VariableValue;
import dev.modeler.core.render.report.Findings;
import dev.modeler.core.render.report.Findings.Attempt;
import dev.modeler.core.render.report.Findings.Price;
import dev.modeler.core.render.report.Findings.Prices;
import dev.modeler.core.render.report.ReportSettings;
import dev.modeler.core.render.report.ReportedPlan;
import dev.modeler.core.render.report.ReportedPlan.Condition;
import dev.modeler.core.support.Escapes;
import dev.modeler.internal.MemberKey;
import dev.modeler.internal.ModelAccess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts the findings of a report into version 1 of {@link ReportData}. */
final class ReportDataWriter {
  private final Findings findings;
  private final ReportSettings settings;
  private final List<String> notes = new ArrayList<>();

  ReportDataWriter(Findings findings, ReportSettings settings) {
    this.findings = findings;
    this.settings = settings;
  }

  ReportData data() {
    Solution solution = findings.solution();
    Status status = solution.status();
    boolean hasPlan = ReportedPlan.exists(solution);
    List<Findings.Remark> warnings = orNote(findings.warnings());
    Prices found = hasPlan ? orNote(findings.allPrices()) : null;
    Prices prices = found == null ? Prices.NONE : found;
    notes.addAll(prices.notes());
    return new ReportData(
        1,
        solution.evidence().modelName(),
        settings.title(),
        status,
        solution.stopReason().name(),
        new ReportData.Objective(
            settings.objective(),
            settings.unit(),
            solution.evidence().program().sense(),
            hasPlan ? finite(solution.objective()) : null,
            hasPlan || status == Status.UNKNOWN ? finite(solution.bestBound()) : null),
        hasPlan ? variables(findings.plan(), prices, true) : Map.of(),
        hasPlan ? constraints(findings.plan(), prices) : Map.of(),
        status == Status.INFEASIBLE ? conflict() : null,
        status == Status.INFEASIBLE ? nearest() : null,
        status == Status.UNBOUNDED ? direction() : null,
        warnings == null
            ? List.of()
            : warnings.stream()
                .map(each -> new ReportData.Warning(each.kind(), each.cause(), each.cure()))
                .toList(),
        notes.stream().filter(note -> !note.isEmpty()).toList());
  }

  private Map<String, List<VariableValue>> variables(
      ReportedPlan plan, Prices prices, boolean priced) {
    double[] own = plan.reducedCosts();
    return byFamily(
        settings.shown(plan).stream().flatMapToInt(family -> family.lines().stream()),
        ModelAccess.Opener.get().variableKeys(findings.solution()),
        (key, column) ->
            new VariableValue(
                key,
                plan.value(column),
                priced ? finite(prices.reducedCosts().getOrDefault(column, own[column])) : null,
                range(prices.costs().get(column))));
  }

  private Map<String, List<ConstraintValue>> constraints(ReportedPlan plan, Prices prices) {
    List<MemberKey> keys = ModelAccess.Opener.get().constraintKeys(findings.solution());
    return byFamily(
        IntStream.range(0, keys.size()),
        keys,
        (key, row) -> {
          Condition condition = plan.condition(row);
          Price price = prices.rows().get(row);
          return new ConstraintValue(
              key,
              condition.status(),
              condition.isSum() ? finite(condition.value()) : null,
              finite(condition.lower()),
              finite(condition.upper()),
              condition.isSum() ? finite(condition.slack()) : null,
              finite(price == null ? condition.price() : price.more()),
              range(price));
        });
  }

  /** Families of one name, and a single of that name too, share a list. */
  private static <T> Map<String, List<T>> byFamily(
      IntStream lines, List<MemberKey> keys, BiFunction<List<String>, Integer, T> entry) {
    Map<String, List<T>> byName = new LinkedHashMap<>();
    for (int line : lines.toArray()) {
      MemberKey key = keys.get(line);
      byName
          .computeIfAbsent(Escapes.wellFormed(key.family()), unused -> new ArrayList<>())
          .add(entry.apply(key.parts(), line));
    }
    byName.replaceAll((name, entries) -> List.copyOf(entries));
    return Collections.unmodifiableMap(byName);
  }

  private ReportData.@Nullable Clash conflict() {
    Findings.Clash clash = orNote(findings.clash());
    return clash == null
        ? null
        : new ReportData.Clash(
            clash.demands().stream().map(ReportDataWriter::limit).toList(), clash.minimal());
  }

  private ReportData.@Nullable Nearest nearest() {
    Findings.WayOut wayOut = orNote(findings.wayOut());
    if (wayOut == null) {
      return null;
    }
    notes.add(wayOut.caveat());
    List<ReportData.Move> moves = new ArrayList<>();
    for (Findings.LimitMove move : wayOut.moves()) {
      Double to = move.demand().hasNumber() ? finite(move.to()) : null;
      moves.add(new ReportData.Move(limit(move.demand()), to, move.words()));
    }
    return new ReportData.Nearest(
        List.copyOf(moves),
        wayOut.plan().solution.objective(),
        variables(wayOut.plan(), Prices.NONE, false));
  }

  private ReportData.@Nullable Ray direction() {
    Findings.Escape escape = orNote(findings.escape());
    return escape == null
        ? null
        : new ReportData.Ray(
            escape.steps().stream()
                .map(at -> new ReportData.Step(at.name(), at.change(), at.call(), at.sufficient()))
                .toList(),
            escape.rate());
  }

  private static ReportData.Demand limit(Findings.Demand demand) {
    return new ReportData.Demand(
        demand.name(),
        demand.ofVariable() ? "variable" : "constraint",
        demand.kind(),
        demand.hasNumber() ? finite(demand.number()) : null,
        demand.formula());
  }

  private static @Nullable Range range(@Nullable Price price) {
    return price == null || !price.hasRange()
        ? null
        : new Range(finite(price.from()), finite(price.to()));
  }

  private static @Nullable Double finite(double number) {
    return Double.isFinite(number) ? number + 0.0 : null;
  }

  private <T> @Nullable T orNote(Attempt<T> attempt) {
    notes.add(attempt.excuse());
    return attempt.value();
  }
}
