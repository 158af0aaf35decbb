package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One number of a model that can be turned, so that solves judge what was said about it. */
final class Knob {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final WhatIf whatIf;
  private final Model model;
  private final Solution plan;
  private final DoubleConsumer setter;
  private final @Nullable Var costOf;

  private Knob(
      Model model, Solution plan, WhatIf whatIf, @Nullable Var costOf, DoubleConsumer setter) {
    this.model = model;
    this.plan = plan;
    this.whatIf = whatIf;
    this.costOf = costOf;
    this.setter = setter;
  }

  /** Every cost and bound, and the right-hand side of each equality. */
  static List<Knob> all(Model model, Sensitivity ranges) {
    Solution plan = ranges.solution();
    List<Knob> knobs = new ArrayList<>();
    for (Var x : model.variables()) {
      knobs.add(
          new Knob(model, plan, ranges.cost(x), x, to -> model.setObjectiveCoefficient(x, to)));
      knobs.add(new Knob(model, plan, ranges.lowerBound(x), null, x::min));
      knobs.add(new Knob(model, plan, ranges.upperBound(x), null, x::max));
    }
    for (Constraint row : model.constraints()) {
      double lower = row.lowerBound();
      double upper = row.upperBound();
      if (lower > -INFINITY || plan.evidence().program().declarations().isEmpty()) {
        knobs.add(
            new Knob(model, plan, ranges.lowerBound(row), null, to -> row.setBounds(to, upper)));
      }
      if (upper < INFINITY || plan.evidence().program().declarations().isEmpty()) {
        knobs.add(
            new Knob(model, plan, ranges.upperBound(row), null, to -> row.setBounds(lower, to)));
      }
      if (lower == upper) {
        knobs.add(new Knob(model, plan, ranges.rhs(row), null, to -> row.setBounds(to, to)));
      }
    }
    return knobs;
  }

  /** The price holds just inside each end, and the true prices hold no further than is said. */
  void checkRanges(double tolerance) {
    Interval range = whatIf.range();
    Interval reach = whatIf.priceRange();
    double value = whatIf.value();
    assertThat(range.contains(value)).as("%s", whatIf).isTrue();
    assertThat(reach.contains(range.lower()) && reach.contains(range.upper())).isTrue();
    if (whatIf.isOneSided()) {
      assertThat(whatIf.mayBeOneSided()).isTrue();
    }
    for (int side = -1; side <= 1; side += 2) {
      double end = side < 0 ? range.lower() : range.upper();
      double trueEnd = side < 0 ? reach.lower() : reach.upper();
      double truePrice = side < 0 ? whatIf.priceOfLess() : whatIf.priceOfMore();
      if (end != value) {
        expectOnLine(inside(end, side), whatIf.price(), tolerance);
      }
      if (trueEnd != value && trueEnd != end) {
        expectOnLine(inside(trueEnd, side), truePrice, tolerance);
      }
      if (Double.isInfinite(truePrice)) {
        assertThat(solveAt(value + side * margin(value)).status())
            .as("%s", whatIf)
            .isEqualTo(failure());
      }
    }
  }

  /** Just past the end of a true price, the objective has left its line. For exact data only. */
  void checkPricesEnd() {
    for (int side = -1; side <= 1; side += 2) {
      double end = side < 0 ? whatIf.priceRange().lower() : whatIf.priceRange().upper();
      double price = side < 0 ? whatIf.priceOfLess() : whatIf.priceOfMore();
      if (Double.isFinite(end) && Double.isFinite(price)) {
        double outside = end + side * margin(end);
        Solution again = solveAt(outside);
        if (again.status() == Status.OPTIMAL) {
          assertThat(Math.abs(again.objective() - onLine(outside, price)))
              .as("%s at %s", whatIf, outside)
              .isGreaterThan(1e-9);
        }
      }
    }
  }

  /** The curve agrees with solves at some breakpoints, between them and past its ends. */
  void checkCurve(double tolerance, int mostPieces) {
    ObjectiveCurve curve = whatIf.curve();
    assertThat(curve.isComplete()).as("%s", whatIf).isTrue();
    List<Double> ends = new ArrayList<>(curve.breakpoints());
    ends.add(0, curve.domain().lower());
    ends.add(curve.domain().upper());
    for (int piece = 0;
        piece < curve.slopes().size();
        piece += 1 + curve.slopes().size() / mostPieces) {
      double from = ends.get(piece);
      double to = ends.get(piece + 1);
      double middle =
          from > -INFINITY && to < INFINITY
              ? 0.3 * from + 0.7 * to
              : from > -INFINITY
                  ? from + 7 + Math.abs(from)
                  : to < INFINITY ? to - 7 - Math.abs(to) : 7;
      expect(middle, curve.objectiveAt(middle), tolerance);
      if (piece > 0) {
        assertThat(curve.slopes().get(piece)).isNotEqualTo(curve.slopes().get(piece - 1));
        expect(from, curve.objectiveAt(from), tolerance);
      }
    }
    for (int side = -1; side <= 1; side += 2) {
      double end = side < 0 ? curve.domain().lower() : curve.domain().upper();
      if (Double.isFinite(end)) {
        double outside = end + side * margin(end);
        assertThat(curve.statusAt(outside)).as("%s", whatIf).isEqualTo(failure());
        assertThat(solveAt(outside).status()).as("%s at %s", whatIf, outside).isEqualTo(failure());
      }
    }
  }

  private Status failure() {
    return costOf != null ? Status.UNBOUNDED : Status.INFEASIBLE;
  }

  private double inside(double end, int side) {
    double value = whatIf.value();
    if (Double.isInfinite(value)) {
      return Double.isInfinite(end) ? side * 50 : end - side * 1e-3;
    }
    return Double.isInfinite(end)
        ? value + side * (50 + Math.abs(value))
        : end + 1e-3 * (value - end);
  }

  private static double margin(double end) {
    return 0.01 * (1 + Math.abs(end));
  }

  private double onLine(double at, double price) {
    return plan.objective() + (price == 0 ? 0 : price * (at - whatIf.value()));
  }

  private void expectOnLine(double at, double price, double tolerance) {
    expect(at, onLine(at, price), tolerance);
  }

  private void expect(double at, double objective, double tolerance) {
    Solution again = solveAt(at);
    assertThat(again.status()).as("%s at %s", whatIf, at).isEqualTo(Status.OPTIMAL);
    double size = 1 + Math.abs(objective) + Math.abs(plan.objective());
    assertThat(objective)
        .as("%s at %s", whatIf, at)
        .isCloseTo(again.objective(), within(tolerance * size));
  }

  private Solution solveAt(double value) {
    setter.accept(value);
    Solution again = model.solve();
    setter.accept(whatIf.value());
    return again;
  }
}
