package dev.modeler.core.render.plot;

import static org.apache.commons.numbers.fraction.BigFraction.ZERO;

import dev.modeler.core.rational.Fractions;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a picture says in words. */
final class Captions {
  private final Polyhedron region;
  private final LinearProgram program;
  private final Window window;
  private final IntToDoubleFunction leftConstants;
  final List<String> variables;

  /** The letter of the objective, which no variable has. */
  final String letter;

  Captions(Polyhedron region, Window window, IntToDoubleFunction leftConstants) {
    this.leftConstants = leftConstants;
    this.region = region;
    this.window = window;
    program = region.program();
    variables = Stream.of(0, 1).map(program::columnName).map(PlotText::name).toList();
    letter = Stream.of("z", "f", "g").filter(z -> !variables.contains(z)).findFirst().orElseThrow();
  }

  String heading(String model) {
    return "%s: %s %s = %s"
        .formatted(
            PlotText.name(model),
            maximizes() ? "maximize" : "minimize",
            letter,
            PlotText.sum(region.costs(), variables, Fractions.typed(program.offset())));
  }

  String level(BigFraction value) {
    return PlotText.equation(letter, value);
  }

  String gain() {
    return letter + (maximizes() ? " grows" : " falls");
  }

  /** A row goes by its name, and a bound by its formula. */
  String name(HalfSpace condition) {
    return condition.isRow()
        ? PlotText.name(program.rowName(condition.index()))
        : formula(List.of(condition));
  }

  /** The formula of one condition, or of both sides of a range. */
  String formula(List<HalfSpace> sides) {
    HalfSpace last = sides.get(sides.size() - 1);
    BigFraction constant =
        last.isRow() ? Fractions.typed(leftConstants.applyAsDouble(last.index())) : ZERO;
    return (sides.size() > 1 ? PlotText.number(sides.get(0).bound().add(constant), 12) + " ≤ " : "")
        + PlotText.sum(last.coefficients(), variables, constant)
        + List.of(" ≤ ", " = ", " ≥ ").get(last.side() + 1)
        + PlotText.number(last.bound().add(constant), 12);
  }

  String verdict(List<HalfSpace> conflict) {
    if (region.corners().isEmpty()) {
      List<String> names = conflict.stream().map(this::name).distinct().toList();
      int last = names.size() - 1;
      String others = last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ";
      return "Infeasible: no point meets "
          + others
          + names.get(last)
          + (last > 0 ? " at once." : ".");
    }
    return region
        .optimum()
        .map(value -> "Optimal " + optimalPoints() + ", where " + level(value) + ".")
        .orElse("Unbounded: " + gain() + " without end in the region.");
  }

  private String optimalPoints() {
    List<String> corners =
        region.optimalCorners().stream().map(at -> window.text(PlanePoint.of(at.point()))).toList();
    int directions = region.directions(0).size();
    if (corners.size() == 1 && directions == 0) {
      boolean alone = region.corners().size() == 1 && region.directions().isEmpty();
      return "at " + corners.get(0) + (alone ? ", the only feasible point" : "");
    } else if (region.costs().stream().allMatch(cost -> cost.signum() == 0)) {
      return "in the whole region";
    }
    return switch (directions) {
      case 0 -> "on the whole edge from " + corners.get(0) + " to " + corners.get(1);
      case 1 -> "on the whole endless edge from " + corners.get(0);
      default -> "on a whole line through " + corners.get(0);
    };
  }

  private boolean maximizes() {
    return program.sense() == Sense.MAXIMIZE;
  }
}
