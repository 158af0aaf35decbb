package dev.modeler.core.render.plot;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import dev.modeler.core.render.plot.Svg.SvgText;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/** The lines of the constraints and bounds, each with its name and a mark on its allowed side. */
final class Borders {
  private static final List<String> COLOURS =
      List.of(
          "#1565c0", "#2e7d32", "#7b1fa2", "#795548", "#00838f", "#ad1457", "#827717", "#455a64");
  private static final double MARK = 9;
  private static final List<Integer> SLANTS = List.of(-4, 6, -1);
  private static final int HATCHES = 56;
  private static final String FAINT = " stroke-opacity=\"0.4\"";

  /** A constraint or a variable, with its one or two conditions. */
  private record Border(List<HalfSpace> sides, String colour, boolean redundant) {
    String style() {
      return Svg.stroke(colour, 2) + (redundant ? Svg.dashes("3 4") : "");
    }
  }

  /** The part of one condition's line that is in the window. */
  private record Stroke(Border border, HalfSpace condition, Pixel from, Pixel to) {
    boolean endsNear(Pixel point) {
      return Math.min(point.minus(from).length(), point.minus(to).length()) < 3;
    }
  }

  private final List<Border> borders = new ArrayList<>();
  private final List<Stroke> strokes = new ArrayList<>();
  private final Svg svg;
  private final Placement placement;
  private final Window window;
  private final List<HalfSpace> conflict;

  /** The bounds x ≥ 0 at which the window begins. The axes show them. */
  private final List<HalfSpace> edges;

  Borders(
      Svg svg, Placement placement, Window window, Polyhedron region, List<HalfSpace> conflict) {
    this.svg = svg;
    this.placement = placement;
    this.window = window;
    this.conflict = conflict;
    Set<Integer> redundant = conflict.isEmpty() ? region.redundantRows() : Set.of();
    edges = region.conditions().stream().filter(this::isEdgeOfWindow).toList();
    region.conditions().stream()
        .filter(c -> !edges.contains(c))
        .sorted(Comparator.comparing(c -> !c.isRow()))
        .collect(groupingBy(c -> c.isRow() ? c.index() : ~c.index(), LinkedHashMap::new, toList()))
        .forEach((line, sides) -> add(sides, redundant.contains(line)));
  }

  void draw() {
    for (Stroke stroke : strokes) {
      if (conflict.contains(stroke.condition)) {
        svg.group("half-plane", () -> hatch(stroke));
      }
    }
    for (Stroke stroke : strokes) {
      svg.group("constraint", () -> svg.line(stroke.from, stroke.to, stroke.border.style()));
      placement.avoid(stroke.from, stroke.to);
    }
  }

  /** Whether a border runs along a line that crosses the window between these ends. */
  boolean runAlong(List<Pixel> ends) {
    return strokes.stream().anyMatch(stroke -> ends.stream().allMatch(stroke::endsNear));
  }

  void label(Captions captions) {
    for (Stroke stroke : strokes) {
      SvgText name = new SvgText(captions.name(stroke.condition), 14, true, stroke.border.colour);
      placement.alongLine(name, stroke.from, stroke.to, side(stroke, -1), 0.5);
    }
  }

  void markAllowedSides() {
    for (Stroke stroke : strokes) {
      for (double share : stroke.condition.side() == 0 ? List.<Double>of() : List.of(0.06, 0.94)) {
        Pixel inward = side(stroke, 1);
        Pixel foot = placement.onLine(stroke.from, stroke.to, share, inward, MARK);
        if (foot != null) {
          svg.arrowhead(foot.plus(inward, MARK), inward, MARK, stroke.border.colour);
        }
      }
    }
  }

  void explain(Legend legend, Captions captions) {
    for (Border border : borders) {
      HalfSpace first = border.sides.get(0);
      boolean unseen = strokes.stream().noneMatch(stroke -> stroke.border.equals(border));
      String notes =
          (border.redundant ? ", redundant" : "")
              + (unseen && !first.isConstant() ? ", out of view" : "");
      legend.add(
          (from, to) -> svg.line(from, to, border.style()),
          new SvgText(
              (first.isRow() ? captions.name(first) : "bound") + notes, 14, true, border.colour),
          SvgText.plain(captions.formula(border.sides)));
    }
    if (!edges.isEmpty()) {
      legend.add(
          (from, to) -> svg.line(from, to, Svg.stroke(Svg.INK, 1.5)),
          edges.stream().map(captions::name).map(SvgText::plain).toArray(SvgText[]::new));
    }
    legend.skip();
    if (strokes.stream().anyMatch(stroke -> stroke.condition.side() != 0)) {
      legend.add(
          (from, to) -> {
            Pixel down = new Pixel(0, 1);
            svg.line(from.plus(down, 4), to.plus(down, 4), Svg.stroke(Svg.INK, 1.5));
            svg.arrowhead(
                from.toward(to, 0.5).plus(down, 4 - MARK), new Pixel(0, -1), MARK, Svg.INK);
          },
          SvgText.plain(
              conflict.isEmpty() ? "allowed side" : "allowed side, hatched if in conflict"));
    }
  }

  private boolean isEdgeOfWindow(HalfSpace bound) {
    Scale scale = bound.index() == 0 ? window.across() : window.up();
    return !bound.isRow()
        && bound.side() > 0
        && bound.bound().signum() == 0
        && scale.first().signum() == 0;
  }

  /** Shading would look like a feasible region. By Helly's theorem, at most three conflict. */
  private void hatch(Stroke stroke) {
    int slant = SLANTS.get(conflict.indexOf(stroke.condition));
    ImmutableList<BigFraction> normal =
        ImmutableList.of(
            window.across().span().reciprocal().multiply(slant),
            window.up().span().reciprocal().multiply(3));
    HalfSpace through = new HalfSpace(false, 0, normal, 0, BigFraction.ZERO);
    List<BigFraction> values =
        window.where(List.of()).stream()
            .map(at -> through.excess(at.coordinates()))
            .sorted()
            .toList();
    BigFraction gap = values.get(3).subtract(values.get(0)).divide(HATCHES);
    for (int count = 1; count < HATCHES; count++) {
      HalfSpace line = new HalfSpace(false, 0, normal, 0, values.get(0).add(gap.multiply(count)));
      List<Pixel> ends = window.pixels(window.where(List.of(line, stroke.condition)));
      if (ends.size() == 2) {
        svg.line(ends.get(0), ends.get(1), Svg.stroke(stroke.border.colour, 1) + FAINT);
      }
    }
  }

  private void add(List<HalfSpace> sides, boolean redundant) {
    Border border = new Border(sides, COLOURS.get(borders.size() % COLOURS.size()), redundant);
    borders.add(border);
    for (HalfSpace condition : sides) {
      List<Pixel> ends = window.pixels(window.where(List.of(Window.border(condition))));
      if (!condition.isConstant() && ends.size() == 2) {
        strokes.add(new Stroke(border, condition, ends.get(0), ends.get(1)));
      }
    }
  }

  /** The unit step to the allowed side of a line for 1, and to the other for −1. */
  private Pixel side(Stroke stroke, int sign) {
    int way = stroke.condition.side() > 0 ? sign : -sign;
    return new Pixel(0, 0).plus(window.normal(stroke.condition.coefficients()), way);
  }
}
