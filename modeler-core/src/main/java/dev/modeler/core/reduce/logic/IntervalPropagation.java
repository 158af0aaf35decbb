package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules that narrow {@link Intervals}: rows, functions, and both cases of a condition. */
final class IntervalPropagation {
  private final ProgramDraft draft;
  final Intervals intervals;

  /** Propagates the intervals of a draft that holds only the relaxation so far, by some rows. */
  IntervalPropagation(
      ProgramDraft draft,
      List<ProgramDraft.DraftRow> rows,
      List<LogicStep> steps,
      double huge,
      Monitor monitor) {
    this.draft = draft;
    intervals = new Intervals(draft, huge, monitor);
    rows.forEach(this::addRow);
    Map<Integer, List<Declared.Indicator>> bySwitch = new LinkedHashMap<>();
    for (LogicStep step : steps) {
      if (step instanceof FunctionStep function) {
        addFunction(function);
      } else if (step instanceof IndicatorStep conditional) {
        Declared.Indicator indicator = conditional.indicator;
        bySwitch.computeIfAbsent(indicator.column(), unused -> new ArrayList<>()).add(indicator);
      }
    }
    bySwitch.forEach(this::addCases);
    intervals.propagate();
  }

  private void addRow(ProgramDraft.DraftRow row) {
    if (row.lower() > -INFINITY || row.upper() < INFINITY) {
      intervals.addRule(
          List.of(row.terms()),
          () -> intervals.deduce(row.lower(), row.terms(), row.upper(), intervals::narrow));
    }
  }

  private void addFunction(FunctionStep function) {
    intervals.addRule(
        function.pieces(),
        () -> {
          intervals.narrow(function.column(), 1, function.most(1, intervals::upper));
          intervals.narrow(function.column(), -1, function.most(-1, intervals::upper));
        });
    if (function instanceof CurveStep curve) {
      intervals.addRule(
          List.of(Linear.of(curve.column()), curve.argument()),
          () ->
              intervals.deduce(
                  -curve.reach(-1, intervals::upper),
                  curve.argument(),
                  curve.reach(1, intervals::upper),
                  intervals::narrow));
    }
  }

  /** A bound holds if it follows for each value that the switch can take. */
  private void addCases(int column, List<Declared.Indicator> indicators) {
    List<Linear> inputs = new ArrayList<>(List.of(Linear.of(column)));
    indicators.forEach(indicator -> inputs.add(draft.rows.get(indicator.row()).terms()));
    intervals.addRule(
        inputs,
        () -> {
          Map<Integer, Double> off = findings(indicators, 0);
          Map<Integer, Double> on = findings(indicators, 1);
          Map<Integer, Double> first = intervals.most(column, -1) < 0 ? on : off;
          Map<Integer, Double> second = intervals.most(column, 1) < 1 ? off : on;
          first.forEach(
              (slot, most) ->
                  intervals.narrow(
                      slot / 2,
                      slot % 2 == 0 ? 1 : -1,
                      Math.max(most, second.getOrDefault(slot, INFINITY))));
        });
  }

  private Map<Integer, Double> findings(List<Declared.Indicator> indicators, int value) {
    Map<Integer, Double> found = new HashMap<>();
    for (Declared.Indicator indicator : indicators) {
      int row = indicator.row();
      if (indicator.value() == value) {
        intervals.deduce(
            draft.source.rowLower(row),
            draft.rows.get(row).terms(),
            draft.source.rowUpper(row),
            (column, sign, most) -> found.merge(Intervals.slot(column, sign), most, Math::min));
      }
    }
    return found;
  }
}
